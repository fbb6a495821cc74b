"""The cautious cases, in words and as a table."""

from typing import Any

from experiments.answers.run import CautiousCase, Robustness, Trial
from experiments.report.sentences.words import chance_range, interval, whole
from glossina.biology.bait_response import TINY_TARGET_MORTALITY
from glossina.unknowns.doubts import ALL_TOGETHER, CATALOGUE
from glossina.wording.catalogue import _
from glossina.wording.figures import entered_percent, percent, small_percent
from glossina.wording.voice import say, term

COLUMNS = _("If"), _("Chance"), _("95 % interval"), _("Campaigns")
_IF = {one.case: one.condition for one in CATALOGUE} | {
    ALL_TOGETHER: _("everything that nobody has measured goes against it"),
}


def _condition(case: CautiousCase) -> str:
    """What follows "if", from the values that ran. Earlier releases did not store those."""
    keys: Any = case.keys
    if keys == {}:
        return say(
            "{condition:term}, as the scenario already has it", condition=_IF[case.assumption]
        )
    if keys and case.assumption == "pockets":
        share, hazard = (entered_percent(keys[f"pockets.{key}"]) for key in ("share", "hazard"))
        return say(
            "pockets on {share} of the land get only {effect} of the control",
            share=share,
            effect=hazard,
        )
    if keys and case.assumption == "tiny targets":
        ratio = min(keys.values()) / TINY_TARGET_MORTALITY  # each species has a key
        return say("tiny targets kill {share} as well as in Uganda", share=small_percent(ratio))
    return term(_IF[case.assumption])


def _worst(cases: list[CautiousCase]) -> CautiousCase:
    return min(cases, key=lambda case: (case.assumption == ALL_TOGETHER, case.probability))


def cautious_in_brief(found: Robustness | None) -> list[str]:
    """The single assumption that does most harm, if any one is enough."""
    if not (found and (low := [case for case in found.cases if case.probability < found.bar])):
        return []
    shown = [case for case in low if case.holds is False]
    worst = _worst(shown or low)
    chance = percent(worst.probability)
    return [
        say(
            "The chance of success falls to {chance} if {condition}."
            if shown
            else "The chance of success may fall to {chance} if {condition}, but too few "
            "campaigns were run to be sure.",
            chance=say("{chance} by the last day", chance=chance) if worst.is_open else chance,
            condition=_condition(worst),
        )
    ]


def remedy_in_words(found: Robustness) -> list[str]:
    if remedy := found.remedy:
        text = _("With {change:term}, the chance is {chance} even then.")
        return [say(text, change=remedy.words, chance=chance_range(remedy))]
    if unclear := [one for one in found.remedies_tried if one.holds is None]:
        text = _("With {change:term} it may withstand them; more campaigns would tell.")
        return [say(text, change=unclear[0].words)]
    return [
        say("Even {change:term} did not withstand them.", change=one.words)
        for one in found.remedies_tried[-1:]
    ]


def as_cells(found: Robustness) -> list[list[str]]:
    named: list[tuple[str, Trial]] = [(_condition(case), case) for case in found.cases]
    named += [
        (say("the same, with {change:term}", change=one.words), one) for one in found.remedies_tried
    ]
    return [
        [name, chance_range(case), interval(case), whole(case.replicates)] for name, case in named
    ]
