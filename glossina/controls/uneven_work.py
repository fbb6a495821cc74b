"""Work that strays from the plan: rounds that are weak, strong or late, and baits that are lost.

All figures are assumed. A round's luck is tied to its day and its kind of control, so that other
plans meet the same luck.
"""

from collections.abc import Sequence
from zlib import crc32

import numpy as np

from glossina.controls.control import Control
from glossina.support.arrays import Floats
from glossina.world.environment import Environment

ROUND_SPREAD = 0.3  # the standard deviation of the logarithm of a round's effect
_ROUND_DAYS = 91  # of a control that has no rounds of its own
_LATE = 0.3  # the chance that a round is
_LATEST_SPRAY, _LATEST_SERVICE = 3, 0.25  # in days; and as a share of the days between services


def _luck(control: Control, site: Environment) -> tuple[Floats, Floats] | None:
    """For a round that is due on each day: its factor, and its share of the longest delay."""
    if not ((seed := site.scenario.work.uneven_seed) and control._acts_on_flies):
        return None
    draws = np.random.default_rng([seed, crc32(control.kind.encode())])
    size, angle, late = draws.random((site.scenario.days, 3)).T
    scores = np.sqrt(-2 * np.log1p(-size)) * np.cos(2 * np.pi * angle)
    return np.exp(ROUND_SPREAD * scores), (1 - late / _LATE).clip(0)


def as_flown(days: Sequence[int], control: Control, site: Environment) -> Sequence[int]:
    """A spray may slip, though not the first or one already flown, and never past the next."""
    if not (control.sprays_adults and days and (luck := _luck(control, site))):
        return days
    planned = np.array(days)
    slips = np.ceil(_LATEST_SPRAY * luck[1][planned]).astype(int)
    slips[(planned == planned[0]) | (planned < site.first_free_day)] = 0
    return list(
        np.minimum(planned + slips, np.append(planned[1:], site.scenario.days) - 1).tolist()
    )


def factors(control: Control, site: Environment, first: int, begun: int) -> Floats | None:
    """On each day's hazard or release, unless all are 1.

    The control's `first` day is given, and that on which the campaign had `begun`.
    """
    work, days = site.scenario.work, np.arange(site.scenario.days)
    lost, luck = (work.baits_lost or 0) * control._is_bait, _luck(control, site)
    if not (lost or luck):
        return None
    found = np.where(days >= begun + (work.lost_after_days or 0), 1 - lost, 1.0)
    if luck:
        cycle = getattr(control, "service_days", None)
        age = (days - first) % cycle if cycle else days % _ROUND_DAYS * (not control.sprays_adults)
        due = (days - age).clip(0)
        own = luck[0][due]
        if cycle:  # until the late team comes, the old baits stand
            late = (due > begun) & (age < _LATEST_SERVICE * cycle * luck[1][due])
            own = np.where(late, luck[0][(due - cycle).clip(0)] * control._working(cycle), own)
        found *= np.where(days < site.first_free_day, 1, own)  # catches tell how the past went
    return found
