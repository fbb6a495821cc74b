"""The cautious cases, in words and as a table."""

from typing import Any

from experiments.answers.run import CautiousCase, Robustness, Trial
from experiments.report.sentences.words import chance_range, interval
from glossina.biology.bait_response import TINY_TARGET_MORTALITY
from glossina.unknowns.doubts import ALL_TOGETHER, CATALOGUE
from glossina.wording.figures import entered_percent, percent, small_percent

COLUMNS = ("If", "Chance", "95 % interval", "Campaigns")
_IF = {one.case: one.condition for one in CATALOGUE} | {
    ALL_TOGETHER: "everything that nobody has measured goes against it",
}


def _condition(case: CautiousCase) -> str:
    """What follows "if", from the values that ran. Earlier releases did not store those."""
    keys: Any = case.keys
    if keys == {}:
        return f"{_IF[case.assumption]}, as the scenario already has it"
    if keys and case.assumption == "pockets":
        share, hazard = (entered_percent(keys[f"pockets.{key}"]) for key in ("share", "hazard"))
        return f"pockets on {share} of the land get only {hazard} of the control"
    if keys and case.assumption == "tiny targets":
        ratio = keys["fly.tiny_target_mortality"] / TINY_TARGET_MORTALITY
        return f"tiny targets kill {small_percent(ratio)} as well as in Uganda"
    return _IF[case.assumption]


def _falls(case: CautiousCase) -> str:
    by_then = " by the last day" * case.is_open
    return f"to {percent(case.probability)}{by_then} if {_condition(case)}"


def _worst(cases: list[CautiousCase]) -> CautiousCase:
    return min(cases, key=lambda case: (case.assumption == ALL_TOGETHER, case.probability))


def cautious_in_brief(found: Robustness | None) -> list[str]:
    """The single assumption that does most harm, if any one is enough."""
    if not (found and (low := [case for case in found.cases if case.probability < found.bar])):
        return []
    if shown := [case for case in low if case.holds is False]:
        return [f"The chance of success falls {_falls(_worst(shown))}."]
    text = f"The chance of success may fall {_falls(_worst(low))}"
    return [f"{text}, but too few campaigns were run to be sure."]


def remedy_in_words(found: Robustness) -> list[str]:
    if remedy := found.remedy:
        return [f"With {remedy.change}, the chance is {chance_range(remedy)} even then."]
    if unclear := [one for one in found.remedies_tried if one.holds is None]:
        return [f"With {unclear[0].change} it may withstand them; more campaigns would tell."]
    return [f"Even {one.change} did not withstand them." for one in found.remedies_tried[-1:]]


def as_cells(found: Robustness) -> list[list[str]]:
    named: list[tuple[str, Trial]] = [(_condition(case), case) for case in found.cases]
    named += [(f"the same, with {case.change}", case) for case in found.remedies_tried]
    return [
        [name, chance_range(case), interval(case), f"{case.replicates:,}"] for name, case in named
    ]
