import re
from copy import deepcopy
from functools import partial
from pathlib import Path
from unittest import mock

import numpy as np
import pytest

from abm.compiled.model import CompiledModel
from deterministic.start import settle
from experiments import estimate_risk
from experiments.measures.standard import STANDARD
from experiments.montecarlo.job import ReplicateJob, Task
from experiments.run_options import RunOptions
from glossina.loading import build_scenario
from glossina.settings.keys import override
from glossina.site import build_site
from glossina.support.arrays import days_after
from glossina.unknowns.draws import Sampler

ROOT = Path(__file__).parent.parent
SHARED = ROOT.parent / "shared"
needs_shared = pytest.mark.skipif(not SHARED.is_dir(), reason="../shared is absent")

# A correct model strays this many standard errors about once in 16,000 checks.
SIGMAS = 4
# A key such as `cell_km` or `fly.species`, or a section such as [budget]; but no file's name.
RAW_KEY = re.compile(
    r"(?<!/)\b[a-z]+_[a-z0-9_]+\b(?!\.\w)|\[[a-z.]+\]"
    r"|\b(?:fly|landscape|weather|control|costs)\.(?![\w.]*(?:csv|txt)\b)\w+"
)

estimate_as_given = partial(estimate_risk, as_given=True)


def scenario(**keys):
    """A small scenario. A double underscore stands for the dot in a key."""
    given = {
        "days": 100,
        "fly": {"females_per_km2": 50},
        "landscape": {"width_km": 5, "height_km": 4},
        "weather": {"temperature": 25},
    }
    for key, value in deepcopy(keys).items():
        override(given, key.replace("__", "."), value)
    return build_scenario(given)


def spray(**keys):
    return [{"kind": "aerial-spray", "kill": 0.9} | keys]


def compiled(chosen, seed=0, replicate=0):
    site = build_site(chosen)
    return CompiledModel(site, settle(site).population(), seed, replicate)


def job_of(start, **options):
    """A function from a replicate's number to the replicate, measured in full."""
    return partial(_in_full, ReplicateJob(start, RunOptions(**options), STANDARD))


def _in_full(job, number):
    return job(Task(number, in_full=True))


def drawn_values(chosen, number):
    sampler = Sampler(chosen)
    return sampler.values(sampler.quantiles(0, number))


def daily_entry(model):
    return np.append(model.totals(), model.infective_days())


def assert_mean(samples, expected):
    """The mean is within SIGMAS standard errors of `expected`."""
    error = np.std(samples, ddof=1) / np.sqrt(len(samples))
    assert abs(np.mean(samples) - expected) <= SIGMAS * error, (np.mean(samples), expected, error)


def assert_share(count, trials, expected):
    """A binomial count is within SIGMAS standard errors of its expectation."""
    error = np.sqrt(expected * (1 - expected) / trials)
    assert abs(count / trials - expected) <= SIGMAS * error, (count / trials, expected, error)


def write_map(
    folder, rows, classes="S,Savannah,100,100\nT,Thicket,150,110\nN,Lake,999,999", more=""
):
    (folder / "map.txt").write_text("\n".join(" ".join(row) for row in rows))
    (folder / "classes.csv").write_text(f"code,name,mortality,pupmortality{more}\n{classes}\n")
    return {
        "map": str(folder / "map.txt"),
        "classes": str(folder / "classes.csv"),
        "map_cell_km": 1,
    }


def write_seasons(folder, years=4, mean=24.0, swing=4.0, humidity=None):
    """A record from 2000-01-01 that is warmest on each New Year's Day."""
    days = np.arange(round(years * 365.25))
    degrees = mean + swing * np.cos(2 * np.pi * days / 365.25)
    rows = [f"{days_after('2000-01-01', d)},{t:.2f}" for d, t in zip(days, degrees, strict=True)]
    if humidity:  # dampest a quarter of a year later
        percent = humidity + 20 * np.sin(2 * np.pi * days / 365.25)
        rows = [f"{row},{value:.1f}" for row, value in zip(rows, percent, strict=True)]
    (folder / "weather.csv").write_text("\n".join(["Date,MeanC" + ",RH" * bool(humidity), *rows]))
    return {"file": str(folder / "weather.csv")}


def slow(*values):
    """One case of a test, left to `make test-slow`."""
    return pytest.param(*values, marks=pytest.mark.slow)


def few_draws():
    """A smaller search for histories, for tests that do not judge how good those are."""
    sizes = {"FIRST_DRAWS": 40, "_BATCH": 20, "_MOST_DRAWS": 60, "_WITH_LUCK": 30}
    return mock.patch.multiple("experiments.questions.histories.finding", **sizes)
