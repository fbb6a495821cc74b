"""The [outcome] and [large_numbers] sections: how a replicate begins and ends."""

from typing import Annotated

from pydantic import Field

from glossina.settings.section import Section, Whole


class OutcomeSettings(Section):
    """When a replicate counts as recovered."""

    stop_early: bool = True
    """Whether a replicate that has recovered may go on in expected numbers, which is quicker."""
    recovered_females: Annotated[Whole, Field(ge=1)] = 1000
    """Breeding females that must outlast the worst season ahead, to count as a recovery."""


class LargeNumberSettings(Section):
    """When crowded cells are simulated in expected numbers. With `--exact`, they never are."""

    above_individuals: Annotated[Whole, Field(ge=0)] = 50_000
    """Use expected numbers above this many starting flies and pupae, if quicker; with 0, always."""
    down_to_individuals: Annotated[Whole, Field(ge=1000)] = 20_000
    """While flies could die out, simulate each one if the map holds no more than this many."""
