"""The barrier round a circular reserve (Childs 2010)."""

from typing import Annotated

import typer

from experiments.cli.reference.shared import Values, between


def barrier(
    species: Annotated[str, typer.Option(help="austeni or brevipalpis.")],
    radius_km: Annotated[float, between(1, 1000, "Of the reserve.")] = 17.48,
    diffusion: Annotated[float | None, between(0.005, 5, "km² a day, if not the species'.")] = None,
    width_km: Annotated[float | None, between(0.05, 30, "Leave it out to find the least.")] = None,
    mortality: Annotated[float | None, between(0, 1, "A day. Leave it out likewise.")] = None,
) -> Values:
    """The lowest density across a barrier; or the least width or mortality that isolates."""
    import deterministic

    found = deterministic.barrier(
        species=species,
        diffusion=diffusion,
        mortality=mortality,
        radius_km=radius_km,
        width_km=width_km,
    )
    return {str(key): value for key, value in found.items()}


COMMANDS = (barrier,)
