"""The [refuge] section."""

from typing import Annotated

from pydantic import Field

from glossina.settings.section import Section, Share


class RefugeSettings(Section):
    """Habitat within the treated land that control misses, and that flies seldom leave."""

    share: Annotated[Share, Field(le=0.5)] | None = None
    """Of the treated habitat. As entered, 0. Set it to 0 if surveys have shown there is none."""
    hazard: Share | None = None
    """The share of a hazard or release that gets in. As entered, 0.15 (assumed)."""
    leaving_per_day: Annotated[Share, Field(le=0.05)] | None = None
    """The share of its females that leave each day. As entered, 0.005 (assumed)."""

    @property
    def reach(self) -> float:
        return 0.15 if self.hazard is None else self.hazard

    @property
    def leaving(self) -> float:
        return 0.005 if self.leaving_per_day is None else self.leaving_per_day
