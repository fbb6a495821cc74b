"""The [refuge] section."""

from typing import Annotated

from pydantic import Field

from glossina.settings.section import Section, Share


class RefugeSettings(Section):
    """Habitat within the treated land that control misses, and that flies seldom leave."""

    share: Annotated[Share, Field(le=0.5)] = 0.0
    """Of the treated habitat. Set it to 0 if surveys have shown that there is none."""
    hazard: Share = 0.15
    """The share of a hazard or release that gets in (assumed)."""
    leaving_per_day: Annotated[Share, Field(le=0.05)] = 0.005
    """The share of its females that leave each day. As many come in, until control (assumed)."""
