"""The [pockets] section."""

from typing import Annotated

from pydantic import Field

from glossina.settings.section import Positive, Section, Share, Whole


class PocketSettings(Section):
    """Lasting pockets that every control barely reaches, such as dense thicket or broken ground."""

    share: Share = 0.0
    """Of the land. Up to 0.05 is likely (assumed)."""
    size_km: Annotated[Positive, Field(ge=0.1)] = 1.0
    """The side of each (assumed)."""
    hazard: Share = 0.5
    """The share of a hazard or release that gets in (assumed, after Lambwe's conifers)."""
    seed: Annotated[Whole, Field(ge=0)] | None = None
    """Fixes where they lie. By default each replicate has its own."""
