"""Does `track` tell the truth? It is given the catches of simulated campaigns, each quarter."""

from contextlib import ExitStack
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import groupby, pairwise
from typing import Any

import numpy as np
import pandas as pd

from deterministic.start import settle
from experiments.evidence.studies.invented_catches import invent_catches
from experiments.evidence.studies.looks import Looks
from experiments.evidence.studies.study import Study, StudyRequest
from experiments.measures.course import CourseMeasure
from experiments.measures.measure import Replicate
from experiments.measures.outcome import OutcomeMeasure
from experiments.measures.sentinels import SentinelMeasure
from experiments.montecarlo.job import ReplicateJob, Task
from experiments.montecarlo.preparation import prepare
from experiments.montecarlo.workers import WorkerPool
from experiments.questions.histories.past import Past
from experiments.questions.histories.rounds import add_up, are_empty
from experiments.questions.histories.search import Courses
from experiments.questions.histories.visits import Visits
from experiments.questions.track.status import expected_course, judge
from experiments.questions.track.stopping import can_stop
from experiments.run_options import SILENT, Progress, RunOptions
from glossina.campaign import Campaign
from glossina.loading import load_scenario, scenario_keys
from glossina.site import Site, build_site
from glossina.support.arrays import Floats
from glossina.unknowns.draws import IN_THE_FIELD
from glossina.wording.figures import percent

_TRAPS = [(2, 6.2), (5, 7), (7, 6.5), (11, 6.7), (15, 7.3), (18, 7.3), (20.5, 7.9), (10, 9)]
_TRAPS += [(9.2, 11.5), (14, 5.8), (16, 3), (17.5, 1.5)]
_CHANGES = {
    "days": 1615,
    "control.0.duration_days": 1280,
    "fly.females_per_km": 30,
    "control.0.per_km": 20,
    "sentinels": {"points": _TRAPS},
}
LOOKS, SCORED, STOPS = range(6, 31, 6), (6, 12, 18), range(6, 46, 3)  # months of control
_FLAT, _SLOW = 3 / 4, 1 / 2  # of the flies, kept for a year: a plateau, and no false alarm
_SHOWN_CATCH = 5  # flies a round, in the six months from a plateau's start
_Row = dict[str, Any]


@dataclass
class Campaigns:
    """A job for workers: one campaign's truth, and what `track` says of it at each look."""

    seed: int
    draws: int = 400
    replicates: int = 40  # for the chance at the last scored look

    @cached_property
    def looks(self) -> Looks:
        site, self._open = build_site(load_scenario("monitored-river", _CHANGES)), ExitStack()
        assert site.sentinels
        looks = Looks(
            site, pd.Series(site.sentinels[1]), Campaign(site).months[STOPS[-1]], self.draws
        )
        self._open.enter_context(looks.held_by(WorkerPool(), RunOptions(self.seed)))
        return looks

    @cached_property
    def _months(self) -> dict[int, int]:
        return Campaign(self.looks.site).months

    @cached_property
    def _truths(self) -> ReplicateJob:
        course = self.looks.simulator(0).watching(np.unique([0, *self._months.values()]))
        measures = OutcomeMeasure(), SentinelMeasure(), course
        return ReplicateJob(settle(self.looks.site), RunOptions(self.seed + 1), measures)

    def truth(self, number: int) -> tuple[Replicate, Floats, Visits]:
        """The campaign; each month's expected catch in all the traps; and the catches."""
        site, months = self.looks.site, self._months
        luck = np.random.default_rng([self.seed, number])
        replicate = self._truths(Task(number, IN_THE_FIELD | _fault(number, site, luck), True))
        assert site.sentinels and site.scenario.sentinels
        (points, cells), days = site.sentinels, np.array([*months.values()])
        expected = np.array(replicate.of(SentinelMeasure)["catches"])
        daily = expected / site.scenario.sentinels.days_per_month
        where = {"trap": points.names, "x_km": points.km[:, 0], "y_km": points.km[:, 1]}
        traps = pd.DataFrame(where).assign(cell=cells, marked=False, known=True)
        visits = Visits(invent_catches(daily, days, months[0], luck), traps, True)
        return replicate, expected[-min(months) :].sum(axis=1), visits

    def __call__(self, number: int) -> list[_Row]:
        (replicate, expected, visits), months = self.truth(number), self._months
        course, days = replicate.of(CourseMeasure), np.unique([0, *months.values()])
        plateau = plateau_month(expected, _FLAT)
        looks = sorted({*LOOKS, min((plateau or LOOKS[-1]) + 6, LOOKS[-1])})
        rows: dict[int, _Row] = {month: {"status": "no flies caught"} for month in (*looks, *STOPS)}
        empty = [month for month in sorted(rows) if self._is_empty(visits, month)]
        for month in (one for one in looks if one in SCORED or one not in empty):
            rows[month] |= self._look(visits, month)
        for month, safe in self._stops(visits, [one for one in STOPS if one in empty]).items():
            rows[month] |= {"safe_to_stop": safe}
        known = {
            "campaign": number,
            "success": replicate.success,
            "plateau_month": plateau,
            "slow_month": plateau_month(expected, _SLOW),
            "plateau_shows": plateau is not None and expected[plateau:][:6].mean() >= _SHOWN_CATCH,
        }
        return [
            known
            | {"month": month, "safe_to_stop": False}
            | {"fall": 1 - course["treated"][at], "gone": not course["left"][at]}
            | row
            for month, row in sorted(rows.items())
            for at in [days.searchsorted(months[month])]
            if month in looks or month in empty or month == STOPS[-1]
        ]

    def _is_empty(self, visits: Visits, month: int) -> bool:
        so_far = visits._replace(rows=visits.rows[visits.rows["day"] <= self._months[month]])
        rounds = add_up(so_far, self.looks.simulator(self._months[month]).planned)
        return bool(rounds and are_empty(rounds))

    def _look(self, visits: Visits, month: int) -> _Row:
        past = self.looks.past(visits, self._months[month])
        found: _Row = {"status": judge(past, expected_course(past, None), None).status}
        if month in SCORED and (fall := past.fall):
            found |= {"p05": fall.p05, "p95": fall.p95, "model_fits": past.model_fits}
        if month == SCORED[-1]:
            futures = self.looks.futures(past, self.replicates, self.seed, only_the_aim=True)
            found["chance"] = np.mean([one.success for one in futures])
        return found

    def _stops(self, visits: Visits, empty: list[int]) -> dict[int, bool]:
        """Looks with the same last catch have the same histories, so those are followed once."""
        caught, found = visits.rows["day"][visits.rows["catch"] > 0], dict[int, bool]()
        for _, spell in groupby(empty, lambda month: caught[caught <= self._months[month]].max()):
            own = list(spell)
            past = self.looks.past(visits, self._months[own[-1]])
            for month in own:
                earlier = _as_on(past, self._months[month])
                found[month] = can_stop(earlier, self.looks.site).trap_days == 0
            if any(found.values()):
                break
        return found


def _as_on(past: Past, day: int) -> Past:
    noted = past.simulator.planned.days.searchsorted(day, "right") + 1
    courses = Courses._make(one[..., :noted] for one in past.courses)
    return replace(
        past, courses=courses, misses=past.misses * (np.array(past.misses.columns) <= day + 1)
    )


def _fault(number: int, site: Site, luck: np.random.Generator) -> dict[str, Any]:
    """One campaign in six has an open end, and one loses a stretch of targets. No draw is so."""
    if number % 6 == 0:
        return {"landscape.open_ends": [[21, 8]], "landscape.leak": luck.uniform(0.3, 1)}
    if number % 6 != 3:
        return {}
    control, west = scenario_keys(site.scenario)["control"][0], luck.uniform(3, 14)
    stretches = zip(pairwise([0, west, west + 5, 30]), [{}, {"per_km": 1}, {}], strict=True)
    return {"control": [control | {"area": {"x_km": km}} | keys for km, keys in stretches]}


def plateau_month(expected: Floats, kept: float) -> int | None:
    """From which, three months running, the true catch has halved but is `kept` a year later."""
    smooth = np.convolve(expected, np.ones(3) / 3, "same")
    flat = (smooth[12:] > kept * smooth[:-12]) & (smooth[:-12] < expected[0] / 2)
    return next((month for month in range(1, LOOKS[-1] - 2) if flat[month : month + 3].all()), None)


def scores(looks: pd.DataFrame) -> pd.DataFrame:
    """A row for each claim: how many cases bear on it, and their score."""
    scored, campaigns = looks[looks["month"].isin(SCORED)], looks.groupby("campaign").first()
    alarms = looks[looks["status"] == "levelled off"]
    late = alarms["month"] - alarms["plateau_month"]
    shown = campaigns.index[
        campaigns["plateau_shows"] & (campaigns["plateau_month"] <= LOOKS[-1] - 6)
    ]
    rest = campaigns.index[campaigns["slow_month"].isna()]
    stops, last = looks[looks["safe_to_stop"]], looks[looks["month"] == SCORED[-1]]
    cleared = looks["campaign"][(looks["month"] == STOPS[-1]) & looks["gone"]]
    cases: dict[str, Any] = {
        "the range covers the fall": scored["fall"].between(scored["p05"], scored["p95"]),
        "a plateau is named within six months": shown.isin(alarms["campaign"][late.between(0, 6)]),
        "a plateau is named falsely": rest.isin(alarms["campaign"]),
        "safe to stop is wrong": ~stops.groupby("campaign")["gone"].first(),
        "a cleared campaign is told to stop": cleared.isin(stops["campaign"]),
        "the model is said not to fit": ~scored["model_fits"].astype(bool),
        "Brier score of the base rate": (last["success"] - last["success"].mean()) ** 2,
        "Brier score at 18 months": (last["chance"] - last["success"]) ** 2,
    }
    rows = [(name, len(own), np.mean(own) if len(own) else np.nan) for name, own in cases.items()]
    return pd.DataFrame(rows, columns=["claim", "cases", "score"])


def simulate(
    campaigns: Campaigns, count: int, options: RunOptions, progress: Progress = SILENT
) -> pd.DataFrame:
    pool = prepare(load_scenario("monitored-river", _CHANGES), count, options)[1]
    return pd.DataFrame(
        [row for rows in pool.map(campaigns, range(count), progress) for row in rows]
    )


def conduct(request: StudyRequest) -> Study:
    options = request.options
    looks = simulate(
        Campaigns(options.seed), request.replicates, options, Progress(request.progress)
    )
    table = scores(looks)
    covered, named, false, wrong, told = (
        "no case" if np.isnan(share) else percent(share) for share in table["score"][:5]
    )
    answer = [
        f"In {request.replicates} campaigns, the range covered the true fall in {covered}.",
        f"Of the plateaus that traps could show, {named} were named within six months. Of the "
        f"campaigns with none, {false} got a false alarm.",
        f"Of those that lost their last fly, {told} were told to stop by month {STOPS[-1]}. Of "
        f"those told to stop, {wrong} still had flies.",
        "The model itself made the campaigns, so this tests the statistics and not the biology.",
    ]
    return Study(
        "Tracking campaigns whose truth is known", answer, {"scores": table, "looks": looks}, []
    )
