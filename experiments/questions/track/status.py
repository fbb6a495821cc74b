"""The status of a campaign, from its histories."""

from typing import NamedTuple

import numpy as np

from experiments.answers.track import Status
from experiments.montecarlo.history import SEED
from experiments.questions.histories.past import Past
from experiments.questions.histories.planned import ANYWHERE, LEAST_SHARE, Planned, on_days
from experiments.questions.histories.rounds import EMPTY_ROUNDS, HALF_A_YEAR, Rounds, are_empty
from experiments.questions.histories.weighing import Weighed
from glossina.support.arrays import Floats, Mask

# All assumed. Falls are compared as logarithms, so that each halving counts alike.
_MARGIN, _LEAST_MARGIN = 0.75, 0.2  # of the planned fall, short of which a campaign is behind
_SURE = 0.8
_ALARM = 0.25  # the chance of a plateau: to miss one costs more than to look for one in vain
FIRST_DAYS, _SETTLED_DAYS = 25, 180  # of a plan: before any status, and before a doubtful one
_FEWEST_FLIES = 10  # for traps to show a fall from their usual catch, or a plateau in six months
_NONE = 0.05  # flies in two rounds: a plan that expects fewer is behind if one is caught
_STALL, _THIRD = np.log(2) / 2, np.log(2 / 3)  # the first is a yearly halving, in six months


class Verdict(NamedTuple):
    status: Status
    sureness: float | None = None
    stalled: bool = False
    rising: bool = False


def expected_course(past: Past, changed_on: int | None) -> Floats:
    """The shares left: as entered; or once the plan has changed, as they were forecast then."""
    weighed, planned = past.weighed, past.weighed.trappings[0].planned
    known = changed_on and past.rounds.treated["day"].iloc[0] < changed_on < planned.days[-1]
    if not (changed_on and known):
        return np.asarray(past.simulator.planned.shares[ANYWHERE])
    then = Weighed.of(weighed.courses, weighed.log_priors, past.rounds.until(changed_on), planned)
    strayed = then.strayed(1000, changed_on, past.routine.readings, np.random.default_rng(SEED))
    course = np.median(weighed.courses[strayed.draw, ANYWHERE] * np.exp(strayed.land), axis=0)
    return np.asarray(on_days(course, planned.days, past.simulator.planned.days))


def judge(past: Past, expected: Floats, changed_on: int | None) -> Verdict:
    rounds, planned, today = past.rounds, past.simulator.planned, past.rounds.last_day
    if are_empty(rounds):
        return Verdict("no flies caught")
    first = max(rounds.known_from, changed_on or 0)
    if rounds.since.empty or today - rounds.known_from < FIRST_DAYS or not _could_show(rounds):
        return Verdict("too early")
    least = LEAST_SHARE * on_days(expected, planned.days, first)
    plan, real = np.log(expected.clip(least)), np.log(past.courses.in_sight[past.evenly, ANYWHERE])
    wanted, achieved = float(_fall(plan, planned, first, today)), _fall(real, planned, first, today)
    behind = float(np.mean(achieved < wanted - max((1 - _MARGIN) * wanted, _LEAST_MARGIN)))
    ahead = float(np.mean(achieved > wanted + max(wanted / _MARGIN - wanted, _LEAST_MARGIN)))
    settled = today - first >= _SETTLED_DAYS
    lately = rounds.since["catch"][rounds.since["day"] > today - HALF_A_YEAR].sum()
    stall = np.mean(_has_stalled(real, planned, rounds)) * (settled and lately >= _FEWEST_FLIES)
    stalled = bool(stall > 0.5)
    rising = stalled and np.mean(_fall(real, planned, today - HALF_A_YEAR, today) < _THIRD) >= _SURE
    trend = stalled, bool(rising)
    flat_plan = _has_stalled(np.log(expected.clip(1e-12)), planned, rounds)
    if (stall > _ALARM and behind > 0.5) or (stalled and not flat_plan):
        return Verdict("levelled off", float(stall), *trend)
    if _none_was_expected(past, expected):
        return Verdict("behind", max(behind, 1 - _NONE), *trend)
    if ahead >= _SURE:
        return Verdict("ahead", ahead, *trend)
    unsure = behind < _SURE and (behind > 1 - _SURE or wanted < _LEAST_MARGIN)
    unsure |= behind < _SURE and not past.shows_a_fall
    if unsure and today - rounds.known_from < _SETTLED_DAYS:
        return Verdict("too early")
    if behind > 0.5:
        return Verdict("behind", behind, *trend)
    return Verdict("on track", 1 - behind, *trend)


def empty_rounds_before(rounds: Rounds) -> int | None:
    """If the last rounds caught a fly, and several before them had caught none."""
    caught = np.flatnonzero(rounds.since["catch"])
    if not caught.size or caught[-1] < len(rounds.since) - EMPTY_ROUNDS:
        return None
    empty = int(np.diff(caught, prepend=-1)[-1]) - 1
    return empty if empty >= EMPTY_ROUNDS else None


def _none_was_expected(past: Past, expected: Floats) -> bool:
    last, usual = past.rounds.since[-EMPTY_ROUNDS:], past.weighed.trappings[0].usual_rate
    shares = on_days(expected, past.simulator.planned.days, last["day"].to_numpy())
    return bool(last["catch"].any() and usual * last["exposure"].to_numpy() @ shares < _NONE)


def _could_show(rounds: Rounds) -> bool:
    first = rounds.before if rounds.has_baseline else rounds.treated
    rate = first["catch"].sum() / first["exposure"].sum()
    return bool(min(first["catch"].sum(), rate * rounds.since["exposure"].sum()) >= _FEWEST_FLIES)


def _fall(logs: Floats, planned: Planned, first: int, last: int) -> Floats:
    return np.asarray(-np.diff(on_days(logs, planned.days, [first, last]))[..., 0])


def _has_stalled(logs: Floats, planned: Planned, rounds: Rounds) -> Mask:
    """Whether flies fell by a third or more, and then in the last six months far more slowly."""
    today, first = rounds.last_day, rounds.known_from
    seen = logs[..., (first - 7 < planned.days) & (planned.days <= today - HALF_A_YEAR + 14)]
    before = on_days(logs, planned.days, first) - seen.min(axis=-1, initial=np.inf)
    lately = _fall(logs, planned, today - HALF_A_YEAR, today)
    fell = before > -_THIRD  # which must be clear, or noise would pass for a fall and a plateau
    return np.asarray((np.mean(fell) >= _SURE) & fell & (lately < np.minimum(_STALL, before / 4)))
