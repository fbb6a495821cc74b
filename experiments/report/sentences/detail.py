"""The detail of a result, in plain words, for the terminal and the report alike."""

import json
from textwrap import shorten

from experiments.answers.expect import ExpectAnswer, Expected
from experiments.answers.measured import AfterSpray, Invasion
from experiments.answers.run import RunAnswer
from experiments.report.sentences.absence import traps_in_brief
from experiments.report.sentences.disease import disease_in_words, transmission_in_words
from experiments.report.sentences.fall import begins_in_parts, fall_in_words, sentinels_in_words
from experiments.report.sentences.verdict import cautious_in_brief
from experiments.report.sentences.words import DAYS, growth_in_words, money, when, with_interval
from glossina.scenario import Scenario
from glossina.wording.catalogue import _, ngettext
from glossina.wording.figures import percent, small_percent
from glossina.wording.formats import local
from glossina.wording.voice import say


def run_in_words(answer: RunAnswer, scenario: Scenario) -> list[str]:
    twin = answer.deterministic
    lines = _own_rules(answer) + cautious_in_brief(answer.robustness)
    lines += [] if answer.field or scenario.field_doubt else _closed(scenario)
    if answer.invasion:
        lines += _invasion(answer.invasion, answer)
    elif not scenario.landscape.lets_flies_in:
        lines += _outcomes(answer, scenario)
    lines += transmission_in_words(answer.disease, scenario)
    lines += disease_in_words(answer.disease, scenario)
    lines += fall_in_words(answer.suppression, in_parts=begins_in_parts(scenario))
    days = round(answer.control_days)
    lines += [say("Control lasts {length}.", length=say(DAYS, days=days))] * bool(days)
    if scenario.costs.discount_per_year:
        cost = money(answer.cost.mean, answer.cost.currency)
        lines.append(say("Discounted, the cost is {cost}.", cost=cost))
    lines += sentinels_in_words(answer.sentinels)
    lines += _after_spray(answer.after_last_spray, twin, scenario) + _coverage(answer, scenario)
    if answer.uncertainty and (found := answer.uncertainty.ignorance_share_of_outcome):
        lines.append(_doubt_of_ranges(found.share, found.low, found.high))
    lines += traps_in_brief(answer.surveillance, scenario) + _own_measures(answer)
    lines.append(deterministic_in_words(twin, scenario))
    if answer.field and not answer.field.drawn_throughout:
        lines.insert(0, say("The details below take every input as entered."))
    return lines


def _doubt_of_ranges(share: float, low: float, high: float) -> str:
    part = say("About {share}", share=percent(share))
    if high - low > 0.3:
        part = say("Between {low} and {high}", low=percent(low), high=percent(high))
    elif not 0.1 <= share <= 0.9:
        part = say("Little" if share < 0.1 else "Nearly all")
    return say(
        "{part} of the doubt comes from inputs given as ranges, and any other from chance among "
        "the last few flies.",
        part=part,
    )


def _own_rules(answer: RunAnswer) -> list[str]:
    if not (own := answer.own_rules):
        return []
    whose = say(
        "Your own rules ({classes:comma})" if own.classes else "Mesa's agents", classes=own.classes
    )
    if not (day := own.from_day):
        never = _(
            "{rules} never applied: flies were never so few. Raise the number at which they begin."
        )
        return [say(never, rules=whose)]
    first = say(
        "day {day:,.0f} (nine times in ten, {low:,.0f} to {high:,.0f})"
        if day.p95 - day.p05 >= 1
        else "day {day:,.0f}",
        day=day.median,
        low=day.p05,
        high=day.p95,
    )
    text = say(
        "{rules} applied from {day}, in the {campaigns:,} campaigns where flies became few enough."
        if own.replicates < answer.replicates
        else "{rules} applied from {day}.",
        rules=whose,
        day=first,
        campaigns=own.replicates,
    )
    return [text + f" {say('Until then, flies followed the standard rules.')}" * bool(day.p95)]


def _own_measures(answer: RunAnswer) -> list[str]:
    def text(value: object) -> str:
        return (
            local(f"{value:,.6g}") if isinstance(value, float) else shorten(json.dumps(value), 80)
        )

    return [
        say(
            "Your measure {name}: {figures:semicolon}.",
            name=name,
            figures=[f"{key} {text(one)}" for key, one in figures.items()],
        )
        for name, figures in (answer.measures or {}).items()
    ]


def _coverage(answer: RunAnswer | Expected, scenario: Scenario) -> list[str]:
    lines, cost = [], answer.cost
    for one in cost.by_control:
        if one.protected_km2 is None or one.targets is None:
            continue
        put_out = say(
            "Each deployment puts {targets:number} tiny targets on {km2:,.3g} km² of habitat."
            if one.treated_river_km is None
            else "Each deployment puts {targets:number} tiny targets on {km:number} km of river.",
            targets=one.targets,
            km2=one.treated_km2,
            km=one.treated_river_km,
        )
        days = one.days or answer.control_days
        each = say(
            "{cost} a year" if days >= 365 else "{cost} over {days:,.0f} days",
            cost=money(one.cost / one.protected_km2 * 365 / max(days, 365), cost.currency),
            days=days,
        )
        protects = say(
            "That protects {km2:number} km², at {cost} for each in targets and their upkeep alone."
            if scenario.budget
            else "That protects {km2:number} km², at {cost} for each.",
            km2=one.protected_km2,
            cost=each,
        )
        lines.append(f"{put_out} {protects}")
    return lines


def _closed(scenario: Scenario) -> list[str]:
    text = say("This assumes that no fly can come in from beyond the map.")
    return [] if scenario.landscape.lets_flies_in else [text]


def _invasion(invasion: Invasion, answer: RunAnswer) -> list[str]:
    reach = invasion.penetration_km
    lines = [
        say(
            "Then flies reach {km:g} km from the source; nine times in ten, {low:.3g} to "
            "{high:.3g} km."
            if invasion.day
            else "At the end flies reach {km:g} km from the source; nine times in ten, "
            "{low:.3g} to {high:.3g} km.",
            km=reach.median,
            low=reach.p05,
            high=reach.p95,
        )
    ]
    cleared = round(invasion.clear.probability * answer.replicates)
    if days := invasion.days_to_reinvasion:
        lines.append(
            say(
                "Of {cleared} cleared areas, {reinvaded} had a fertile female again by the last "
                "day, typically {days:,.0f} days later."
                if invasion.day
                else "A fertile female got in during {reinvaded} of {cleared} campaigns, typically "
                "after {days:,.0f} days. The land counts as lost only once a population settles "
                "there.",
                cleared=cleared,
                reinvaded=invasion.reinvaded,
                days=days.median,
            )
        )
    elif cleared and invasion.day < answer.days:
        lines.append(say("No cleared area had a fertile female again by the last day."))
    if chance := invasion.yearly_founding:
        yearly = with_interval(chance)
        lines.append(say("The yearly chance of a new population there is {chance}.", chance=yearly))
    return lines


def _outcomes(answer: RunAnswer, scenario: Scenario) -> list[str]:
    counted = ngettext(
        "Of {campaigns:,} simulated campaigns, {eliminated:,} eliminated tsetse, in {recovered:,} "
        "the flies recovered, and {undecided:,} was undecided after {days:,} days.",
        "Of {campaigns:,} simulated campaigns, {eliminated:,} eliminated tsetse, in {recovered:,} "
        "the flies recovered, and {undecided:,} were undecided after {days:,} days.",
        "undecided",
    )
    lines = [say(counted, campaigns=answer.replicates, days=scenario.days, **dict(answer.outcomes))]
    if count := answer.unaided:
        lines.append(
            say("In {count:,} of them, the flies die out without control too.", count=count)
        )
    elif days := answer.days_to_elimination:
        lines.append(
            say(
                "Where it worked, the last fly was typically gone by {date}; nine times in ten, "
                "between {first} and {last}.",
                date=when(days.median, scenario),
                first=when(days.p05, scenario),
                last=when(days.p95, scenario),
            )
        )
    return lines


def expectation_in_words(answer: ExpectAnswer, scenario: Scenario) -> list[str]:
    return [
        say(
            "The population starts with {females:number} adult females, of which young mature "
            "ones die at {mortality} a day in standard habitat.",
            females=answer.females_at_start,
            mortality=small_percent(answer.background_mortality_per_day.females),
        ),
        *_after_spray(answer.after_last_spray, answer, scenario),
        *_coverage(answer, scenario),
        *fall_in_words(answer.suppression, in_parts=begins_in_parts(scenario)),
        *disease_in_words(answer.disease, scenario),
        *_closed(scenario),
        *growth_in_words(answer),
    ]


def _after_spray(left: AfterSpray | None, twin: Expected, scenario: Scenario) -> list[str]:
    if not (left and (days := twin.spray_days)):
        return []
    return [
        say(
            "The last of {sprays} sprays, on {date}, leaves on average {females:number} adult "
            "females, and {pupae:number} female pupae that will emerge."
            if days[1:]
            else "The spray, on {date}, leaves on average {females:number} adult females, and "
            "{pupae:number} female pupae that will emerge.",
            sprays=len(days),
            date=when(days[-1], scenario),
            females=left.females,
            pupae=left.female_pupae_to_emerge,
        )
    ]


def deterministic_in_words(twin: Expected, scenario: Scenario) -> str:
    if scenario.invasion and scenario.invasion.starts_clear:
        return say("A deterministic model cannot say when the first whole fly gets through.")
    if twin.invasion:
        return say(
            "In the deterministic model, which ignores chance, flies reach {km:g} km.",
            km=twin.invasion.penetration_km,
        )
    gone = twin.below_one_female_day
    lowest = say(
        "In the deterministic model, which ignores chance, the population never reaches zero: at "
        "its lowest, on {date}, it has {females:number} females, counting pupae."
        if gone is None
        else "In the deterministic model, which ignores chance, the population falls below one "
        "female on {date}.",
        date=when(twin.lowest_day if gone is None else gone, scenario),
        females=twin.lowest_females_and_pupae,
    )
    text = [
        lowest,
        say("It ends with {females:number} adult females.", females=twin.females_at_end),
    ]
    if twin.after_last_spray and (papers := twin.after_last_spray_at_papers_emergence):
        text.append(
            say(
                "It leaves {pupae:number} female pupae after the last spray, or {published:number} "
                "at the emergence rate of Childs (2011), which is too low for a population in "
                "balance.",
                pupae=twin.after_last_spray.female_pupae_to_emerge,
                published=papers.female_pupae_to_emerge,
            )
        )
    return " ".join(text)
