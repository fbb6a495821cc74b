"""Drugs for cattle and screening of people. They kill no fly, and need a [disease] section."""

from collections.abc import Sequence
from typing import Annotated, ClassVar, Literal

from pydantic import Field

from glossina.biology.trypanosomes import CATTLE, HOSTS, PEOPLE
from glossina.controls.control import Control
from glossina.controls.effects import Effects, Occasion, Work
from glossina.controls.prices import SNIJDERS, Tariff, split
from glossina.errors import InputError
from glossina.settings.section import NotNegative, Share, Whole
from glossina.wording.message import Message
from glossina.world.environment import Environment


class CattleDrugs(Control):
    """A share of the cattle is cured, and kept from infection for as long as the control lasts."""

    treats_hosts = True
    _efforts: ClassVar = ("cover",)

    kind: Literal["cattle-drugs"] = "cattle-drugs"
    cover: Share
    """The share of the cattle treated. The drug never fails, as in Hargrove et al. (2012)."""
    cost_per_animal_year: NotNegative | None = None
    """Yearly price per animal. By default US$ 8, for four doses and their delivery (assumed)."""

    def check(self, site: Environment) -> None:
        _require(site, CATTLE)

    def _tariffs(self, with_budget: bool) -> dict[str, Tariff]:
        doses = Tariff(Message("prices.animal_year"), split(0.5, 0.35, 0.15), usd=8)
        return {"cost_per_animal_year": doses}

    def effects(self, occasion: Occasion) -> Effects:
        cost = self._buy(occasion, cost_per_animal_year=self.cover * _heads(occasion, CATTLE) / 365)
        return Effects(cattle_drugged=occasion.evenly(self.cover), cost=cost)

    def _work(self, occasion: Occasion, effects: Effects) -> Work | None:
        cattle = self.cover * _heads(occasion, CATTLE)
        return (
            None if occasion.number else Work(Message("campaign.begin_to_treat"), cattle, "cattle")
        )


class Screening(Control):
    """Rounds in which people are tested, and those found infectious are cured."""

    treats_hosts = True
    _efforts: ClassVar = ("cover",)

    kind: Literal["screening"] = "screening"
    cover: Share
    """The share of people tested in each round. They are drawn afresh, which is optimistic."""
    sensitivity: Share = 0.9
    """The share of infectious people tested who are found and cured (assumed)."""
    interval_days: Annotated[Whole, Field(ge=1)] = 365
    """Days between rounds of screening."""
    cost_per_person: NotNegative | None = None
    """The price of one test, without treatment. By default US$ 2.08 (Snijders et al. 2020)."""

    def check(self, site: Environment) -> None:
        _require(site, PEOPLE)

    def schedule(self, site: Environment, first: int) -> Sequence[int]:
        return range(first, site.scenario.days, self.interval_days)

    def _tariffs(self, with_budget: bool) -> dict[str, Tariff]:
        test = Tariff(Message("prices.person_tested"), split(0.3, 0.5, 0.2), SNIJDERS, usd=2.08)
        return {"cost_per_person": test}

    def effects(self, occasion: Occasion) -> Effects:
        cost = self._buy(occasion, cost_per_person=self.cover * _heads(occasion, PEOPLE))
        cured = occasion.evenly(self.cover * self.sensitivity)
        return Effects(people_cured=cured, cost=cost)

    def _work(self, occasion: Occasion, effects: Effects) -> Work | None:
        return Work(Message("campaign.test"), self.cover * _heads(occasion, PEOPLE), "people")


def _require(site: Environment, kind: int) -> None:
    if not (site.scenario.disease and HOSTS[kind] in site.scenario.disease.parasite.courses):
        cause = Message("controls.no_cattle" if kind == CATTLE else "controls.no_people")
        raise InputError(cause, Message("controls.give_disease", hosts=f"disease.{HOSTS[kind]}"))


def _heads(occasion: Occasion, kind: int) -> float:
    assert occasion.site.disease_hosts
    return float(occasion.site.disease_hosts.expected[kind] @ occasion.cover)
