"""The [outcome] section."""

from typing import Annotated

from pydantic import Field

from glossina.settings.section import Section, Whole


class OutcomeSettings(Section):
    """When a replicate counts as recovered."""

    stop_early: bool = True
    """Whether a replicate ends once it has recovered. Without controls it never does."""
    recovered_females: Annotated[Whole, Field(ge=1)] = 1000
    """Breeding females that must outlast the worst season ahead (see the model's description)."""
