"""Which controls a running campaign has begun."""

from collections.abc import Sequence

from glossina.controls.control import Control
from glossina.controls.operation import Trigger
from glossina.world.environment import Environment


def begun(controls: Sequence[Control], site: Environment) -> list[bool]:
    """Whether each acted before the first free day; or may have, if it waits for flies to fall."""
    today = site.first_free_day
    named = {one.name: one for one in controls}

    def first_day(one: Control, waiting: frozenset[str | None]) -> int:
        first = site.day_of(one.start, "start")
        if (other := named.get(one.start_after or "")) and other.name not in waiting:
            first = max(first, earliest_end(other, waiting | {other.name}))
        return next(iter(one.schedule(site, first)), first) if first < today else first

    def earliest_end(one: Control, waiting: frozenset[str | None]) -> int:
        if (first := first_day(one, waiting)) >= today or Trigger.of(one, "stop"):
            return first
        ends = [max(one.schedule(site, first), default=first) + 1]
        ends += [first + one.duration_days] if one.duration_days else []
        return min(ends + ([] if one.end is None else [site.day_of(one.end, "end") + 1]))

    return [
        max(first_day(one, frozenset()), site.day_of(one.resumes or 0, "resumes")) < today
        for one in controls
    ]
