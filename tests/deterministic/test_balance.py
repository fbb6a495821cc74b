from datetime import date

import numpy as np
import pytest

from deterministic import expect
from deterministic.balance import find_balance
from experiments import estimate_risk
from glossina import load_scenario
from glossina.site import build_site
from tests.helpers import SHARED, needs_shared, scenario, slow, write_map, write_seasons


def test_the_standard_population_of_vale_and_torr():
    keys = {"life_history": "vale-torr-2005", "females_per_km2": 5000}
    balance = find_balance(build_site(scenario(fly=keys)))
    assert balance.world.death[:2, 1] == pytest.approx([0.1362, 0.1421], abs=5e-5)  # Table 1
    assert balance.larvae_per_cell == pytest.approx(409, abs=0.5)


@pytest.mark.parametrize(("temperature", "published"), [(16, 0.0094), (24, 0.024), (30, 0.0315)])
def test_the_mortalities_of_childs_2011(temperature, published):
    chosen = scenario(fly__life_history="childs-2011", weather__temperature=temperature)
    # Table 2 is in continuous time; whole days move it by a fraction of a percent.
    assert find_balance(build_site(chosen)).female_mortality == pytest.approx(published, rel=0.01)


@pytest.mark.parametrize(
    "life_history",
    ["standard", "vale-torr-2005", slow("childs-2011")],
)
def test_without_control_the_stated_density_holds_for_three_years(life_history):
    chosen = scenario(days=1095, fly={"females_per_km2": 500, "life_history": life_history})
    assert expect(chosen).daily["females"].to_numpy() == pytest.approx(10_000, rel=1e-3)
    # Without crowding one replicate wanders by about 6 %, so the mean of 40 by 1 %.
    replicates = 40 if life_history == "childs-2011" else 4
    daily = estimate_risk(chosen, replicates=replicates, workers=1).tables["daily"]
    assert len(daily) == 1096
    assert daily["females"].to_numpy() == pytest.approx(10_000, rel=0.03)


def test_under_seasons_the_stated_density_is_the_mean(tmp_path):
    keys = {"weather": write_seasons(tmp_path), "start": date(2001, 3, 1), "days": 730}
    females = expect(scenario(**keys)).daily["females"]
    assert females.mean() == pytest.approx(1000, rel=0.01)
    assert females.max() > 1.1 * females.min()
    assert expect(scenario(**keys, weather__warming_c=3)).daily["females"].mean() < 900


def test_poor_habitat_holds_fewer_and_no_go_none(tmp_path):
    twin = expect(scenario(landscape=write_map(tmp_path, ["SSSSNTTTT"]), days=365))
    females = twin.survivors["females"].to_numpy()
    assert females[:4] == pytest.approx(50, rel=1e-3)
    assert females[4] == 0
    assert females[5:].max() < 0.5


def test_a_fixed_mortality_replaces_the_balance():
    females = expect(scenario(fly__adult_mortality_per_day=0.03, days=365)).daily["females"]
    assert females[0] == pytest.approx(1000)
    assert females[365] < 200


def test_pupae_to_emerge_do_not_depend_on_the_horizon():
    control = [{"kind": "aerial-spray", "kill": 0.5, "dates": [5]}]
    short, long = (
        estimate_risk(scenario(days=days, control=control), replicates=1).summary
        for days in (6, 90)
    )
    assert short["after_last_spray"] == long["after_last_spray"]
    assert short["deterministic"]["after_last_spray"] == long["deterministic"]["after_last_spray"]


@needs_shared
@pytest.mark.slow
def test_mana_pools_persists_and_follows_the_seasons():
    chosen = load_scenario(SHARED / "scenarios/mana-pools-spray.toml", {"control": []})
    daily = expect(chosen).daily
    assert daily["females"].min() > 0.25 * daily["females"][0]
    by_month = daily.groupby(daily["date"].dt.month)["females"].mean()
    print(np.round(by_month / 1e6, 2).to_dict())
    # The hot dry season peaks in October and November, and catches fall after it.
    assert by_month.idxmax() in (6, 7, 8, 9)
    assert by_month.idxmin() in (11, 12, 1, 2)


@pytest.mark.parametrize("growth", [0.004, 0.015])
def test_a_sparse_population_grows_at_the_rate_asked(growth):
    fly = {"females_per_km2": 500, "growth_when_sparse_per_day": growth, "mate_finding": False}
    sparse = expect(scenario(fly=fly | {"start_share": 1e-8}, days=730))
    females = sparse.daily["females"]
    assert np.log(females[730] / females[365]) / 365 == pytest.approx(growth, rel=0.01)
    assert sparse.summary["growth_when_sparse_per_day"] == pytest.approx(growth, rel=0.01)
    assert expect(scenario(fly=fly)).daily["females"].to_numpy() == pytest.approx(10_000, rel=1e-3)


def test_the_growth_of_vale_and_torr_is_reported():
    found = expect(scenario(fly__life_history="vale-torr-2005")).summary
    assert np.exp(365 * found["growth_when_sparse_per_day"]) == pytest.approx(8.4, rel=0.05)


def test_growth_beyond_the_flies_means_is_warned_of(cli):
    cool = ("--set", "weather.temperature=18", "--set", "fly.growth_when_sparse_per_day=0.02")
    said = " ".join(cli("expect", "starter", *cool).out.split())
    assert "Warning: These flies cannot grow at 0.02 a day" in said
    assert "doubling in" in said
    assert (
        "one of the two"
        in cli("expect", "starter", *cool, "--set", "fly.density_dependent_share=0.5").err
    )
