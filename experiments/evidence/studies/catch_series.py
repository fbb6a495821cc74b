"""`track` on real catches, cut off at several dates. Did the next six months lie in its range?"""

import tempfile
from collections.abc import Iterator, Sequence
from datetime import date
from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd

from experiments.evidence.studies.looks import Looks
from experiments.evidence.studies.nagupande import FIRST_SHOT, shooting_hosts
from experiments.evidence.studies.study import Study, StudyRequest
from experiments.montecarlo.preparation import prepare
from experiments.questions.histories.search import courses_of
from experiments.questions.histories.visits import read_visits
from experiments.questions.track.next_visits import next_catches
from experiments.questions.track.status import expected_course, judge
from glossina.loading import load_scenario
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
    catches = {"file": file, "column": columns[:1], "untreated": columns[1:]}
    site, pool = prepare(changed(scenario, {"catches": catches}), count, options)
    visits, days = read_visits(site), [site.day_of(date.fromisoformat(cut), "cut") for cut in cuts]
    treated = visits.rows[visits.rows["trap"] == 0]
    looks = Looks(site, visits.traps["cell"], days[-1], 2 * count)
    with looks.held_by(pool, options):
        for done, (cut, day) in enumerate(zip(cuts, days, strict=True), 1):
            past, inside, widths = looks.past(visits, day), list[bool](), list[float]()
            futures = looks.futures(past, max(1, count // 5), options.seed, only_the_aim=False)
            for visit, drawn in next_catches(past, courses_of(futures)).items():
                near = (treated["day"] - np.asarray(visit)).abs() <= min(past.routine.gap / 2, 45)
                low, high = np.quantile(drawn, [0.05, 0.95], method="inverted_cdf")
                inside += treated["catch"][near].round().between(low, high).tolist()
                widths.append((high + 0.5) / (low + 0.5))
            assert past.fall
            request.progress(done)
            yield {"series": name, "cut": cut} | {
                "status": judge(past, expected_course(past, None), None).status,
                "fall": past.fall.mean,
                "p05": past.fall.p05,
                "p95": past.fall.p95,
                "model_fits": past.model_fits,
                "chance": np.mean([one.judged(by_aim=True)[0] for one in futures]),
                "next_visits": len(inside),
                "in_range": sum(inside),
                "times_wide": np.median(widths) if widths else np.nan,  # the top over the bottom
            }
