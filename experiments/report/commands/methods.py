"""The report of `glossina plan --each-method`."""

from experiments.answers.answer import Findings
from experiments.answers.decisions import MethodRow, MethodsAnswer
from experiments.report.closing import answer_page
from experiments.report.commands.plan import aim_in_words, goal_of
from experiments.report.page import Advice, Part, Report
from experiments.report.sentences.aim import record_for
from experiments.report.sentences.names import capital, plain_settings
from experiments.report.sentences.words import money, with_interval
from glossina.scenario import Scenario
from glossina.wording.catalogue import _
from glossina.wording.message import Message
from glossina.wording.voice import say, term, worded

COLUMNS = (_("Method"), _("Dose"), _("Cost"), _("Chance (95 % interval)"))


def _dose(row: MethodRow, scenario: Scenario) -> str:
    alone = scenario.model_copy(update={"control": scenario.control[:1]})
    keys = {f"control.0.{key}": value for key, value in row.dose.items()}
    return plain_settings(keys, alone)


def as_cells(answer: MethodsAnswer, scenario: Scenario) -> list[list[str]]:
    rows = []
    for row in answer.rows:
        cost = money(row.outlay, answer.currency, answer.money)
        chance = with_interval(row.chance, goal=answer.confidence)
        if answer.money and row.outlay > answer.money:
            cost = say("{cost}, over the money", cost=cost)
        elif not row.passes and row.chance.probability >= answer.confidence:
            chance = say("{chance}, but not confirmed", chance=chance)
        elif not row.passes:
            chance = say("{chance}, not enough", chance=chance)
        rows.append([capital(term(row.name)), capital(_dose(row, scenario)), cost, chance])
    return rows


def methods_in_words(answer: MethodsAnswer, scenario: Scenario) -> list[str | Advice]:
    best = answer.rows[0]
    lines: list[str | Advice] = [
        say(
            "The cheapest way to the aim is {method:term}, at {cost}. {dose}.",
            method=best.name,
            cost=money(best.outlay, answer.currency),
            dose=capital(_dose(best, scenario)),
        )
        if best.passes
        else say("No method reaches the aim, at the doses that were tried.")
    ]
    if answer.money and not best.passes and any(r.outlay > answer.money for r in answer.rows):
        lines[0] = say(
            "No method reaches the aim within {money}.", money=money(answer.money, answer.currency)
        )
    lines += aim_in_words(answer, scenario)
    lines.append(record_for(goal_of(answer, scenario)))
    if answer.kept:
        lines += [Message("answer.replaced", control=answer.replaced)] * bool(answer.replaced)
        lines.append(Message("answer.kept", controls=answer.kept))
    if answer.goal and answer.cut_short is not False:
        lines.append(
            say(
                "These costs cover control until month {month}, and any monitoring after it. The "
                "flies return once control stops, so budget for as long as they must be kept down.",
                month=answer.goal.by_month,
            )
        )
    elif answer.goal:
        lines.append(say("These costs cover all {days:,} days of the scenario.", days=answer.days))
    if any(row.kind == "treated-cattle" for row in answer.rows):
        lines.append(say("Treated cattle work only if cattle graze all over the land."))
    lines.append(
        say("Kills and prices that you did not give are old or assumed, and may decide the order.")
    )
    if scenario.landscape.rivers:
        lines.append(
            say("Spraying is priced for all the land protected, and not for the banks alone.")
        )
    return [
        *lines,
        *[Advice(say("Take a method, and get its odds and its budget."), "run")] * best.passes,
    ]


def render(results: Findings[MethodsAnswer]) -> Report:
    answer, scenario = results.answer, results.scenario
    headline, *lines = methods_in_words(answer, scenario)
    text = say("Each is at the cheapest dose that reaches the aim, or else at its best dose.")
    table = Part(say("The methods"), [text], (), [*map(say, COLUMNS)], as_cells(answer, scenario))
    return answer_page(results, worded(headline), lines, [table])
