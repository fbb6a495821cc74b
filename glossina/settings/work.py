"""The [work] section."""

from typing import Annotated

from pydantic import Field

from glossina.settings.section import Section, Seed, Share, Whole


class WorkSettings(Section):
    """How the work strays from the plan, at the same cost. As entered, it does not."""

    uneven_seed: Seed | None = None
    """A random seed for each round's effect and delay. Set 0 if every round goes as planned."""
    baits_lost: Share | None = None
    """The share of the baits' effect that theft or neglect takes for good. Set 0 for none."""
    lost_after_days: Annotated[Whole, Field(ge=0)] | None = None
    """The days of control before those baits are lost. As entered, 0."""
