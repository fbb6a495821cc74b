"""The [surveillance] section."""

from typing import Annotated

from pydantic import Field

from glossina.settings.area import Area
from glossina.settings.section import Positive, Section, Share, When, Whole


class SurveillanceSettings(Section):
    """Traps that look for survivors. They are not a control, and the cohort model ignores them."""

    traps: Positive
    """How many, spread evenly over the area."""
    efficiency: Annotated[Share, Field(gt=0)] = 0.005
    """Share of the flies in a km² that one trap catches a day: 0.005 to 0.01 (Hargrove 2003)."""
    area: Area = Area()
    """Where they stand."""
    start: When | None = None
    """Their first day. By default the day after control ends."""
    duration_days: Annotated[Whole, Field(ge=1)] | None = None
    """How long they run. By default to the horizon."""
    confidence: Annotated[Share, Field(gt=0, lt=1)] = 0.95
    """How sure one must be to declare the area free (assumed)."""
