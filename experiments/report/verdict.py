"""Whether an answer is robust, in words and as a table."""

from typing import Any

from experiments.findings import FRAGILE, NOT_TESTED, ROBUST, Summary
from experiments.report.words import chance_range, interval, is_open, percent
from glossina.assumptions import ALL_TOGETHER, ASSUMPTIONS

COLUMNS = ("If", "Chance", "95 % interval", "Campaigns")
_IF = {one.name: one.cautious_end for one in ASSUMPTIONS}
_IF[ALL_TOGETHER] = "everything that nobody has measured goes against it"
_WHY_NOT = {
    "as given": "What nobody has measured is taken as given, and was not tested.",
    "too few replicates": "Run more replicates to learn if cautious assumptions overturn it.",
    "unlikely": "",
    "undecided": "",
}


def _chance(case: dict[str, Any]) -> str:
    return percent(case["probability"]) + " by the horizon" * is_open(case)


def _named(found: Summary) -> dict[str, Any]:
    """The single assumption that does most harm, if any one is enough."""
    failing = [case for case in found["cases"] if case["holds"] is False]
    return dict(
        min(failing, key=lambda case: (case["assumption"] == ALL_TOGETHER, case["probability"]))
    )


def verdict_clause(summary: Summary) -> str:
    """What follows the chance in the headline."""
    found = summary.get("robustness", {})
    if found.get("verdict") == FRAGILE:
        case = _named(found)
        return f", but fragile: it falls to {_chance(case)} if {_IF[case['assumption']]}"
    if found.get("verdict") == ROBUST:
        least = min(case["probability"] for case in found["cases"])
        return f", and robust: under cautious assumptions it is still {percent(least)}"
    return ""


def verdict_in_words(summary: Summary) -> list[str]:
    found = summary.get("robustness", {})
    if found.get("verdict") == NOT_TESTED:
        text = _WHY_NOT.get(found["reason"], f"Robustness was not tested, since {found['reason']}.")
        return [text] * bool(text)
    if found.get("verdict") != FRAGILE:
        return []
    others = [
        f"to {_chance(case)} if {_IF[case['assumption']]}"
        for case in found["cases"]
        if case["holds"] is False
        and case["assumption"] not in (ALL_TOGETHER, _named(found)["assumption"])
    ]
    lines = [f"It also falls {', and '.join(others)}."] * bool(others)
    if remedy := found["remedy"]:
        lines.append(
            f"To make it robust: {remedy['change']}. The chance is then {chance_range(remedy)} "
            "with all those assumptions at their cautious ends."
        )
    elif tried := found["remedies_tried"]:
        lines.append(
            f"Even {tried[-1]['change']} did not make it robust. Try glossina plan --cautious "
            "on a stronger campaign."
        )
    return lines


def as_cells(summary: Summary) -> list[list[str]]:
    found = summary.get("robustness", {})
    named = [(_IF[case["assumption"]], case) for case in found.get("cases", ())]
    named += [
        (f"the same, with {case['change']}", case) for case in found.get("remedies_tried", ())
    ]
    return [
        [name, chance_range(case), interval(case), f"{case['replicates']:,}"]
        for name, case in named
    ]
