"""If control stops at 0.1 males per km², does the population really die out?

Vale & Torr (2005) assume so, because their deterministic population does.
"""

from itertools import product
from typing import Any

import pandas as pd

from experiments.answers.chances import Chance
from experiments.evidence.studies.study import Study, StudyRequest
from experiments.report.charts.drawing import COLOURS, legend_below, new_figure
from experiments.report.page import Part
from experiments.report.sentences.words import chance_range
from glossina.loading import build_scenario

_SIDES_KM = {100: (10, 10), 1000: (40, 25), 10_000: (100, 100)}
_METHODS: dict[str, dict[str, Any]] = {
    "treated cattle": {"kind": "treated-cattle", "animals_per_km2": 3.5},
    "sterile males": {"kind": "sterile-males", "release_rate": 3},
}
_STOPS = (0.1, 0.3)  # the paper's, and a count that is three times too hopeful


def conduct(request: StudyRequest) -> Study:
    rows = []
    for done, (method, stop, km2) in enumerate(product(_METHODS, _STOPS, _SIDES_KM), 1):
        fly = {
            "life_history": "vale-torr-2005",
            "females_per_km2": 5000,
        }
        scenario = {
            "days": 2920,
            "fly": fly,
            "landscape": dict(zip(("width_km", "height_km"), _SIDES_KM[km2], strict=True)),
            "weather": {"temperature": 25},
            "control": [_METHODS[method] | {"stop_below_males_per_km2": stop}],
        }
        risk = request.risk(build_scenario(scenario)).answer
        days = risk.days_to_elimination
        case = {"method": method, "stop_males_per_km2": stop, "km2": km2}
        after = days.median - risk.control_days if days else None
        rows.append(
            case | risk.outcomes.summary() | risk.success.summary() | {"days_after_stop": after}
        )
        request.progress(done)
    table = pd.DataFrame(rows)
    answer = [
        f"Under {method}, stopping at {stop} males per km² eliminates "
        + ", ".join(
            f"{chance_range(Chance.model_validate(row))} on {row['km2']:,} km²"
            for row in group.to_dict("records")
        )
        + "."
        for (method, stop), group in table.groupby(["method", "stop_males_per_km2"], sort=False)
    ]
    return Study("Stopping at 0.1 males per km²", answer, {"cases": table}, [_chart(table)])


def _chart(table: pd.DataFrame) -> Part:
    figure, axes = new_figure()
    groups = table.groupby(["method", "stop_males_per_km2"], sort=False)
    for colour, mark, ((method, stop), rows) in zip(COLOURS, "osD^", groups, strict=False):
        label = f"{method}, stop at {stop}"
        axes.semilogx(rows["km2"], rows["probability"], f"{mark}-", color=colour, label=label)
    axes.set(xlabel="Area (km²)", ylabel="Chance of elimination", ylim=(-0.02, 1.02))
    legend_below(figure)
    return Part("The chance of elimination", figures=[figure])
