"""Bad input exits 2 with one message that gives the file, the place, the cause and the mend."""

import subprocess
import sys

import pytest

from tests.helpers import write_map, write_seasons

GOOD = """\
days = 900
[fly]
females_per_km2 = 50
[landscape]
width_km = 5
height_km = 4
[weather]
temperature = 25
[[control]]
kind = "aerial-spray"
kill = 0.99
"""
RECTANGLE = "width_km = 5\nheight_km = 4"
MAP = 'map = "map.txt"\nclasses = "classes.csv"\nmap_cell_km = 1'


@pytest.mark.parametrize(
    ("old", "new", "expected"),
    [
        ("females_per", "femals_per", ["line 3, fly.femals_per_km2", "mean 'females_per_km2'"]),
        ("0.99", "99", ["line 11, control.0.kill:", "write 0.99"]),
        ("0.99", "[0.9, 0.9]", ["control.0.kill", "2 kills for 4 sprays"]),
        ("0.99", "true", ["control.0.kill", "number"]),
        ("0.99", "nan", ["control.0.kill"]),
        ("0.99", "0,99", ["line 11", "point for decimals"]),
        ("temperature = 25", 'file = "gone.csv"', ["line 8, weather.file", "gone.csv"]),
        ("temperature = 25", 'file = "weather.csv"', ["start", "2000-01-01"]),
        ("= 25", "= 77", ["weather.temperature", "°C"]),
        ("= 25", "= 11", ["no mortality can balance", "11.0 °C"]),
        ("= 50", "= 0.0001", ["no mortality can balance", "find a mate"]),
        ("= 50", "= 5e10", ["GB of memory", "smaller area"]),
        ("width_km = 5", "width_km = 5e6", ["landscape.cell_km", "limit"]),
        ("width_km = 5", "width_km = 5.5", ["landscape.width_km", "whole number"]),
        ("height_km = 4", "", ["landscape.height_km", "missing"]),
        ("aerial-spray", "arial-spray", ["control.0.kind", "'aerial-spray'"]),
        ("days = 900", "days = 30", ["control.0", "Raise days"]),
        ("[fly]", '[fly]\nspecies = "morsitan"', ["fly.species", "'morsitans'"]),
        ("0.99", "0.99\narea = { x_km = [7, 9] }", ["control.0.area", "0-5 km"]),
        ("0.99", "0.99\ndates = [2001-01-01]", ["control.0.dates", "start"]),
        ("0.99", "0.99\ndates = [1]\nsprays = 2", ["control.0.sprays", "'dates'"]),
        ("0.99", "0.99\nkill_by_vegetation = { Q = 0.5 }", ["no vegetation 'Q'"]),
    ],
)
def test_a_bad_scenario_is_explained(cli, tmp_path, old, new, expected):
    write_seasons(tmp_path)
    (tmp_path / "plan.toml").write_text(GOOD.replace(old, new))
    ran = cli("run", "plan.toml", "--replicates", 1)
    assert (ran.code, ran.out) == (2, "")
    assert ran.err.count("\n") == 1
    for part in ["plan.toml", *expected]:
        assert part in ran.err
    assert not (tmp_path / "results").exists()


def test_a_letter_missing_from_the_class_table_is_located(cli, tmp_path):
    write_map(tmp_path, ["SSS", "SSX"])
    (tmp_path / "plan.toml").write_text(GOOD.replace(RECTANGLE, MAP))
    ran = cli("run", "plan.toml")
    assert ran.code == 2
    assert "map.txt, line 2, column 3: the code 'X' is not in classes.csv" in ran.err


@pytest.mark.parametrize(
    ("arguments", "expected"),
    [
        (["five-spray"], "'five-sprays'"),
        (["starter", "--set", "control.3.kill=0.5"], "Count from 0"),
        (["starter", "--set", "control.0.kill=97"], "as overridden"),
        (["starter", "--set", "days"], "KEY=VALUE"),
        (["starter", "--replicates", "0"], "replicates"),
        (["starter", "--workers", "0"], "workers"),
        (["starter", "--engine", "messa"], "'mesa'"),
    ],
)
def test_a_bad_option_is_explained(cli, arguments, expected):
    ran = cli("run", *arguments)
    assert ran.code == 2
    assert expected in ran.err


@pytest.mark.parametrize(
    "arguments", ["--help", "check starter", "run starter --set fly.females_per_km2=1e12"]
)
def test_help_check_and_refusals_load_nothing_heavy(arguments):
    imports = imported_by(arguments)
    assert "typer" in imports
    for heavy in ("numba", "pandas", "mesa", "scipy", "matplotlib"):
        assert f" {heavy}\n" not in imports


def test_an_answer_in_words_does_not_load_the_charts():
    imports = imported_by("expect starter --set days=100")
    assert " experiments.report.sentences.lead\n" in imports and " matplotlib\n" not in imports


def imported_by(arguments):
    command = [sys.executable, "-X", "importtime", "-m", "experiments", *arguments.split()]
    return subprocess.run(command, capture_output=True, text=True, check=False).stderr


@pytest.mark.parametrize(
    "setting",
    [
        f"control.0.area.polygon={[[n / 7, n % 9] for n in range(2001)]}",
        f"control.0.area.line={[[0, 0]] * 999 + [['x']]}",
        f"fly.species={'x' * 5000}",
        f"start={'x' * 5000}",
        "fly.females_per_km2=1e308",
        "landscape.width_km=1e308",
        "landscape.bank_km=1e-308",
        "sentinels.points=[[1e308, 0]]",
        "control.0.area.polygon=[[0, 0], [1e308, 0], [1e308, 1e308]]",
    ],
    ids=lambda text: text[:30],
)
def test_a_vast_input_gets_a_short_message(cli, setting):
    ran = cli("check", "starter", "--set", setting)
    assert ran.code == 2 and setting.partition("=")[0] in ran.err and len(ran.err) < 800


def test_files_can_be_checked_before_the_flies_are_counted(cli, tmp_path):
    land = "[landscape]\nwidth_km = 2\nheight_km = 2"
    (tmp_path / "s.toml").write_text(f"days = 9\nweather.temperature = 25\n[fly]\n{land}")
    (tmp_path / "c.csv").write_text("date,flies\n2027-01-15,4")
    found = cli("check", "s.toml", "--catches", "c.csv").out
    assert "cannot be run yet" in found and "4 flies" in found and "valid" not in found
    assert cli("check", "s.toml").code == cli("run", "s.toml").code == 2


def test_a_vast_number_that_stands_for_no_end_is_taken(cli):
    lasting = "control=[{kind='ground-spray', daily_kill=0.1, half_life_days=1e30}]"
    assert cli("check", "starter", "--set", lasting, "--set", "aim.money=1e30").code == 0
