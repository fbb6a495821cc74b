"""Saved work outlasts damage, and that of release 0.4.0 opens whole."""

import errno
import json
import os
import tarfile

import pytest

from glossina import load_scenario
from tests.experiments.app.routes import BAITED, Program
from tests.helpers import ROOT


def cut(file, share=0.5):
    content = file.read_bytes()
    file.write_bytes(content[: int(len(content) * share)])


def titles(program, which="works"):
    return [one["title"] for one in program.ask("/works").json()[which]]


@pytest.fixture
def old(tmp_path, no_charts):
    """Four campaigns, as the server of release 0.4.0 left them."""
    with tarfile.open(ROOT / "tests/fixtures/saved-work-0.4.0.tar.xz") as archive:
        archive.extractall(tmp_path, filter="data")
    return tmp_path / "saved"


def test_any_one_file_may_be_cut_short(program):
    program.put(form := BAITED | {"title": "Enyau"})
    panel = program.do("run")["answer"]["panel"]
    files = [one for one in (program.folder / "work").rglob("*.*") if one.is_file()]
    assert len(files) > 12
    for file in files:
        whole = file.read_bytes()
        file.write_bytes(whole[: whole.rfind(b"\n", 0, len(whole) // 2) + 1])  # between two rows
        program.restart()
        state = program.state
        assert (titles(program), program.form, state["answer"]["panel"]) == (["Enyau"], form, panel)
        is_a_copy = file.name == "form.copy.json" or file.suffix == ".zip"
        assert is_a_copy or "last good copy" in state["damage"], file
        program.change({"title": "For now"})
        program.do("undo")


def test_a_full_disk_refuses_an_edit_but_still_gives_the_work(program, tmp_path, monkeypatch):
    def full(_):
        raise OSError(errno.ENOSPC, "No space left")

    program.put(BAITED)
    form = program.change({"days": "90"})["form"]
    monkeypatch.setattr(os, "fsync", full)
    assert program.change({"days": "80"})["fault"]["code"] == "page.not_saved"
    assert program.form == form
    assert load_scenario(program.download("scenario", tmp_path)[1]).days == 90


@pytest.mark.parametrize("name", ["traced", "block", "tracked", "stopped"])
def test_work_of_release_0_4_opens_whole(old, tmp_path, name):
    before = json.loads((old / f"work/{name}/form.json").read_text("utf-8"))
    program = Program(old, name)
    assert sorted(titles(program)) == ["Enyau", "Mana", "Stopped", "Tracked"]
    for _ in range(2):  # the second time, as this release has written it
        state = program.state
        assert (program.form, state["damage"], state["so_far"]) == (
            before["form"],
            "",
            before["stopped"],
        )
        assert state["outdated"] == (name == "block") and ("answer" in state) == (name != "stopped")
        program.do("show", name=state["shown"])
        program.restart()
    if name == "traced":
        assert state["kept"] and "B less A" in state["answer"]["panel"]
        assert "from 15 to 25 to 40" in state["answer"]["panel"]
        found = load_scenario(program.download("scenario", tmp_path)[1])
        assert (found.seed, found.aim.fall, found.budget.survey_per_km2) == (7, 0.72, 90_000)
        assert (
            program.open("results", tmp_path / "other").form["page.drawn"]
            == before["form"]["page.drawn"]
        )
    if name == "block":
        program.do("use_winner")
        assert program.form == before["form"] | {"control.0.per_km2": "12"}
    if name == "tracked":
        program.do("use_winner")
        assert load_scenario(program.download("scenario", tmp_path)[1]).catches.file.read_text()
        forms = [(program.do("undo"), program.form)[1] for _ in before["earlier"] + [None]]
        assert forms == [before["form"], *before["earlier"][::-1]]


@pytest.mark.parametrize("share", [0, 0.1, 0.6])
def test_an_old_form_with_no_copy_is_rebuilt(old, share):
    whole = json.loads((file := old / "work/traced/form.json").read_text("utf-8"))["form"]
    for number, name in enumerate(json.loads(file.read_text("utf-8"))["stored"].values()):
        if isinstance(name, str):  # an archive keeps times only to the second
            os.utime(file.with_name(name), (1e9 - number, 1e9 - number))
    cut(file, share)
    program = Program(old, "traced")
    assert "Enyau" in titles(program) and "Check each value" in (state := program.state)["damage"]
    assert len(state["answers"]) == 2 and "answer" in state
    kept = "page.drawn", "control.0.per_km", "costs.currency", "budget.survey_per_km2"
    assert [program.form[key] for key in kept] == [whole[key] for key in kept]


def test_an_old_table_with_no_copy_loses_only_its_answer(old):
    cut(next(old.glob("work/block/results-*/plans.csv")))
    program = Program(old, "block")
    assert "run it again" in program.state["damage"] and program.form["title"] == "Mana"
    assert (
        program.ask("/report.html").status_code
        == program.ask("/download/report").status_code
        == 200
    )


def test_the_routes_of_release_0_4_keep_working(tmp_path, no_charts):
    program = Program(tmp_path, work="")
    assert program.form["landscape.width_km"] == "20" and titles(program) == []
    assert program.put(BAITED)["form"] == BAITED and program.start("run") == {}
    program.wait()
    state = program.state
    assert state.keys() >= {"running", "edition", "kept", "undo", "so_far", "outdated", "answer"}
    assert "answer" not in program.ask("/state", has=state["edition"]).json()
    assert program.do("keep")["kept"] and not program.do("keep")["kept"]
    assert len(program.do("play")["answer"]["layers"]) > 2
    endings = "scenario.toml", "results.zip", "budget.xlsx", "report.html", "catches.csv"
    for what, ending in zip(
        ("scenario", "results", "budget", "report", "template"), endings, strict=True
    ):
        assert program.download(what, tmp_path)[0].endswith(ending)
    copy = program.ask("/works", "POST", like="main").json()["name"]
    assert program.ask("/form", work=copy).json()["form"] == BAITED
    program.upload("sent/mine.toml", program.ask("/download/scenario").content)
    program.do("open_example", name="starter")
    assert program.form["page.replicates"] == "2" and program.form["days"] != BAITED["days"]
    program.do("open_upload", name="sent")
    assert program.form["days"] == BAITED["days"]
    assert "fault" in program.ask("/form", "PUT", content=b"[").json()
