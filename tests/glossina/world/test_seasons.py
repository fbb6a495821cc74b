from datetime import date

import numpy as np
import pandas as pd
import pytest

from deterministic import expect
from glossina import InputError
from glossina.site import build_site
from tests.helpers import scenario

MAUN = [25.5, 25.2, 24.4, 22.6, 19.2, 16.1, 15.6, 19.0, 23.7, 26.4, 26.6, 25.9]
DAMP = [80, 80, 75, 70, 60, 55, 50, 45, 45, 50, 60, 75]


def test_each_month_keeps_its_mean_and_no_day_jumps():
    weather = {"monthly": MAUN, "monthly_humidity": DAMP}
    climate = build_site(scenario(start=date(2027, 6, 10), days=1461, weather=weather)).climate
    months = pd.date_range("2027-06-10", periods=1461).month
    for series, given, slack in ((climate.temperature, MAUN, 0.05), (climate.humidity, DAMP, 0.15)):
        means = pd.Series(series[climate.zero :][:1461]).groupby(months).mean()
        assert means.tolist() == pytest.approx(given, abs=slack)  # leap years shift it by hours
    assert np.abs(np.diff(climate.temperature)).max() < 0.3


def test_the_population_is_in_balance_with_its_seasons():
    chosen = scenario(start=date(2027, 6, 10), days=730, weather={"monthly": MAUN})
    females = expect(chosen).daily["females"]
    assert females.mean() == pytest.approx(1000, rel=0.01)
    assert females[365] == pytest.approx(females[0], rel=0.01)


@pytest.mark.parametrize(
    ("weather", "expected"),
    [
        ({"monthly": MAUN[:11]}, "11 values"),
        ({"monthly": MAUN, "temperature": 24}, "one of the two"),
        ({"monthly": [77, *MAUN[1:]]}, "°C"),
        ({"temperature": 24, "monthly_humidity": DAMP}, "monthly temperatures"),
        ({"monthly": MAUN}, "date of day 0"),
    ],
)
def test_doubtful_months_are_refused(weather, expected):
    with pytest.raises(InputError, match=expected):
        build_site(scenario(weather=weather))
