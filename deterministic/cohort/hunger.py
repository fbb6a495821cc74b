"""Starvation in a cohort, whose hunger clocks lie evenly over one day."""

from math import exp, floor

from deterministic.cohort.world import Ground, World
from glossina.biology.hunger import FEEDING_SPAN
from glossina.support.arrays import Floats
from glossina.support.compiler import inner


@inner
def find_starving(
    searches: Floats, world: World, ground: Ground, hosts_left: Floats, time: int, starving: Floats
) -> None:
    """Note today's encounters, and fill in the chance that a span ending today met no host."""
    days, total = searches.shape[0], world.hunger
    today, encounters = searches[time % days], world.encounters[time]
    for cell in range(starving.size):
        today[cell] = encounters * ground.hosts[cell] * hosts_left[cell]
        starving[cell] = 0.0
    end = (total[time] + total[time + 1]) / 2  # on average a cycle ends at midday
    for day in range(time - days + 1, time + 1):
        overlap = min(end, total[day + 1]) - max(end - FEEDING_SPAN, total[day])
        if day >= 0 and overlap > 0:
            searched, met = overlap / (total[day + 1] - total[day]), searches[day % days]
            for cell in range(starving.size):
                starving[cell] += searched * met[cell]
    for cell in range(starving.size):
        starving[cell] = exp(-starving[cell])


@inner
def share_tested(total: Floats, emerged: int, time: int) -> tuple[float, float]:
    """The share of a cohort whose present cycle ended before today, and by tonight."""
    spread = total[emerged + 1] - total[emerged]
    morning, evening = total[time] - total[emerged + 1], total[time + 1] - total[emerged + 1]
    # A day and the spread together are shorter than a cycle, so only one can end today.
    end = floor(morning) + 1
    before = max(0.0, (morning + spread - end) / spread)
    return before, min(1.0, max(0.0, (evening + spread - end) / spread))
