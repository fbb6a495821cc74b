from datetime import date

import numpy as np
import pytest

from deterministic import expect
from experiments import estimate_risk
from glossina import load_scenario
from glossina.campaign import Campaign
from glossina.site import build_site
from tests.helpers import (
    SHARED,
    assert_mean,
    assert_share,
    compiled,
    needs_shared,
    scenario,
    spray,
    write_map,
    write_seasons,
)


def spray_days(temperature=24, **keys):
    chosen = scenario(days=400, weather__temperature=temperature, control=spray(**keys))
    return Campaign(build_site(chosen)).spray_days


@pytest.mark.parametrize(
    ("temperature", "interval", "sprays"),
    [(16, 20, 7), (18, 18, 6), (20, 17, 5), (22, 16, 5), (24, 14, 4), (26, 13, 4), (30, 12, 4)],
)
def test_the_strategy_gives_table_3_of_childs_2011(temperature, interval, sprays):
    assert spray_days(temperature) == [interval * number for number in range(sprays)]


def test_each_way_to_schedule():
    assert spray_days(dates=[3, 20]) == [3, 20]
    assert spray_days(start=5, interval_days=10, sprays=3) == [5, 15, 25]
    assert spray_days(interval_days=10) == [0, 10, 20, 30, 40]  # pupae emerge until day 28.2
    assert spray_days(extra_sprays=-1) == [0, 14, 28]
    assert spray_days(extra_sprays=1) == [0, 14, 28, 42, 56]
    assert spray_days(safety_margin_days=3) == [0, 13, 26, 39, 52]
    assert spray_days(end=30) == [0, 14, 28]
    assert spray_days(puparial_species="brevipalpis") == [0, 14, 28, 42, 56]  # 32.9 days
    assert spray_days(first_larva_species="austeni")[1] == 13  # 16.39 × 28/30 − 2


def test_intervals_lengthen_as_the_weather_cools(tmp_path):
    keys = {"weather": write_seasons(tmp_path, swing=6), "start": date(2002, 3, 15), "days": 200}
    intervals = np.diff(Campaign(build_site(scenario(**keys, control=spray()))).spray_days)
    assert intervals[-1] > intervals[0]
    assert (np.diff(intervals) >= 0).all()


def test_kill_varies_by_spray_vegetation_and_area(tmp_path):
    control = spray(
        dates=[0, 1],
        kill=[0.9, 0.5],
        kill_by_vegetation={"T": [0.4, 0.2]},
        area={"x_km": [0, 2.5]},
    )
    campaign = Campaign(
        build_site(scenario(landscape=write_map(tmp_path, ["STSS"]), control=control))
    )
    assert campaign.act(0, None).pulse_kill == pytest.approx([0.9, 0.4, 0.45, 0])
    assert campaign.act(1, None).pulse_kill == pytest.approx([0.5, 0.2, 0.25, 0])


def test_missed_swaths_run_west_to_east_and_change_between_sprays():
    control = spray(dates=[0, 1], kill=1.0, missed_swaths=0.2, swath_km=1)
    site = build_site(scenario(landscape={"width_km": 2, "height_km": 2000}, control=control))
    campaign = Campaign(site, luck=(1, 0))
    first, second = (campaign.act(day, None).pulse_kill.reshape(-1, 2) for day in (0, 1))
    assert (first[:, 0] == first[:, 1]).all()
    assert_share((first[:, 0] == 0).sum(), 2000, 0.2)
    assert_share((first[:, 0] + second[:, 0] == 0).sum(), 2000, 0.04)
    assert Campaign(site).act(0, None).pulse_kill == pytest.approx(0.8)


def test_late_pregnancy_protects_a_third_of_a_nine_day_cycle():
    model = compiled(
        scenario(
            fly={"females_per_km2": 5000, "life_history": "vale-torr-2005"},
            control=spray(dates=[0], kill=1.0, late_pregnancy_protection=1.0),
        )
    )
    model.wake()
    females = model.rows()[0].copy()
    spared = model.survivors().totals()["females"]
    # With these fixed periods she is due at 16, 25, 34 … days, and safe on the last three.
    assert spared == ((females["age"] >= 14) & ((females["age"] - 14) % 9 < 3)).sum()


def test_survivors_carry_their_exposure():
    model = compiled(scenario(control=spray(dates=[0, 3], kill=0.3, area={"x_km": [0, 5]})))
    for _ in range(5):
        model.step()
    females = model.rows()[0]
    assert (females["sprays"] == (females["age"] > 5) * 1 + (females["age"] > 2)).all()


def test_the_agents_leave_what_the_cohort_model_expects(tmp_path):
    chosen = scenario(
        start=date(2002, 5, 1),
        days=120,
        fly__females_per_km2=500,
        weather=write_seasons(tmp_path),
        landscape=write_map(tmp_path, ["SSTS", "SNTS", "SSSS"]),
        control=spray(start=10, kill=0.7, late_pregnancy_protection=0.5, missed_swaths=0.1),
    )
    results = estimate_risk(chosen, replicates=60, workers=1)
    for key, expected in results.summary["deterministic"]["after_last_spray"].items():
        assert_mean(results.tables["replicates"][f"after_last_spray_{key}"], expected)


@needs_shared
def test_the_worked_example_of_childs_2011():
    summary = expect(load_scenario(SHARED / "scenarios/childs-spray.toml")).summary
    # Recomputed independently for a balanced population; the paper's own Table 4 has 5,670.
    assert summary["after_last_spray"]["female_pupae_to_emerge"] == pytest.approx(12806, rel=0.1)
    papers = summary["after_last_spray_at_papers_emergence"]["female_pupae_to_emerge"]
    assert papers == pytest.approx(5670, rel=0.1)


@needs_shared
@pytest.mark.slow
def test_eight_million_agents_agree_with_the_worked_example():
    results = estimate_risk(
        load_scenario(SHARED / "scenarios/childs-spray.toml"), replicates=12, exact=True
    )
    for key, expected in results.summary["deterministic"]["after_last_spray"].items():
        left = results.tables["replicates"][f"after_last_spray_{key}"]
        print(f"{key}: {left.mean():.0f} ± {left.sem():.0f}, expected {expected:.0f}")
        assert_mean(left, expected)
