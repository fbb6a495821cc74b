"""What a planner reads first: the verdict, a few figures, and what to do next."""

from typing import Any

from experiments.findings import FRAGILE, ROBUST, UNDECIDED, Findings, Summary, chance_of_success
from experiments.report import answer
from experiments.report.names import plain_name
from experiments.report.page import Report
from experiments.report.suppression import fall_at_a_glance, fall_in_a_year
from experiments.report.verdict import cautious_clause, towards_robustness
from experiments.report.words import (
    HOST_NAMES,
    chance_range,
    interval,
    is_open,
    money,
    number,
    rounded,
    warnings_of,
    when,
)
from glossina.assumptions import ALL_TOGETHER
from glossina.scenario import Scenario

Figures = list[tuple[str, str]]  # each with its label
_MOST_FIGURES, _MOST_STEPS = 5, 3
_LIKELY, _SAFE = 0.5, 0.9  # chances at which the words change
_BREACH = "in a year that flies break in and found a population"
_PLENTY = 1000  # females, as in the default test of recovery
_WIDE = 0.25  # an interval on which no decision should rest


def in_words(results: Findings) -> Report:
    """The answer alone, which needs no drawing."""
    given = summary, scenario = results.summary, results.scenario
    if "elimination" in summary:
        first, lines = headline(*given), answer.risk_in_words(*given)
        shown, steps = key_figures(*given), next_steps(*given)
    else:
        first, lines = answer.deterministic_in_words(*given), answer.expectation_in_words(*given)
        shown = expected_figures(*given)
        steps = ["Get the odds (glossina run): among the last flies, chance decides."]
    return Report(scenario.title, first, lines, (), shown, steps, warnings_of(summary))


def headline(summary: Summary, scenario: Scenario) -> str:
    ends = _transmission(summary)
    disease = f"Transmission {_outlook(ends)}. As for the flies: " if ends else ""
    if (sides := scenario.landscape.open_edges) and "invasion" not in summary:
        edges = "every side" if len(sides) == 4 else f"the {' and '.join(sides)}"
        flies = (
            f"{fall_in_a_year(summary)}Elimination is impossible while flies come in from {edges}."
        )
    else:
        verdict = _verdict(summary) if scenario.control else ""
        flies = verdict + _chance_in_words(summary, scenario)
    return disease + (flies[0].lower() + flies[1:] if disease else flies)


def _outlook(chance: Summary) -> str:
    if chance["probability"] >= _LIKELY:
        return "is likely to end"
    return "may yet end" if chance.get("at_most", 0) >= _LIKELY else "is unlikely to end"


def _verdict(summary: Summary) -> str:
    chance, tested = chance_of_success(summary), summary.get("robustness", {}).get("verdict")
    if _far_from_gone(summary):
        return "Not enough for elimination in this time. "
    if chance["probability"] < _LIKELY:
        return "Too soon to tell. " if chance["at_most"] >= _LIKELY else "Unlikely to work. "
    if tested == FRAGILE:
        return "Could work, but fragile. "
    words = "Likely to work" if chance["probability"] >= _SAFE else "Could work"
    return f"{words}, and robust. " if tested == ROBUST else f"{words}, if its assumptions hold. "


def _far_from_gone(summary: Summary) -> bool:
    """Under a control that never stops, campaigns stay undecided however many flies are left."""
    if "invasion" in summary or summary["outcomes"][UNDECIDED] < summary["replicates"]:
        return False
    return bool(summary["deterministic"]["females_at_end"] >= _PLENTY)


def _question(summary: Summary, scenario: Scenario) -> tuple[str, Summary]:
    """What follows "the chance", and that chance."""
    if not (invasion := summary.get("invasion")):
        return "of elimination", chance_of_success(summary)
    if (
        invasion["day"] == 0
        and invasion["clear"]["probability"] == 1
        and invasion["yearly_founding"]
    ):
        return _BREACH, invasion["yearly_founding"]
    day = when(invasion["day"], scenario)
    return f"that the protected area is clear on {day}", invasion["clear"]


def _chance_in_words(summary: Summary, scenario: Scenario) -> str:
    event, chance = _question(summary, scenario)
    undecided, days = summary["outcomes"][UNDECIDED], f"after {summary['days']:,} days"
    if _far_from_gone(summary):
        females = rounded(summary["deterministic"]["females_at_end"])
        return (
            f"Every campaign is undecided {days}, "
            f"and the deterministic model has {females} females left."
        )
    if is_open(chance) and undecided == summary["replicates"]:
        return (
            f"The chance {event} is still open, from 0 % to 100 %: no campaign was decided {days}."
        )
    left = f", with {undecided:,} of {summary['replicates']:,} campaigns undecided {days}"
    subject = "The chance of keeping them out throughout" if event == _BREACH else "It"
    return (
        f"The chance {event} is {chance_range(chance)}{left * is_open(chance)} "
        f"(95 % interval {interval(chance)}).{cautious_clause(summary, subject)}"
    )


def _transmission(summary: Summary) -> Any:
    found = summary.get("disease", {})
    present = any(host["prevalence_at_start"] for host in found.get("hosts", {}).values())
    return found.get("transmission_ends") if present else None


def key_figures(summary: Summary, scenario: Scenario) -> Figures:
    figures: Figures = []
    if ends := _transmission(summary):
        figures.append(
            (
                "Chance that transmission ends",
                f"{chance_range(ends)} (95 % interval {interval(ends)})",
            )
        )
    figures += _averted(summary)
    if _far_from_gone(summary):
        figures.append(("Chance of elimination by the last day", "0 %"))
    elif "invasion" in summary or not scenario.landscape.open_edges:
        event, chance = _question(summary, scenario)
        figures.append((f"Chance {event}", chance_range(chance)))
    for case in summary.get("robustness", {}).get("cases", ()):
        if case["assumption"] == ALL_TOGETHER:
            figures.append(("Chance of success under cautious assumptions", chance_range(case)))
    if days := summary["days_to_elimination"]:
        figures.append(
            ("Where it works, the last fly is gone about", when(days["median"], scenario))
        )
    return _with_cost(figures + fall_at_a_glance(summary), summary, scenario)


def expected_figures(summary: Summary, scenario: Scenario) -> Figures:
    """Of the deterministic model."""
    figures = [
        *_averted(summary),
        *fall_at_a_glance(summary),
        ("Fewest females, counting pupae", number(summary["lowest_females_and_pupae"])),
        ("Adult females at the end", rounded(summary["females_at_end"])),
    ]
    return _with_cost(figures, summary, scenario)


def _averted(summary: Summary) -> Figures:
    hosts = summary.get("disease", {}).get("hosts", {})
    return [
        (f"Infections of {HOST_NAMES[name]} averted", rounded(max(host["averted"], 0)))
        for name, host in hosts.items()
        if name != "wild" and "averted" in host and host["prevalence_at_start"]
    ][:1]


def _with_cost(figures: Figures, summary: Summary, scenario: Scenario) -> Figures:
    if not scenario.control:
        return figures[:_MOST_FIGURES]
    cost = summary["cost"]
    text = money(cost.get("mean", cost.get("total")), cost["currency"])
    if "p05" in cost and rounded(cost["p05"]) != rounded(cost["p95"]):
        text += f" ({rounded(cost['p05'])} to {rounded(cost['p95'])})"
    lasts = ("Control lasts", f"{summary['control_days']:,.0f} days")
    return [*[*figures, lasts][: _MOST_FIGURES - 1], ("Cost", text)]


def next_steps(summary: Summary, scenario: Scenario) -> list[str]:
    if not scenario.control:
        return ["Add a control, to see what it would do."]
    steps, chance = towards_robustness(summary), chance_of_success(summary)
    if scenario.landscape.open_edges and "invasion" not in summary:
        steps = [
            "Budget for as long as the flies must be kept down: they return once control stops.",
            "Find the cheapest plan that gives the fall you need (glossina plan --suppression).",
        ]
    elif summary.get("untreated_km2") and not (scenario.invasion or chance["probability"]):
        steps = [
            f"Treat the other {number(summary['untreated_km2'])} km² of habitat too, since flies "
            "can come back from there. Or mark it as a source of invasion, behind a barrier.",
            "If fewer flies will do, find the cheapest way there (glossina plan --suppression).",
        ]
    elif _far_from_gone(summary):
        steps = ["To end the flies, strengthen the plan or follow it for longer (days)."]
    else:
        if chance["at_most"] - chance["probability"] >= 0.1:
            steps.append("Follow the flies for longer (days), to settle the undecided campaigns.")
        if chance["at_most"] < _SAFE and not any("robust" in step for step in steps):
            steps.append("Strengthen the plan, or find the cheapest that works (glossina plan).")
        wide = chance["high"] - chance["low"] > _WIDE and chance["high"] > _LIKELY
        if wide and not any("Simulate" in s for s in steps):
            steps.append("Simulate more campaigns (replicates), to narrow the interval.")
    steps += _about_ranges(summary, scenario)
    watch = "Keep trapping during and after control: the model has often misjudged elimination."
    return [*steps, watch][:_MOST_STEPS]


def _about_ranges(summary: Summary, scenario: Scenario) -> list[str]:
    doubt = summary.get("uncertainty", {})
    if (share := doubt.get("ignorance_share_of_outcome")) and share["share"] >= _LIKELY:
        gaps = {
            key: abs(thirds[-1]["probability"] - thirds[0]["probability"])
            for key, thirds in doubt["by_third"].items()
        }
        most = sorted(gaps, key=gaps.__getitem__)[-1:]
        return [
            f"Measure the {plain_name(key, scenario)} if you can: it matters most." for key in most
        ]
    if not (scenario.uncertain or scenario.field_doubt):
        return ["Give the kill and the density as ranges: neither is ever known exactly."]
    return []
