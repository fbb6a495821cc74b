"""What the cohort model expects, in a few figures."""

from experiments.answers.expect import ExpectAnswer, Expected
from experiments.report.page import Advice, Report
from experiments.report.sentences import detail
from experiments.report.sentences.disease import HOST_NAMES
from experiments.report.sentences.fall import fall_at_a_glance
from experiments.report.sentences.words import DAYS, money, warnings_of
from experiments.report.species import labelled
from glossina.scenario import Scenario
from glossina.wording.figures import number, rounded
from glossina.wording.message import Message, together
from glossina.wording.voice import say

_MOST_FIGURES = 5


def expected_in_words(answer: ExpectAnswer, scenario: Scenario) -> Report:
    first = detail.deterministic_in_words(answer, scenario)
    if scenario.control and not scenario.fly_controls:
        first = together(Message("answer.flies_untouched"), first)
    step = Advice(say("Among the last flies chance decides, so get the odds."), "run")
    lines, shown = detail.expectation_in_words(answer, scenario), list[tuple[str, str]]()
    for one in answer.species or ():
        left = say("Adult females at the end"), rounded(one.females_at_end)
        shown += labelled([*fall_at_a_glance(one.suppression), left], one.name)
    shown += expected_figures(answer, scenario)
    return Report(scenario.title, first, lines, (), shown, [step], warnings_of(answer))


def expected_figures(twin: Expected, scenario: Scenario) -> list[tuple[str, str]]:
    averted = [
        (
            say("Infections of {hosts} averted", hosts=say(HOST_NAMES[name])),
            rounded(max(host.averted, 0)),
        )
        for name, host in (twin.disease.hosts.items() if twin.disease else ())
        if name != "wild" and host.averted is not None and host.prevalence_at_start
    ]
    figures = [
        *averted[:1],
        *fall_at_a_glance(twin.suppression),
        (say("Fewest females, counting pupae"), number(twin.lowest_females_and_pupae)),
        (say("Adult females at the end"), rounded(twin.females_at_end)),
    ]
    if not scenario.control:
        return figures
    days = twin.control_days
    figures += [(say("Control lasts"), say(DAYS, days=days))] * bool(days)
    return [
        *figures[: _MOST_FIGURES - 1],
        (say("Cost"), money(twin.cost.total, twin.cost.currency)),
    ]
