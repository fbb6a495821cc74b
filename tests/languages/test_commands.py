"""The command line and its files, in French and in a language that marks what is translated."""

import json
import os
import shutil
import subprocess
import sys
from unittest import mock

import openpyxl
import pytest

from glossina.loading import EXAMPLES, load_scenario
from glossina.wording import language
from tests.experiments.cli.test_messages import CASES, FEW, inputs  # noqa: F401
from tests.experiments.report.test_budget import worked_out
from tests.helpers import ROOT, few_draws, slow
from tests.languages.made_up import (
    CODE,
    assert_translated,
    text_of_html,
    texts_of_workbook,
    unmarked,
)
from tests.test_compatibility import stored  # noqa: F401

OF_PLANNERS = [
    case
    for case in CASES
    if isinstance(case, str) and not case.startswith(("compare", "reproduce", "reference"))
]
RUN = f"run baits.toml {FEW} --set budget={{}} --out o"
KEYS = "landscape join_km bank_km days start control kill daily_kill per"  # which stay in English


def written(folder):
    reports = (text_of_html(one.read_text("utf-8")) for one in folder.rglob("report*.html"))
    return [*reports, *(t for one in folder.rglob("budget*.xlsx") for t in texts_of_workbook(one))]


@pytest.mark.usefixtures("inputs")
@pytest.mark.parametrize("case", [*OF_PLANNERS, f"{RUN} --details"])
def test_no_command_shows_a_word_that_is_not_translated(cli, charted, tmp_path, case):
    with few_draws():
        ran = cli("--language", CODE, *case.split())
    assert ran.code == 0, ran.err
    given = f"{KEYS} Date Catch Trap-days Gombe"
    assert_translated(ran.out, ran.err, *written(tmp_path), *charted, given=given)


def test_the_made_up_language_would_show_up_an_english_word():
    assert list(unmarked("Цост оф the план, 12 km. glossina plan --field")) == ["the"]


@pytest.mark.parametrize("name", [one if one == "starter" else slow(one) for one in EXAMPLES])
def test_no_example_shows_a_word_that_is_not_translated(cli, charted, tmp_path, name):
    """Each is thinned and cut short, which alters its figures and not its kinds of sentence."""
    chosen = load_scenario(name)
    key = chosen._density_key.removeprefix("fly.")
    keys = {f"{at}.{key}": min(getattr(fly, key), 20) for at, fly in chosen._flies.items()}
    last = max(one.start if isinstance(one.start, int) else 400 for one in chosen.control)
    keys["days"] = (
        chosen.days if chosen.catches or chosen.surveillance else min(chosen.days, last + 400)
    )
    settings = [part for pair in keys.items() for part in ("--set", "{}={}".format(*pair))]
    asked = "--language", CODE
    with few_draws():
        ran = cli(*asked, "run", name, *FEW.split(), *settings, "--details", "--out", "o")
        checked = cli(*asked, "check", name, "--out", "c")
    assert (ran.code, checked.code) == (0, 0), ran.err
    # The terminal names keys, and notes quote the headings of the example's files.
    headings = [one.read_text("utf-8").partition("\n")[0] for one in tmp_path.glob("o/inputs/*")]
    given = " ".join([*headings, "Mandoul"])
    keys_too = given + (ROOT / "experiments/report/sentences/labels.toml").read_text("utf-8")
    keys_too = " ".join(line.partition(" = ")[0] for line in keys_too.splitlines())
    assert_translated(*written(tmp_path), *charted, given=given)
    assert_translated(ran.out, ran.err, checked.out, given=keys_too)


@pytest.mark.usefixtures("inputs", "no_charts")
@pytest.mark.parametrize("case", [*(one for one in OF_PLANNERS if "--out" in one), RUN])
def test_the_json_and_the_tables_are_the_same_in_both_languages(cli, tmp_path, case):
    found = {}
    for code in ("en", "fr"):
        with few_draws():
            printed = cli("--language", code, *case.split()[:-1], code, "--json").json
        for one in (printed, *printed.get("plans", ()), *printed.get("rows", ())):
            one.pop("provenance", None)
        folder = tmp_path / code
        files = {one.relative_to(folder): one for one in folder.rglob("*.*")}
        data = {k: v.read_bytes() for k, v in files.items() if k.suffix in (".csv", ".toml")}
        found[code] = printed, data, set(files)
        assert f'<html lang="{code}">' in (folder / "report.html").read_text("utf-8")
    assert found["en"] == found["fr"] and len(found["en"][1]) > 1


@pytest.mark.usefixtures("inputs", "no_charts")
def test_a_stored_answer_is_reported_in_french_as_if_it_had_been_run_so(cli, tmp_path):
    cli(*RUN.split())
    french = cli("--language", "fr", *RUN.split()[:-1], "f")
    before = {one: one.read_bytes() for one in (tmp_path / "o").glob("[a-z]*.*")}
    again = cli("--language", "fr", "report", "o")
    assert again.out.partition("Rapport")[0] == french.out.partition("Rapport")[0]
    assert (tmp_path / "o/report.fr.html").read_bytes() == (tmp_path / "f/report.html").read_bytes()
    assert {one: one.read_bytes() for one in before} == before
    (budget := tmp_path / "o/budget.fr.xlsx").write_bytes(b"a planner's own prices")
    assert cli("--language", "fr", "report", "o").code == 0
    assert budget.read_bytes() == b"a planner's own prices"
    assert cli(*RUN.split(), "--seed", 1, "--overwrite").code == 0
    assert list((tmp_path / "o").glob("*.fr.*")) == []  # they would be of another run
    assert "incomplets" in cli("--language", "fr", "report", "nowhere").err


@pytest.mark.usefixtures("inputs")
@pytest.mark.parametrize(
    "case", [one for one in OF_PLANNERS if "--out" in one and "check" not in one]
)
def test_no_stored_answer_is_reported_with_a_word_that_is_not_translated(
    cli, charted, tmp_path, case
):
    with few_draws():
        assert cli(*case.split()).code == 0
    for one in [*tmp_path.rglob("report.html"), *tmp_path.rglob("budget.xlsx")]:
        one.unlink()
    charted.clear()
    ran = cli("--language", CODE, "report", "o", "--details")
    assert ran.code == 0, ran.err
    given = f"{KEYS} Date Catch Trap-days"
    assert_translated(ran.out, *written(tmp_path), *charted, given=given)


@pytest.mark.usefixtures("no_charts")
def test_what_earlier_releases_stored_is_reported_in_french(cli, stored):  # noqa: F811
    folders = [one.parent for one in stored.rglob("tables.json") if "plan-" not in one.parent.name]
    assert len(folders) > 10
    for folder in folders:
        ran = cli(
            "--language",
            "fr",
            "report",
            shutil.copytree(folder, f"copy/{folder.relative_to(stored)}"),
        )
        assert (ran.code, "Rapport" in ran.out) == (0, folder.name != "compare"), (folder, ran.err)


@pytest.mark.usefixtures("inputs", "no_charts")
def test_the_french_workbook_still_computes(cli, tmp_path):
    total = cli("--language", "fr", *RUN.split(), "--json").json["cost"]["mean"]
    book = openpyxl.load_workbook(tmp_path / "o/budget.xlsx")
    assert book.sheetnames == ["Budget", "Prix", "Calendrier"]
    corner = book["Budget"].cell(book["Budget"].max_row, book["Budget"].max_column).coordinate
    assert worked_out(book, "Budget", corner) == pytest.approx(total)
    book["Prix"]["D5"] = 2 * book["Prix"]["D5"].value
    assert worked_out(book, "Budget", corner) > total


@pytest.mark.parametrize(
    ("settings", "wanted"),
    [
        ({"LANG": "fr_CD.UTF-8"}, "fr"),
        ({"LANG": "fr_FR@euro", "LC_ALL": "C"}, "en"),
        ({"LANG": "en_GB.UTF-8", "LANGUAGE": "ln:fr:en"}, "fr"),
        ({"LANGUAGE": "en_GB:fr"}, "en"),
        ({"LC_MESSAGES": "sw_TZ"}, "en"),
        ({}, "en"),
    ],
)
def test_the_systems_language_is_followed_unless_one_is_named(cli, monkeypatch, settings, wanted):
    for name in ("LANGUAGE", "LC_ALL", "LC_MESSAGES", "LANG"):
        monkeypatch.delenv(name, raising=False)
    for name, value in settings.items():
        monkeypatch.setenv(name, value)
    starts = {"en": "Error: ", "fr": "Erreur\xa0: "}
    assert cli("check", "nothing").err.startswith(starts[wanted])
    for code, start in starts.items():
        assert cli("--language", code, "check", "nothing").err.startswith(start)
    assert language.current_language() == "en"  # for a program that goes on


def test_windows_is_asked_for_its_language(monkeypatch):
    windows = mock.Mock(**{"kernel32.GetUserDefaultUILanguage.return_value": 0x040C})
    monkeypatch.setattr("ctypes.windll", windows, raising=False)
    with mock.patch.dict(os.environ, clear=True), mock.patch("sys.platform", "win32"):
        assert language.system_language() == "fr"


@pytest.mark.parametrize(
    ("asked", "says"),
    [
        ("--language de check starter", "no language 'de'. Choose from: en, fr."),
        ("--language fr chek starter", "Vouliez-vous dire «\xa0check\xa0»"),
        ("--language fr check", "SCENARIO\xa0: cette information manque"),
        ("--language fr run starter --sead 1", "Vouliez-vous dire «\xa0--seed\xa0»"),
        ("--language fr run starter --seed x", "--seed\xa0: la valeur manque"),
        ("--language fr report sent.zip", "décompressez-la"),
        ("--language fr check sent.zip", "Décompressez-la"),
        ("--language fr check starter more", "trop d’arguments"),
        ("--language fr check starter --set control.0.kill=97", "Pour 97\xa0%, écrivez 0.97."),
    ],
)
def test_a_mistake_is_explained_in_the_readers_language(cli, tmp_path, asked, says):
    (tmp_path / "sent.zip").write_bytes(b"PK\3\4\0")
    ran = cli(*asked.split())
    assert (ran.code, says in ran.err) == (2, True), ran.err


def test_english_loads_no_catalogue_and_french_needs_no_babel():
    code = (
        "import atexit, json, sys; from experiments.cli import main;"
        "atexit.register(lambda: print(json.dumps(sorted({'babel', 'polib'} & {*sys.modules}))));"
        "main(sys.argv[1:])"
    )
    for asked, loaded in (("en", []), ("fr", ["polib"])):
        command = sys.executable, "-c", code, "--language", asked, "check", "starter"
        done = subprocess.run(command, capture_output=True, text=True, check=True)
        assert json.loads(done.stdout.splitlines()[-1]) == loaded
