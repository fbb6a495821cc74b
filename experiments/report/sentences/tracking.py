"""A running campaign, in words."""

from collections.abc import Sequence
from datetime import date

from experiments.answers.chances import Chance
from experiments.answers.track import CatchPart, FallSoFar, LaggingTrap, TrackAnswer
from experiments.report.page import Advice
from experiments.report.sentences.aim import (
    Outlook,
    aim_words,
    goal_words,
    in_tenths,
    outlook_of,
    spared,
    verdict_on,
)
from experiments.report.sentences.fall import fall, span_of
from glossina.mixture import named
from glossina.scenario import Scenario
from glossina.wording.figures import percent
from glossina.wording.formats import date_text
from glossina.wording.message import Message, together

_SURE, _MOST_NAMED, _MANY_UNDECIDED = 0.8, 5, 0.2
_HEADLINES = {  # when sure, and when not
    "on track": (Message("status.on_track"), Message("status.probably_on_track")),
    "ahead": (Message("status.ahead"), Message("status.ahead")),
    "behind": (Message("status.behind"), Message("status.probably_behind")),
    "levelled off": (Message("status.levelled_off"), Message("status.probably_levelled_off")),
}
_MENDS = {
    "edge": Message("status.mend_edge"),
    "inside": Message("status.mend_inside"),
    "unplaced": Message("status.mend_unplaced"),
}
_OBSTACLES = {
    "flies come in": Message("status.flies_come_in"),
    "no fit": Message("status.no_fit"),
    "too few campaigns": Message("status.too_few_campaigns"),  # only before release 0.5.0
    "no fly ever caught": Message("status.no_fly_ever_caught"),
}


def day(when: date) -> str:
    return date_text(when)


def headline(answer: TrackAnswer) -> str:
    if answer.status == "no flies caught":
        return Message("status.empty" if answer.fall else "status.never_caught")
    if answer.status == "too early":
        return Message("status.not_begun" if answer.month <= 0 else "status.too_early")
    if answer.flies_remain and answer.status == "behind":
        return Message("status.flies_remain")
    if answer.rising and answer.status == "levelled off":
        return Message("status.rising")
    if answer.status == "levelled off" and (answer.sureness or 1) <= 0.5:
        return Message("status.possibly_levelled_off")
    return _HEADLINES[answer.status][(answer.sureness or 1) < _SURE]


def despite_status(answer: TrackAnswer, scenario: Scenario) -> list[str]:
    """A campaign can keep to a plan that misses the aim, and "on track" would hide that."""
    if not (aim := answer.aim) or answer.status not in ("on track", "ahead"):
        return []
    if outlook_of(aim, scenario) is not Outlook.MISSES:
        return []
    missed = Message("status.aim_missed", aim=aim_words(aim, scenario))
    return [missed if _month_has_passed(answer) else verdict_on(aim, scenario)]


def _month_has_passed(answer: TrackAnswer) -> bool:
    return bool(answer.aim and answer.aim.by_month and answer.aim.by_month <= answer.month)


def story(answer: TrackAnswer) -> list[str]:
    lines = list[str]()
    if answer.changed_on and answer.sureness:
        lines.append(Message("status.new_plan", date=day(answer.changed_on)))
    if answer.stalled and answer.status in ("on track", "ahead"):
        lines.append(
            Message("status.rising_as_planned" if answer.rising else "status.flat_as_planned")
        )
    if answer.empty_rounds_before:
        lines.append(Message("status.fly_after_zeros", rounds=answer.empty_rounds_before))
    if (apart := answer.untreated_fall) is not None and not -1 < apart < 0.5:
        lines.append(Message("status.untreated", fall=fall(apart)))
    lines += [_lagging(*pair) for pair in _places(answer.lagging).items()]
    return lines + stopping(answer)


def _lagging(place: str, names: list[str]) -> str:
    count, traps = len(names), names[:_MOST_NAMED]
    traps += [Message("status.more", count=count - _MOST_NAMED)] * (count > _MOST_NAMED)
    if place == "unplaced":
        return Message("status.lag_unplaced", traps=traps, count=count)
    edge = place == "edge"
    return Message("status.lag_edge" if edge else "status.lag_inside", traps=traps, count=count)


def so_far(part: CatchPart, *, several: bool) -> list[str]:
    """For the answers of `run` and `plan`."""
    if not (part.last_catch and part.fall) or part.fall.p05 == part.fall.p95 == 0:
        return []  # the last is so before control has begun
    date, down = day(part.last_catch), _with_range(part.fall)
    return [Message("species.so_far" if several else "status.so_far", date=date, fall=down)]


def figures(answer: TrackAnswer, scenario: Scenario) -> list[tuple[str, str]]:
    return [*falls(answer), *chances(answer, scenario), *next_visit(answer)]


def falls(answer: TrackAnswer) -> list[tuple[str, str]]:
    found = list[tuple[str, str]]()
    if answer.fall and answer.month > 0:
        label = Message(
            "status.fall" if answer.has_baseline else "status.fall_guessed",
            date=day(answer.last_catch),
            month=max(1, round(answer.month)),
        )
        found.append((label, _with_range(answer.fall)))
        if answer.status != "no flies caught":  # empty traps cannot tell the last nines apart
            found.append((Message("status.planned"), fall(answer.planned_fall)))
    return found


def next_visit(answer: TrackAnswer) -> list[tuple[str, str]]:
    found = list[tuple[str, str]]()
    for one in answer.next_visits[:1]:
        text, unit = flies(one.p05, one.p95), unit_of(answer)
        text = Message(
            "status.expect" if one.warning > 1 else "status.expect_none",
            flies=text,
            warning=one.warning,
            effort=one.effort,
            unit=unit,
        )
        found.append((Message("status.next_visit", date=day(one.date)), text))
    return found


def _with_range(found: FallSoFar) -> str:
    span = span_of(found.p05, found.p95)
    if fall(found.p05) == fall(found.p95):
        return fall(found.mean)
    return Message("status.with_range", fall=fall(found.mean), span=span)


def chances(answer: TrackAnswer, scenario: Scenario) -> list[tuple[str, str]]:
    """Releases before 0.5.0 stored no aim, judged by success, and could give no chance."""
    usual = goal_words("keep-out" if scenario.invasion else "eliminate")
    aim, first = (
        aim_words(one, scenario) if one else usual for one in (answer.aim, answer.aim_at_start)
    )
    if impossible(answer, scenario):
        return [(Message("status.chance", aim=aim), Message("status.impossible"))]
    if answer.aim and spared(answer.aim, scenario):
        return [(Message("status.chance", aim=aim), Message("answer.no_chance"))]
    then, now = in_tenths(answer.aim_at_start or answer.field_at_start), answer.aim or answer.field
    if not now:
        return [(Message("status.other_at_start", aim=first), then)]
    passed = _month_has_passed(answer)
    earlier, later = answer.aim_at_start, answer.aim
    same = not (earlier and later) or all(
        getattr(earlier, key) == getattr(later, key) for key in ("goal", "fall", "by_month")
    )
    label = Message("status.at_start") if same else Message("status.other_at_start", aim=first)
    species = scenario.first_forecast.species if scenario.first_forecast else None
    if species and set(species) != set(scenario._aimed_at):
        label = Message("species.chance_at_start", aim=first, species=named(species))
    return [
        (Message("status.chance_it_was" if passed else "status.chance", aim=aim), in_tenths(now)),
        (label, then),
    ]


def unit_of(answer: TrackAnswer) -> str:
    return Message(
        "status.trap_days" if answer.effort_unit == "trap-days" else "status.trap_visits"
    )


def is_over(answer: TrackAnswer) -> bool:
    return answer.control_ends < answer.last_catch


def _places(traps: Sequence[LaggingTrap]) -> dict[str, list[str]]:
    found = {place: [one.trap for one in traps if one.place == place] for place in _MENDS}
    return {place: names for place, names in found.items() if names}


def impossible(answer: TrackAnswer, scenario: Scenario) -> bool:
    to_the_last_fly = answer.aim.goal == "eliminate" if answer.aim else not scenario.invasion
    return to_the_last_fly and scenario.landscape.lets_flies_in and not answer.field_at_start.most


def flies(low: float, high: float) -> str:
    return Message("status.flies", low=low, high=high) if high else Message("status.no_flies")


def stopping(answer: TrackAnswer) -> list[str]:
    if (found := answer.stopping) is None:
        return []
    if found.obstacle in _OBSTACLES:
        return [_OBSTACLES[found.obstacle]]
    if found.trap_days == 0:
        return [Message("status.goal_met", confidence=found.confidence)]
    today = Message(
        "status.do_not_declare" if is_over(answer) else "status.do_not_stop",
        chance=percent(found.gone or 0, found.confidence),
    )
    if not (found.trap_days and found.until):
        return [together(today, Message("status.never_enough", confidence=found.confidence))]
    times, later = found.times_the_effort or 1, ""
    takes = Message(
        "status.takes" if times == 1 else "status.takes_more_effort",
        effort=found.trap_days,
        unit=unit_of(answer),
        confidence=found.confidence,
        date=day(found.until),
        times=times,
    )
    if found.only_after_control:
        later = Message("status.only_after_control", date=day(answer.control_ends))
    return [together(today, takes, later)]


def next_steps(answer: TrackAnswer, scenario: Scenario) -> list[str | Advice]:
    if answer.stopping and answer.stopping.trap_days == 0:
        return [Message("status.keep_trapping" if is_over(answer) else "status.can_stop")]
    lagging = [trap for one in (answer, *(answer.species or ())) for trap in one.lagging]
    steps: list[str | Advice] = [_MENDS[place] for place in _places(lagging)]
    steps += [Message("status.check_the_sheet")] * (not answer.model_fits)
    later = list[str | Advice]()
    failing = answer.status in ("behind", "levelled off")
    if answer.flies_remain or (failing and is_over(answer)):
        steps.append(Message("status.treat_again", date=day(answer.control_ends)))
    elif failing and not steps:
        steps.append(Message("status.check_control"))
    if answer.aim and (species := spared(answer.aim, scenario)):
        return [*steps, Message("species.add_control", species=species)]
    chance: Chance | None = answer.aim or answer.field
    unlikely = chance and chance.most < 0.5 and not impossible(answer, scenario)
    if chance and (unlikely or failing or answer.status == "ahead"):
        steps.append(Advice(Message("status.plan_again"), "plan"))
    elif chance and chance.most - chance.probability > _MANY_UNDECIDED:
        later = [Message("status.raise_days")]
    return (steps or [Message("status.carry_on")] * (not is_over(answer))) + later
