"""The [outcome] and [large_numbers] sections: how a replicate begins and ends."""

from typing import Annotated

from pydantic import Field

from glossina.settings.section import Section, Whole


class OutcomeSettings(Section):
    """When a replicate counts as recovered."""

    stop_early: bool = True
    """Whether a replicate that has recovered may go on in expected numbers, which is quicker."""
    recovered_females: Annotated[Whole, Field(ge=1)] = 1000
    """Breeding females that must outlast the worst season ahead (see the model's description)."""


class LargeNumberSettings(Section):
    """When crowded cells are followed in expected numbers. `--exact` says never."""

    above_individuals: Annotated[Whole, Field(ge=0)] = 500_000
    """Only if more flies and pupae start than this; on varied or open land, four times this."""
    down_to_individuals: Annotated[Whole, Field(ge=1000)] = 100_000
    """While so few are left on the whole map, all are individuals."""
