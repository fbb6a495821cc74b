"""Where the timing of sprays rests on the flies' clocks more than those can bear."""

from collections.abc import Iterator
from itertools import pairwise

import numpy as np

from glossina.biology.durations import LARVAL_RANGE_C, days_to_complete
from glossina.campaign import Campaign
from glossina.controls.aerial_spray import AerialSpray
from glossina.site import Site
from glossina.wording.message import Message

_MARGIN_DAYS = 2  # Childs (2011)


def timing_warnings(site: Site) -> Iterator[str]:
    sprays = [one for one in Campaign(site).operations if isinstance(one.control, AerialSpray)]
    gaps = set()
    for one in (one for one in sprays if not one.control._idle):
        # Another control's sprays over all of the same land shorten its gaps.
        covering = (other for other in sprays if (other.cover >= one.cover).all())
        days = sorted({day for other in covering for day in other.days})
        own = one.control
        assert isinstance(own, AerialSpray)
        # A schedule that follows the temperature keeps its margin, but for rounding to days.
        keeps_margin = (
            not (own.dates or own.interval_days) and own.safety_margin_days >= _MARGIN_DAYS
        )
        gaps |= {(*pair, keeps_margin) for pair in pairwise(days) if _one_season(site, *pair)}
    yield from _close_calls(site, sorted({gap[:2] for gap in gaps if not gap[2]}))
    yield from _unmeasured(site, {gap[:2] for gap in gaps})


def _one_season(site: Site, day: int, following: int) -> bool:
    """Whether the later spray is meant for the pupae that the earlier left, or their daughters."""
    pupal_days = days_to_complete(site.clocks.puparial[site.climate.zero + day :, 0])
    return following - day <= 2 * pupal_days


def _close_calls(site: Site, gaps: list[tuple[int, int]]) -> Iterator[str]:
    rates = site.clocks.first_larva[site.climate.zero :]
    found = [(days_to_complete(rates[day:]), following - day, day) for day, following in gaps]
    close = [one for one in found if one[0] - one[1] <= _MARGIN_DAYS - 1e-9]
    if close:
        larva, gap, day = min(close, key=lambda one: one[0] - one[1])
        yield Message(
            "control_cautions.long_gap" if len(close) == 1 else "control_cautions.long_gaps",
            gaps=len(close),
            day=day,
            gap_days=gap,
            larva_days=larva,
        )


def _unmeasured(site: Site, gaps: set[tuple[int, int]]) -> Iterator[str]:
    days = sorted({day for first, following in gaps for day in range(first, following)})
    if not days or site.scenario.fly.first_larva_days:
        return
    mean, (low, high) = np.mean(site.climate.temperature[site.climate.zero :][days]), LARVAL_RANGE_C
    if not low <= round(mean) <= high:
        yield Message(
            "control_cautions.unmeasured_temperature", mean_c=mean, low_c=low, high_c=high
        )
