"""The ten species, and how they differ as far as the papers say."""

from dataclasses import dataclass

from glossina.errors import InputError, suggest


@dataclass(frozen=True)
class Species:
    """What sets a species apart from G. morsitans."""

    # Days in the puparium for each day that G. morsitans takes (Parker, in Childs 2011).
    puparial_factor: float = 1.0
    # Childs (2010). Species without a figure move by Vale & Torr's age curves.
    diffusion_km2_per_day: float | None = None


SPECIES = {
    "austeni": Species(puparial_factor=28 / 30, diffusion_km2_per_day=0.04),
    "brevipalpis": Species(puparial_factor=35 / 30, diffusion_km2_per_day=0.32),
    "fuscipleuris": Species(),
    "longipennis": Species(),
    "morsitans": Species(),
    "pallidipes": Species(),
    "palpalis": Species(),
    "submorsitans": Species(),
    "swynnertoni": Species(),
    "tachinoides": Species(),
}


def species_name(text: str) -> str:
    """The epithet alone, from 'morsitans', 'G. morsitans' or 'Glossina morsitans'."""
    name = text.strip().lower().removeprefix("glossina").removeprefix("g.").strip()
    if name not in SPECIES:
        raise InputError(f"there is no species '{text}'", suggest(name, SPECIES))
    return name
