"""A run's chances in full, for those who want more than the short answer."""

from experiments.answers.chances import Chance
from experiments.answers.field import FieldChance
from experiments.answers.measured import leading_fall
from experiments.answers.run import RunAnswer
from experiments.report.sentences.aim import aim_in, aim_words, far_from_gone
from experiments.report.sentences.fall import fall
from experiments.report.sentences.field import doubt_in_words, record_in_words
from experiments.report.sentences.names import plain_name
from experiments.report.sentences.words import chance_range, interval, when, with_interval
from glossina.scenario import Scenario
from glossina.wording.figures import rounded

_BREACH = "in a year that flies break in and found a population"
_MOST_OF_THE_DOUBT = 0.5


def chances_in_words(answer: RunAnswer, scenario: Scenario) -> list[str]:
    lines, field = _of_the_aim(answer, scenario), answer.field
    if impossible := _kept_from_elimination(answer, scenario):
        lines.append(impossible)
    elif field:
        lines += _two_chances(answer, field, scenario)
    elif (
        scenario.fly_controls
        or not scenario.control
        or answer.invasion
        or answer.success.probability
    ):
        lines.append(chance_in_words(answer, scenario))
    if scenario.fly_controls and not impossible:
        lines.append(record_in_words())
    lines += _under_full_pressure(answer, scenario)
    if doubt := aim_in(answer).costliest_doubt or (field and field.costliest_doubt):
        lines.append(doubt_in_words(doubt))
    return lines + _what_to_measure(answer, scenario)


def _of_the_aim(answer: RunAnswer, scenario: Scenario) -> list[str]:
    """Unless it is success, which has its own sentences."""
    if (aim := aim_in(answer)).goal not in ("fall", "end-transmission"):
        return []
    chance = with_interval(aim, "95 % interval ", aim.confidence or 0)
    text = (
        f"{'In the field' if aim.field else 'As entered'}, the chance of "
        f"{aim_words(aim, scenario)} is {chance}."
    )
    return [
        text + (f" As entered, it is {with_interval(aim.as_entered)}." if aim.as_entered else "")
    ]


def _what_to_measure(answer: RunAnswer, scenario: Scenario) -> list[str]:
    doubt = answer.uncertainty
    share = doubt and doubt.ignorance_share_of_outcome
    if not (doubt and share and share.share >= _MOST_OF_THE_DOUBT):
        return []
    gaps = {
        key: abs(own[-1].probability - own[0].probability) for key, own in doubt.by_third.items()
    }
    most = sorted(gaps, key=gaps.__getitem__)[-1:]
    return [f"Of your ranges, the {plain_name(key, scenario)} matters most." for key in most]


def _under_full_pressure(answer: RunAnswer, scenario: Scenario) -> list[str]:
    """The field draws a weaker invasion than is entered, so here it is the hopeful figure."""
    entered = leading_fall(answer.suppression)
    drawn = answer.field and leading_fall(answer.field.suppression)
    if not (scenario.landscape.is_open and entered and drawn) or drawn.mean < entered.mean + 0.05:
        return []
    return [
        f"If flies press in at full strength, as entered, they are only {fall(entered.mean)} "
        f"by month {entered.month}."
    ]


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


def _question(answer: RunAnswer, scenario: Scenario) -> tuple[str, Chance]:
    """What follows "the chance", and that chance."""
    if not (invasion := answer.invasion):
        return "of elimination" + " by control" * bool(answer.unaided), answer.success
    if answer.unaided:
        return "that control keeps the protected area clear", answer.success
    if invasion.day == 0 and invasion.clear.probability == 1 and invasion.yearly_founding:
        return _BREACH, invasion.yearly_founding
    return f"that the protected area is clear on {when(invasion.day, scenario)}", invasion.clear


def chance_in_words(answer: RunAnswer, scenario: Scenario) -> str:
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
