from experiments.evidence import reproduction
from experiments.evidence.papers import childs_2011
from experiments.evidence.papers.rows import Claim


def test_reproduce_holds_except_where_the_paper_is_out_of_balance(cli, tmp_path):
    rows = cli("reproduce", "childs-2011", "--json", "--out", "paper").json["rows"]
    differing = [row["quantity"] for row in rows if not row["holds"]]
    assert len(rows) > 80
    assert all("balance" in quantity for quantity in differing)
    assert (tmp_path / "paper/report.html").read_text(encoding="utf-8").count("<img") == 6


def test_a_miss_exits_1(cli, monkeypatch):
    monkeypatch.setattr(childs_2011, "rows", lambda: [Claim("planted", 1.0, 1.2, 0.1)])
    assert cli("reproduce", "childs-2011").code == 1
    assert reproduction.reproduce("childs-2011")[0]["holds"] is False


def test_vale_and_torr_hold_or_are_explained(cli):
    rows = cli("reproduce", "vale-torr-2005", "--json").json["rows"]
    assert sum(not row["holds"] for row in rows) <= 3
