"""What each question says of the flies, in a form that can be compared."""

from collections.abc import Mapping

import numpy as np
import pytest
from hypothesis import reject

from deterministic import expect
from experiments import estimate_risk, plan, sweep
from experiments.measures.fall import FallMeasure
from experiments.measures.measure import Measure
from glossina import InputError, load_scenario
from glossina.campaign import Campaign
from glossina.settings.keys import walk
from glossina.site import build_site

QUESTIONS = ("expect", "run", "sweep", "plan")
REPLICATES = 3
# With 12 or more replicates a side, a true law strays so far less than once in 10⁴ checks.
SIGMAS = 6
_OF_FLIES = (
    *("outcomes", "elimination", "days_to_elimination", "control_days", "after_last_spray"),
    *("suppression", "untreated_km2", "invasion", "surveillance", "spray_days"),
    *("females_at_end", "lowest_females_and_pupae", "below_one_female_day"),
)


def loaded(keys):
    """Some mixtures cannot be flown, and are rightly refused."""
    chosen = load_scenario(keys)
    try:
        Campaign(build_site(chosen))
    except InputError as error:
        if error.code not in ("controls.spray_too_late", "controls.ends_too_soon"):
            raise
        reject()
    return chosen


def of_flies(summary):
    found = {key: summary[key] for key in _OF_FLIES if key in summary}
    found["cases"] = summary.get("robustness", {}).get("cases", [])
    return {
        key: value
        for key, value in walk(found)
        if not isinstance(value, dict | list | tuple) and ".compatible." not in key
    }


def densities(chosen):
    """Two values of a key that every scenario has."""
    key = "females_per_km" if chosen.landscape.rivers else "females_per_km2"
    return {f"fly.{key}": [getattr(chosen.fly, key), getattr(chosen.fly, key) / 2]}


def ask(question, chosen, vary=None):
    how, vary = {"replicates": REPLICATES, "workers": 1}, vary or densities(chosen)
    if question == "expect":
        return of_flies(expect(chosen).summary)
    if question == "run":
        return of_flies(estimate_risk(chosen, **how).summary)
    if question == "sweep":
        rows = sweep(chosen, vary, **how).summary["rows"]
        return {(n, k): v for n, row in enumerate(rows) for k, v in of_flies(row).items()}
    rows = plan(chosen, vary, confidence=0.6, **how).summary["rows"]
    facts = ("verdict", "probability", "twin_leaves")
    return {(*(row[key] for key in vary), fact): row[fact] for row in rows for fact in facts}


def assert_same(one: Mapping, other: Mapping):
    """But for rounding, which follows the order of sums."""
    assert one == {
        key: pytest.approx(value, rel=1e-6, abs=1e-6) if isinstance(value, float) else value
        for key, value in other.items()
    }


class Falls(FallMeasure):
    """Each replicate's fall in its last month, as a column."""

    def columns(self, record):
        return {"last_fall": record["shares"][-1] if record["shares"] else 0.0}

    tables, summary = Measure.tables, Measure.summary


def replicates(chosen, count=12, **how):
    how = {"replicates": count, "as_given": True, "workers": 1, "measures": [Falls]} | how
    return estimate_risk(chosen, **how)


def assert_alike(one, other, *, paired=False):
    """The fall and the share of successes. Two points allow for spreads that are all but 0."""
    for column in ("last_fall", "success"):
        a, b = (results.tables["replicates"][column].to_numpy(float) for results in (one, other))
        variance = np.var(a - b, ddof=1) if paired else np.var(a, ddof=1) + np.var(b, ddof=1)
        if column == "success" and not paired:
            variance = 2 * np.var([a, b])  # pooled, since either side may have none
        margin = SIGMAS * np.sqrt(variance / len(a)) + 0.02
        assert abs(a.mean() - b.mean()) <= margin, (column, a, b)
