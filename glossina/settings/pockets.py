"""The [pockets] section."""

from typing import Annotated

from pydantic import Field

from glossina.settings.section import Positive, Section, Seed, Share


class PocketSettings(Section):
    """Lasting pockets that every control barely reaches, such as dense thicket or broken ground."""

    share: Share = 0.0
    """The share of the land that lies in pockets. Up to 5 % is likely (assumed)."""
    size_km: Annotated[Positive, Field(ge=0.1)] = 1.0
    """The side of each square pocket (assumed)."""
    hazard: Share = 0.5
    """The share of a control's effect that reaches a pocket (assumed, after Lambwe's conifers)."""
    seed: Seed | None = None
    """A random seed that fixes where the pockets lie. By default each replicate has its own."""
