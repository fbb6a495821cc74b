"""The [large_numbers] section."""

from typing import Annotated

from pydantic import Field

from glossina.settings.section import Section, Whole


class LargeNumberSettings(Section):
    """When a replicate may begin in expected numbers. `--exact` says never."""

    above_individuals: Annotated[Whole, Field(ge=0)] = 2_000_000
    """Only if it starts with more flies and pupae than this."""
    down_to_individuals: Annotated[Whole, Field(ge=1000)] = 100_000
    """It goes on with individuals once so few are left."""
