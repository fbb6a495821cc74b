"""The [surveillance] and [sentinels] sections."""

from typing import Annotated, Literal, Self

from pydantic import Field, model_validator

from glossina.settings.area import Area
from glossina.settings.section import File, Heading, Number, Positive, Section, Share, When, Whole


class SurveillanceSettings(Section):
    """Traps that look for survivors, and keep what they catch. The cohort model ignores them."""

    traps: Positive
    """The number of traps, spread evenly over the survey's area."""
    efficiency: Annotated[Share, Field(gt=0)] = 0.005
    """The share of the flies in a km² that one trap catches a day: 0.5 to 1 % (Hargrove 2003)."""
    area: Area = Area()
    """Where the traps stand."""
    start: When | None = None
    """The first day of trapping. By default the day after control ends, and any catches do."""
    duration_days: Annotated[Whole, Field(ge=1)] | None = None
    """The days of trapping. By default until the simulation ends."""
    confidence: Annotated[Share, Field(gt=0, lt=1)] = 0.95
    """How sure one must be to declare the area free (assumed)."""


class SentinelSettings(Section):
    """Traps at fixed places, run for a few days each month. They take too few flies to matter."""

    points: Annotated[tuple[tuple[Number, Number], ...], Field(min_length=1)] | None = None
    """Each trap's position, in km from the map's west and south edges."""
    file: File | None = None
    """A GPX file, GIS file or table of the traps' positions, in place of `points`."""
    layer: str | None = None
    """The layer or sheet of the traps' file, or a condition such as `"kind = trap"`."""
    columns: dict[Literal["name", "longitude", "latitude", "x_km", "y_km"], Heading] = Field(
        default_factory=dict
    )
    """Columns of the traps' table, by heading or position, if they are not found."""
    efficiency: Annotated[Share, Field(gt=0)] = 0.005
    """A trap's daily catch, as a share of the flies per km² (Hargrove 2003). Fit it to catches."""
    days_per_month: Annotated[Whole, Field(ge=1, le=31)] = 3
    """The days for which each trap is run each month (assumed)."""
    variation: Annotated[Positive, Field(le=3)] = 0.5
    """The coefficient of variation of a trap's monthly catch, beyond chance (assumed)."""

    @model_validator(mode="after")
    def _has_places(self) -> Self:
        self._require_one("points", "file")
        return self
