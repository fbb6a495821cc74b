from datetime import date

import numpy as np
import pytest

from deterministic import expect
from deterministic.closed_forms.longevity import life_expectancy, replacement_encounter
from experiments import estimate_risk
from glossina import InputError
from glossina.campaign import Campaign
from glossina.site import build_site
from tests.helpers import SHARED, SIGMAS, compiled, needs_shared, scenario

# Bursell's flies die of nothing but hunger.
ONLY_HUNGER = {
    "females_per_km2": 100,
    "age_curve": "flat",
    "adult_mortality_per_day": 1e-9,
    "female_lifespan_days": 1500,
    "density_dependence": False,
    "mate_finding": False,
    "heat_and_cold": False,
    "pupal_loss": 0,
    "miscarriage": 0,
}


def test_the_reference(cli):
    hot = cli("reference", "longevity", "--encounter", 0.1, "--season", "hot", "--json").json
    assert hot["days"] == pytest.approx(3.70, abs=0.005)
    assert hot["replacement_encounter"] == pytest.approx(0.613, abs=5e-4)
    assert replacement_encounter(20) == pytest.approx(0.378, abs=5e-4)
    assert life_expectancy(1, 25) == pytest.approx(100)


@pytest.mark.parametrize(
    ("temperature", "encounter"), [(30, 0), (30, 0.1), (30, 0.6), (20, 0.1), (20, 0.4), (24, 0.5)]
)
def test_agents_live_as_long_as_bursell_says(temperature, encounter):
    fly = ONLY_HUNGER | {"founders": 20_000}
    keys = {"fly": fly, "hosts": {"encounter": encounter}, "weather__temperature": temperature}
    model, days = compiled(scenario(**keys, days=900)), 0
    model.surroundings.places["adult_mortality"] = 0
    model.surroundings.today["life"]["pupal_loss"] = 10  # no daughters
    while alive := model.totals()[0]:
        days += alive
        model.step()
    expected = life_expectancy(encounter, temperature)
    # Lives are geometric, so their standard deviation is below their mean.
    assert days / 20_000 == pytest.approx(expected, abs=SIGMAS * expected / np.sqrt(20_000))


@pytest.mark.parametrize("temperature", [20, 30])
@pytest.mark.parametrize("step", [-0.1, 0.1])
def test_populations_shrink_below_the_threshold_and_grow_above_it(temperature, step):
    hosts = {"encounter": replacement_encounter(temperature) + step}
    chosen = scenario(fly=ONLY_HUNGER, hosts=hosts, weather__temperature=temperature, days=365)
    females = estimate_risk(chosen, replicates=2, workers=1).tables["daily"]["females"]
    assert np.sign(females[365] - females[120]) == np.sign(step)


def test_removing_animals_is_not_removing_groups():
    def hosts_left(removes):
        control = [{"kind": "host-reduction", "removes": removes, "share": 0.5, "over_days": 2}]
        campaign = Campaign(build_site(scenario(hosts={"groups_per_km2": 15}, control=control)))
        return [campaign.act(day, None).hosts_left[0] for day in range(3)]

    assert hosts_left("groups") == [0.75, 0.5, 0.5]
    assert hosts_left("animals")[-1] == 1 - 0.5**4


def test_hosts_by_density_and_date(tmp_path):
    (tmp_path / "h.csv").write_text(
        "year,month,groups_per_km2\n2001,Jan,20\n2001,Jun,20\n2001,Jul,5\n2002,Jan,5"
    )
    keys = {"hosts": {"file": str(tmp_path / "h.csv")}, "start": date(2001, 1, 1)}
    site = build_site(scenario(**keys, days=300))
    assert 1 - np.exp(-site.hunger.encounters[0]) == pytest.approx(1 - 0.876**20)
    females = expect(site.scenario).daily["females"]
    assert females[150] == pytest.approx(1000, rel=1e-3)
    assert females[300] < 500
    with pytest.raises(InputError, match="covers only"):
        build_site(scenario(**keys, days=400))


def test_too_few_hosts_cannot_be_balanced():
    with pytest.raises(InputError, match="too many flies starve"):
        expect(scenario(hosts={"encounter": 0.2}))


@needs_shared
def test_the_animals_shot_at_nagupande_are_read_unchanged():
    control = {"kind": "host-reduction", "removes": "groups", "columns": ["warthog", "kudu"]}
    control["file"] = str(SHARED / "data/nagupande-catches-and-hosts-shot.csv")
    hosts = {"groups_per_km2": 50}  # 4,000 animals on 20 km²
    site = build_site(scenario(start=date(1962, 9, 30), hosts=hosts, control=[control]))
    campaign = Campaign(site)
    left = [campaign.act(day, None).hosts_left[0] for day in range(32)]
    assert (left[0], left[31]) == (1, pytest.approx(1 - (218 + 20) / 4000))
