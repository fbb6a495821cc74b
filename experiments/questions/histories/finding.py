"""Histories that agree with the catches. docs/monitoring-method.md gives the method."""

from functools import partial

import numpy as np
import pandas as pd
from scipy.special import ndtr, softmax

from experiments.montecarlo.history import SEED, FlyHistory
from experiments.questions.histories.draws import FIRST_DRAWS, Draws, effective_number
from experiments.questions.histories.future import has_begun
from experiments.questions.histories.past import Past
from experiments.questions.histories.planned import ANYWHERE, UNTREATED, on_days
from experiments.questions.histories.rounds import Rounds, add_up, are_empty
from experiments.questions.histories.routine import Routine
from experiments.questions.histories.search import Courses, Simulator, courses_of
from experiments.questions.histories.trapping import Readings
from experiments.questions.histories.visits import Visits
from experiments.questions.histories.weighing import Strayed, Weighed
from glossina.errors import InputError
from glossina.support.arrays import Floats, Integers, Mask
from glossina.unknowns.doubts import LOST_AFTER, UNEVEN_KEY, doubts
from glossina.unknowns.draws import Sampler
from glossina.wording.message import Message

_BATCH, _MOST_DRAWS, _ENOUGH = 50, 350, 60  # the last is of effective draws
_HISTORIES, _WITH_LUCK = 1000, 300  # the second where they must be followed as individuals
_FIRST_NUMBER = 10**6  # of a history's luck
_MANY = 10, 20, 40  # flies in a round. For each that it passes, a further round needs no luck
_FEWEST_LEFT = 2.0  # adults after a catch, since a fly is seldom the very last (assumed)


def find_past(
    simulator: Simulator, visits: Visits, draws: Draws | None = None, with_luck: int | None = None
) -> Past:
    """With `draws` that other catches share, no more are simulated."""
    scenario, planned = simulator.site.scenario, simulator.planned
    if (rounds := add_up(visits, planned, scenario.sentinels)) is None:
        raise InputError(Message("track.no_treated_trap"), file=visits.file)
    luck, today = np.random.default_rng(SEED), int(planned.days[-1])
    telling = has_begun(simulator.site) and rounds.caught_any
    hand_over = _hand_over(rounds, planned.days.tolist()) if telling else today
    until = hand_over if are_empty(rounds) else today
    draws, courses, weighed = _weighed(simulator, rounds, hand_over, until, draws, luck)
    totals, routine = rounds.totals, Routine.of(rounds, planned)
    empty = totals["place"].to_numpy() != UNTREATED
    empty[: len(weighed.trappings[0].rounds.totals)] = False
    later = Readings._make(one[empty] for one in Readings.of(rounds))
    count = (with_luck or _WITH_LUCK) if hand_over < today else _HISTORIES
    strayed = weighed.strayed(count, hand_over, later + routine.readings, luck)
    courses = _strayed(courses.rows(strayed.draw), strayed)
    histories = _histories(simulator, draws, strayed, courses, hand_over, luck)
    misses, at_traps = pd.DataFrame(index=range(count)), _at_the_traps(simulator, rounds, empty)
    if hand_over < today:
        course = simulator.watching(planned.days, at_traps)
        courses = courses_of(simulator.follow(histories, course, Message("track.the_last_flies")))
        misses = _misses(courses, strayed, weighed, rounds, empty, planned.days)
    strayed = strayed._replace(errors=strayed.errors[:, later.day.size :])
    found = simulator, visits, rounds, routine, draws, weighed, strayed, courses, at_traps
    return Past(*found, histories, misses, telling)


def _hand_over(rounds: Rounds, days: list[int]) -> int:
    """The morning from which flies may be individuals: no fly was caught after it."""
    catches = rounds.treated["catch"]
    last = np.flatnonzero(catches)[-1]
    if (last := last + sum(catches.iloc[last] > many for many in _MANY)) >= len(catches) - 1:
        return days[-1]
    visited = rounds.samples["last"][rounds.samples["round"] == catches.index[last]].max()
    return next(day for day in days[1:] if day > visited or day == days[-1])


def _weighed(
    simulator: Simulator,
    rounds: Rounds,
    hand_over: int,
    until: int,
    shared: Draws | None,
    luck: np.random.Generator,
) -> tuple[Draws, Courses, Weighed]:
    """By the catches before the hand-over. They are simulated `until` that day or a later one."""
    planned, simulate = simulator.planned.until(until), partial(simulator.draws, until)

    def courses() -> Courses:
        found = Courses._make(one[..., : planned.days.size] for one in courses_of(draws.replicates))
        found.in_sight[..., planned.days <= planned.first_day] = 1
        found.treated[..., planned.days <= planned.first_day] = 1
        return found

    draws = shared or Draws.first(
        FIRST_DRAWS, len(simulator.streams), simulator.faults, simulate, luck
    )
    weighed = Weighed.of(courses().in_sight, draws.log_priors, rounds.until(hand_over), planned)
    while not shared and len(draws.replicates) < _MOST_DRAWS and draws.scores.size:
        if effective_number(softmax(weighed.leads)) >= _ENOUGH:
            break
        draws = draws.with_more(_BATCH, weighed.leads, simulate, luck)
        weighed = weighed.with_more(courses().in_sight, draws.log_priors)
    return draws, courses(), weighed


def _strayed(courses: Courses, strayed: Strayed) -> Courses:
    times = np.exp(strayed.land)
    in_sight, treated, adults, left = courses
    return Courses(in_sight * times[:, None], treated * times, adults * times, left)


def _histories(
    simulator: Simulator,
    draws: Draws,
    strayed: Strayed,
    courses: Courses,
    hand_over: int,
    luck: np.random.Generator,
) -> list[FlyHistory]:
    scenario, planned, found = simulator.site.scenario, simulator.planned, list[FlyHistory]()
    keys = [key for key in Sampler(scenario).unknowns if not key.startswith("control.")]
    days, streams = planned.until(hand_over).days, simulator.streams
    steered, late = days > planned.first_day, [one for one in doubts(scenario) if one.onset]
    for number, draw in enumerate(strayed.draw.tolist()):
        quantiles = dict(zip(streams, ndtr(draws.scores[draw]).tolist(), strict=True))
        values = {key: draws.replicates[draw].row[key] for key in keys}
        for own in (values, quantiles):
            own.pop(UNEVEN_KEY, None)  # which only the future meets
        for doubt in (one for one in late if len(one.ranges) == 2):
            by = hand_over - planned.first_day * (doubt.onset == LOST_AFTER)
            values |= doubt.drawn_again(values, by, luck)
        adults = courses.adults[number, : days.size].copy()
        adults[-1] = max(adults[-1], _FEWEST_LEFT)
        targets = dict(zip(days[steered].tolist(), adults[steered].tolist(), strict=True))
        times = hand_over, int(planned.days[-1])
        found.append(
            FlyHistory(
                draw, _FIRST_NUMBER + number, quantiles, *times, planned.land, values, targets
            )
        )
    return found


def _at_the_traps(simulator: Simulator, rounds: Rounds, empty: Mask) -> Floats:
    """Weights on the cells, as the treated traps have lately sampled them.

    The last flies keep to a few spots, so traps miss them more often than if they lay evenly.
    """
    planned, totals = simulator.planned, rounds.totals
    lately = totals["round"].isin(rounds.treated.index[-1:]) & (totals["place"] != UNTREATED)
    samples = rounds.samples[np.asarray(empty | lately)[rounds.samples["total"]]]
    cells, exposure = rounds.traps["cell"].to_numpy()[samples["trap"]], samples["exposure"]
    placed, land = cells >= 0, planned.zones[ANYWHERE]
    weights = np.bincount(cells[placed], exposure[placed], land.size) / planned.usual.clip(1e-3)
    return np.asarray(weights + exposure[~placed].sum() * land / max(land @ planned.usual, 1e-3))


def _misses(
    courses: Courses,
    strayed: Strayed,
    weighed: Weighed,
    rounds: Rounds,
    empty: Mask,
    days: Integers,
) -> pd.DataFrame:
    totals = rounds.totals[empty]
    shares = on_days(courses.in_sight[:, -1], days, totals["day"].to_numpy())
    usual = weighed.trappings[0].usual_rate * totals["exposure"].to_numpy()
    means = usual * shares * np.exp(strayed.errors[:, : len(totals)])
    sizes = np.outer(strayed.sizes, totals["traps"].to_numpy())
    return pd.DataFrame(-sizes * np.log1p(means / sizes), columns=totals["day"])
