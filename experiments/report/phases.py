"""A report's tables of the phases and of the benefit."""

from experiments.answers.aim import AimPart, Phase
from experiments.report.page import Part
from experiments.report.sentences.aim import record_of_calls
from experiments.report.sentences.fall import fall, span_of
from experiments.report.sentences.names import capital, control_name
from experiments.report.sentences.words import money, when, with_interval
from glossina.scenario import Scenario
from glossina.wording.catalogue import _
from glossina.wording.voice import say

_COLUMNS = (
    _("Phase"),
    _("Ends about"),
    _("Flies by then"),
    _("Ever clear"),
    _("First clear by"),
    _("Clear at the end"),
)


def phase_parts(answer: AimPart, scenario: Scenario) -> list[Part]:
    parts = []
    if answer.phases:
        text = say(
            "Each is judged on its own land, at the end of each month. Clear means that it holds "
            "no adult and no female pupa. A fall's range holds nine campaigns in ten, and a "
            "chance has its 95 % interval."
        )
        rows = [_row(one, scenario) for one in answer.phases]
        parts.append(
            Part(say("The phases"), [text, record_of_calls()], (), [*map(say, _COLUMNS)], rows)
        )
    if worth := answer.benefit:
        mean, cost = (money(one, scenario.costs.currency) for one in (worth.mean, worth.cost))
        text = say(
            "At your values, the benefit averages {benefit}, against a cost of {cost}. The chance "
            "that it exceeds the cost is {chance}. Neither is discounted, and benefits after the "
            "scenario's last day are left out.",
            benefit=mean,
            cost=cost,
            chance=with_interval(worth.pays),
        )
        parts.append(Part(say("Benefit against cost"), [text]))
    return parts


def _row(phase: Phase, scenario: Scenario) -> list[str]:
    own, days = phase.fall, phase.days_to_clear
    return [
        capital(control_name(phase.name)),
        when(own.day, scenario) if own else "",
        f"{fall(own.median)} ({span_of(own.p05, own.p95)})" if own else "",
        with_interval(phase.cleared),
        when(days.median, scenario) if days else "",
        with_interval(phase.clear_at_end),
    ]
