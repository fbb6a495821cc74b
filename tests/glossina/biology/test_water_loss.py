from datetime import date

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from abm import Pupa, TsetseModel
from abm.rules.state import EMERGED, PUPAL_DEATHS
from deterministic import expect
from deterministic.closed_forms.water_loss_integral import WaterLoss
from experiments import compare
from glossina import InputError
from glossina.biology.water_loss_rates import WATER_BALANCE, pupa_rate
from glossina.site import build_site
from tests.helpers import (
    SHARED,
    assert_share,
    compiled,
    needs_shared,
    scenario,
    write_map,
    write_seasons,
)

# Made up to exercise the formulae: the linear default, less 15 % for each tenth of a mass lost.
SURFACE = tuple(pupa_rate(24.7) * c for c in (1, -0.01, -1.5, 0.015, 0, 0))
species = st.sampled_from(sorted(WATER_BALANCE))
degrees, percent = st.floats(16, 32), st.floats(0, 100)


def water(cli, arguments):
    return cli("reference", "water-loss", "--species", *arguments.split(), "--json")


@pytest.mark.parametrize(
    ("name", "humidity", "loss", "emergence"),
    [
        ("morsitans", 0, 7.07, None),
        ("morsitans", 30, 4.95, 0.836),
        ("brevipalpis", 70, 18.72, 0.598),
    ],
)
def test_against_an_independent_calculation(cli, name, humidity, loss, emergence):
    found = water(cli, f"{name} --temperature 24 --humidity {humidity}").json
    assert found["water_loss_mg"] == pytest.approx(loss, rel=0.02)
    assert emergence is None or found["emergence"] == pytest.approx(emergence, rel=0.02)
    assert found["male"]["water_loss_mg"] > found["water_loss_mg"]


@pytest.mark.parametrize("paper", ["childs-2009", "bursell"])
def test_the_papers_hold(cli, paper):
    assert all(row["holds"] for row in cli("reproduce", paper, "--json").json["rows"])


@given(species, st.integers(0, 1000), st.booleans())
def test_halving_the_step_changes_nothing_by_a_thousandth(name, seed, male):
    rng = np.random.default_rng(seed)
    weather = rng.uniform(20, 30, 200), rng.uniform(50, 90, 200)
    coarse, fine = WaterLoss(name), WaterLoss(name, steps=2 * WaterLoss.steps)
    losses = [pupae.loss_mg(*weather, male) for pupae in (coarse, fine)]
    assert losses[0] == pytest.approx(losses[1], rel=1e-3)
    if WATER_BALANCE[name].emergence:
        assert coarse.emergence(losses[0]) == pytest.approx(fine.emergence(losses[1]), rel=1e-3)


@given(species, degrees, percent, percent)
def test_loss_is_zero_in_saturated_air_and_rises_as_it_dries(name, temperature, one, other):
    pupae, (dry, damp) = WaterLoss(name), sorted((one, other))
    assert pupae.loss_mg(temperature, 100) == 0
    assert pupae.loss_mg(temperature, dry) >= pupae.loss_mg(temperature, damp)
    assert damp - dry < 0.01 or pupae.loss_mg(temperature, dry) > pupae.loss_mg(temperature, damp)


def worst_gap(chosen, days=75):
    """Follow pupae from deposit to emergence, and compare each total with the fine integration."""
    fly, gaps = chosen.fly, []
    exact = WaterLoss(fly.species, fly.conditioned_surface, fly.excretion_mg, steps=3000)

    class Watched(Pupa):
        def __init__(self, model, row):
            super().__init__(model, row)
            self.born = model.day if model.agent_days else None
            self.head_start = self.clock

        def step(self):
            before = self.water_loss_mg
            super().step()
            assert self.water_loss_mg >= before
            if self.clock >= 1 and self.born is not None:
                gaps.append(self.water_loss_mg / integrate(self) - 1)

    def integrate(pupa):
        site, male = pupa.model.surroundings.site, pupa.sex == "male"
        weather = site.pupal_sites.days[site.climate.zero + pupa.born :, 0]
        first_day = pupa.head_start / weather["rate"][0, int(male)]
        return exact.loss_mg(weather["temperature"], weather["humidity"], male, first_day)

    model = TsetseModel(chosen, pupa_class=Watched)
    for _ in range(days):
        model.step()
    assert len(gaps) > 20
    return np.abs(gaps).max()


FEW = {"fly__individual_variation": False, "landscape": {"width_km": 1, "height_km": 1}}


@pytest.mark.parametrize(
    "fly",
    [{}, {"species": "brevipalpis"}, {"conditioned_surface": SURFACE, "excretion_mg": (1.5, 2.5)}],
)
def test_an_agents_total_matches_the_fine_integration(fly):
    keys = {f"fly__{key}": value for key, value in fly.items()}
    assert worst_gap(scenario(**FEW, **keys, weather__humidity=80)) < 0.01


@needs_shared
def test_an_agents_total_matches_under_real_temperatures():
    weather = {"file": str(SHARED / "data/rekomitjie-weather.csv"), "humidity": 50}
    assert worst_gap(scenario(**FEW, weather=weather, start=date(2001, 8, 15))) < 0.01


@pytest.mark.parametrize("name", ["morsitans", "palpalis", "tachinoides", "brevipalpis", "austeni"])
@pytest.mark.parametrize(("temperature", "humidity"), [(20, 55), (24, 70), (24, 98), (29, 80)])
def test_the_share_that_emerges_matches_the_closed_form(name, temperature, humidity):
    fly = {"species": name, "females_per_km2": 1500, "adult_mortality_per_day": 0.01}
    fly |= {"pupal_loss": 0, "heat_and_cold": False, "individual_variation": False}
    model = compiled(scenario(fly=fly, weather={"temperature": temperature, "humidity": humidity}))
    events = np.zeros_like(model.events)
    for _ in range(10):
        model.step()
        events += model.events
    pupae = WaterLoss(name)
    expected = np.mean(
        [pupae.emergence(pupae.loss_mg(temperature, humidity, male)) for male in (0, 1)]
    )
    assert_share(events[EMERGED], events[EMERGED] + events[PUPAL_DEATHS], expected)


def test_water_loss_and_hunger_are_not_counted_on_top_of_the_balance():
    plain = expect(scenario())
    stressed = expect(scenario(weather__humidity=40, hosts={"encounter": 0.8}))
    assert stressed.daily["females"].to_numpy() == pytest.approx(1000, rel=1e-3)
    rates = [twin.summary["background_mortality_per_day"]["females"] for twin in (stressed, plain)]
    assert rates[0] < rates[1]
    drought = scenario(fly__species="palpalis", weather__humidity=75, weather__drying_percent=35)
    assert expect(drought).daily["females"].iloc[-1] < 600


def patchy(tmp_path, **keys):
    classes = "S,Savannah,100,100,0,0,100\nT,Thicket,100,100,-2,20,70"
    land = write_map(tmp_path, ["SSTT", "SSTT"], classes, ",temperature_shift,humidity_shift,hosts")
    weather = write_seasons(tmp_path, humidity=58)
    return scenario(landscape=land, weather=weather, start=date(2002, 6, 1), days=200, **keys)


@pytest.mark.slow
def test_agents_and_twin_agree_under_drought_and_hunger(tmp_path):
    control = [{"kind": "host-reduction", "removes": "groups", "share": 0.3, "start": 60}]
    fly = {"species": "austeni", "females_per_km2": 1500}
    chosen = patchy(tmp_path, fly=fly, hosts={"encounter": 0.88}, control=control)
    assert compare(chosen, replicates=20, workers=1).summary["verdict"] == "agrees"


def test_refuges_are_the_damp_vegetation(cli, tmp_path):
    from experiments.storage.results import store_scenario

    store_scenario(patchy(tmp_path), tmp_path)
    found = cli("refuges", "scenario.toml", "--json", "--out", "map").json["species"]
    assert {
        name: found[name]["refuge_km2"] for name in ("morsitans", "palpalis", "brevipalpis")
    } == {
        "morsitans": 8,
        "palpalis": 4,
        "brevipalpis": 0,
    }
    assert (tmp_path / "map/report.html").read_text(encoding="utf-8").count("<img") == 9


def test_doubtful_input_gets_an_error_or_a_warning(cli, tmp_path):
    assert "'morsitans'" in water(cli, "morsitan --temperature 24 --humidity 70").err
    assert "write 70" in water(cli, "morsitans --temperature 24 --humidity 0.7").err
    assert "write 70" in cli("check", "starter", "--set", "weather.humidity=0.7").err
    assert "16-32" in water(cli, "morsitans --temperature 35 --humidity 70").json["notes"][0]
    assert "extrapolated" in water(cli, "morsitans --temperature 31 --humidity 0").json["notes"][0]
    unmeasured = water(cli, "longipennis --temperature 24 --humidity 70").json
    assert unmeasured["emergence"] is None
    assert "no emergence curve" in unmeasured["notes"][0]
    with pytest.raises(InputError, match="no emergence curve"):
        build_site(scenario(fly__species="fuscipleuris", weather__humidity=70))
    (tmp_path / "w.csv").write_text("Date,MeanC,RH\n2001-01-01,24,0.7\n2001-01-02,24,70")
    assert "mix fractions with percentages" in water(cli, "morsitans --weather w.csv").err


def test_a_weather_file_and_the_surfaces(cli, tmp_path):
    write_seasons(tmp_path, swing=0, humidity=50)
    found = water(cli, "morsitans --weather weather.csv --start 2000-09-17 --plot s.png").json
    assert found["water_loss_mg"] == pytest.approx(4.95, rel=0.02)  # a month at 24 °C and 30 %
    assert (tmp_path / "s.png").read_bytes().startswith(b"\x89PNG")
