"""Whether an answer is robust, in words and as a table."""

from typing import Any

from experiments.answers.run import FRAGILE, NOT_TESTED, ROBUST, CautiousCase, Robustness, Trial
from experiments.report.page import Advice
from experiments.report.sentences.words import chance_range, interval, percent
from glossina.assumptions import ALL_TOGETHER, ASSUMPTIONS
from glossina.biology.bait_response import TINY_TARGET_MORTALITY

COLUMNS = ("If", "Chance", "95 % interval", "Campaigns")
_IF = {one.name: one.cautious_end for one in ASSUMPTIONS} | {
    ALL_TOGETHER: "everything that nobody has measured goes against it",
}
_WHY_NOT: dict[str, list[str | Advice]] = {
    "as given": [Advice("Test what nobody has measured", "run without --as-given")],
    "too few replicates": ["Simulate more campaigns (replicates), to learn if it is robust."],
    "unlikely": [],
    "undecided": [],
}


def _condition(case: CautiousCase) -> str:
    """What follows "if", from the values that ran. Earlier releases did not store those."""
    keys: Any = case.keys
    if keys == {}:
        return f"{_IF[case.assumption]}, as the scenario already has it"
    if keys and case.assumption == "pockets":
        share, hazard = (f"{keys[f'pockets.{key}'] * 100:.3g} %" for key in ("share", "hazard"))
        return f"pockets on {share} of the land get only {hazard} of the control"
    if keys and case.assumption == "tiny targets":
        ratio = keys["fly.tiny_target_mortality"] / TINY_TARGET_MORTALITY
        return f"tiny targets kill {ratio * 100:.2g} % as well as in Uganda"
    return _IF[case.assumption]


def _falls(case: CautiousCase) -> str:
    by_then = " by the last day" * case.is_open
    return f"to {percent(case.probability)}{by_then} if {_condition(case)}"


def _named(found: Robustness) -> CautiousCase:
    """The single assumption that does most harm, if any one is enough."""
    return _worst([case for case in found.cases if case.holds is False])


def _worst(cases: list[CautiousCase]) -> CautiousCase:
    return min(cases, key=lambda case: (case.assumption == ALL_TOGETHER, case.probability))


def cautious_clause(found: Robustness | None, subject: str) -> str:
    """What follows the chance in the headline. `subject` names the chance of success."""
    if found and found.verdict == FRAGILE:
        return f" {subject} falls {_falls(_named(found))}."
    if found and found.verdict == ROBUST:
        least = min(case.probability for case in found.cases)
        return f" {subject} is still {percent(least)} under cautious assumptions."
    if found and (low := [case for case in found.cases if case.probability < found.bar]):
        case = _worst(low)
        return f" {subject} may fall {_falls(case)}, but too few campaigns were run to be sure."
    return ""


def verdict_in_words(found: Robustness | None) -> list[str]:
    if not (found and found.verdict == FRAGILE):
        return []
    others = [
        _falls(case)
        for case in found.cases
        if case.holds is False and case.assumption not in (ALL_TOGETHER, _named(found).assumption)
    ]
    return [f"The chance of success also falls {', and '.join(others)}."] * bool(others)


def towards_robustness(found: Robustness | None) -> list[str | Advice]:
    """What to do about the verdict."""
    if found and found.verdict == NOT_TESTED:
        return [*_WHY_NOT.get(found.reason, [f"Robustness was not tested, since {found.reason}."])]
    if not (found and found.verdict == FRAGILE):
        return []
    if remedy := found.remedy:
        return [
            f"To make it robust: {remedy.change}. The chance is then {chance_range(remedy)} "
            "under cautious assumptions."
        ]
    if unclear := [one for one in found.remedies_tried if one.holds is None]:
        more = "Simulate more campaigns (replicates) to learn that."
        return [f"It may become robust with {unclear[0].change}. {more}"]
    tried = "".join(f"Even {x.change} did not make it robust. " for x in found.remedies_tried[-1:])
    return [Advice(f"{tried}Find the cheapest plan under cautious assumptions", "plan --cautious")]


def as_cells(found: Robustness) -> list[list[str]]:
    named: list[tuple[str, Trial]] = [(_condition(case), case) for case in found.cases]
    named += [(f"the same, with {case.change}", case) for case in found.remedies_tried]
    return [
        [name, chance_range(case), interval(case), f"{case.replicates:,}"] for name, case in named
    ]
