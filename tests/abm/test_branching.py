"""Lines of agents die out as often as Hargrove's branching process says."""

import pytest

from deterministic.closed_forms.branching import Lineage
from experiments import estimate_risk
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


def check(mortality, founders, replicates, workers):
    chosen = lineage_scenario(mortality, founders)
    results = estimate_risk(chosen, replicates=replicates, workers=workers, as_given=True)
    outcomes = results.summary["outcomes"]
    expected = Lineage(mortality, PUPAL_MORTALITY).extinction(founders)
    print(f"{mortality=} {founders=}: {outcomes} against {expected:.4f}")
    assert outcomes["undecided"] <= replicates / 500
    assert_share(outcomes["eliminated"], replicates, expected)


@pytest.mark.slow
def test_one_founder():
    check(0.02, 1, replicates=400, workers=1)


@pytest.mark.slow
@pytest.mark.parametrize("founders", [1, 4, 16])
@pytest.mark.parametrize("mortality", [0.01, 0.02, 0.028])
def test_three_numbers_of_founders_at_three_mortalities(mortality, founders):
    check(mortality, founders, replicates=1000, workers=None)
