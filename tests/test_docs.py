"""The manual's code runs, and its generated page is current."""

import re
import runpy
import shlex
import tomllib

import pytest

from glossina.loading import build_scenario
from tests.helpers import RAW_KEY, ROOT, slow

PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").rglob("*.md"))]


def blocks(page, language):
    return re.findall(rf"^```{language}\n(.*?)^```", page.read_text(encoding="utf-8"), re.S | re.M)


@pytest.mark.parametrize("page", [p for p in PAGES if blocks(p, "python")], ids=lambda p: p.name)
def test_python_examples_run(page, tmp_path, monkeypatch, capsys):
    monkeypatch.chdir(tmp_path)
    exec("\n".join(blocks(page, "python")), {"__name__": "example"})
    assert capsys.readouterr().out


def test_the_mesa_tutorials_subclass_does_what_it_says():
    names = {"__name__": "example"}
    code = blocks(ROOT / "docs/mesa.md", "python")
    (subclass,) = (block for block in code if "class ShortLived" in block)
    exec("\n".join(code[: code.index(subclass) + 1]), names)
    assert len([line for line in subclass.splitlines() if line]) <= 10
    assert max(fly.age_days for fly in names["model"].flies) > 100
    assert max(fly.age_days for fly in names["short"].flies) == 31


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_links_lead_somewhere(page):
    for target in re.findall(r"\]\((?!http)([^)#]+)", page.read_text(encoding="utf-8")):
        assert (page.parent / target).exists(), target


def test_the_planners_five_pages_are_short_and_plain():
    pages = [one.read_text(encoding="utf-8") for one in (ROOT / "docs/guide").glob("*.md")]
    assert len(pages) == 5 and len(" ".join(pages).replace("|", " ").split()) < 5000
    assert set(RAW_KEY.findall(re.sub(r"\[(.*?)\]\(.*?\)", r"\1", " ".join(pages)))) == {
        "x_km",
        "y_km",
    }


@pytest.mark.parametrize("name", ["scenario_keys", "python_reference", "json_keys"])
def test_a_generated_page_is_current(name):
    script = runpy.run_path(str(ROOT / f"docs/write_{name}.py"))
    assert script["PAGE"].read_text(encoding="utf-8") == script["text"](), "run make docs"


@pytest.mark.parametrize(
    "page",
    [
        slow(p) if p.name in ("tutorial.md", "monitor.md") else p
        for p in PAGES
        if blocks(p, "console")
    ],
    ids=lambda p: p.name,
)
def test_commands_run(page, cli, tmp_path):
    """In order, with each file that the page tells its reader to save."""
    text = page.read_text(encoding="utf-8")
    for name, content in re.findall(
        r"[Ss]ave this as `(\S+)`[^`]*?```\w*\n(.*?)^```", text, re.S | re.M
    ):
        (tmp_path / name).write_text(content, encoding="utf-8")
    commands = re.findall(
        r"^\$ glossina (.*)", "".join(blocks(page, "console")).replace("\\\n", ""), re.M
    )
    assert commands
    for command in commands:
        ran = cli(*shlex.split(command))
        assert ran.code == 0, (command, ran.err)
    assert page.name != "tutorial.md" or "Days of control: 450." in ran.out


@pytest.mark.parametrize("page", [p for p in PAGES if blocks(p, "toml")], ids=lambda p: p.name)
def test_scenario_snippets_are_valid(page, tmp_path):
    for name in ("reserve.gpkg", "rivers.gpkg", "districts.gpkg", "cover.tif", "classes.csv"):
        (tmp_path / name).touch()
    (tmp_path / "traps.csv").touch()
    whole = {"days": 900, "fly": {"females_per_km2": 9}, "weather": {"temperature": 24}}
    whole["landscape"] = {"width_km": 9, "height_km": 9}
    for snippet in blocks(page, "toml"):
        assert build_scenario(whole | tomllib.loads(snippet), tmp_path).days > 0
