"""What empty traps would prove, in words."""

from experiments.answers.measured import Absence
from experiments.report.sentences.names import plain_name, plain_range, range_of
from experiments.report.sentences.words import with_interval
from glossina.scenario import Scenario
from glossina.unknowns.draws import SEEDS, unknowns
from glossina.wording.figures import entered_percent, number


def traps_in_brief(found: Absence | None, scenario: Scenario) -> list[str]:
    if not (scenario.surveillance and found and found.gone):
        return absence_in_words(found, scenario)[1:]
    return [
        f"If the traps then catch nothing, the chance that no fly is left is "
        f"{with_interval(found.gone, goal=scenario.surveillance.confidence)}. "
        + _how_long_to_trap(found, entered_percent(scenario.surveillance.confidence)),
        *_unfinished_surveys(found),
    ]


def absence_in_words(found: Absence | None, scenario: Scenario) -> list[str]:
    if not (scenario.surveillance and found):
        return []
    sure = entered_percent(scenario.surveillance.confidence)
    lines = [
        f"By themselves, {found.trap_days:,.0f} empty trap-days show with {sure} confidence "
        f"only that there are under {found.flies_per_km2_ruled_out:.2g} flies per km², or "
        f"{number(found.flies_ruled_out)} in all."
    ]
    if not found.gone:
        never = "No simulated campaign kept its traps empty so long."
        return [*lines, never, *_unfinished_surveys(found)]
    lines.append(
        f"The traps stayed empty in {found.caught_nothing:,} campaigns. The chance that no fly "
        f"is then left is {with_interval(found.gone, goal=scenario.surveillance.confidence)}; "
        f"{found.eliminated_in_the_end:,} were clear by the last day."
    )
    lines += [_how_long_to_trap(found, sure), *_unfinished_surveys(found)]
    for key, ends in found.compatible.items():
        if key not in SEEDS:
            lines.append(
                f"Where the traps stayed empty, the {plain_name(key, scenario)} was "
                f"{plain_range(key, *ends)}, out of the "
                f"{plain_range(key, *range_of(unknowns(scenario)[key]))} that was tried."
            )
    return lines


def _how_long_to_trap(found: Absence, sure: str) -> str:
    if (days := found.days_to_declare_interval) is None:
        return "Run this again to learn how long to trap: its release stored no interval for that."
    if days.low is None:
        return f"This trapping is never enough to be {sure} sure."
    if days.high is not None:
        fewer = f" As few as {days.low:,} might do." * (days.low < days.high)
        return f"To be {sure} sure, trap for {days.high:,} days.{fewer}"
    least = f" It takes at least {days.low:,} days." * bool(days.low)
    return (
        f"These campaigns are too few to show how long to trap to be {sure} sure.{least} Simulate "
        f"more: {found.silent_campaigns_needed:,} or more must keep their traps empty."
    )


def _unfinished_surveys(found: Absence) -> list[str]:
    counts = {
        "Campaigns left out, since control ran to the last day": found.never_surveyed,
        "Surveys cut short by the last day, whose flies count as still hidden": found.cut_short,
    }
    return [f"{text}: {count}." for text, count in counts.items() if count]
