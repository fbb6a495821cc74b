"""Does `track` tell the truth? It is given the catches of simulated campaigns, each quarter."""

from contextlib import ExitStack
from dataclasses import dataclass
from functools import cached_property
from itertools import pairwise
from typing import Any

import numpy as np
import pandas as pd

from experiments.evidence.studies.invented_catches import invent_catches
from experiments.evidence.studies.study import Study, StudyRequest
from experiments.measures.fall import FallMeasure
from experiments.measures.measure import Replicate
from experiments.measures.outcome import OutcomeMeasure
from experiments.measures.sentinels import SentinelMeasure
from experiments.montecarlo.job import ReplicateJob, Task
from experiments.montecarlo.preparation import prepare
from experiments.montecarlo.workers import WorkerPool
from experiments.questions.track.assessment import Assessment
from experiments.questions.track.rounds import add_up
from experiments.questions.track.simulating import Simulator, simulator_of
from experiments.questions.track.status import are_empty
from experiments.questions.track.visits import Visits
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
LOOKS, SCORED = range(3, 34, 3), (6, 12, 18)  # months of control
_FLAT, _SLOW = 3 / 4, 1 / 2  # of the flies, kept for a year: a plateau, and no false alarm
# All campaigns share these. With 100 and its own further batches, each would take a minute.
_DRAWS = 300
_LATER = 36, 39, 42, 45  # only for when to stop
_SHOWN_CATCH = 5  # flies a round, in the six months from a plateau's start


@dataclass
class Campaigns:
    """A job for workers: one campaign's truth, and what `track` says of it at each look."""

    seed: int

    @cached_property
    def simulator(self) -> Simulator:
        site, self._open = build_site(load_scenario("monitored-river", _CHANGES)), ExitStack()
        assert site.sentinels
        cells, options = pd.Series(site.sentinels[1]), RunOptions(self.seed)
        return self._open.enter_context(
            simulator_of(site, cells, _DRAWS, options, WorkerPool(), SILENT)
        )

    @cached_property
    def _truths(self) -> ReplicateJob:
        measures = OutcomeMeasure(), SentinelMeasure(), FallMeasure()
        return ReplicateJob(self.simulator.start, RunOptions(self.seed + 1), measures)

    def truth(self, number: int) -> tuple[Replicate, Floats, Visits]:
        """The campaign; each month's expected catch in all the traps; and the catches."""
        site, luck = self.simulator.start.site, np.random.default_rng([self.seed, number])
        replicate = self._truths(Task(number, IN_THE_FIELD | _fault(number, site, luck), True))
        assert site.sentinels and site.scenario.sentinels
        months, (points, cells) = Campaign(site).months, site.sentinels
        expected, days = (
            np.array(replicate.of(SentinelMeasure)["catches"]),
            np.array([*months.values()]),
        )
        daily = expected / site.scenario.sentinels.days_per_month
        where = {
            "trap": points.names,
            "x_km": points.km[:, 0],
            "y_km": points.km[:, 1],
            "cell": cells,
        }
        visits = Visits(
            invent_catches(daily, days, months[0], luck),
            pd.DataFrame(where).assign(marked=False, known=True),
            True,
        )
        return replicate, expected[-min(months) :].sum(axis=1), visits

    def __call__(self, number: int) -> list[dict[str, Any]]:
        (replicate, expected, visits), simulator = self.truth(number), self.simulator
        months, falls = Campaign(simulator.start.site).months, replicate.of(FallMeasure)["shares"]
        plateau, rows = plateau_month(expected, _FLAT), []
        known = {
            "campaign": number,
            "success": replicate.success,
            "plateau_month": plateau,
            "slow_month": plateau_month(expected, _SLOW),
            "plateau_shows": plateau is not None and expected[plateau:][:6].mean() >= _SHOWN_CATCH,
        }
        for month in sorted({*LOOKS, min((plateau or LOOKS[-1]) + 6, LOOKS[-1]), *_LATER}):
            so_far = visits._replace(rows=visits.rows[visits.rows["day"] <= months[month]])
            rounds = add_up(so_far, simulator.planned)
            assert rounds
            if month in _LATER and not are_empty(rounds):
                break
            found = Assessment.of(simulator, rounds, more=False)
            fall, chance = (found.fall, found.chance) if month in SCORED else (None, None)
            stopping = found.stopping
            rows.append(
                known
                | {
                    "month": month,
                    "status": found.verdict.status,
                    "fall": falls[month - 1],
                    "p05": fall and fall.p05,
                    "p95": fall and fall.p95,
                    "at_start": found.chance_at_start.probability,
                    "chance": chance and chance.probability,
                    "model_fits": month not in SCORED or found.model_fits,
                    "effective": found.final.effective,
                    "safe_to_stop": bool(stopping and stopping.trap_days == 0),
                    "gone": replicate.success and replicate.row["outcome_day"] <= months[month],
                }
            )
            if rows[-1]["safe_to_stop"] and month >= SCORED[-1]:
                break
        return rows


def _fault(number: int, site: Site, luck: np.random.Generator) -> dict[str, Any]:
    """One campaign in six is invaded, and one loses its targets on a stretch. No draw is so."""
    if number % 6 == 0:
        return {"landscape.leak": luck.uniform(0.3, 1)}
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
    cases: dict[str, Any] = {
        "the range covers the fall": scored["fall"].between(scored["p05"], scored["p95"]),
        "a plateau is named within six months": shown.isin(alarms["campaign"][late.between(0, 6)]),
        "a plateau is named falsely": rest.isin(alarms["campaign"]),
        "safe to stop is wrong": ~looks[looks["safe_to_stop"]].groupby("campaign")["gone"].first(),
        "the model is said not to fit": ~scored["model_fits"],
        "Brier score at 0 months": (campaigns["at_start"] - campaigns["success"]) ** 2,
    }
    for month, own in scored.groupby("month"):  # where no chance is given, the first one stands
        chances = own["chance"].astype(float).fillna(own["at_start"])
        cases[f"Brier score at {month} months"] = (chances - own["success"]) ** 2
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
    covered, named, false, wrong = (
        "no case" if np.isnan(share) else percent(share) for share in table["score"][:4]
    )
    answer = [
        f"In {request.replicates} campaigns, the range covered the true fall in {covered}.",
        f"Of the plateaus that traps could show, {named} were named within six months. Of the "
        f"campaigns with none, {false} got a false alarm.",
        f"Of those told that they could stop, {wrong} still had flies.",
        "The model itself made the campaigns, so this tests the statistics and not the biology.",
    ]
    return Study("Tracking campaigns whose truth is known", answer, {"scores": table}, [])
