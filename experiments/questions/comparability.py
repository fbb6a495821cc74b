"""Where plans are not on an equal footing."""

from collections.abc import Iterable, Sequence

from glossina.errors import InputError
from glossina.scenario import Scenario
from glossina.unknowns.draws import ambiguous_streams


def check_comparable(scenarios: Sequence[Scenario]) -> None:
    first = scenarios[0]
    for other in scenarios[1:]:
        if other.costs.currency != first.costs.currency:
            cause, key = "the plans' currencies differ", "costs.currency"
        elif (other.invasion is None) != (first.invasion is None):
            cause, key = "one plan is for an open area and another is not", "invasion"
        else:
            continue
        raise InputError(
            cause, "Make them alike, so that they can be compared.", other._source, key
        )


def unlike(scenarios: Sequence[Scenario], judged_on: Iterable[float]) -> list[str]:
    """Warnings for a comparison of these. Open areas were `judged_on` those days."""
    found = []
    if len(horizons := sorted({one.days for one in scenarios})) > 1:
        found.append(
            f"The plans are followed for different times, from {horizons[0]:,} to {horizons[-1]:,} "
            "days. The longer have more time to succeed and to spend, so give all the same days."
        )
    if len(days := sorted(set(judged_on))) > 1:
        found.append(
            f"The plans are judged on different days, from day {days[0]:,.0f} to day "
            f"{days[-1]:,.0f}, so one that stops sooner may only seem to hold. Give all the same "
            "invasion.clear_on."
        )
    if len({ambiguous_streams(one) for one in scenarios}) > 1:
        found.append(
            "The plans have different numbers of uncertain controls of one kind, so those may not "
            "meet the same draws. Give matching distributions the same 'together' name."
        )
    return found
