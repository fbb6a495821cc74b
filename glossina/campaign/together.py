"""Several species under one campaign. They never meet, so only the work ties them."""

from collections.abc import Sequence
from typing import Protocol

from glossina.campaign.campaign import Campaign, review
from glossina.controls.effects import Census


class Living(Protocol):
    """One species' model, on some morning."""

    @property
    def day(self) -> int: ...
    @property
    def campaign(self) -> Campaign: ...
    @property
    def census(self) -> Census: ...
    @property
    def wanted(self) -> bool:
        """Whether anything is still to be learnt from it."""

    def live(self) -> None:
        """A day; or several, if no trigger waits."""


def live_together(species: Sequence[Living]) -> None:
    """In step while a trigger counts them, and then each for as long as it is wanted."""
    first, horizon = species[0], species[0].campaign.site.scenario.days
    while species[1:] and first.day < horizon and any(one.wanted for one in species):
        if not all(one.campaign.counts_flies for one in species):
            break
        review(first.day, [(one.campaign, one.census) for one in species])
        for one in species:
            one.live()
    for one in species:
        while one.wanted:
            one.live()
    if species[1:]:
        _pay_once([one.campaign for one in species])


def _pay_once(campaigns: Sequence[Campaign]) -> None:
    """Where a dose is worked out from a kill, or from the flies, the largest is bought."""
    for copies in zip(*(one.operations for one in campaigns), strict=True):
        dearest = max(copies, key=lambda one: one.outlay)
        for one in copies:
            one.pay_as(dearest)
