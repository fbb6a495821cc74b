"""Whether an answer is robust, in words and as a table."""

from typing import Any

from experiments.findings import FRAGILE, NOT_TESTED, ROBUST, Summary
from experiments.report.words import chance_range, interval, is_open, percent
from glossina.assumptions import ALL_TOGETHER, ASSUMPTIONS

COLUMNS = ("If", "Chance", "95 % interval", "Campaigns")
_IF = {one.name: one.cautious_end for one in ASSUMPTIONS}
_IF[ALL_TOGETHER] = "everything that nobody has measured goes against it"
_WHY_NOT = {
    "as given": "Test what nobody has measured (glossina run without --as-given).",
    "too few replicates": "Simulate more campaigns (replicates), to learn if it is robust.",
    "unlikely": "",
    "undecided": "",
}


def _chance(case: dict[str, Any]) -> str:
    return percent(case["probability"]) + " by the last day" * is_open(case)


def _named(found: Summary) -> dict[str, Any]:
    """The single assumption that does most harm, if any one is enough."""
    failing = [case for case in found["cases"] if case["holds"] is False]
    return dict(
        min(failing, key=lambda case: (case["assumption"] == ALL_TOGETHER, case["probability"]))
    )


def cautious_clause(summary: Summary, subject: str) -> str:
    """What follows the chance in the headline. `subject` names the chance of success."""
    found = summary.get("robustness", {})
    if found.get("verdict") == FRAGILE:
        case = _named(found)
        return f" {subject} falls to {_chance(case)} if {_IF[case['assumption']]}."
    if found.get("verdict") == ROBUST:
        least = min(case["probability"] for case in found["cases"])
        return f" {subject} is still {percent(least)} under cautious assumptions."
    return ""


def verdict_in_words(summary: Summary) -> list[str]:
    found = summary.get("robustness", {})
    if found.get("verdict") != FRAGILE:
        return []
    others = [
        f"to {_chance(case)} if {_IF[case['assumption']]}"
        for case in found["cases"]
        if case["holds"] is False
        and case["assumption"] not in (ALL_TOGETHER, _named(found)["assumption"])
    ]
    return [f"The chance of success also falls {', and '.join(others)}."] * bool(others)


def towards_robustness(summary: Summary) -> list[str]:
    """What to do about the verdict."""
    found = summary.get("robustness", {})
    if found.get("verdict") == NOT_TESTED:
        text = _WHY_NOT.get(found["reason"], f"Robustness was not tested, since {found['reason']}.")
        return [text] * bool(text)
    if found.get("verdict") != FRAGILE:
        return []
    if remedy := found["remedy"]:
        return [
            f"To make it robust: {remedy['change']}. The chance is then {chance_range(remedy)} "
            "under cautious assumptions."
        ]
    tried = "".join(
        f"Even {one['change']} did not make it robust. " for one in found["remedies_tried"][-1:]
    )
    return [f"{tried}Find the cheapest plan under cautious assumptions (glossina plan --cautious)."]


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
