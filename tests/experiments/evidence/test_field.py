import numpy as np
import pytest

from experiments.evidence.field.record import RECORD, Observation
from experiments.evidence.studies import field
from glossina import load_scenario


@pytest.mark.parametrize("name", RECORD)
def test_each_campaign_opens_by_its_name(cli, name):
    assert "valid" in cli("check", name).out
    assert load_scenario(name).field_doubt


@pytest.mark.parametrize(
    ("observed", "at_least", "holds"),
    [
        (50, False, True),
        (100, False, False),
        (0, False, False),
        (0, True, True),
        (100, True, False),
    ],
)
def test_an_observation_holds_only_within_the_range(observed, at_least, holds):
    row = field._row(Observation("fall", observed, None, at_least), np.arange(101.0))
    assert (row["low"], row["high"], row["width"], row["holds"]) == (2, 98, 96, holds)


def test_the_study_scores_its_calls(cli, tmp_path, monkeypatch):
    monkeypatch.setattr(field, "RECORD", {"antelope-pallidipes": RECORD["antelope-pallidipes"]})
    found = cli("study", "field", "--replicates", 3, "--workers", 1, "--json", "--out", "o").json
    call, catch, *costs = found["rows"]
    assert [row["fitted"] for row in costs] == [False, True, False]
    assert costs[1]["low"] / 0.75 == pytest.approx(66.8, rel=0.01)
    assert found["brier_score"] == pytest.approx((call["probability"] - 1) ** 2)
    assert set(catch) >= {"campaign", "quantity", "observed", "low", "high", "holds", "fitted"}
    assert (tmp_path / "o/report.html").read_text(encoding="utf-8").count("<img") == 1
