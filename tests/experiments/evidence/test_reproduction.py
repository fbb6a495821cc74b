import pytest

from experiments.answers.evidence import ReproduceAnswer
from experiments.evidence import reproduction
from experiments.evidence.papers import childs_2011
from experiments.evidence.papers.claims import Claim, Gap
from experiments.report.commands.reproduce import headline


def test_reproduce_holds_except_where_the_paper_is_out_of_balance(cli, tmp_path):
    rows = cli("reproduce", "childs-2011", "--json", "--out", "paper").json["rows"]
    differing = [row["quantity"] for row in rows if not row["holds"]]
    assert len(rows) > 80
    assert all("balance" in quantity for quantity in differing)
    assert (tmp_path / "paper/report.html").read_text(encoding="utf-8").count("<img") == 6


def test_a_miss_exits_1(cli, monkeypatch):
    monkeypatch.setattr(childs_2011, "rows", lambda: [Claim("planted", 1.0, 1.2, 0.1)])
    assert cli("reproduce", "childs-2011").code == 1
    assert reproduction.reproduce("childs-2011").rows[0].holds is False


@pytest.mark.slow
def test_vale_and_torr_hold_but_for_three_unexplained_rows(cli):
    rows = cli("reproduce", "vale-torr-2005", "--json").json["rows"]
    assert [row["status"] for row in rows if not row["holds"]] == ["unexplained"] * 3
    assert "explained: 0; unexplained: 3" in headline(
        ReproduceAnswer(format_version=1, rows=rows).rows
    )


@pytest.mark.parametrize(("computed", "code"), [(1.2, 0), (1.3, 1)])
def test_a_reason_excuses_only_the_value_that_was_looked_into(cli, monkeypatch, computed, code):
    claim = Claim("planted", 1.0, computed, 0.1, gap=Gap(1.2, "A misprint."))
    monkeypatch.setattr(childs_2011, "rows", lambda: [claim])
    assert cli("reproduce", "childs-2011").code == code


@pytest.mark.slow
def test_childs_2010_shows_its_two_gaps_and_which_rows_were_fitted(cli):
    rows = cli("reproduce", "childs-2010", "--json").json["rows"]
    assert [row["quantity"][:8] for row in rows if not row["holds"]] == ["Figure 9", "Figure 7"]
    assert "23 of 25 rows hold (12 of them on tables picked to fit" in headline(
        ReproduceAnswer(format_version=1, rows=rows).rows
    )
