from experiments import estimate_risk
from tests.helpers import scenario


def test_infested_land_is_not_clear_on_day_0():
    invasion = {"source": {"x_km": [0, 1]}, "protected": {"x_km": [2, 5]}, "clear_on": 0}
    infested, empty = (
        estimate_risk(scenario(days=5, invasion=invasion | more), replicates=3).summary["invasion"]
        for more in ({}, {"starts_clear": True})
    )
    assert (infested["success"]["probability"], empty["success"]["probability"]) == (0, 1)
