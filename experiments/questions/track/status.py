"""The status of a campaign, from samples of its true course."""

from typing import NamedTuple

import numpy as np

from experiments.answers.track import Status
from experiments.questions.track.planned import ANYWHERE, LEAST_SHARE, UNTREATED, Planned
from experiments.questions.track.rounds import HALF_A_YEAR, Rounds
from experiments.questions.track.weighing import Courses, on_days
from glossina.support.arrays import Floats, Mask

# All assumed. Falls are compared as logarithms, so that each halving counts alike.
_MARGIN, _LEAST_MARGIN = 0.75, 0.2  # of the planned fall, short of which a campaign is behind
_SURE = 0.8
_ALARM = 1 / 3  # the chance of a plateau: to miss one costs more than to look for one in vain
_FIRST_DAYS, _SETTLED_DAYS = 25, 180  # of control: before any status, and before a doubtful one
_FEWEST_FLIES = 10  # for traps to show a fall from their usual catch, or a plateau in six months
_EMPTY_ROUNDS = 2
_QUARTER, _YEAR, _HALF, _THIRD = 91, 365, np.log(2), np.log(2 / 3)


class Verdict(NamedTuple):
    status: Status
    sureness: float | None = None
    stalled: bool = False
    rising: bool = False


def judge(rounds: Rounds, planned: Planned, courses: Courses) -> Verdict:
    """Of traps that are not empty."""
    since, today = rounds.since, rounds.last_day
    first = rounds.known_from
    if since.empty or today - first < _FIRST_DAYS or not _could_show(rounds):
        return Verdict("too early")
    plan = np.log(planned.shares[ANYWHERE].clip(LEAST_SHARE))
    real = np.log(courses.in_sight[:, ANYWHERE])
    wanted, achieved = (_fall(one, planned, first, today) for one in (plan, real))
    behind = float(np.mean(achieved < wanted - np.maximum((1 - _MARGIN) * wanted, _LEAST_MARGIN)))
    ahead = float(np.mean(achieved > wanted + np.maximum(wanted / _MARGIN - wanted, _LEAST_MARGIN)))
    settled = today - first >= _SETTLED_DAYS
    stall = float(np.mean(has_stalled(real, planned, rounds))) if could_show_a_stall(rounds) else 0
    stalled = stall > 0.5
    rising = stalled and np.mean(_fall(real, planned, today - HALF_A_YEAR, today) < _THIRD) >= _SURE
    trend = stalled, bool(rising)
    if (stall > _ALARM and behind > 0.5) or (stalled and not has_stalled(plan, planned, rounds)):
        return Verdict("levelled off", stall, *trend)
    if ahead >= _SURE:
        return Verdict("ahead", ahead, *trend)
    if not settled and behind < _SURE and (behind > 1 - _SURE or wanted < _LEAST_MARGIN):
        return Verdict("too early")
    if behind > 0.5:
        return Verdict("behind", behind, *trend)
    return Verdict("on track", 1 - behind, *trend)


def are_empty(rounds: Rounds) -> bool:
    none = len(rounds.since) >= _EMPTY_ROUNDS and not rounds.since["catch"][-_EMPTY_ROUNDS:].any()
    return none and not unread_traps(rounds)


def unread_traps(rounds: Rounds) -> list[str]:
    """Those that caught flies at their last visit, within half a year, and were then missed."""
    latest = rounds.samples[rounds.samples["place"] < UNTREATED].groupby("trap").last()
    missed = ~latest["round"].isin(rounds.treated.index[-_EMPTY_ROUNDS:]) & (latest["catch"] > 0)
    missed &= latest["day"] > max(rounds.first_day, rounds.last_day - HALF_A_YEAR)
    return list(rounds.traps.loc[latest.index[missed], "trap"])


def _could_show(rounds: Rounds) -> bool:
    first = rounds.before if rounds.has_baseline else rounds.treated
    rate = first["catch"].sum() / first["exposure"].sum()
    return bool(min(first["catch"].sum(), rate * rounds.since["exposure"].sum()) >= _FEWEST_FLIES)


def could_show_a_stall(rounds: Rounds) -> bool:
    since, today = rounds.since, rounds.last_day
    lately = since["catch"][since["day"] > today - HALF_A_YEAR].sum()
    return bool(today - rounds.known_from >= _SETTLED_DAYS and lately >= _FEWEST_FLIES)


def _fall(logs: Floats, planned: Planned, first: int, last: int) -> Floats:
    return np.asarray(-np.diff(on_days(logs, planned.days, [first, last]))[..., 0])


def has_stalled(logs: Floats, planned: Planned, rounds: Rounds) -> Mask:
    """Whether flies have fallen by a third, but do not halve in the year from three months ago.

    A whole year is blind to seasons and servicing. It is moved back to lie within control, or
    once control is over, to lie after it.
    """
    today = rounds.last_day
    first, last = today - _QUARTER, today - _QUARTER + _YEAR
    if first >= planned.end_day:
        first, last = max(planned.end_day, today - _YEAR), today
    elif last > planned.end_day:
        first, last = max(planned.first_day, planned.end_day - _YEAR), planned.end_day
    seen = logs[..., (rounds.known_from - 7 < planned.days) & (planned.days <= today)]
    fell = (
        seen.min(axis=-1, initial=np.inf) < on_days(logs, planned.days, rounds.known_from) + _THIRD
    )
    return np.asarray(fell & (_fall(logs, planned, first, last) < _HALF))
