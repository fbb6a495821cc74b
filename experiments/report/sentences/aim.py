"""An aim, its chance and the verdict on it, in words."""

from collections.abc import Sequence
from enum import Enum, auto

from experiments.answers.aim import AimChance, SpeciesAim
from experiments.answers.chances import Chance
from experiments.answers.field import COIN_BRIER, TRACK_RECORD
from experiments.answers.run import RunAnswer
from experiments.report.sentences.words import chance_range, when
from glossina.campaign.aim import CONFIDENCE
from glossina.mixture import named
from glossina.scenario import Scenario
from glossina.wording.message import Message

LIKELY = 0.5
_PLENTY = 1000  # females, as in the default test of recovery
_VERY_WIDE = 0.45  # an interval, as under 16 campaigns give
_MANY_UNDECIDED = 0.2


class Outlook(Enum):
    REACHES, EITHER, MISSES = auto(), auto(), auto()
    CANNOT, TOO_SOON, TOO_FEW, NO_CONTROL = auto(), auto(), auto(), auto()


def aim_in(answer: RunAnswer) -> AimChance:
    """Releases before 0.5.0 stored none, and judged by success."""
    return answer.aim or AimChance(
        **{key: getattr(answer.field or answer.success, key) for key in Chance.model_fields},
        goal="keep-out" if answer.invasion else "eliminate",
        implied=True,
        field=bool(answer.field),
        day=round(answer.invasion.day) if answer.invasion else None,
    )


def goal_words(goal: str, fall: float | None = None, month: int | None = None) -> str:
    if fall:
        return Message("answer.aim_fall", fall=fall, month=month)
    if goal == "keep-out":
        return Message("answer.aim_keep_out")
    return Message("answer.aim_eliminate" if goal == "eliminate" else "answer.aim_transmission")


def aim_words(aim: AimChance, scenario: Scenario) -> str:
    if aim.goal == "keep-out" and aim.day:
        return Message("answer.aim_clear_on", date=when(aim.day, scenario))
    return goal_words(aim.goal, aim.fall, aim.by_month)


def far_from_gone(answer: RunAnswer) -> bool:
    """Under a control that never stops, campaigns stay undecided however many flies are left."""
    if answer.invasion or answer.outcomes.undecided < answer.replicates:
        return False
    return answer.deterministic.females_at_end >= _PLENTY


def too_few(chance: Chance) -> bool:
    """Whether the campaigns leave it open if success is likely, by more than a little."""
    return chance.low < LIKELY <= chance.high and chance.high - chance.low > _VERY_WIDE


def _tenths(probability: float) -> int:
    return int(probability * 10 + 0.5 + 1e-9)


def _band(probability: float) -> Outlook:
    """The upper edge is the chance that a search asks for, so that the two agree."""
    if probability >= CONFIDENCE - 1e-9:
        return Outlook.REACHES
    return Outlook.EITHER if _tenths(probability) >= 4 else Outlook.MISSES


def spared(aim: AimChance, scenario: Scenario) -> str | None:
    """A species that must be eliminated, and that nothing attacks. A few flies stay undecided."""
    names = scenario._untouched if aim.goal == "eliminate" and not aim.probability else ()
    return next(iter(names), None)


def outlook_of(aim: AimChance, scenario: Scenario) -> Outlook:
    acts = scenario.control if aim.goal == "end-transmission" else scenario.fly_controls
    if not acts:
        return Outlook.NO_CONTROL
    come_in = aim.goal == "eliminate" and scenario.landscape.lets_flies_in and not aim.most
    if come_in or spared(aim, scenario):
        return Outlook.CANNOT
    if (band := _band(aim.probability)) is not _band(aim.most):
        if aim.most - aim.probability >= _MANY_UNDECIDED - 1e-9:
            return Outlook.TOO_SOON
        band = Outlook.EITHER
    return Outlook.TOO_FEW if too_few(aim) else band


def verdict_on(aim: AimChance, scenario: Scenario) -> str:
    if species := spared(aim, scenario):
        return Message("species.cannot", species=species)
    words = aim_words(aim, scenario)
    return {
        Outlook.REACHES: Message("answer.reaches", aim=words),
        Outlook.EITHER: Message("answer.either", aim=words),
        Outlook.MISSES: Message("answer.misses", aim=words),
        Outlook.CANNOT: Message("answer.cannot", aim=words),
        Outlook.TOO_SOON: Message("answer.too_soon", aim=words),
        Outlook.TOO_FEW: Message("answer.too_few", aim=words),
        Outlook.NO_CONTROL: Message("answer.no_control", aim=words, chance=chance_range(aim)),
    }[outlook_of(aim, scenario)]


def on_species(aim: AimChance, scenario: Scenario) -> list[str]:
    aimed, lines = scenario._aimed_at, list[str]()
    if aimed != scenario._species:
        lines.append(Message("species.only_these", species=named(aimed)))
    if aimed[1:] and aim.decided_by and scenario.fly_controls:
        lines.append(_decides(aim.decided_by, [s for s in aim.species or () if s.name in aimed]))
    return lines


def _decides(name: str, species: Sequence[SpeciesAim]) -> str:
    if _fare_alike(species):
        return Message("species.decides_narrowly", species=name)
    falls = {one.name: one.likely_fall.median for one in species if one.likely_fall}
    falls_least = name in falls and falls[name] == min(falls.values())
    return Message("species.decides" if falls_least else "species.lowest_chance", species=name)


def _fare_alike(species: Sequence[SpeciesAim]) -> bool:
    """Their chances differ by a tenth at most, and the flies left by a half (assumed)."""
    chances = [one.probability for one in species]
    left = [1 - one.likely_fall.median for one in species if one.likely_fall] or [0]
    return max(chances) - min(chances) <= 0.1 + 1e-9 and max(left) <= 1.5 * min(left) + 1e-4


def in_tenths(chance: Chance) -> str:
    least, most = _tenths(chance.probability), _tenths(chance.most)
    if least != most:
        return Message("answer.left_open", chance=chance_range(chance, CONFIDENCE))
    if too_few(chance):
        return Message("answer.anywhere", low=chance.low, high=chance.at_most_high or chance.high)
    if least in (0, 10):
        return Message("answer.over_nine_tenths" if least else "answer.under_a_tenth")
    short = least == _tenths(CONFIDENCE) and _band(chance.probability) is Outlook.EITHER
    return Message("answer.nearly_tenths" if short else "answer.tenths", tenths=least)


def chance_words(aim: AimChance, scenario: Scenario) -> str:
    """Tenths could hide which side of the user's own bar it is on."""
    if outlook_of(aim, scenario) is Outlook.CANNOT:
        return Message("answer.no_chance")
    if not aim.confidence or too_few(aim):
        return in_tenths(aim)
    chance = chance_range(aim, aim.confidence)
    return Message("answer.against_the_bar", chance=chance, confidence=aim.confidence)


def record_of_calls() -> str:
    count, score = TRACK_RECORD.campaigns, TRACK_RECORD.brier_score
    if TRACK_RECORD.high < COIN_BRIER:
        return Message("answer.record_good", campaigns=count)
    poor = score >= COIN_BRIER
    return Message("answer.record_poor" if poor else "answer.record_weak", campaigns=count)


def record_of_falls(*, in_brackets: bool = False) -> str:
    falls, inside = TRACK_RECORD.falls, TRACK_RECORD.falls_in_range
    return Message(
        "answer.record_of_brackets" if in_brackets else "answer.record_of_falls",
        falls=falls,
        inside=inside,
    )


def record_for(goal: str) -> str:
    """What stands beside any chance of it."""
    if goal == "end-transmission":
        return Message("answer.record_of_disease")
    return record_of_falls() if goal == "fall" else record_of_calls()


def aims_in_words(plans: Sequence[RunAnswer]) -> list[str]:
    """What a table's chances are of, and the record for those."""
    aims = list(map(aim_in, plans))
    each = dict.fromkeys(goal_words(one.goal, one.fall, one.by_month) for one in aims)
    lines: list[str] = [Message("answer.chances_of", aims=list(each))]
    lines += [Message("answer.aim_implied")] * any(one.implied for one in aims)
    falls = [record_of_falls()] * any(one.likely_fall for one in aims)
    return [*lines, *dict.fromkeys([*(record_for(one.goal) for one in aims), *falls])]
