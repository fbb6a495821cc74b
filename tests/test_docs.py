"""The manual's code runs, and its generated page is current."""

import re
import runpy

import pytest

from tests.helpers import ROOT

PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]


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


def test_the_page_of_keys_is_current():
    script = runpy.run_path(str(ROOT / "docs/write_scenario_keys.py"))
    assert script["PAGE"].read_text(encoding="utf-8") == script["text"](), "run make docs"
