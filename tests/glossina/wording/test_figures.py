import pytest
from hypothesis import given
from hypothesis import strategies as st

from experiments import estimate_risk
from experiments.report.sentences.fall import fall, span_of
from glossina.wording.figures import entered_percent, fall_percent, percent, small_percent
from tests.helpers import scenario, spray


def read(text):
    return float(text.removesuffix(" %")) / 100


@pytest.mark.parametrize("write", [percent, fall_percent])
@given(st.integers(1, 9999), st.floats(-0.01, 0.01))
def test_no_figure_is_rounded_across_a_goal(write, parts, offset):
    goal = parts / 10_000
    if 0 < (share := goal + offset) <= 0.9999 and abs(offset) > 1e-9:
        assert (read(write(share, goal)) >= goal - 1e-12) == (share >= goal)


def test_figures_are_added_only_where_a_goal_needs_them():
    shown = [percent(share, 0.9) for share in (0.5, 0.896, 0.8996, 0.9, 0.904)]
    assert shown == ["50 %", "89.6 %", "89.96 %", "90 %", "90 %"]
    assert percent(5 / 6, 1 - 1 / 6) == entered_percent(5 / 6) == "83.3 %"


def test_a_risk_is_never_rounded_away():
    shown = [percent(share) for share in (0, 1e-9, 0.996, 1 - 1e-9, 1)]
    assert shown == ["0 %", "0.1 %", "99.6 %", "99.9 %", "100 %"]


def test_a_fall_reads_as_the_goal_that_the_user_typed():
    assert fall(0.987) == f"{entered_percent(0.987)} down" == "98.7 % down"
    assert span_of(0.83, 0.987) == "83 % to 98.7 %"
    assert span_of(-0.2, 0.999999) == "from a rise of 20 % to a fall of over 99.99 %"


def test_typed_shares_keep_their_figures_and_others_have_few():
    shown = [entered_percent(share) for share in (0.07, 0.99995, 1 / 3)]
    assert shown == ["7 %", "99.995 %", "33.3 %"]
    assert [small_percent(share) for share in (0.004616, 0.97, 1)] == ["0.46 %", "97 %", "100 %"]


def test_a_report_gives_a_range_by_the_ends_that_were_entered():
    kill = {"distribution": "uniform", "low": 0.92, "high": 0.96}
    chosen = scenario(fly__females_per_km2=2, control=spray(kill=kill))
    page = estimate_risk(chosen, replicates=2, as_given=True, workers=1)._report().html()
    assert "92&nbsp;% to 96&nbsp;% (uniform)" in page
