import pytest

from glossina.campaign import Campaign
from glossina.cautions import notes_for, warnings_for
from glossina.site import build_site
from tests.helpers import scenario, spray

CLOSE, UNMEASURED = "within two days of the time to a first larva", "was measured only at"


def said(**keys):
    return " ".join(warnings_for(build_site(scenario(days=500, **keys))))


# At 24 °C a first larva takes 1 / 0.061 = 16.4 days.
@pytest.mark.parametrize(
    ("control", "warned"),
    [
        (spray(interval_days=14), False),
        (spray(interval_days=15), True),
        (spray(interval_days=21), True),
        (spray(dates=[0, 12, 27]), True),
        (spray(), False),
        (spray(safety_margin_days=0), True),
        (spray(dates=[0, 12, 365, 377]), False),
        (spray(dates=[0, 24]) + spray(dates=[12]), False),
        (spray(dates=[0, 24]) + spray(dates=[12], area={"x_km": [0, 2]}), True),
    ],
)
def test_a_gap_that_leaves_under_two_days_is_warned_of(control, warned):
    assert (CLOSE in said(control=control, weather__temperature=24)) == warned


@pytest.mark.parametrize(("degrees", "outside"), [(19, True), (22, False), (30, False), (31, True)])
def test_weather_in_which_a_clock_was_not_measured_is_named(degrees, outside):
    assert (UNMEASURED in said(control=spray(), weather__temperature=degrees)) == outside
    notes = notes_for(build_site(scenario(weather__temperature=degrees)))
    assert any("outside 22-30 °C" in note for note in notes) == outside


def test_cool_clocks_change_the_flies_and_never_the_plan():
    keys = {"days": 300, "weather__temperature": 18, "control": spray()}
    cool = {"fly__first_larva_rate_per_cool_degree": 0.005, "fly__cool_pupal_warming_c": 2}
    usual, drawn = (build_site(scenario(**keys | more)) for more in ({}, cool))
    assert drawn.clocks.first_larva[0] == pytest.approx(0.057 - 4 * 0.005)
    assert drawn.pupal_sites.days["temperature"][0, 0] == 20
    assert Campaign(drawn).spray_days == Campaign(usual).spray_days
    warm, same = (build_site(scenario(**more)) for more in ({}, cool))
    assert (warm.clocks.first_larva == same.clocks.first_larva).all()
    assert (warm.pupal_sites.days == same.pupal_sites.days).all()
