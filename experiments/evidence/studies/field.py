"""Real campaigns against the model, with all that is unmeasured drawn from its range."""

from functools import partial
from typing import Any

import numpy as np
import pandas as pd
from matplotlib.figure import Figure

from deterministic.expectation import expect
from deterministic.start import settle
from experiments.evidence.field.observing import Observer
from experiments.evidence.field.record import COSTS, ELIMINATION, RECORD, Observation
from experiments.evidence.studies.study import Study, StudyRequest
from experiments.measures.standard import STANDARD
from experiments.montecarlo.job import ReplicateJob, Task
from experiments.montecarlo.preparation import prepare
from experiments.montecarlo.runner import ScenarioRunner
from experiments.report.charts.drawing import BLUE, RED
from experiments.report.page import Part
from experiments.report.sentences.words import percent
from glossina.arrays import Floats
from glossina.loading import EXAMPLES, load_scenario

_COIN = 0.25


def conduct(request: StudyRequest) -> Study:
    rows = []
    for done, name in enumerate(RECORD, 1):
        rows += predict(name, request)
        request.progress(done)
    table = pd.DataFrame(rows + [_cost_row(name, *record) for name, record in COSTS.items()])
    calls, free = table[table["quantity"] == ELIMINATION], table[~table["fitted"]]
    brier = float(((calls["probability"] - calls["observed"]) ** 2).mean())
    answer = [
        f"{table['holds'].sum()} of {len(table)} observations lie in the 95 % ranges, "
        f"and {free['holds'].sum()} of the {len(free)} to which nothing was fitted.",
        f"The Brier score for {len(calls)} calls of elimination is {brier:.2f}. A coin gets "
        f"{_COIN}, and perfect foresight 0.",
        *(
            f"{row['campaign']} was {'not ' * (not row['observed'])}eliminated; the model gave "
            f"{percent(row['probability'])} for elimination."
            for row in calls.to_dict("records")
        ),
        *(
            f"Missed: {row.campaign}, {row.quantity}."
            for row in table[~table["holds"]].itertuples()
        ),
    ]
    text = (
        "Bars are the model's 95 % ranges, and marks what was seen; an arrow means at least so "
        "much. A red mark is a miss, and a bar that reaches the right edge has no upper end."
    )
    tables = {"rows": table, "okavango_causes": _okavango_causes()}
    parts = [
        Part("Observed and predicted", [text], [_chart(table[table["quantity"] != ELIMINATION])])
    ]
    return Study("Real campaigns", answer, tables, parts, {"brier_score": brier})


def predict(name: str, request: StudyRequest) -> list[dict[str, Any]]:
    scenario = load_scenario(EXAMPLES[name])
    site, pool = prepare(scenario, request.replicates, request.options)
    measures = *STANDARD, Observer(RECORD[name].places, RECORD[name].enough)
    job = ReplicateJob(ScenarioRunner(settle(site), request.options), measures)
    values = np.array(pool.map(partial(_observe, name, job), range(request.replicates)))
    return [
        {"campaign": name} | _row(one, column)
        for one, column in zip(RECORD[name].observations, values.T, strict=True)
    ]


def _observe(name: str, job: ReplicateJob, number: int) -> list[float]:
    replicate = job(Task(number))
    seen = replicate.of(Observer)["observer"]
    return [float(one.simulated(replicate, seen)) for one in RECORD[name].observations]


def _row(one: Observation, values: Floats) -> dict[str, Any]:
    low, high = (
        np.quantile(values, 0.025, method="lower"),
        np.quantile(values, 0.975, method="higher"),
    )
    return {
        "quantity": one.quantity + ", at least" * one.at_least,
        "observed": float(one.observed),
        "low": float(low),
        "high": float(high),
        "width": float(high - low) if np.isfinite(high) else np.inf,
        "probability": float(values.mean()) if one.quantity == ELIMINATION else np.nan,
        "holds": bool(one.observed <= high and (one.at_least or low <= one.observed)),
        "fitted": bool(one.fitted),
        "what_was_fitted": one.fitted,
    }


def _cost_row(name: str, km2: float, targets: float, published: float) -> dict[str, Any]:
    """At the default prices, which are Mandoul's, give or take a quarter."""
    control = {
        "kind": "tiny-targets",
        "per_km2": targets / km2,
        "protected_km2": km2,
        "service_days": 365,
    }
    year = expect(load_scenario(EXAMPLES["mandoul"], {"days": 365, "control": [control]}))
    cost = year.summary["cost"]["total"] / km2
    seen = Observation(
        "US$ a year for each km²",
        published,
        lambda *_: cost,
        fitted="the prices" * (name == "mandoul"),
    )
    return {"campaign": name} | _row(seen, cost * np.array([0.75, 1.25]))


def _okavango_causes() -> pd.DataFrame:
    """What the deterministic model leaves if every spray kills every adult."""
    recorded = load_scenario(EXAMPLES["okavango-2001"]).weather.monthly or ()
    spray = {"kind": "aerial-spray", "kill": 1.0}
    dated = spray | {"dates": [0, 18, 42, 66, 85]}
    cooler: dict[str, Any] = {"weather.monthly": [mean - 2 for mean in recorded]}
    cases: dict[str, dict[str, Any]] = {
        "as recorded": {},
        "2 °C cooler": cooler,
        "2 °C warmer": {"weather.monthly": [mean + 2 for mean in recorded]},
        "2 °C cooler, but pupae take only 45 days": cooler | {"fly.female_puparial_days": 45.0},
        "no variation between flies": {"fly.individual_variation": False},
        "the same season, evenly spaced": {"control": [spray | {"dates": [0, 21, 43, 64, 85]}]},
        "dates by the strategy of Childs (2011)": {"control": [spray]},
        "the same, with a 5-day margin": {"control": [spray | {"safety_margin_days": 5}]},
    }
    rows = []
    for name, changes in cases.items():
        given = {"days": 200, "control": [dated]} | changes
        found = expect(load_scenario(EXAMPLES["okavango-2001"], given)).summary
        rows.append(
            (name, len(found["spray_days"]), found["after_last_spray"]["female_pupae_to_emerge"])
        )
    return pd.DataFrame(rows, columns=["with_a_perfect_kill", "sprays", "female_pupae_left"])


def _chart(table: pd.DataFrame) -> Figure:
    figure = Figure(figsize=(6.6, 0.72 * len(table)), layout="constrained")
    for axes, row in zip(
        figure.subplots(len(table), squeeze=False)[:, 0], table.to_dict("records"), strict=True
    ):
        ends = [value for value in (row["low"], row["high"], row["observed"]) if np.isfinite(value)]
        margin = 0.1 * np.ptp(ends) or 0.01
        left, right = min(ends) - margin, max(ends) + margin
        axes.plot(
            np.minimum([row["low"], row["high"]], right), [0, 0], "|-", color=BLUE, lw=3, ms=10
        )
        mark = ">" if row["quantity"].endswith("at least") else "o"
        axes.plot(row["observed"], 0, mark, color="black" if row["holds"] else RED)
        axes.set(xlim=(left, right), yticks=[])
        axes.ticklabel_format(axis="x", useOffset=False)
        axes.set_title(f"{row['campaign']}: {row['quantity']}", loc="left", fontsize=9, pad=2)
        axes.tick_params(labelsize=8)
        axes.spines[["top", "right", "left"]].set_visible(False)
    return figure
