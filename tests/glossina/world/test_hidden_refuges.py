import pytest

from experiments.storage.results import store_scenario
from glossina.cautions import warnings_for
from glossina.site import build_site
from tests.helpers import scenario


def strip(cell_km, *spans):
    control = [{"kind": "treated-cattle", "daily_kill": 0.1, "area": {"x_km": x}} for x in spans]
    land = {"width_km": 16, "height_km": 4, "cell_km": cell_km}
    return scenario(days=5, landscape=land, control=control)


@pytest.mark.parametrize(
    ("cell_km", "spans", "hidden_km2"),
    [
        (4, [[0, 13]], 12),
        (4, [[0, 13], [0, 13]], 12),
        (4, [[0, 5], [7, 16]], 8),
        (4, [[0, 6], [6, 16]], 0),
        (4, [[0, 9]], 0),
        (1, [[0, 13]], 0),
        (1, [[0, 15.8]], 0),
    ],
)
def test_untreated_land_that_no_cell_stands_for_is_warned_of(cell_km, spans, hidden_km2):
    found = [
        text for text in warnings_for(build_site(strip(cell_km, *spans))) if "untreated" in text
    ]
    assert [text.split()[0] for text in found] == [str(hidden_km2)] * bool(hidden_km2)


def test_the_warning_stands_in_the_answer(cli, tmp_path):
    store_scenario(strip(4, [0, 13]), tmp_path)
    assert "Warning: 12 km²" in cli("run", "scenario.toml", "--replicates", 1, "--out", "o").out
    report = (tmp_path / "o/report.html").read_text(encoding="utf-8")
    assert "Warning: 12 km²" in report.split("</section>")[0]
