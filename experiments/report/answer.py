"""A result in plain words, for the terminal and the report alike."""

from experiments.findings import UNDECIDED, Summary, chance_of_success
from experiments.report.infections import disease_in_words, transmission_in_words
from experiments.report.suppression import fall_in_a_year, sentinels_in_words, suppression_in_words
from experiments.report.verdict import verdict_clause, verdict_in_words
from experiments.report.words import (
    chance_range,
    growth_in_words,
    interval,
    is_open,
    money,
    number,
    percent,
    when,
    with_interval,
)
from glossina.draws import unknowns
from glossina.scenario import Scenario


def headline(summary: Summary, scenario: Scenario) -> str:
    chance, event = chance_of_success(summary), "of elimination"
    if invasion := summary.get("invasion"):
        event = f"that the protected area is clear on day {invasion['day']:,.0f}"
        chance = invasion["clear"]
        if invasion["day"] == 0 and chance["probability"] == 1 and invasion["yearly_founding"]:
            event = "in a year that flies break in and found a population"
            return f"The chance {event} is {_with_its_interval(invasion['yearly_founding'])}."
    elif sides := scenario.landscape.open_edges:
        edges = "every side" if len(sides) == 4 else f"the {' and '.join(sides)}"
        return (
            f"{fall_in_a_year(summary)}Elimination is impossible while flies come in from {edges}."
        )
    if not is_open(chance):
        return f"The chance {event} is {_with_its_interval(chance)}{verdict_clause(summary)}."
    undecided, days = summary["outcomes"][UNDECIDED], f"after {summary['days']:,} days"
    if undecided == summary["replicates"]:
        return (
            f"The chance {event} is still open, from 0 % to 100 %: no campaign was decided {days}."
        )
    return (
        f"The chance {event} is {chance_range(chance)}, with {undecided:,} of "
        f"{summary['replicates']:,} campaigns undecided {days} (95 % interval {interval(chance)})"
        f"{verdict_clause(summary)}."
    )


def _with_its_interval(chance: Summary) -> str:
    return f"{chance_range(chance)} (95 % interval {interval(chance)})"


def risk_in_words(summary: Summary, scenario: Scenario) -> list[str]:
    lines = _own_rules(summary) + verdict_in_words(summary) + _closed(scenario)
    if "invasion" in summary:
        lines += _invasion(summary)
    elif not scenario.landscape.open_edges:
        lines += _outcomes(summary, scenario)
    lines += transmission_in_words(summary, scenario) + disease_in_words(summary, scenario)
    lines += suppression_in_words(summary) + sentinels_in_words(summary)
    lines += _after_spray(summary, summary["deterministic"]["spray_days"], scenario)
    if scenario.control:
        cost = summary["cost"]
        mean, low, high = (money(cost[key], cost["currency"]) for key in ("mean", "p05", "p95"))
        varies = f", and nine times in ten {low} to {high}" if low != high else ""
        lines.append(f"Control lasts {summary['control_days']:,.0f} days. It costs {mean}{varies}.")
        lines += _coverage(summary)
    if share := summary.get("uncertainty", {}).get("ignorance_share_of_outcome"):
        lines.append(
            f"About {percent(share['share'])} of the doubt comes from not knowing the inputs, and "
            "the rest is chance."
        )
    return [*lines, _twin(summary["deterministic"], scenario)]


def _own_rules(summary: Summary) -> list[str]:
    if not (own := summary.get("own_rules")):
        return []
    whose = f"Your own rules ({', '.join(own['classes'])})" if own["classes"] else "Mesa's agents"
    if not (day := own["from_day"]):
        return [f"{whose} never applied: flies were never so few. Raise --agents-below."]
    text = f"{whose} applied from day {day['median']:,.0f}"
    if day["p95"] - day["p05"] >= 1:
        text += f" (nine times in ten, {day['p05']:,.0f} to {day['p95']:,.0f})"
    if own["replicates"] < summary["replicates"]:
        text += f", in the {own['replicates']:,} campaigns where flies became few enough"
    return [f"{text}.{' Until then, flies followed the standard rules.' * bool(day['p95'])}"]


def _coverage(summary: Summary) -> list[str]:
    lines, cost = [], summary["cost"]
    for one in (one for one in cost["by_control"] if "protected_km2" in one):
        treated = f"{one['treated_km2']:,.3g} km² of habitat"
        if "treated_river_km" in one:
            treated = f"{number(one['treated_river_km'])} km of river"
        yearly = one["cost"] / one["protected_km2"] * 365 / max(summary["control_days"], 365)
        lines.append(
            f"Each deployment puts {number(one['targets'])} tiny targets on {treated}. That "
            f"protects {number(one['protected_km2'])} km², at {money(yearly, cost['currency'])} a "
            "year for each."
        )
    return lines


def _closed(scenario: Scenario) -> list[str]:
    text = "This assumes that no fly can come in from beyond the map (landscape.open_edges)."
    return [] if scenario.landscape.open_edges else [text]


def absence_in_words(summary: Summary, scenario: Scenario) -> list[str]:
    if not scenario.surveillance:
        return []
    found, sure = summary["surveillance"], percent(scenario.surveillance.confidence)
    lines = [
        f"By themselves, {found['trap_days']:,.0f} empty trap-days show with {sure} confidence "
        f"only that there are under {found['flies_per_km2_ruled_out']:.2g} flies per km², or "
        f"{number(found['flies_ruled_out'])} in all."
    ]
    if not found["gone"]:
        return [
            *lines,
            "No simulated campaign kept its traps empty so long.",
            *_unfinished_surveys(found),
        ]
    lines.append(
        f"The traps stayed empty in {found['caught_nothing']:,} campaigns. The chance that no fly "
        f"is then left is {with_interval(found['gone'])}; {found['eliminated_in_the_end']:,} were "
        "clear by the horizon."
    )
    lines += [_how_long_to_trap(found, sure), *_unfinished_surveys(found)]
    for key, (low, high) in found["compatible"].items():
        tried = "{:.4g} to {:.4g}".format(*unknowns(scenario)[key].extremes)
        lines.append(
            f"Empty traps were compatible with {key} from {low:.4g} to {high:.4g}, of {tried}."
        )
    return lines


def _how_long_to_trap(found: Summary, sure: str) -> str:
    if (days := found.get("days_to_declare_interval")) is None:
        return "Run this again to learn how long to trap: its release stored no interval for that."
    if days["low"] is None:
        return f"This trapping is never enough to be {sure} sure."
    if days["high"] is not None:
        fewer = f" As few as {days['low']:,} might do." * (days["low"] < days["high"])
        return f"To be {sure} sure, trap for {days['high']:,} days.{fewer}"
    least = f" It takes at least {days['low']:,} days." * bool(days["low"])
    return (
        f"These campaigns are too few to show how long to trap to be {sure} sure.{least} Run more "
        f"replicates: {found['silent_campaigns_needed']:,} or more must keep their traps empty."
    )


def _unfinished_surveys(found: Summary) -> list[str]:
    causes = {
        "never_surveyed": "Campaigns left out, since control ran to the horizon: {}.",
        "cut_short": "Surveys cut short by the horizon, whose flies count as still hidden: {}.",
    }
    return [text.format(found[key]) for key, text in causes.items() if found.get(key)]


def _invasion(summary: Summary) -> list[str]:
    invasion = summary["invasion"]
    reach, moment = invasion["penetration_km"], "Then" if invasion["day"] else "At the end"
    lines = [
        f"{moment} flies reach {reach['median']:g} km from the source; nine times in ten, "
        f"{reach['p05']:.3g} to {reach['p95']:.3g} km."
    ]
    cleared = round(invasion["clear"]["probability"] * summary["replicates"])
    if days := invasion["days_to_reinvasion"]:
        lines.append(
            f"Of {cleared} cleared areas, {invasion['reinvaded']} had a fertile female again "
            f"by the horizon, typically {days['median']:,.0f} days later."
        )
    elif cleared and invasion["day"] < summary["days"]:
        lines.append("No cleared area had a fertile female again by the horizon.")
    if invasion["day"] and (chance := invasion["yearly_founding"]):
        lines.append(f"The yearly chance of a new population there is {with_interval(chance)}.")
    return lines


def _outcomes(summary: Summary, scenario: Scenario) -> list[str]:
    outcomes = summary["outcomes"]
    lines = [
        f"Of {summary['replicates']:,} simulated campaigns, {outcomes['eliminated']:,} eliminated "
        f"tsetse, in {outcomes['recovered']:,} the flies recovered, and {outcomes['undecided']:,} "
        f"were undecided after {scenario.days:,} days."
    ]
    if outcomes["undecided"]:
        lines[0] += " Undecided ones could go either way: a longer run (days) may settle them."
    if days := summary["days_to_elimination"]:
        lines.append(
            f"Where it worked, the last fly was typically gone by {when(days['median'], scenario)};"
            f" nine times in ten, between days {days['p05']:,.0f} and {days['p95']:,.0f}."
        )
    return lines


def expectation_in_words(summary: Summary, scenario: Scenario) -> list[str]:
    mortality = summary["background_mortality_per_day"]["females"]
    cost = money(summary["cost"]["total"], summary["cost"]["currency"])
    return [
        f"The population starts with {number(summary['females_at_start'])} adult females, of "
        f"which young mature ones die at {mortality * 100:.2f} % a day in standard habitat.",
        *_after_spray(summary, summary["spray_days"], scenario),
        *[f"Control lasts {summary['control_days']:,} days and costs {cost}."]
        * bool(scenario.control),
        *_coverage(summary),
        *suppression_in_words(summary),
        *disease_in_words(summary, scenario),
        _twin(summary, scenario),
        *_closed(scenario),
        *growth_in_words(summary),
    ]


def _after_spray(summary: Summary, spray_days: list[int], scenario: Scenario) -> list[str]:
    if "after_last_spray" not in summary or not spray_days:
        return []
    left = summary["after_last_spray"]
    return [
        f"The last of {len(spray_days)} sprays, on {when(spray_days[-1], scenario)}, leaves on "
        f"average {number(left['females'])} adult females, and "
        f"{number(left['female_pupae_to_emerge'])} female pupae that will emerge."
    ]


def _twin(twin: Summary, scenario: Scenario) -> str:
    if scenario.invasion and scenario.invasion.starts_clear:
        return "A deterministic model cannot say when the first whole fly gets through."
    if "invasion" in twin:
        reach = twin["invasion"]["penetration_km"]
        return f"In the deterministic model, which ignores chance, flies reach {reach:g} km."
    if twin["below_one_female_day"] is not None:
        text = f"falls below one female on {when(twin['below_one_female_day'], scenario)}"
    else:
        text = (
            f"never reaches zero: at its lowest, on {when(twin['lowest_day'], scenario)}, it has "
            f"{number(twin['lowest_females_and_pupae'])} females, counting pupae"
        )
    text = (
        f"The deterministic model, which ignores chance, {text}. "
        f"It ends with {number(twin['females_at_end'])} adult females."
    )
    if papers := twin.get("after_last_spray_at_papers_emergence"):
        text += (
            f" It leaves {number(twin['after_last_spray']['female_pupae_to_emerge'])} female pupae "
            f"after the last spray, or {number(papers['female_pupae_to_emerge'])} at the emergence "
            "rate of Childs (2011), which is too low for a population in balance."
        )
    return text
