"""Rivers, outlines, weather and catches in the forms in which programmes hold them."""

import json
import re

import pytest

from tests.helpers import SHARED, needs_shared

CASES = {
    name: (file.parent, case)
    for kind in ("field-files", "more-files")
    for file in SHARED.glob(f"cases/{kind}/expected.json")
    for name, case in json.loads(file.read_text(encoding="utf-8")).items()
}
REFUSED = {"weather-maxima-as-means"}  # as its entry allows


@needs_shared
@pytest.mark.parametrize("name", CASES)
def test_each_shared_case_gives_its_right_value(name, cli, monkeypatch):
    folder, case = CASES[name]
    monkeypatch.chdir(folder)
    ran = cli(*case["args"], "--json")
    wants = {} if name in REFUSED else case.get("want", {})
    if not wants:
        said = " ".join(ran.json["warnings"] + ran.json["notes"]) if ran.out else ran.err
        assert re.search(case["says"], said)
    for key, wanted in wants.items():
        found = json.loads(ran.out)
        for part in key.split("."):
            found = found[int(part) if part.isdecimal() else part]
        assert found == (wanted if isinstance(wanted, str) else pytest.approx(wanted, rel=0.02))
