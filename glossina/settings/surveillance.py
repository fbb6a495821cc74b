"""The [surveillance] and [sentinels] sections."""

from typing import Annotated, Literal, Self

from pydantic import Field, model_validator

from glossina.settings.area import Area
from glossina.settings.section import File, Heading, Number, Positive, Section, Share, When, Whole


class SurveillanceSettings(Section):
    """Traps that look for survivors, and keep what they catch. The cohort model ignores them."""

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


class SentinelSettings(Section):
    """Traps at fixed places, run for a few days each month. They take too few flies to matter."""

    points: Annotated[tuple[tuple[Number, Number], ...], Field(min_length=1)] | None = None
    """Each trap's km from the west and the south edge."""
    file: File | None = None
    """Or a GPX file, a GIS file, or a table of their positions."""
    layer: str | None = None
    """The layer or sheet of that file, if it has several; or as in `"kind = trap"`."""
    columns: dict[Literal["name", "longitude", "latitude", "x_km", "y_km"], Heading] = Field(
        default_factory=dict
    )
    """Names columns of that table, by heading or position, if they are not found."""
    efficiency: Annotated[Share, Field(gt=0)] = 0.005
    """A day's catch for each fly per km² of habitat (Hargrove 2003). Set it from real catches."""
    days_per_month: Annotated[Whole, Field(ge=1, le=31)] = 3
    """For which each is run (assumed)."""
    variation: Annotated[Positive, Field(le=3)] = 0.5
    """Of a trap's monthly catch beyond chance, as a coefficient of variation (assumed)."""

    @model_validator(mode="after")
    def _has_places(self) -> Self:
        self._require_one("points", "file")
        return self
