"""Rivers, positions and catches in the forms in which programmes hold them."""

import json
import re

import pytest

from tests.helpers import SHARED, needs_shared

FOLDER = SHARED / "cases" / "field-files"
CASES = (
    json.loads((FOLDER / "expected.json").read_text(encoding="utf-8")) if FOLDER.exists() else {}
)


@needs_shared
@pytest.mark.parametrize("name", CASES)
def test_each_shared_case_gives_its_right_value(name, cli, monkeypatch):
    monkeypatch.chdir(FOLDER)
    case = CASES[name]
    ran = cli(*case["args"], "--json")
    if "want" not in case:
        assert re.search(case["says"], ran.out + ran.err)
    for key, wanted in case.get("want", {}).items():
        found = json.loads(ran.out)
        for part in key.split("."):
            found = found[int(part) if part.isdecimal() else part]
        assert found == (wanted if isinstance(wanted, str) else pytest.approx(wanted, rel=0.02))
