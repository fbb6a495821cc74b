"""A trap catch in place of a density."""

import pytest

from deterministic import expect
from glossina import InputError
from glossina.unknowns.doubts import mating_range
from tests.helpers import estimate_as_given, scenario


def test_sentinels_catch_what_was_entered():
    chosen = scenario(fly={"catch_per_trap_day": 3}, sentinels={"points": [[2, 2]]})
    assert expect(chosen).summary["females_at_start"] == pytest.approx(20 * 400, rel=0.01)
    caught = estimate_as_given(chosen, replicates=4, workers=1).tables["sentinels"]["mean"]
    # Three days a month. The 600 flies of a cell vary by 4 %, and this is a mean of several counts.
    assert caught.mean() == pytest.approx(9, rel=0.1)


def test_a_range_of_catches_is_a_range_of_densities():
    def least_mating(key, low, high):
        fly = {key: {"distribution": "uniform", "low": low, "high": high}}
        return mating_range(scenario(fly=fly), 0.005, 0.3).low

    by_density = least_mating("females_per_km2", 80, 400)
    assert least_mating("catch_per_trap_day", 0.6, 3) == pytest.approx(by_density)
    assert by_density == pytest.approx(2 / 80, rel=0.01)


def test_a_catch_and_a_density_together_are_refused():
    with pytest.raises(InputError, match="catch_per_trap_day: it cannot be used"):
        scenario(fly__catch_per_trap_day=3)
