"""The barrier round a circular reserve (Childs 2010)."""

from typing import Annotated

import typer

from experiments.cli.reference.shared import Values, between
from glossina.errors import InputError


def barrier(
    species: Annotated[str, typer.Option(help="austeni or brevipalpis.")],
    radius_km: Annotated[float, between(1, 1000, "Of the reserve.")] = 17.48,
    diffusion: Annotated[float | None, between(0.005, 5, "km² a day, if not the species'.")] = None,
    width_km: Annotated[float | None, between(0.05, 30, "Leave it out to find the least.")] = None,
    mortality: Annotated[float | None, between(0, 1, "A day. Leave it out likewise.")] = None,
) -> Values:
    """The lowest density across a barrier; or the least width or mortality that isolates."""
    from deterministic.fem.barrier import ISOLATED_PERCENT, Barrier
    from glossina.biology.bait_response import mortality_per_target
    from glossina.biology.species import SPECIES, species_name

    if width_km is None and mortality is None:
        raise InputError("one can be solved for, but not both", "Give --width-km or --mortality.")
    name = species_name(species)
    diffusion = diffusion or SPECIES[name].diffusion_km2_per_day or 0
    found = Barrier(name, radius_km, diffusion, width_km or 0, mortality or 0)
    solving = width_km is None or mortality is None
    if solving:
        found = found.least("width_km" if width_km is None else "mortality")
    across, anywhere = found.solve()
    negative = [f"The density went negative, down to {anywhere:.2g} %."] * (anywhere < 0)
    return {
        "lowest_density_percent": across,
        "isolated": solving or across < ISOLATED_PERCENT,
        "width_km": found.width_km,
        "mortality": found.mortality,
        "targets_per_km2": found.mortality / mortality_per_target(name),
        "notes": ["The carrying capacities are assumed.", *negative],
    }


COMMANDS = (barrier,)
