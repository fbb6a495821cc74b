"""What a planner reads first: the story and a few figures."""

from experiments.answers.chances import Chance
from experiments.answers.expect import ExpectAnswer, Expected
from experiments.answers.field import FieldChance
from experiments.answers.measured import Disease, MeanCost, leading_fall
from experiments.answers.run import RunAnswer
from experiments.report.page import Advice, Report
from experiments.report.sentences import detail
from experiments.report.sentences.advice import LIKELY, SAFE, far_from_gone, next_steps, too_few
from experiments.report.sentences.fall import fall, fall_at_a_glance, fall_in_a_year
from experiments.report.sentences.field import doubt_in_words, fall_in_the_field, record_in_words
from experiments.report.sentences.words import (
    HOST_NAMES,
    chance_range,
    interval,
    money,
    warnings_of,
    when,
    with_interval,
)
from glossina.scenario import Scenario
from glossina.wording.figures import number, rounded

Figures = list[tuple[str, str]]  # each with its label
_MOST_FIGURES = 5
_UNTOUCHED = "Nothing here acts on the flies."
_BREACH = "in a year that flies break in and found a population"


def in_words(answer: RunAnswer | ExpectAnswer, scenario: Scenario) -> Report:
    """The answer alone, which needs no drawing."""
    rest: list[str] = []
    if isinstance(answer, RunAnswer):
        first, *rest = story(answer, scenario)
        lines = detail.run_in_words(answer, scenario)
        shown, steps = key_figures(answer, scenario), next_steps(answer, scenario)
    else:
        first = detail.deterministic_in_words(answer, scenario)
        lines = detail.expectation_in_words(answer, scenario)
        shown = expected_figures(answer, scenario)
        if scenario.control and not scenario.fly_controls:
            first = f"{_UNTOUCHED} {first}"
        steps = [Advice("Get the odds", "run", ": among the last flies, chance decides.")]
    return Report(scenario.title, first, lines, (), shown, steps, warnings_of(answer), rest)


def story(answer: RunAnswer, scenario: Scenario) -> list[str]:
    """What is most dependable comes first."""
    if not (field := answer.field):
        return [headline(answer, scenario)]
    lines = fall_in_the_field(field, answer.replicates)
    lines += _under_full_pressure(answer, scenario)
    impossible = _kept_from_elimination(answer, scenario)
    lines += [impossible] if impossible else _two_chances(answer, field, scenario)
    if ends := _transmission(answer.disease):
        where = "In the field" if field.drawn_throughout else "As entered"
        lines.append(f"{where}, transmission {_outlook(ends)}.")
    if field.costliest_doubt:
        lines.append(doubt_in_words(field.costliest_doubt))
    elif field.probability and not impossible:
        lines.append("These campaigns are too few to tell which doubt costs most.")
    return [*lines, record_in_words(field.track_record)]


def _under_full_pressure(answer: RunAnswer, scenario: Scenario) -> list[str]:
    """The field draws a weaker invasion than is entered, so here it is the hopeful figure."""
    entered = leading_fall(answer.suppression)
    drawn = answer.field and leading_fall(answer.field.suppression)
    if not (scenario.landscape.is_open and entered and drawn) or drawn.mean < entered.mean + 0.05:
        return []
    return [f"If flies press in at full strength, as entered, they are only {fall(entered.mean)}."]


def _two_chances(answer: RunAnswer, field: FieldChance, scenario: Scenario) -> list[str]:
    event = _question(answer, scenario)[0]
    chance = f"the chance {'of keeping flies out' if event == _BREACH else event} is"
    allowing = "In the field, where much is unmeasured,"
    if field.drawn_throughout:
        return [f"{allowing} {chance} {with_interval(field, '95 % interval ')}."]
    first = f"As entered, {chance} {with_interval(answer.success, '95 % interval ')}."
    if far_from_gone(answer):
        where = "As entered" if field.probability else "As entered or in the field"
        first = f"{where}, the plan is not enough for elimination in this time."
        if not field.probability:
            return [first]
    return [
        first,
        f"{allowing} {chance if far_from_gone(answer) else 'it is'} {with_interval(field)}.",
    ]


def _kept_from_elimination(answer: RunAnswer, scenario: Scenario) -> str:
    if answer.invasion or not scenario.landscape.lets_flies_in:
        return ""
    sides = scenario.landscape.open_edges
    edges = "every side" if len(sides) in (0, 4) else f"the {' and '.join(sides)}"
    edges = (
        "up or down the rivers"
        if scenario.landscape.open_ends or (scenario.landscape.rivers and len(sides) == 4)
        else edges
    )
    return f"Elimination is impossible while flies come in from {edges}."


def headline(answer: RunAnswer, scenario: Scenario) -> str:
    """Of a run that has no chance in the field."""
    ends = _transmission(answer.disease)
    disease = f"Transmission {_outlook(ends)}. " if ends else ""
    if scenario.control and not scenario.fly_controls:
        said = bool(answer.invasion or answer.outcomes.eliminated)
        return disease + _UNTOUCHED + f" {_chance_in_words(answer, scenario)}" * said
    if impossible := _kept_from_elimination(answer, scenario):
        flies = fall_in_a_year(answer.suppression) + impossible
    else:
        flies = (_verdict(answer) if scenario.control else "") + _chance_in_words(answer, scenario)
    return f"{disease}As for the flies: {flies[0].lower()}{flies[1:]}" if disease else flies


def _outlook(chance: Chance) -> str:
    if chance.probability >= LIKELY:
        return "is likely to end"
    if chance.most >= LIKELY:
        return "may yet end"
    return "may or may not end" if too_few(chance) else "is unlikely to end"


def _verdict(answer: RunAnswer) -> str:
    chance = answer.success
    if far_from_gone(answer):
        return "Not enough for elimination in this time. "
    if chance.probability < LIKELY:
        if chance.most >= LIKELY:
            return "Too soon to tell. "
        return "Too few campaigns to tell. " if too_few(chance) else "Unlikely to work. "
    return (
        f"{'Likely to' if chance.probability >= SAFE else 'Could'} work, if its assumptions hold. "
    )


def _question(answer: RunAnswer, scenario: Scenario) -> tuple[str, Chance]:
    """What follows "the chance", and that chance."""
    if not (invasion := answer.invasion):
        return "of elimination" + " by control" * bool(answer.unaided), answer.success
    if answer.unaided:
        return "that control keeps the protected area clear", answer.success
    if invasion.day == 0 and invasion.clear.probability == 1 and invasion.yearly_founding:
        return _BREACH, invasion.yearly_founding
    return f"that the protected area is clear on {when(invasion.day, scenario)}", invasion.clear


def _chance_in_words(answer: RunAnswer, scenario: Scenario) -> str:
    event, chance = _question(answer, scenario)
    undecided, days = answer.outcomes.undecided, f"after {answer.days:,} days"
    if far_from_gone(answer):
        return (
            f"Every campaign is undecided {days}, and the deterministic model has "
            f"{rounded(answer.deterministic.females_at_end)} females left."
        )
    if chance.is_open and undecided == answer.replicates:
        return (
            f"The chance {event} is still open, from 0 % to 100 %: no campaign was decided {days}."
        )
    event += " in the field" * scenario.field_doubt
    left = f", with {undecided:,} of {answer.replicates:,} campaigns undecided {days}"
    return (
        f"The chance {event} is {chance_range(chance)}{left * chance.is_open} "
        f"(95 % interval {interval(chance)})."
    )


def _transmission(disease: Disease | None) -> Chance | None:
    return disease.transmission_ends if disease and disease.present else None


def key_figures(answer: RunAnswer, scenario: Scenario) -> Figures:
    figures: Figures = []
    if ends := _transmission(answer.disease):
        text = f"{chance_range(ends)} (95 % interval {interval(ends)})"
        figures.append(("Chance that transmission ends", text))
    figures += _averted(answer.disease)
    untouched = scenario.control and not scenario.fly_controls
    event, chance = _question(answer, scenario)
    if answer.field:  # whose story has the others
        figures += [(f"Chance {event}", chance_range(chance))] * (event == _BREACH)
    elif far_from_gone(answer):
        figures.append(("Chance of elimination by the last day", "0 %"))
    elif answer.invasion or not (scenario.landscape.lets_flies_in or untouched):
        figures.append((f"Chance {event}", chance_range(chance)))
    if (days := answer.days_to_elimination) and not answer.unaided:
        figures.append(("Where it works, the last fly is gone about", when(days.median, scenario)))
    figures += [] if answer.field else fall_at_a_glance(answer.suppression)
    return _with_cost(figures, answer, scenario)


def expected_figures(twin: Expected, scenario: Scenario) -> Figures:
    figures = [
        *_averted(twin.disease),
        *fall_at_a_glance(twin.suppression),
        ("Fewest females, counting pupae", number(twin.lowest_females_and_pupae)),
        ("Adult females at the end", rounded(twin.females_at_end)),
    ]
    return _with_cost(figures, twin, scenario)


def _averted(disease: Disease | None) -> Figures:
    return [
        (f"Infections of {HOST_NAMES[name]} averted", rounded(max(host.averted, 0)))
        for name, host in (disease.hosts.items() if disease else ())
        if name != "wild" and host.averted is not None and host.prevalence_at_start
    ][:1]


def _with_cost(figures: Figures, answer: RunAnswer | Expected, scenario: Scenario) -> Figures:
    if not scenario.control:
        return figures[:_MOST_FIGURES]
    cost = answer.cost
    text = money(cost.mean if isinstance(cost, MeanCost) else cost.total, cost.currency)
    if isinstance(cost, MeanCost) and rounded(cost.p05) != rounded(cost.p95):
        text += f" ({rounded(cost.p05)} to {rounded(cost.p95)})"
    days = round(answer.control_days)
    lasts = [("Control lasts", f"{days:,} day{'s' * (days > 1)}")] * bool(days)
    return [*[*figures, *lasts][: _MOST_FIGURES - 1], ("Cost", text)]
