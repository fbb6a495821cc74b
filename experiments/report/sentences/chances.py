"""A run's chances in full, for those who want more than the short answer."""

from experiments.answers.chances import Chance
from experiments.answers.field import FieldChance
from experiments.answers.measured import leading_fall
from experiments.answers.run import RunAnswer
from experiments.report.sentences.aim import aim_in, aim_words, far_from_gone
from experiments.report.sentences.fall import fall
from experiments.report.sentences.field import doubt_in_words, record_in_words
from experiments.report.sentences.names import capital, plain_name
from experiments.report.sentences.words import chance_range, interval, when, with_interval
from glossina.scenario import Scenario
from glossina.wording.voice import say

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
    text = say(
        "In the field, the chance of {aim} is {chance}."
        if aim.field
        else "As entered, the chance of {aim} is {chance}.",
        aim=aim_words(aim, scenario),
        chance=with_interval(aim, aim.confidence or 0, named=True),
    )
    if aim.as_entered:
        text += " " + say("As entered, it is {chance}.", chance=with_interval(aim.as_entered))
    return [text]


def _what_to_measure(answer: RunAnswer, scenario: Scenario) -> list[str]:
    doubt = answer.uncertainty
    share = doubt and doubt.ignorance_share_of_outcome
    if not (doubt and share and share.share >= _MOST_OF_THE_DOUBT):
        return []
    gaps = {
        key: abs(own[-1].probability - own[0].probability) for key, own in doubt.by_third.items()
    }
    most = sorted(gaps, key=gaps.__getitem__)[-1:]
    return [
        say("Of your ranges, the {input} matters most.", input=plain_name(key, scenario))
        for key in most
    ]


def _under_full_pressure(answer: RunAnswer, scenario: Scenario) -> list[str]:
    """The field draws a weaker invasion than is entered, so here it is the hopeful figure."""
    entered = leading_fall(answer.suppression)
    drawn = answer.field and leading_fall(answer.field.suppression)
    if not (scenario.landscape.is_open and entered and drawn) or drawn.mean < entered.mean + 0.05:
        return []
    return [
        say(
            "If flies press in at full strength, as entered, they are only {fall} by month "
            "{month}.",
            fall=fall(entered.mean),
            month=entered.month,
        )
    ]


def _two_chances(answer: RunAnswer, field: FieldChance, scenario: Scenario) -> list[str]:
    event = say("the chance of keeping flies out") if _breach(answer) else _event(answer, scenario)
    in_field = say(
        "In the field, where much is unmeasured, {event} is {chance}.",
        event=event,
        chance=with_interval(field, named=field.drawn_throughout),
    )
    if field.drawn_throughout:
        return [in_field]
    if far_from_gone(answer) and field.probability:
        return [say("As entered, the plan is not enough for elimination in this time."), in_field]
    if far_from_gone(answer):
        return [
            say("As entered or in the field, the plan is not enough for elimination in this time.")
        ]
    entered = with_interval(answer.success, named=True)
    return [
        say("As entered, {event} is {chance}.", event=event, chance=entered),
        say("In the field, where much is unmeasured, it is {chance}.", chance=with_interval(field)),
    ]


def _kept_from_elimination(answer: RunAnswer, scenario: Scenario) -> str:
    if answer.invasion or not scenario.landscape.lets_flies_in:
        return ""
    sides = scenario.landscape.open_edges
    if scenario.landscape.open_ends or (scenario.landscape.rivers and len(sides) == 4):
        return say("Elimination is impossible while flies come in from up or down the rivers.")
    if len(sides) in (0, 4):
        return say("Elimination is impossible while flies come in from every side.")
    return say(
        "Elimination is impossible while flies come in from the {sides:and:term}.",
        sides=sides,
    )


def _breach(answer: RunAnswer) -> Chance | None:
    """The yearly chance of one, if that is the question: the land is clear from the start."""
    if not (invasion := answer.invasion) or answer.unaided:
        return None
    clear = invasion.day == 0 and invasion.clear.probability == 1
    return invasion.yearly_founding if clear else None


def _event(answer: RunAnswer, scenario: Scenario) -> str:
    if not (invasion := answer.invasion):
        return say(
            "the chance of elimination by control"
            if answer.unaided
            else "the chance of elimination"
        )
    if answer.unaided:
        return say("the chance that control keeps the protected area clear")
    if _breach(answer):
        return say("the chance in a year that flies break in and found a population")
    date = when(invasion.day, scenario)
    return say("the chance that the protected area is clear on {date}", date=date)


def chance_in_words(answer: RunAnswer, scenario: Scenario) -> str:
    chance = answer.invasion.clear if answer.invasion and not answer.unaided else answer.success
    chance, event = _breach(answer) or chance, capital(_event(answer, scenario))
    if far_from_gone(answer):
        return say(
            "Every campaign is undecided after {days:,} days, and the deterministic model has "
            "{females:rounded} females left.",
            days=answer.days,
            females=answer.deterministic.females_at_end,
        )
    if chance.is_open and answer.outcomes.undecided == answer.replicates:
        return say(
            "{event} is still open, from 0 % to 100 %: no campaign was decided after {days:,} "
            "days.",
            event=event,
            days=answer.days,
        )
    return say(
        "{event} is {chance}, with {undecided:,} of {campaigns:,} campaigns undecided after "
        "{days:,} days (95 % interval {range})."
        if chance.is_open
        else "{event} is {chance} (95 % interval {range}).",
        event=say("{event} in the field", event=event) if scenario.field_doubt else event,
        chance=chance_range(chance),
        undecided=answer.outcomes.undecided,
        campaigns=answer.replicates,
        days=answer.days,
        range=interval(chance),
    )
