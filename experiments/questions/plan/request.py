"""What a search is asked: the scenario's aim, as any flags override it."""

from dataclasses import dataclass
from math import ceil
from typing import Any

from experiments.montecarlo.preparation import count_replicates
from experiments.questions.histories.shared import Caught, caught_in
from glossina.campaign import Campaign
from glossina.campaign import aim as aims
from glossina.campaign.aim import Aim, aim_of
from glossina.errors import InputError
from glossina.scenario import Scenario
from glossina.settings.aim import OF_A_FALL, AimSettings, SearchSettings
from glossina.site import Site, build_site
from glossina.unknowns.draws import changed
from glossina.wording.message import Message

_CONFIDENCE, _REPLICATES = 0.95, 200  # where the scenario has no [aim]


@dataclass(frozen=True)
class SearchRequest:
    scenario: Scenario
    aim: Aim
    has_aim: bool  # whether the scenario had that section before any flag
    confidence: float
    replicates: int
    field: bool
    cautious: bool
    warnings: tuple[str, ...]
    as_given: Scenario  # before it was brought up to date
    caught: Caught | None

    @property
    def money(self) -> float | None:
        return self.scenario.aim.money if self.scenario.aim else None

    @property
    def spelt_out(self) -> dict[str, Any]:
        """The keys that give every plan this aim, whatever it would imply by itself."""
        aim = self.aim
        of_a_fall = {"aim.fall": aim.fall, "aim.by_month": aim.month}
        return {"aim.goal": aim.goal} | (of_a_fall if aim.fall else {})


def search_request(
    scenario: Scenario,
    *,
    confidence: float | None = None,
    replicates: int | None = None,
    field: bool | None = None,
    cautious: bool = False,
    suppression: float | None = None,
    by_month: int | None = None,
    end_transmission: bool = False,
) -> SearchRequest:
    """The arguments are those of `plan`."""
    has_aim, warnings = scenario.aim is not None, list[str]()
    own_way = scenario.search or SearchSettings()
    field, cautious = own_way.field if field is None else field, cautious or own_way.cautious
    scenario = changed(scenario, _keys(scenario, confidence, suppression, end_transmission))
    if by_month is not None:
        scenario, warnings = _with_month(scenario, by_month)
    given = scenario.aim or AimSettings()
    confidence = given.confidence or (aims.CONFIDENCE if has_aim else _CONFIDENCE)
    if given.money and not given.confidence:  # the sum is then the limit, so ask for all it can buy
        confidence = min(_CONFIDENCE, 1 - 1 / max(count_replicates(scenario, replicates), 2))
    fewest = ceil(1 / (1 - confidence) - 1e-9)
    if replicates is None:
        own = count_replicates(scenario, None) if has_aim or scenario.replicates else _REPLICATES
        if (replicates := max(own, fewest)) > own:
            warnings += [Message("aim.more_replicates", replicates=fewest, confidence=confidence)]
    elif replicates < fewest:
        cause = Message(
            "plan.too_few_replicates", replicates=replicates, fewest=fewest, confidence=confidence
        )
        raise InputError(cause, place="replicates")
    aim, as_given = aim_of(build_site(scenario)), scenario
    if caught := caught_in(scenario):
        scenario = caught.site.scenario
        _check_what_is_left(caught.site, aim, cautious=cautious)
    field = scenario.field_doubt or (has_aim if field is None else field)
    asked = aim, has_aim, confidence, replicates, field, cautious
    return SearchRequest(scenario, *asked, tuple(warnings), as_given, caught)


def _check_what_is_left(site: Site, aim: Aim, *, cautious: bool) -> None:
    if cautious:
        raise InputError(Message("plan.cautious_past"), place="cautious")
    if aim.fall and aim.month and Campaign(site).month_ends[aim.month] <= site.first_free_day:
        raise InputError(Message("plan.month_has_passed", month=aim.month), place="aim.by_month")


def _keys(
    scenario: Scenario, confidence: float | None, fall: float | None, transmission: bool
) -> dict[str, Any]:
    """Each is checked here, so that an error names the flag."""
    keys: dict[str, Any] = {}
    if confidence is not None:
        if not 0 < confidence < 1:
            cause = Message("options.not_a_probability", value=confidence)
            mend = Message("general.percent_for_share", share=0.95)
            raise InputError(cause, mend, place="confidence")
        keys["aim.confidence"] = float(confidence)
    if fall is not None:
        if not 0 < fall <= 1:
            mend = Message("general.percent_for_share", share=0.9)
            raise InputError(Message("options.not_a_share", value=fall), mend, place="suppression")
        keys |= {"aim.goal": "fall", "aim.fall": float(fall)}
    if transmission:
        if fall or not scenario.disease:
            cause = Message("plan.second_goal" if fall else "aim.no_disease")
            raise InputError(cause, place="end-transmission")
        keys |= {"aim.goal": "end-transmission"} | {f"aim.{key}": None for key in OF_A_FALL}
    return keys


def _with_month(scenario: Scenario, month: int) -> tuple[Scenario, list[str]]:
    stated = scenario.aim and scenario.aim.stated_goal
    if (stated or aim_of(build_site(scenario)).goal) != "fall":
        return scenario, [Message("plan.month_unused")] * (month != aims.MONTH)
    if month < 1:
        raise InputError(Message("aim.no_such_month", month=month), place="by-month")
    return changed(scenario, {"aim.by_month": int(month)}), []
