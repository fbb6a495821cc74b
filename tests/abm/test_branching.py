"""Lines of agents die out as often as Hargrove's branching process says."""

from collections import Counter

import pytest

from deterministic.closed_forms.branching import Lineage
from deterministic.start import settle
from experiments import estimate_risk
from experiments.measures.standard import STANDARD
from experiments.montecarlo.job import ReplicateJob, Task
from experiments.run_options import RunOptions
from glossina.site import build_site
from tests.helpers import assert_share, scenario

PUPAL_MORTALITY = 0.005


def lineage_scenario(mortality, founders):
    fly = {
        "females_per_km2": 1,
        "life_history": "childs-2011",
        "founders": founders,
        "age_curve": "flat",
        "miscarriage": 0,
        "adult_mortality_per_day": mortality,
        "pupal_mortality_per_day": PUPAL_MORTALITY,
        "first_larva_days": 16,
        "interlarval_days": 9,
        "female_puparial_days": 27,
    }
    # 150 lines all die out with a chance under 10⁻⁸, even at the highest mortality here.
    outcome = {"recovered_females": 150}
    harmless = [{"kind": "aerial-spray", "kill": 0, "dates": [0]}]  # lets replicates end early
    land = {"width_km": 1, "height_km": 1}
    return scenario(days=3000, fly=fly, landscape=land, outcome=outcome, control=harmless)


def outcomes(job, numbers):
    """Only as far as each is decided, which is all that these tests ask."""
    return Counter(job(Task(number)).row["outcome"] for number in numbers)


def lineage_job(mortality, founders):
    start = settle(build_site(lineage_scenario(mortality, founders)))
    return ReplicateJob(start, RunOptions(), STANDARD)


def check(mortality, founders, counts):
    expected, replicates = Lineage(mortality, PUPAL_MORTALITY).extinction(founders), counts.total()
    print(f"{mortality=} {founders=}: {counts} against {expected:.4f}")
    assert counts["undecided"] <= replicates / 500
    assert_share(counts["eliminated"], replicates, expected)


@pytest.mark.slow
def test_one_founder():
    found = estimate_risk(lineage_scenario(0.02, 1), replicates=400, workers=1, as_given=True)
    check(0.02, 1, Counter(found.summary["outcomes"]))


@pytest.mark.slow
@pytest.mark.parametrize("founders", [1, 4, 16])
@pytest.mark.parametrize("mortality", [0.01, 0.02, 0.028])
def test_three_numbers_of_founders_at_three_mortalities(mortality, founders):
    check(mortality, founders, outcomes(lineage_job(mortality, founders), range(1000)))
