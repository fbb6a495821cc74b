"""What empty traps would prove, in words."""

from experiments.answers.measured import Absence
from experiments.report.sentences.names import plain_name, plain_range, range_of
from experiments.report.sentences.words import with_interval
from glossina.scenario import Scenario
from glossina.unknowns.draws import SEEDS, unknowns
from glossina.wording.catalogue import _
from glossina.wording.figures import entered_percent
from glossina.wording.voice import say


def traps_in_brief(found: Absence | None, scenario: Scenario) -> list[str]:
    if not (scenario.surveillance and found and found.gone):
        return absence_in_words(found, scenario)[1:]
    empty = say(
        "If the traps then catch nothing, the chance that no fly is left is {chance}.",
        chance=with_interval(found.gone, scenario.surveillance.confidence),
    )
    how_long = _how_long_to_trap(found, entered_percent(scenario.surveillance.confidence))
    return [f"{empty} {how_long}", *_unfinished_surveys(found)]


def absence_in_words(found: Absence | None, scenario: Scenario) -> list[str]:
    if not (scenario.surveillance and found):
        return []
    sure = entered_percent(scenario.surveillance.confidence)
    lines = [
        say(
            "By themselves, {trap_days:,.0f} empty trap-days show with {confidence} confidence "
            "only that there are under {density:.2g} flies per km², or {flies:number} in all.",
            trap_days=found.trap_days,
            confidence=sure,
            density=found.flies_per_km2_ruled_out,
            flies=found.flies_ruled_out,
        )
    ]
    if not found.gone:
        never = say("No simulated campaign kept its traps empty so long.")
        return [*lines, never, *_unfinished_surveys(found)]
    lines.append(
        say(
            "The traps stayed empty in {empty:,} campaigns. The chance that no fly is then left "
            "is {chance}; {clear:,} were clear by the last day.",
            empty=found.caught_nothing,
            chance=with_interval(found.gone, scenario.surveillance.confidence),
            clear=found.eliminated_in_the_end,
        )
    )
    lines += [_how_long_to_trap(found, sure), *_unfinished_surveys(found)]
    return lines + [
        say(
            "Where the traps stayed empty, the {input} was {range}, out of the {tried} that was "
            "tried.",
            input=plain_name(key, scenario),
            range=plain_range(key, *ends),
            tried=plain_range(key, *range_of(unknowns(scenario)[key])),
        )
        for key, ends in found.compatible.items()
        if key not in SEEDS
    ]


def _how_long_to_trap(found: Absence, sure: str) -> str:
    if (days := found.days_to_declare_interval) is None:
        return say(
            "Run this again to learn how long to trap: its release stored no interval for that."
        )
    if days.low is None:
        return say("This trapping is never enough to be {confidence} sure.", confidence=sure)
    if days.high is not None:
        return say(
            "To be {confidence} sure, trap for {days:,} days. As few as {fewest:,} might do."
            if days.low < days.high
            else "To be {confidence} sure, trap for {days:,} days.",
            confidence=sure,
            days=days.high,
            fewest=days.low,
        )
    too_few = say(
        "These campaigns are too few to show how long to trap to be {confidence} sure.",
        confidence=sure,
    )
    least = [say("It takes at least {days:,} days.", days=days.low)] * bool(days.low)
    more = say(
        "Simulate more: {campaigns:,} or more must keep their traps empty.",
        campaigns=found.silent_campaigns_needed,
    )
    return " ".join([too_few, *least, more])


def _unfinished_surveys(found: Absence) -> list[str]:
    counts = {
        _("Campaigns left out, since control ran to the last day: {count}."): found.never_surveyed,
        _(
            "Surveys cut short by the last day, whose flies count as still hidden: {count}."
        ): found.cut_short,
    }
    return [say(text, count=count) for text, count in counts.items() if count]
