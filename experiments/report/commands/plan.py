"""The report of `glossina plan`."""

from collections import Counter
from collections.abc import Sequence

from matplotlib.ticker import MaxNLocator, PercentFormatter, StrMethodFormatter

from experiments.answers.answer import Findings
from experiments.answers.decisions import PlanAnswer, Search
from experiments.answers.measured import UNDECIDED
from experiments.report.charts.drawing import BLUE, GREY, ORANGE, legend_below, new_figure
from experiments.report.closing import answer_page
from experiments.report.page import Advice, Part, Report
from experiments.report.sentences.field import doubt_in_words
from experiments.report.sentences.names import capital, plain_name, plain_settings, plain_value
from experiments.report.sentences.words import chance_range, interval, money, when, with_interval
from glossina.scenario import Scenario
from glossina.unknowns.doubts import ISOLATION, LEAK_CHANCE, doubts
from glossina.wording.figures import entered_percent, percent, rounded


def goal_in_words(answer: Search) -> str:
    event = "ending transmission" if answer.end_transmission else "success"
    if aim := answer.goal:
        event = f"being {entered_percent(aim.suppression)} down at month {aim.by_month}"
    chance = entered_percent(answer.confidence)
    goal = f"{'an' if chance.startswith(('8', '11', '18')) else 'a'} {chance} chance of {event}"
    return goal + " in the field" * answer.field + " under cautious assumptions" * answer.cautious


def plan_in_words(answer: PlanAnswer, scenario: Scenario) -> list[str | Advice]:
    goal, winner, bar = goal_in_words(answer), answer.winner, answer.confidence
    tried = [row for row in answer.rows if row.replicates]
    effort = f"Plans costed: {len(answer.rows)}. Plans simulated: {len(tried)}, in "
    effort += f"{answer.replicates:,} campaigns."
    if answer.judged_on is not None:
        effort += f" All were judged on {when(answer.judged_on, scenario)}, when the longest ends."
    still_open = _still_open(answer) if winner or bar <= _ceiling(answer, scenario) else []
    if winner is None:
        reaches = "is yet shown to reach" if still_open else "reaches"
        return [
            f"No plan in these ranges {reaches} {goal}.",
            *_best_for_cost(answer, scenario),
            *still_open,
            effort,
        ]
    values = plain_settings(winner.values_of(answer.varied), scenario)
    lines: list[str | Advice] = [
        f"The cheapest plan that reaches {goal} costs "
        f"{money(winner.cost, answer.currency)}. {capital(values)}.",
        f"In a second, separate test its chance was {chance_range(winner.chance, bar)} "
        f"(95 % interval {interval(winner.chance, bar)}).",
    ]
    if names := [plain_name(key, scenario) for key in answer.at_an_edge]:
        lines.append(
            f"It lies at the edge of the range for the {' and the '.join(names)}, so a cheaper "
            "plan beyond that may work."
        )
    if winner.chance.low < bar:
        lines.append("That interval reaches below the goal; more campaigns would narrow it.")
    if not (answer.field or answer.cautious):
        text = "That takes every input as entered, and some will be wrong. Search by the"
        lines.append(Advice(f"{text} chance in the field", "plan --field"))
    return [*lines, *still_open, effort]


def _has_own_goal(answer: PlanAnswer) -> bool:
    return bool(answer.goal or answer.end_transmission)


def _ceiling(answer: PlanAnswer, scenario: Scenario) -> float:
    """No plan eliminates flies in the campaigns whose isolation fails."""
    drawn = doubts(scenario.model_copy(update={"field_doubt": answer.field}))
    leaks = ISOLATION in (one.name for one in drawn) and not _has_own_goal(answer)
    return 1 - LEAK_CHANCE * leaks


def _best_for_cost(answer: PlanAnswer, scenario: Scenario) -> Sequence[str | Advice]:
    tried = [row for row in answer.rows if row.replicates]
    best = answer.best_for_cost or [max(tried, key=lambda r: (r.chance.probability, r.chance.most))]
    if scenario.landscape.lets_flies_in and not (scenario.invasion or _has_own_goal(answer)):
        text = "Elimination is impossible while flies come in, so aim at a fall in flies"
        return [Advice(text, "plan --suppression 0.9")]
    if not best[-1].chance.most:
        return ["None succeeded once. Try wider ranges, or another control."]
    lines = [
        f"- {money(row.cost, answer.currency)} gives "
        f"{with_interval(row.chance, goal=answer.confidence)}. "
        f"{capital(plain_settings(row.values_of(answer.varied), scenario))}."
        for row in best
    ]
    lines = ["The best for each cost, with 95 % intervals:", *lines]
    if answer.costliest_doubt:
        lines.append(doubt_in_words(answer.costliest_doubt, "The best is held back most by"))
    if (ceiling := _ceiling(answer, scenario)) < 1:
        lines.append(
            f"No plan's true chance is over {percent(ceiling)}: isolation fails in other "
            "campaigns. If surveys show that no fly can come in, set the ease of crossing the "
            "edges to 0."
        )
    elif not answer.costliest_doubt:
        lines.append("A stronger or longer plan than these ranges allow may do better.")
    return lines


def _still_open(answer: PlanAnswer) -> list[str]:
    """The plans that were passed over, and yet are not shown to miss the goal."""
    winner, counts = answer.winner, Counter[str]()
    for row in answer.rows:
        if row.replicates and row != winner and (not winner or row.cost <= winner.cost):
            if row.verdict == UNDECIDED:
                counts[
                    f"left campaigns undecided after {answer.days:,} days. Follow them longer"
                ] += 1
            elif row.chance.high >= answer.confidence:
                counts["had too few campaigns to tell. Simulate more"] += 1
    return [
        f"{count} {'cheaper ' * bool(winner)}plan{'s' * (count > 1)} might pass, but {reason} to "
        "settle that."
        for reason, count in counts.items()
    ]


def render(results: Findings[PlanAnswer]) -> Report:
    answer, table = results.answer, results.tables["plans"]
    tried, chosen = table[table["replicates"] > 0], table[table["verdict"] == "chosen"]
    figure, axes = new_figure()
    axes.vlines(
        tried["cost"],
        1 - tried.get("at_most_high", tried["high"]),
        1 - tried["low"],
        color=BLUE,
        alpha=0.4,
    )
    axes.plot(tried["cost"], 1 - tried["probability"], "o", color=BLUE, label="Tried")
    axes.step(
        tried["cost"],
        (1 - tried["probability"].astype(float)).cummin(),
        where="post",
        color=BLUE,
        lw=1,
    )
    if answer.winner:
        star = chosen["cost"], 1 - chosen["probability"], "*"
        axes.plot(*star, color=ORANGE, ms=16, label="Chosen")
    axes.axhline(1 - answer.confidence, color=GREY, ls="--", label="Goal")
    axes.set(
        xlabel=f"Cost ({answer.currency})",
        ylabel="Risk of no success by the last day",
        ylim=(-0.03, 1.03),
    )
    axes.yaxis.set_major_formatter(PercentFormatter(1))
    axes.xaxis.set(major_formatter=StrMethodFormatter("{x:,.0f}"), major_locator=MaxNLocator(5))
    legend_below(figure, 3)
    rows = [
        [
            *(plain_value(*pair) for pair in row.values_of(answer.varied).items()),
            rounded(row.cost),
            with_interval(row.chance, goal=answer.confidence) if row.replicates else "",
            row.verdict,
        ]
        for row in answer.rows
    ]
    text = "A plan is dropped as soon as it has failed too often, so those figures are rough. "
    text += "Bars are 95 % intervals, and reach down as far as undecided campaigns allow."
    names = [capital(plain_name(key, results.scenario)) for key in answer.varied]
    parts = [
        Part("Cost against risk", [text], [figure]),
        Part("Every plan", (), (), [*names, "Cost", "Chance", "Verdict"], rows),
    ]
    headline, *lines = plan_in_words(answer, results.scenario)
    return answer_page(results, str(headline), lines, parts)
