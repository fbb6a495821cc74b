"""The report of `glossina plan --each-method`."""

from experiments.answers.answer import Findings
from experiments.answers.decisions import MethodRow, MethodsAnswer
from experiments.report.closing import answer_page
from experiments.report.commands.plan import aim_in_words, goal_of
from experiments.report.page import Advice, Part, Report
from experiments.report.sentences.aim import record_for
from experiments.report.sentences.names import capital, plain_name, plain_value
from experiments.report.sentences.words import money, with_interval
from glossina.scenario import Scenario
from glossina.wording.message import Message

COLUMNS = ("Method", "Dose", "Cost", "Chance (95 % interval)")


def _dose(row: MethodRow, scenario: Scenario) -> str:
    alone = scenario.model_copy(update={"control": scenario.control[:1]})
    keys = {f"control.0.{key}": value for key, value in row.dose.items()}
    return "; ".join(f"{plain_name(k, alone)}: {plain_value(k, v)}" for k, v in keys.items())


def as_cells(answer: MethodsAnswer, scenario: Scenario) -> list[list[str]]:
    return [
        [
            capital(row.name),
            capital(_dose(row, scenario)),
            money(row.outlay, answer.currency, answer.money) + ", over the money" * dear,
            with_interval(row.chance, goal=answer.confidence)
            + ", not enough" * (not (row.passes or dear)),
        ]
        for row in answer.rows
        for dear in [bool(answer.money and row.outlay > answer.money)]
    ]


def methods_in_words(answer: MethodsAnswer, scenario: Scenario) -> list[str | Advice]:
    best = answer.rows[0]
    lines: list[str | Advice] = [
        f"The cheapest way to the aim is {best.name}, at {money(best.outlay, answer.currency)}. "
        f"{capital(_dose(best, scenario))}."
        if best.passes
        else "No method reaches the aim, at the doses that were tried."
    ]
    if answer.money and not best.passes and any(r.outlay > answer.money for r in answer.rows):
        lines[0] = f"No method reaches the aim within {money(answer.money, answer.currency)}."
    lines += aim_in_words(answer, scenario)
    lines.append(record_for(goal_of(answer, scenario)))
    if answer.kept:
        lines += [Message("answer.replaced", control=answer.replaced)] * bool(answer.replaced)
        lines.append(Message("answer.kept", controls=answer.kept))
    if answer.goal and answer.cut_short is not False:
        lines.append(
            f"These costs cover control until month {answer.goal.by_month}. The flies return once "
            "it stops, so budget for as long as they must be kept down."
        )
    elif answer.goal:
        lines.append(f"These costs cover all {answer.days:,} days of the scenario.")
    if any(row.kind == "treated-cattle" for row in answer.rows):
        lines.append("Treated cattle work only if cattle graze all over the land.")
    lines.append(
        "Kills and prices that you did not give are old or assumed, and may decide the order."
    )
    if scenario.landscape.rivers:
        lines.append("Spraying is priced for all the land protected, and not for the banks alone.")
    return [
        *lines,
        *[Advice("Take a method, and get its odds and its budget.", "run")] * best.passes,
    ]


def render(results: Findings[MethodsAnswer]) -> Report:
    answer, scenario = results.answer, results.scenario
    headline, *lines = methods_in_words(answer, scenario)
    text = "Each is at the cheapest dose that reaches the aim, or else at its best dose."
    table = Part("The methods", [text], (), COLUMNS, as_cells(answer, scenario))
    return answer_page(results, str(headline), lines, [table])
