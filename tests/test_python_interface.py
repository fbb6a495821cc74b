import numpy as np
import pandas as pd
import pytest
from matplotlib.figure import Figure

import deterministic
from experiments import estimate_risk, load_results
from glossina import InputError, load_scenario
from glossina.site import build_site
from tests.helpers import ROOT


def test_the_references_give_the_published_values():
    """As published or recomputed, within the rounding of those sources or the solver's mesh."""
    assert deterministic.extinction(adult_mortality=0.01, pupal_mortality=0.005) == pytest.approx(
        0.2832, abs=1e-4
    )
    assert deterministic.longevity(encounter=0.1, temperature=30) == pytest.approx(3.70, abs=0.01)
    dry = deterministic.water_loss(species="morsitans", temperature=24, humidity=[30] * 60)
    assert dry.loc["female", "water_loss_mg"] == pytest.approx(4.95, rel=0.02)
    left = deterministic.spray_survivors(temperature=24, kill=0.99, balanced=False)
    assert left.attrs["section_7"] == pytest.approx(5302, rel=1e-3)
    steady = deterministic.williams(temperature=24)
    again = deterministic.williams(
        temperature=24, solve="growth", adult_mortality=steady["adult_mortality"]
    )
    assert again["growth"] == pytest.approx(0, abs=1e-9)
    found = deterministic.barrier(species="austeni", diffusion=0.04, width_km=5, mortality=0.02)
    assert found["lowest_density_percent"] == pytest.approx(3.35, rel=0.05)
    with pytest.raises(InputError, match=r"kill: 99 is out of range.*0\.99"):
        deterministic.spray_survivors(temperature=24, kill=99)


def test_a_scenario_from_tables_in_memory_runs_shows_and_is_stored_whole(tmp_path):
    dates = pd.date_range("2000-01-01", periods=1200)
    weather = pd.DataFrame({"temperature": 24 + np.sin(np.arange(1200) / 58)}, index=dates)
    classes = pd.DataFrame({"code": [1, 2], "mortality": [100, 999], "pupmortality": [100, 999]})
    given = {
        "start": "2002-06-01",
        "days": 30,
        "fly": {"females_per_km2": 20},
        "weather": {"file": weather},
        "landscape": {"map": np.array([[1.0, 2], [1, 1]]), "classes": classes, "map_cell_km": 1},
    }
    chosen = load_scenario(given, {"days": 40})
    site = build_site(chosen)
    assert given["days"] == 30 and site.land.habitable.tolist() == [True, True, True, False]
    assert site.climate.temperature[site.climate.zero] == pytest.approx(
        weather["temperature"]["2002-06-01"]
    )
    results = estimate_risk(chosen, replicates=2)
    assert "chance of elimination" in results._repr_html_()
    assert isinstance(results.figures()["Where survivors remain"], Figure)
    assert "females_at_end" in deterministic.expect(chosen)._repr_html_()
    results.save(tmp_path)
    stored = load_results(tmp_path).scenario
    assert stored.weather.file.is_relative_to(tmp_path.resolve())
    assert np.array_equal(build_site(stored).climate.temperature, site.climate.temperature)


@pytest.mark.parametrize("page", ["mesa", "controls"])
def test_the_programs_of_release_one_still_run(page, tmp_path, monkeypatch, capsys):
    text = (ROOT / f"tests/fixtures/programs-0.1.0/{page}.txt").read_text(encoding="utf-8")
    monkeypatch.chdir(tmp_path)
    exec(text, {"__name__": "example"})
    assert capsys.readouterr().out
