"""`track` on real catches, cut off at several dates. Did the next six months lie in its range?"""

import tempfile
from collections.abc import Iterator, Sequence
from datetime import date
from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd

from experiments.evidence.studies.nagupande import FIRST_SHOT, shooting_hosts
from experiments.evidence.studies.study import Study, StudyRequest
from experiments.montecarlo.preparation import prepare
from experiments.questions.track.assessment import Assessment
from experiments.questions.track.rounds import add_up
from experiments.questions.track.simulating import simulator_of
from experiments.questions.track.visits import read_visits
from experiments.run_options import SILENT
from glossina.loading import load_scenario
from glossina.readers.catches.columns import CatchReading
from glossina.scenario import Scenario
from glossina.unknowns.draws import changed

_TRAP_DAYS = 100  # behind each published mean, whose effort is not known (assumed)
_OPEN_BLOCK = {"days": 1825, "landscape.width_km": 12, "landscape.height_km": 12}
# Each series has its changes to the example `wolaita`, and its flies a trap-day. A mean over a
# period stands at its middle. The days of the month, and the plans, are assumed.
_SHORT: dict[str, tuple[dict[str, Any], dict[str, float]]] = {
    "Ghibe": (
        _OPEN_BLOCK | {"start": date(1990, 5, 1)},
        {"1989-11-01": 2.1, "1990-11-01": 0.41, "1992-10-01": 1.29},
    ),
    "Wolaita": ({}, {"2003-09-01": 1.35, "2004-04-15": 0.05}),
    "Mouhoun": (
        _OPEN_BLOCK | {"start": date(2009, 11, 1), "fly.species": "palpalis"},
        {"2009-10-31": 10.73, "2010-02-01": 0.43, "2010-05-01": 0.43, "2010-08-01": 0.43}
        | {"2010-11-01": 0.43},
    ),
}
_CUTS = [f"{year}-{day}" for year in range(1963, 1968) for day in ("03-31", "09-30")][:-1]


def conduct(request: StudyRequest) -> Study:
    rows: list[dict[str, Any]] = []
    with tempfile.TemporaryDirectory() as folder:
        for name, (changes, means) in _SHORT.items():
            catches = np.round(np.array([*means.values()]) * _TRAP_DAYS)
            table = pd.DataFrame({"date": [*means], "catch": catches, "trap-days": _TRAP_DAYS})
            table.to_csv(file := Path(folder, f"{name}.csv"), index=False)
            rows += _replay(name, load_scenario("wolaita", changes), file, [*means][1:], request)
    if request.data:
        plans = _plans_for_nagupande(request.data)
        for name, plan in plans.items():
            rows += _replay(name, plan, request.data, _CUTS, request, ("nagupande", "lusulu"))
    table = pd.DataFrame(rows)
    sums = table.groupby("series", sort=False)[["next_visits", "in_range"]].sum()
    answer = [
        f"{name}: {inside} of the next {visits} catches lay in the forecast range."
        for name, visits, inside in sums.itertuples()
        if visits
    ]
    missing = ["For Nagupande, give --data FILE, from the repository jenniesuz/nagupande."]
    answer += missing * (request.data is None)
    return Study("Tracking real catches", answer, {"cuts": table}, [])


def _plans_for_nagupande(file: Path) -> dict[str, Scenario]:
    """The first has two numbers fitted to these same catches, by the study `nagupande`."""
    fitted = changed(shooting_hosts(file, 2280, 0.32, 0.61), {"landscape.cell_km": 541**0.5 / 5})
    steady = {"kind": "treated-cattle", "daily_kill": 0.02, "start": FIRST_SHOT}  # a stand-in
    return {
        "Nagupande, fitted plan": changed(fitted, {"control.0.start": FIRST_SHOT}),
        "Nagupande, assumed plan": changed(fitted, {"hosts": None, "control": [steady]}),
    }


def _replay(
    name: str,
    scenario: Scenario,
    file: Path,
    cuts: Sequence[str],
    request: StudyRequest,
    columns: tuple[str, ...] = (),
) -> Iterator[dict[str, Any]]:
    """`columns` are the treated one, and any that are untreated."""
    count, options = request.replicates, request.options
    site, pool = prepare(scenario, count, options)
    visits = read_visits(file, site, CatchReading(column=columns[:1]), columns[1:])
    treated = visits.rows[visits.rows["trap"] == 0]
    with simulator_of(site, visits.traps["cell"], count, options, pool, SILENT) as simulator:
        for done, cut in enumerate(cuts, 1):
            today = site.day_of(date.fromisoformat(cut), "cut")
            so_far = visits._replace(rows=visits.rows[visits.rows["day"] <= today])
            rounds = add_up(so_far, simulator.planned)
            assert rounds
            found = Assessment.of(simulator, rounds, more=False)  # which would take an hour
            inside = []
            for day in found.next_catches.columns.to_numpy():
                catches = found.next_catches[day]
                near = (treated["day"] - day).abs() <= min(found.routine.gap / 2, 45)
                low, high = np.quantile(catches, [0.05, 0.95], method="inverted_cdf")
                inside += treated["catch"][near].round().between(low, high).tolist()
            fall = found.fall
            assert fall
            request.progress(done)
            yield {"series": name, "cut": cut, "status": found.verdict.status} | {
                "fall": fall.mean,
                "p05": fall.p05,
                "p95": fall.p95,
                "model_fits": found.model_fits,
                "next_visits": len(inside),
                "in_range": sum(inside),
            }
