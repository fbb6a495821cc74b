"""The top level of a scenario file."""

import re
from collections.abc import Iterator
from contextlib import contextmanager
from datetime import date
from typing import Annotated, Any, Literal, Self

from pydantic import AfterValidator, BeforeValidator, Field, PrivateAttr, model_validator

from glossina.biology.species import RIVERINE
from glossina.errors import InputError
from glossina.settings.aim import AimSettings, BenefitSettings, SearchSettings
from glossina.settings.catches import CatchSettings, FirstForecast
from glossina.settings.costs import BudgetSettings, CostSettings
from glossina.settings.disease import DiseaseSettings
from glossina.settings.fly import FlySettings
from glossina.settings.hosts import HostSettings
from glossina.settings.invasion import InvasionSettings
from glossina.settings.landscape import LandscapeSettings
from glossina.settings.pockets import PocketSettings
from glossina.settings.refuge import RefugeSettings
from glossina.settings.replicates import LargeNumberSettings, OutcomeSettings
from glossina.settings.section import InvalidValue, Section, Seed, Whole
from glossina.settings.surveillance import SentinelSettings, SurveillanceSettings
from glossina.settings.uncertainty import Distribution
from glossina.settings.weather import WeatherSettings
from glossina.settings.work import WorkSettings
from glossina.wording.message import Message

LONGEST_RUN_DAYS, MOST_REPLICATES = 36_525, 1_000_000


def _a_date(value: Any) -> Any:
    if isinstance(value, int | float):
        raise InvalidValue(Message("entries.not_a_date", value=value))
    return value


def _one_line(text: str) -> str:
    """A terminal would obey control characters."""
    return re.sub(r"[\x00-\x1f\x7f-\x9f]", " ", text)


class Situation(Section):
    """All of a scenario but its controls, which are built on it."""

    format_version: Literal[1] = 1
    """The version of this file format."""
    title: Annotated[str, Field(max_length=300), AfterValidator(_one_line)] = "Untitled scenario"
    """The title of the report."""
    start: (
        Annotated[date, BeforeValidator(_a_date), Field(ge=date(1800, 1, 1), le=date(2500, 1, 1))]
        | None
    ) = None
    """The date of day 0. A weather file needs it."""
    days: Annotated[Whole, Field(ge=1, le=LONGEST_RUN_DAYS)]
    """The number of days to simulate."""
    replicates: Annotated[Whole, Field(ge=1, le=MOST_REPLICATES)] | None = None
    """How many times to simulate the campaign. By default 100."""
    seed: Seed = 0
    """The same seed gives the same answer."""
    replan_from: Annotated[date, BeforeValidator(_a_date)] | None = None
    """The date before which `plan` changes nothing. With catches, the day after the last."""
    field_doubt: bool = False
    """Give only the [chance in the field](field.md), and use it in `sweep` and `plan` too."""
    published_errors: bool = False
    """Draw the ten coefficients of development rates from their published standard errors."""
    uncertain: dict[str, Distribution] = Field(default_factory=dict)
    """Distributions by dotted key, as in stored results. Each may instead replace its number."""
    aim: AimSettings | None = None
    search: SearchSettings | None = None
    fly: FlySettings
    landscape: LandscapeSettings
    weather: WeatherSettings
    hosts: HostSettings | None = None
    disease: DiseaseSettings | None = None
    pockets: PocketSettings = PocketSettings()
    refuge: RefugeSettings = RefugeSettings()
    work: WorkSettings = WorkSettings()
    invasion: InvasionSettings | None = None
    surveillance: SurveillanceSettings | None = None
    sentinels: SentinelSettings | None = None
    catches: CatchSettings | None = None
    first_forecast: FirstForecast | None = None
    costs: CostSettings = CostSettings()
    budget: BudgetSettings | None = None
    benefit: BenefitSettings | None = None
    outcome: OutcomeSettings = OutcomeSettings()
    large_numbers: LargeNumberSettings = LargeNumberSettings()

    _source: str | None = PrivateAttr(default=None)  # the file, for messages
    _among: tuple[str, ...] = PrivateAttr(default=())  # all the species, if this is one's part

    @property
    def _flies(self) -> dict[str, FlySettings]:
        """By the key of each."""
        if isinstance(self.fly, FlySettings):
            return {"fly": self.fly}
        return {f"fly.{number}": one for number, one in enumerate(self.fly)}

    @property
    def _species(self) -> tuple[str, ...]:
        """All that share the land."""
        return self._among or tuple(one.species for one in self._flies.values())

    @property
    def _aimed_at(self) -> tuple[str, ...]:
        named = self.aim and self.aim.species
        return tuple(one for one in self._species if not named or one in named)

    @model_validator(mode="after")
    def _species_can_share_the_land(self) -> Self:
        names = self._species
        for number, name in enumerate(names):
            if name in names[:number]:
                raise InvalidValue(
                    Message("species.twice", species=name), key=f"fly.{number}.species"
                )
        if self.disease and names[1:]:
            raise InvalidValue(Message("species.no_disease"), key="disease")
        riverine, others = ([one for one in names if (one in RIVERINE) == x] for x in (True, False))
        by_river = self.landscape.rivers or any(one.females_per_km for one in self._flies.values())
        if riverine and others and by_river:
            cause = Message("species.other_land", riverine=riverine[0], other=others[0])
            raise InvalidValue(cause, key=f"fly.{names.index(others[0])}.species")
        return self

    @model_validator(mode="after")
    def _density_suits_the_land(self) -> Self:
        key, other = "females_per_km2", "females_per_km"
        if self.landscape.rivers:
            key, other = other, key
        for place, fly in self._flies.items():
            if getattr(fly, other) is not None:
                cause = Message(
                    "settings.meaningless_on_rivers"
                    if self.landscape.rivers
                    else "settings.meaningless_without_rivers"
                )
                raise InvalidValue(cause, key=f"{place}.{other}")
            given = [getattr(fly, one) is not None for one in (key, "catch_per_trap_day")]
            if all(given):
                cause = Message("settings.conflict", key=key)
                raise InvalidValue(cause, key=f"{place}.catch_per_trap_day")
            if not any(given):
                mend = Message("settings.give_density")
                raise InvalidValue(Message("general.missing"), mend, f"{place}.{key}")
        return self

    @model_validator(mode="after")
    def _disease_has_a_past(self) -> Self:
        if self.disease and (self.fly.founders or (self.invasion and self.invasion.starts_clear)):
            key = "fly.founders" if self.fly.founders else "invasion.starts_clear"
            raise InvalidValue(Message("settings.disease_needs_a_past"), key=key)
        return self

    @model_validator(mode="after")
    def _aim_suits_the_rest(self) -> Self:
        goal = self.aim and self.aim.goal
        if goal == "keep-out" and not self.invasion:
            raise InvalidValue(Message("aim.no_land_to_keep"), key="aim.goal")
        if goal == "eliminate" and self.invasion:
            raise InvalidValue(Message("aim.source_stays"), key="aim.goal")
        if goal == "end-transmission" and not self.disease:
            raise InvalidValue(Message("aim.no_disease"), key="aim.goal")
        for key, kind in self.benefit.of_hosts.items() if self.benefit else ():
            if not (self.disease and kind in self.disease.parasite.courses):
                cause = Message("aim.no_such_hosts", hosts=f"disease.{kind}")
                raise InvalidValue(cause, key=f"benefit.{key}")
        return self

    @property
    def females_per_km2(self) -> float:
        """Of habitat, which along a river is its banks."""
        fly = self.fly
        given = fly.females_per_km2 or (fly.females_per_km or 0) / self.landscape.bank_km
        if fly.catch_per_trap_day:
            given = fly.catch_per_trap_day / fly.trap_efficiency / (1 + fly.males_per_female)
        return given * (fly.density_factor or 1)

    @property
    def _density_key(self) -> str:
        """The one that the user gave."""
        keys = "catch_per_trap_day", "females_per_km", "females_per_km2"
        return "fly." + next(key for key in keys if getattr(self.fly, key))


@contextmanager
def blaming(scenario: Situation, section: str = "") -> Iterator[None]:
    """Name the scenario's file, and the section, in errors that know only their key."""
    try:
        yield
    except InputError as error:
        if error.file is None:
            error.file = scenario._source
            if section:
                error.place = ".".join(filter(None, (section, error.place)))
        raise
