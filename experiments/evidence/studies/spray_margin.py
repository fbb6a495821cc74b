"""How many larvae slip through the safety margin when females differ, and whether it matters.

Childs (2011) takes the two-day margin to be perfect, and asks for a stochastic treatment.
"""

from itertools import product

import pandas as pd

from deterministic.closed_forms.spraying import key_temperatures
from deterministic.expectation import expect
from experiments.answers.chances import Chance
from experiments.evidence.studies.study import Study, StudyRequest
from experiments.report.charts.drawing import COLOURS, legend_below, new_figure
from experiments.report.page import Part
from experiments.report.sentences.words import chance_range
from glossina.loading import build_scenario
from glossina.scenario import Scenario

DEGREES = range(16, 31, 2)
PLANS = {"no variation, 2 days": (False, 2), "2 days": (True, 2), "3 days": (True, 3)}
# The paper expects this kill to clear this density.
_FEMALES, _KILL = 100_000, 0.999


def _scenario(temperature: float, varied: bool, margin: int, kill: float) -> Scenario:
    return build_scenario(
        {
            "days": 1825,
            "fly": {"females_per_km2": 5000, "individual_variation": varied},
            "landscape": {"width_km": 5, "height_km": 4},
            "weather": {"temperature": temperature},
            "control": [{"kind": "aerial-spray", "kill": kill, "safety_margin_days": margin}],
        }
    )


def _pupae_per_million(scenario: Scenario) -> float:
    left = expect(scenario).summary["after_last_spray"]["female_pupae_to_emerge"]
    return float(left * 1e6 / _FEMALES)


def conduct(request: StudyRequest) -> Study:
    rows = []
    for done, (degrees, (plan, (varied, margin))) in enumerate(product(DEGREES, PLANS.items()), 1):
        scenario = _scenario(degrees, varied, margin, _KILL)
        risk = request.risk(scenario).answer
        sprays = risk.deterministic.spray_days
        rows.append(
            {
                "temperature": degrees,
                "margin": plan,
                "interval_days": sprays[1],
                "sprays": len(sprays),
                # Under a certain kill, every pupa left has slipped through.
                "slipped_per_million": _pupae_per_million(_scenario(degrees, varied, margin, 1.0)),
                **risk.success.summary(),
                "undecided": risk.outcomes.undecided,
            }
        )
        request.progress(done)
    margins, keys = pd.DataFrame(rows), _key_temperatures()
    means = margins.groupby("margin")[["slipped_per_million", *Chance.model_fields]].mean()
    slipped = means["slipped_per_million"].to_dict()
    chance = {plan: Chance.model_validate(row) for plan, row in means.to_dict("index").items()}
    answer = [
        f"With {plan.replace('2 days', 'a 2-day margin').replace('3 days', 'a 3-day margin')}, "
        f"{slipped[plan]:,.0f} female pupae slip through for each million "
        f"females, and the chance of elimination is {chance_range(chance[plan])}."
        for plan in PLANS
    ]
    answer.append(
        f"These are means over 16-30 °C, for {_FEMALES:,} females on 20 km² and a kill of {_KILL}."
    )
    parts = [
        _chart(
            margins, "slipped_per_million", "Female pupae that slip through, per million females"
        ),
        _chart(margins, "probability", "Chance of elimination in five years"),
    ]
    tables = {"margins": margins, "key_temperatures": keys}
    return Study("The safety margin between sprays", answer, tables, parts)


def _key_temperatures() -> pd.DataFrame:
    rows = []
    for key, kill, varied in product(key_temperatures(), (0.99, _KILL), (False, True)):
        under, over = (
            _pupae_per_million(_scenario(key + d, varied, 2, kill)) for d in (-0.01, 0.01)
        )
        rows.append((f"{key:.3f}", kill, varied, under, over, over / under))
    columns = ["temperature", "kill", "variation", "pupae_just_below", "pupae_just_above", "ratio"]
    return pd.DataFrame(rows, columns=columns)


def _chart(table: pd.DataFrame, column: str, heading: str) -> Part:
    figure, axes = new_figure(3.4)
    for colour, mark, plan in zip(COLOURS, "osD", PLANS, strict=False):
        rows = table[table["margin"] == plan]
        axes.plot(rows["temperature"], rows[column], f"{mark}-", color=colour, label=plan)
        if column == "probability":
            axes.fill_between(
                rows["temperature"], rows["low"], rows["high"], color=colour, alpha=0.15, lw=0
            )
    axes.set(xlabel="Mean temperature (°C)", ylabel=column.replace("_", " ").capitalize())
    legend_below(figure, 3)
    return Part(heading, figures=[figure])
