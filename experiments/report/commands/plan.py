"""The report of `glossina plan`."""

from collections import Counter
from collections.abc import Sequence
from dataclasses import replace

from experiments.answers.answer import Findings
from experiments.answers.decisions import CHOSEN, PlanAnswer, PlanRow, Search
from experiments.answers.measured import UNDECIDED
from experiments.report.charts.aim import chance_against_cost
from experiments.report.closing import closing_parts
from experiments.report.cover import cover_parts, programme_in_brief
from experiments.report.page import Advice, Part, Report
from experiments.report.phases import phase_parts
from experiments.report.sentences.advice import next_step, refusal
from experiments.report.sentences.aim import goal_words, on_species, record_for
from experiments.report.sentences.field import doubt_in_words
from experiments.report.sentences.names import capital, plain_name, plain_settings, plain_value
from experiments.report.sentences.short_answer import about
from experiments.report.sentences.words import in_currency, money, warnings_of, when, with_interval
from glossina.campaign.aim import CONFIDENCE
from glossina.scenario import Scenario
from glossina.unknowns.doubts import ISOLATION, LEAK_CHANCE, doubts
from glossina.wording.catalogue import Plural, ngettext
from glossina.wording.figures import rounded
from glossina.wording.formats import local
from glossina.wording.message import Message, together
from glossina.wording.voice import say, term

# Plans that might pass: where none has, and where a dearer one has
_UNDECIDED = (
    ngettext(
        "{count} plan might pass, but left campaigns undecided after {days:,} days. Follow them "
        "longer to settle that.",
        "{count} plans might pass, but left campaigns undecided after {days:,} days. Follow them "
        "longer to settle that.",
        "count",
    ),
    ngettext(
        "{count} cheaper plan might pass, but left campaigns undecided after {days:,} days. Follow "
        "them longer to settle that.",
        "{count} cheaper plans might pass, but left campaigns undecided after {days:,} days. "
        "Follow them longer to settle that.",
        "count",
    ),
)
_TOO_FEW = (
    ngettext(
        "{count} plan might pass, but had too few campaigns to tell. Simulate more to settle that.",
        "{count} plans might pass, but had too few campaigns to tell. Simulate more to settle "
        "that.",
        "count",
    ),
    ngettext(
        "{count} cheaper plan might pass, but had too few campaigns to tell. Simulate more to "
        "settle that.",
        "{count} cheaper plans might pass, but had too few campaigns to tell. Simulate more to "
        "settle that.",
        "count",
    ),
)


def goal_of(answer: Search, scenario: Scenario) -> str:
    if answer.goal or answer.end_transmission:
        return "fall" if answer.goal else "end-transmission"
    return "keep-out" if scenario.invasion else "eliminate"


def aim_in_words(answer: Search, scenario: Scenario) -> list[str]:
    return [
        _goal_in_words(answer, scenario),
        *[Message("answer.aim_implied")] * bool(answer.implied),
    ]


def _goal_in_words(answer: Search, scenario: Scenario) -> str:
    fall = (answer.goal.suppression, answer.goal.by_month) if answer.goal else (None, None)
    aim, bar = goal_words(goal_of(answer, scenario), *fall), answer.confidence
    if answer.cautious:
        return Message("answer.goal_cautious", aim=aim, confidence=bar)
    return Message(
        "answer.goal" if answer.field else "answer.goal_as_entered", aim=aim, confidence=bar
    )


def plan_in_words(results: Findings[PlanAnswer]) -> Report:
    answer, scenario, winner = results.answer, results.scenario, results.answer.winner
    headline, *story = (
        _of_winner(answer, winner, scenario) if winner else _of_none(answer, scenario)
    )
    story[bool(winner) : bool(winner)] = aim_in_words(answer, scenario)
    details, record = _details(answer, scenario), [record_for(goal_of(answer, scenario))]
    report = Report(scenario.title, headline, details, (), record=record)
    if winner and answer.aim:  # which releases before 0.5.0 did not store
        own_bar = answer.aim.confidence or not answer.money
        aim = answer.aim.model_copy(update={"confidence": answer.confidence} if own_bar else {})
        report = about(results, answer.model_copy(update={"aim": aim}), winner.outlay)
        step = next_step(aim, scenario)
        if winner.verdict != CHOSEN and aim.probability < (aim.confidence or CONFIDENCE):
            step = together(refusal(scenario), _way_out(answer))
        elif not answer.field and scenario.fly_controls:
            text = together(Message("answer.not_yet"), Message("answer.search_the_field"))
            step = Advice(text, "plan --field")
        report = replace(report, headline=headline, answer=details, next_steps=[step])
        story += on_species(aim, scenario)
    return replace(report, story=story, warnings=warnings_of(answer))


def _of_winner(answer: PlanAnswer, winner: PlanRow, scenario: Scenario) -> list[str]:
    cost = money(winner.outlay, answer.currency, answer.money)
    values = capital(plain_settings(winner.values_of(answer.varied), scenario))
    own = Message("answer.its_values", values=values)
    if winner.verdict == CHOSEN:
        return [Message("answer.cheapest", cost=cost), own]
    first = Message("answer.likeliest", money=_sum(answer), cost=cost)
    if (passer := answer.cheapest_passing) and winner.chance.probability >= answer.confidence:
        surer = money(passer.outlay, answer.currency, answer.money)
        return [first, own, Message("answer.only_just", cost=surer)]
    unshown = winner.chance.probability >= answer.confidence
    return [first, own, Message("answer.one_of_two") if unshown else _what_the_aim_costs(answer)]


def _sum(answer: Search) -> str:
    return in_currency(local(f"{answer.money:,.10g}"), answer.currency)


def _what_the_aim_costs(answer: PlanAnswer) -> str:
    if not (passer := answer.cheapest_passing):
        return Message("answer.aim_beyond_ranges")
    cost = money(passer.outlay, answer.currency, answer.money)
    return Message("answer.aim_costs", cost=cost)


def _way_out(answer: PlanAnswer) -> str:
    return Message("answer.find_more" if answer.cheapest_passing else "answer.try_otherwise")


def _spared(answer: PlanAnswer, scenario: Scenario) -> list[str]:
    """The species that no dose could eliminate, since nothing attacks them."""
    hopeless = goal_of(answer, scenario) == "eliminate" and not answer.winner
    return scenario._untouched if hopeless else []


def _of_none(answer: PlanAnswer, scenario: Scenario) -> list[str]:
    if spared := _spared(answer, scenario):
        return [Message("answer.none_reaches"), Message("species.add_control", species=spared[0])]
    if answer.money:
        least = money(min(row.outlay for row in answer.rows), answer.currency, answer.money)
        first = Message("answer.none_affordable", money=_sum(answer), cost=least)
        return [first, _what_the_aim_costs(answer), _way_out(answer)]
    still_open = _still_open(answer, scenario)
    return [Message("answer.none_shown" if still_open else "answer.none_reaches")]


def _details(answer: PlanAnswer, scenario: Scenario) -> list[str | Advice]:
    winner, bar, lines = answer.winner, answer.confidence, list[str | Advice]()
    if winner:
        chance = with_interval(winner.chance, bar, named=True)
        lines.append(say("In a second, separate test its chance was {chance}.", chance=chance))
        if winner.chance.low < bar <= winner.chance.probability:
            lines.append(
                say("That interval reaches below what is needed; more campaigns would narrow it.")
            )
    elif not (answer.money or _spared(answer, scenario)):
        lines += _best_for_cost(answer, scenario)
    if names := [plain_name(key, scenario) for key in answer.at_an_edge]:
        lines.append(
            say(
                "It lies at the edge of the range for {inputs:and}, so a cheaper plan beyond that "
                "may work.",
                inputs=[say("the {input}", input=one) for one in names],
            )
        )
    if scenario.costs.discount_per_year:
        lines.append(say("Costs are shown as spent. The cheapest plan is that after discounting."))
    tried = sum(row.replicates > 0 for row in answer.rows)
    effort = say(
        "Plans costed: {costed}. Plans simulated: {tried}, in {campaigns:,} campaigns.",
        costed=len(answer.rows),
        tried=tried,
        campaigns=answer.replicates,
    )
    if answer.judged_on is not None:
        date = when(answer.judged_on, scenario)
        effort += " " + say("All were judged on {date}, when the longest ends.", date=date)
    return [*lines, *_still_open(answer, scenario), effort]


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
        text = say("Elimination is impossible while flies come in, so aim at a fall in flies.")
        return [Advice(text, "plan --suppression 0.9")]
    if not best[-1].chance.most:
        return [say("None succeeded once. Try wider ranges, or another control.")]
    lines = [
        "- "
        + say(
            "{cost} gives {chance}. {values}.",
            cost=money(row.outlay, answer.currency),
            chance=with_interval(row.chance, goal=answer.confidence),
            values=capital(plain_settings(row.values_of(answer.varied), scenario)),
        )
        for row in best
    ]
    lines = [say("The best for each cost, with 95 % intervals:"), *lines]
    if answer.costliest_doubt:
        lines.append(doubt_in_words(answer.costliest_doubt, of_the_best=True))
    if (ceiling := _ceiling(answer, scenario)) < 1:
        lines.append(
            say(
                "No plan's true chance is over {chance:percent}: isolation fails in other "
                "campaigns. If surveys show that no fly can come in, set the ease of crossing the "
                "edges to 0.",
                chance=ceiling,
            )
        )
    elif not answer.costliest_doubt:
        lines.append(say("A stronger or longer plan than these ranges allow may do better."))
    return lines


def _still_open(answer: PlanAnswer, scenario: Scenario) -> list[str]:
    """The plans that were passed over, and yet are not shown to miss the goal."""
    if _spared(answer, scenario):
        return []
    winner, counts = answer.winner, Counter[Plural]()
    for row in answer.rows if winner or answer.confidence <= _ceiling(answer, scenario) else ():
        if row.replicates and row != winner and (not winner or row.cost <= winner.cost):
            if row.verdict == UNDECIDED:
                counts[_UNDECIDED[bool(winner)]] += 1
            elif row.chance.high >= answer.confidence:
                counts[_TOO_FEW[bool(winner)]] += 1
    return [say(text, count=count, days=answer.days) for text, count in counts.items()]


def render(results: Findings[PlanAnswer]) -> Report:
    answer = results.answer
    rows = [
        [
            *(plain_value(*pair) for pair in row.values_of(answer.varied).items()),
            rounded(row.outlay),
            with_interval(row.chance, goal=answer.confidence) if row.replicates else "",
            term(row.verdict),
        ]
        for row in answer.rows
    ]
    names = [capital(plain_name(key, results.scenario)) for key in answer.varied]
    every = Part(
        say("Every plan"), (), (), [*names, say("Cost"), say("Chance"), say("Verdict")], rows
    )
    parts = [*programme_in_brief(results), every, *phase_parts(answer, results.scenario)]
    cover = cover_parts(results, chance_against_cost(answer))
    return replace(plan_in_words(results), parts=[*parts, *closing_parts(results)], cover=cover)
