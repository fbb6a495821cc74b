"""The detail of a result, in plain words, for the terminal and the report alike."""

from experiments.findings import Summary
from experiments.report.absence import traps_in_brief
from experiments.report.infections import disease_in_words, transmission_in_words
from experiments.report.suppression import sentinels_in_words, suppression_in_words
from experiments.report.verdict import verdict_in_words
from experiments.report.words import (
    growth_in_words,
    money,
    number,
    percent,
    when,
    with_interval,
)
from glossina.scenario import Scenario


def risk_in_words(summary: Summary, scenario: Scenario) -> list[str]:
    lines = _own_rules(summary) + verdict_in_words(summary) + _closed(scenario)
    if "invasion" in summary:
        lines += _invasion(summary)
    elif not scenario.landscape.open_edges:
        lines += _outcomes(summary, scenario)
    lines += transmission_in_words(summary, scenario) + disease_in_words(summary, scenario)
    lines += suppression_in_words(summary) + sentinels_in_words(summary)
    lines += _after_spray(summary, summary["deterministic"]["spray_days"], scenario)
    lines += _coverage(summary)
    if share := summary.get("uncertainty", {}).get("ignorance_share_of_outcome"):
        part = "Little" if share["share"] < 0.1 else "Nearly all" if share["share"] > 0.9 else ""
        lines.append(
            f"{part or 'About ' + percent(share['share'])} of the doubt comes from inputs given as "
            "ranges, and any other from chance among the last few flies."
        )
    lines += traps_in_brief(summary, scenario)
    return [*lines, deterministic_in_words(summary["deterministic"], scenario)]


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
            f"by the last day, typically {days['median']:,.0f} days later."
        )
    elif cleared and invasion["day"] < summary["days"]:
        lines.append("No cleared area had a fertile female again by the last day.")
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
    if days := summary["days_to_elimination"]:
        lines.append(
            f"Where it worked, the last fly was typically gone by {when(days['median'], scenario)};"
            f" nine times in ten, between {when(days['p05'], scenario)} and "
            f"{when(days['p95'], scenario)}."
        )
    return lines


def expectation_in_words(summary: Summary, scenario: Scenario) -> list[str]:
    mortality = summary["background_mortality_per_day"]["females"]
    return [
        f"The population starts with {number(summary['females_at_start'])} adult females, of "
        f"which young mature ones die at {mortality * 100:.2f} % a day in standard habitat.",
        *_after_spray(summary, summary["spray_days"], scenario),
        *_coverage(summary),
        *suppression_in_words(summary),
        *disease_in_words(summary, scenario),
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


def deterministic_in_words(twin: Summary, scenario: Scenario) -> str:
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
        f"In the deterministic model, which ignores chance, the population {text}. "
        f"It ends with {number(twin['females_at_end'])} adult females."
    )
    if papers := twin.get("after_last_spray_at_papers_emergence"):
        text += (
            f" It leaves {number(twin['after_last_spray']['female_pupae_to_emerge'])} female pupae "
            f"after the last spray, or {number(papers['female_pupae_to_emerge'])} at the emergence "
            "rate of Childs (2011), which is too low for a population in balance."
        )
    return text
