"""Commands whose other tests are long, each on a case of a few flies."""

import pytest

from experiments.storage.results import store_scenario
from tests.helpers import scenario, spray

pytestmark = pytest.mark.usefixtures("no_charts")


def test_sensitivity_names_the_only_input_that_matters(cli, tmp_path):
    kill, price = ({"distribution": "uniform", "low": 0.1, "high": top} for top in (0.9, 200))
    store_scenario(
        scenario(days=3, control=spray(dates=[0], kill=kill, cost_per_km2=price)), tmp_path
    )
    said = cli("sensitivity", "scenario.toml", "--samples", 8, "--out", "o").out
    assert "this matters most: kill of each spray" in said
    assert "What drives the risk" in (tmp_path / "o/report.html").read_text(encoding="utf-8")


def test_connectivity_cuts_a_strip_across_its_width(cli, tmp_path):
    invasion = {"source": {"x_km": [0, 1]}, "protected": {"x_km": [4, 5]}}
    store_scenario(scenario(invasion=invasion), tmp_path)
    said = cli("connectivity", "scenario.toml", "--barrier-km", 2, "--out", "o").out
    assert "line is 4 km long, and the barrier covers 8 km²" in said
    assert "The largest patches" in (tmp_path / "o/report.html").read_text(encoding="utf-8")
