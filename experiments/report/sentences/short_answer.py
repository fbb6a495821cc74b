"""What a director reads: the verdict on the aim, a few figures, and one thing to do."""

from dataclasses import replace
from datetime import timedelta

from experiments.answers.aim import AimChance, AimPart, LikelyFall, Phase
from experiments.answers.answer import Findings
from experiments.answers.decisions import PlanAnswer
from experiments.answers.run import RunAnswer
from experiments.report.page import Report
from experiments.report.sentences import aim as words
from experiments.report.sentences.advice import next_step
from experiments.report.sentences.fall import NO_RISE, begins_in_parts, fall
from experiments.report.sentences.names import capital, control_name
from experiments.report.sentences.tracking import so_far
from experiments.report.sentences.words import chance_range, money, month_of, warnings_of
from experiments.report.species import answers_of
from glossina.controls.prices import YOURS
from glossina.mixture import named
from glossina.scenario import Scenario
from glossina.wording.figures import fall_percent, rounded
from glossina.wording.message import Message

Figures = list[tuple[str, str]]  # each with its label
_SELDOM = 0.25


def short_answer(results: Findings[RunAnswer]) -> Report:
    answer, scenario = results.answer, results.scenario
    aim, cost = words.aim_in(answer), answer.cost
    if aim.goal == "eliminate":
        aim = _without_false_hope(aim, answer, scenario)
    step = next_step(aim, scenario, answer.untreated_km2 or 0)
    if (answer.unaided or 0) > answer.replicates / 2:
        step = Message("answer.check_habitat")
    as_spent = aim.spending / cost.mean if aim.spending and cost.mean else 1
    ends = as_spent * cost.p05, as_spent * cost.p95
    report = about(results, answer.model_copy(update={"aim": aim}), as_spent * cost.mean, ends)
    if aim.goal == "end-transmission" and answer.disease and not answer.disease.present:
        report = replace(report, headline=Message("answer.no_transmission"))
        step = Message("answer.give_prevalence")
    return replace(report, next_steps=[step], warnings=warnings_of(answer))


def _without_false_hope(aim: AimChance, answer: RunAnswer, scenario: Scenario) -> AimChance:
    """Undecided campaigns are no chance of elimination while plenty of flies are left."""
    closed = {"at_most": None, "at_most_high": None}
    if not aim.species:
        return aim.model_copy(update=closed) if words.far_from_gone(answer) else aim
    plenty = {name for name, own in answers_of(answer).items() if words.far_from_gone(own)}
    each = [one.model_copy(update=closed) if one.name in plenty else one for one in aim.species]
    aim = aim.model_copy(update={"species": each})
    return aim.model_copy(update=closed) if plenty & set(scenario._aimed_at) else aim


def about(
    results: Findings[RunAnswer] | Findings[PlanAnswer],
    part: AimPart,
    cost: float,
    costs: tuple[float, float] | None = None,
) -> Report:
    """Of one plan, whoever asked. `costs` is the range of its cost."""
    aim, scenario = part.aim, results.scenario
    assert aim
    drawn = aim.field or not scenario.fly_controls
    label = Message("answer.chance" if drawn else "answer.chance_as_entered")
    figures: Figures = [(label, words.chance_words(aim, scenario))]
    figures += _each_chance(aim, scenario)
    record = [words.record_for(aim.goal)] * bool(scenario.control)
    if (likely := aim.likely_fall) and scenario.fly_controls:
        in_parts, own_land = begins_in_parts(scenario), scenario.aim and scenario.aim.area
        label = Message("answer.fall_so_far" if in_parts else "answer.fall", month=likely.month)
        label = Message("answer.fall_on_aims_land", month=likely.month) if own_land else label
        figures += _each_fall(aim) or [(label, _likely(likely, aim.fall))]
        usual = words.record_of_falls()
        record = [one for one in record if one != usual]
        record.append(words.record_of_falls(in_brackets=likely.p05 < likely.p95))
    figures += [
        (capital(control_name(one.name)), _phase(one, scenario)) for one in part.phases or ()
    ]
    if scenario.control:
        lines = results.tables.get("budget_lines")
        own = [] if lines is None else [one.startswith(YOURS) for one in lines["source"]]
        figures.append(_cost(aim, scenario, cost, costs or (cost, cost), own_prices=own))
    if worth := part.benefit:
        text = Message(
            "answer.benefit_figures",
            median=worth.median,
            low=worth.p05,
            high=worth.p95,
            currency=scenario.costs.currency,
            ratio=worth.median / worth.cost if worth.cost else float("inf"),
        )
        figures.append((Message("answer.benefit"), text))
    only_hosts = (
        aim.goal == "end-transmission" and bool(scenario.control) and not scenario.fly_controls
    )
    return Report(
        scenario.title,
        words.verdict_on(aim, scenario),
        (),
        (),
        figures,
        story=words.on_species(aim, scenario)
        + so_far(results.answer, several=bool(aim.species))
        + [Message("answer.aim_implied")] * aim.implied
        + [Message("answer.flies_untouched")] * only_hosts,
        subject=_subject(aim, scenario),
        record=record,
    )


def _each_chance(aim: AimChance, scenario: Scenario) -> Figures:
    if words.outlook_of(aim, scenario) is words.Outlook.CANNOT:
        return []
    return [
        (
            Message(
                "species.chance" if one.name in scenario._aimed_at else "species.chance_unasked",
                species=one.name,
            ),
            chance_range(one, aim.confidence)
            if aim.confidence and not words.too_few(aim)
            else words.in_tenths(one),
        )
        for one in aim.species or ()
    ]


def _each_fall(aim: AimChance) -> Figures:
    return [
        (Message("species.fall", species=one.name, month=likely.month), _likely(likely, aim.fall))
        for one in aim.species or ()
        if (likely := one.likely_fall)
    ]


def _subject(aim: AimChance, scenario: Scenario) -> str:
    species, period = named(scenario._species), Message("answer.days", days=scenario.days)
    if start := scenario.start:
        first, last = start.year, (start + timedelta(scenario.days - 1)).year
        period = Message("answer.years", first=first, last=last) if last > first else period
    if aim.km2 is None:
        return Message("answer.subject_without_land", species=species, period=period)
    land = Message("answer.land", km2=aim.km2)
    land = Message("answer.river", km=aim.river_km) if aim.river_km else land
    return Message("answer.subject", species=species, land=land, period=period)


def _likely(found: LikelyFall, goal: float | None) -> str:
    def size(share: float) -> str:
        if share < NO_RISE:
            return Message("answer.rise", size=fall_percent(-share))
        return fall_percent(max(share, 0.0), *[goal] if goal else [])

    likely, low, high = map(size, (found.median, found.p05, found.p95))
    if found.p05 < NO_RISE <= found.p95:
        likely = likely if found.median < NO_RISE else Message("answer.a_fall", size=likely)
        return Message("answer.rise_to_fall", likely=likely, rise=low, fall=high)
    return (
        Message("answer.with_range", likely=likely, low=low, high=high) if low != high else likely
    )


def _phase(phase: Phase, scenario: Scenario) -> str:
    if not phase.fall:
        return Message("answer.phase_unmeasured")
    size, date = fall(phase.fall.median), month_of(phase.fall.day, scenario)
    if not (days := phase.days_to_clear) or phase.cleared.probability < _SELDOM:
        return Message("answer.phase_not_cleared", fall=size, date=date)
    cleared, chance = month_of(days.median, scenario), words.in_tenths(phase.cleared)
    lost = phase.clear_at_end.probability < phase.cleared.probability / 2
    return Message(
        "answer.phase_lost" if lost else "answer.phase_cleared",
        fall=size,
        date=date,
        cleared=cleared,
        chance=chance,
    )


def _cost(
    aim: AimChance,
    scenario: Scenario,
    cost: float,
    ends: tuple[float, float],
    *,
    own_prices: list[bool],
) -> tuple[str, str]:
    text, (low, high) = money(cost, scenario.costs.currency, aim.money), map(rounded, ends)
    if low != high:
        text = Message("answer.with_range", likely=text, low=low, high=high)
    label = Message("answer.cost" if scenario.budget else "answer.cost_of_controls")
    if all(own_prices):
        return label, text
    some = any(own_prices)
    return label, Message(
        "answer.some_default_prices" if some else "answer.default_prices", cost=text
    )
