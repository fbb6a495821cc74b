"""The fall in flies, in words."""

from collections.abc import Sequence

from experiments.answers.measured import Fall, MonthlyCatch, leading_fall
from experiments.report.sentences.words import from_to, one_or_range, whole
from glossina.scenario import Scenario
from glossina.wording.figures import fall_percent, number
from glossina.wording.voice import say

NO_RISE = -0.005  # any less would read as a rise of 0 %


def fall(share: float) -> str:
    return say("{size} up" if share < NO_RISE else "{size} down", size=_size(share))


def _size(share: float) -> str:
    return fall_percent(-share if share < NO_RISE else max(share, 0.0))


def span_of(least: float, most: float) -> str:
    """Of two falls; or one figure, where they read alike."""
    low, high = _size(least), _size(most)
    if least < NO_RISE:
        return say(
            "from a rise of {low} to a rise of {high}"
            if most < NO_RISE
            else "from a rise of {low} to a fall of {high}",
            low=low,
            high=high,
        )
    return one_or_range(low, high)


def after(month: int) -> str:
    if month <= 12:
        return say("after {months} months", months=month)
    return say("after {years} years", years=month // 12)


def fall_after(share: float, month: int) -> str:
    return say(
        "{size} up {after}" if share < NO_RISE else "{size} down {after}",
        size=_size(share),
        after=after(month),
    )


def fall_at_a_glance(rows: Sequence[Fall]) -> list[tuple[str, str]]:
    row = leading_fall(rows)
    if not row:
        return []
    return [(say("Flies in the treated land {after}", after=after(row.month)), fall(row.mean))]


def begins_in_parts(scenario: Scenario) -> bool:
    """Whether some land may be treated only later than the rest."""
    controls = scenario.fly_controls
    starts = {(one.start, one.start_after, one.start_at_suppression) for one in controls}
    return len(starts) > 1 and len({one.area for one in controls}) > 1


def fall_in_words(rows: Sequence[Fall], *, in_parts: bool = False) -> list[str]:
    shown = [*rows[:3], *rows[3:][-1:]]
    if not shown:
        return []
    text = say(
        "Against no control, flies in all the land that the plan ever treats are on average "
        "{falls:comma}."
        if in_parts
        else "Against no control, flies in the treated land are on average {falls:comma}.",
        falls=[fall_after(row.mean, row.month) for row in shown],
    )
    low, high = fall(shown[-1].p05), fall(shown[-1].p95)
    if low != high:
        text += " " + say(
            "Nine times in ten, that last figure is from {low} to {high}.", low=low, high=high
        )
    return [text]


def sentinels_in_words(catches: Sequence[MonthlyCatch]) -> list[str]:
    rows = {row.month: row for row in catches}
    if not rows:
        return []

    def catch(month: int) -> str:
        row = rows[month]
        return f"{number(row.mean)} ({from_to(whole(row.p05), whole(row.p95))})"

    catches_then = [say("{catch} a month at first", catch=catch(min(rows)))] + [
        say("{catch} in month {month}", catch=catch(month), month=month)
        for month in (3, 6, 12)
        if month in rows
    ]
    return [
        say(
            "The sentinel traps should together catch {catches:comma}. Nine in ten lie in those "
            "ranges; several above mean that control is off course.",
            catches=catches_then,
        )
    ]
