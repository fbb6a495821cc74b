"""What every control has: a kind, an area, and when it starts and stops."""

from abc import abstractmethod
from collections.abc import Sequence
from typing import Annotated, Any, ClassVar, Self

import numpy as np
from pydantic import Field, ValidationInfo, model_validator

from glossina.controls.effects import Effects, Occasion, Work
from glossina.controls.prices import Price, Tariff
from glossina.errors import suggest
from glossina.settings.area import Area
from glossina.settings.costs import ItemPrices
from glossina.settings.section import (
    InvalidValue,
    Positive,
    Section,
    Share,
    SpeciesName,
    When,
    Whole,
)
from glossina.settings.species import SpeciesKill
from glossina.support.arrays import Floats
from glossina.wording.message import Message, together
from glossina.world.environment import Environment

KINDS: dict[str, type["Control"]] = {}
_LABELS = {
    "aerial-spray": Message("campaign.aerial_spray"),
    "ground-spray": Message("campaign.ground_spray"),
    "targets": Message("campaign.targets"),
    "traps": Message("campaign.traps"),
    "tiny-targets": Message("campaign.tiny_targets"),
    "treated-cattle": Message("campaign.treated_cattle"),
    "tethered-cattle": Message("campaign.tethered_cattle"),
    "treated-herds": Message("campaign.treated_herds"),
    "sterile-males": Message("campaign.sterile_males"),
    "host-reduction": Message("campaign.host_reduction"),
    "cattle-drugs": Message("campaign.cattle_drugs"),
    "screening": Message("campaign.screening"),
}
_RATES = "whole prices"


class Control(Section):
    """Subclass it, give `kind` a default, and write `effects`."""

    sprays_adults: ClassVar[bool] = False  # whether its days count as sprays in reports
    treats_hosts: ClassVar[bool] = False  # and so kills no fly
    _only_kills_daily: ClassVar[bool] = False  # and never reads the census
    _efforts: ClassVar[tuple[str, ...]] = ()  # the keys that say how much is done

    kind: str
    """Which control this is."""
    name: str | None = None
    """A name that labels the control's cost, and by which other controls can refer to it."""
    area: Area = Area()
    """Where the control acts, and where its triggers count the flies."""
    hazard_factor: Annotated[Positive, Field(le=100)] | None = None
    """Multiplies the control's hazard or release at no cost. Set 1 if you measured its effect."""
    by_species: dict[SpeciesName, SpeciesKill] | None = None
    """Its kill of [each species](species.md#controls), as in `{ austeni = { kill = 0.9 } }`."""
    price_of: ItemPrices | None = None
    """The main price by item, as in `{ materials = 2, labour = 3 }`, in place of one figure."""

    start: When = 0
    """The control's first day or date. With a trigger, the earliest on which it may start."""
    start_after: str | None = None
    """Start only once the control of this name has ended."""
    start_at_suppression: Share | None = None
    """Start only once wild adults have fallen by this share since day 0."""
    start_below_males_per_km2: Positive | None = None
    """Start only once there are fewer wild males per km² than this."""
    start_below_females_per_km2: Positive | None = None
    """Start only once there are fewer females per km² than this."""
    resumes: When | None = None
    """The control keeps its schedule, but does nothing before this day. `track` sets it."""

    end: When | None = None
    """The last day or date on which the control may act."""
    duration_days: Annotated[Whole, Field(ge=1)] | None = None
    """Stop this many days after starting."""
    stop_after: str | None = None
    """Stop when the control of this name has ended."""
    stop_at_suppression: Share | None = None
    """Stop once wild adults have fallen by this share since day 0."""
    stop_below_males_per_km2: Positive | None = None
    """Stop once there are fewer wild males per km² than this."""
    stop_below_females_per_km2: Positive | None = None
    """Stop once there are fewer females per km² than this."""

    @classmethod
    def __pydantic_init_subclass__(cls, **options: Any) -> None:
        super().__pydantic_init_subclass__(**options)
        kind = cls.model_fields["kind"].default
        # A user may define their own kind again, as in a notebook, but never one of ours.
        if isinstance(kind, str) and not (kind in KINDS and KINDS[kind].built_in()):
            KINDS[kind] = cls

    @model_validator(mode="after")
    def _one_way_to_price(self) -> Self:
        if self.price_of is not None:
            if not (first := next(iter(self._tariffs(False)), None)):
                raise InvalidValue(Message("controls.own_cost"), key="price_of")
            if getattr(self, first) != type(self).model_fields[first].default:
                self._refuse_together(first, "price_of")
        return self

    @classmethod
    def built_in(cls) -> bool:
        return cls.__module__.startswith("glossina.")

    @property
    def _label(self) -> str:
        """As a planner would call it."""
        return self.name or _LABELS.get(self.kind, self.kind.replace("-", " "))

    @property
    def _has_chance(self) -> bool:
        """Whether its effects may depend on luck."""
        return not self.built_in()

    @property
    def _idle(self) -> bool:
        """Whether its effort is 0. A user's own class may act whatever our keys say."""
        given = [value for key in self._efforts if (value := getattr(self, key)) is not None]
        return self.built_in() and bool(given) and not (any(map(np.any, given)) or self.by_species)

    def _is_for(self, species: str) -> bool:
        """Whether it can act on that species, and so whether its triggers count it."""
        return True

    def _cattle_kill_is_assumed(self, species: str) -> bool:
        return False

    @property
    def _acts_on_flies(self) -> bool:
        return not (self.treats_hosts or self._idle)

    @property
    def _is_bait(self) -> bool:
        return self._only_kills_daily and self.kind != "ground-spray"

    def _working(self, age: int) -> float:
        """The share of its effect that is left, so many days after a service."""
        return 1.0

    @property
    def _cycle_days(self) -> int | None:
        """After so many it acts just as a new one would, if it ever does."""
        return None

    @property
    def acts_evenly(self) -> bool:
        """Whether every fly on the map has the same chances."""
        return self.area == Area()

    @property
    def sort_key(self) -> str:
        """Orders controls of one kind alike in every plan, wherever its file lists them."""
        return repr(
            (
                self.name,
                self.start,
                self.area.x_km,
                self.area.y_km,
                self.area.vegetation,
                self.area.reaches,
                self.area.polygon or self.area.line or self.area.through,
            )
        )

    def _cover(self, site: Environment) -> Floats:
        """The share of each cell in which it acts."""
        return site.cover(self.area)

    def _coverage(self, site: Environment) -> dict[str, float] | None:
        """What it treats and what it protects, where those differ."""
        return None

    def _tariffs(self, with_budget: bool) -> dict[str, Tariff]:
        """By the key that gives each price. `with_budget`, [budget] pays for the work round it."""
        return {}

    def _prices(self, site: Environment) -> dict[str, list[Price]]:
        scenario = site.scenario
        return {
            key: tariff.prices(scenario.costs, getattr(self, key), None if place else self.price_of)
            for place, (key, tariff) in enumerate(self._tariffs(bool(scenario.budget)).items())
        }

    def _buy(self, occasion: Occasion, **quantities: float) -> float:
        """Note the day's quantities, by the keys of their prices. Returns their cost."""
        if (rates := occasion.kept.get(_RATES)) is None:
            prices = self._prices(occasion.site).items()
            rates = occasion.kept[_RATES] = {k: sum(one.price for one in own) for k, own in prices}
        occasion.bought.update(quantities)
        return float(sum(rates[key] * quantity for key, quantity in quantities.items()))

    def _work(self, occasion: Occasion, effects: Effects) -> Work | None:
        """The day's entry in the calendar, if it has one."""
        return (
            None if occasion.number else Work(Message("campaign.begin"), occasion.area_km2, "km²")
        )

    def schedule(self, site: Environment, first: int) -> Sequence[int]:
        """The days on which it acts if it starts on day `first`. By default, every day."""
        return range(first, site.scenario.days)

    def check(self, site: Environment) -> None:
        """Raise InputError if it does not fit the site."""

    def prolonged(self, site: Environment, steps: int) -> tuple[dict[str, Any], str] | None:
        """The keys that make it go on for 1, 2 or 3 steps more, and that in words."""
        longer, changes = 1 + steps / 2, dict[str, Any]()
        first, horizon = site.day_of(self.start, "start"), site.scenario.days
        ends = []
        if self.duration_days:
            changes["duration_days"] = round(self.duration_days * longer)
            ends.append(first + changes["duration_days"])
        if self.end is not None:
            changes["end"] = first + round((site.day_of(self.end, "end") - first) * longer)
            ends.append(changes["end"] + 1)
        if not changes:
            words = Message("campaign.until_scarcer", control=self._label, times=10**steps)
        elif min(ends) > horizon:
            words = Message("campaign.until_last_day", control=self._label)
        else:
            words = Message("campaign.for_longer", control=self._label, times=longer)
        for key in ("stop_below_males_per_km2", "stop_below_females_per_km2"):
            if limit := getattr(self, key):
                changes[key] = limit / 10**steps
        return (changes, words) if changes else None

    def cautions(self, site: Environment) -> list[str]:
        """What a reader of the results should know."""
        return []

    def _warnings(self, site: Environment) -> list[str]:
        """The cautions that could overturn the answer."""
        return []

    @abstractmethod
    def effects(self, occasion: Occasion) -> Effects:
        """What it does to each cell on one of its days."""


def kind_label(kind: str) -> str:
    """What a planner calls that kind of control."""
    return KINDS[kind].model_construct(kind=kind)._label


def control_from(given: Any, info: ValidationInfo) -> Any:
    """Build the control that a table's `kind` names."""
    if not isinstance(given, dict):
        return given
    kind, kinds = str(given.get("kind", "")), KINDS | (info.context or {}).get("kinds", {})
    if kind not in kinds:
        if not kind:
            raise InvalidValue(Message("general.missing"), suggest(kind, kinds), "kind")
        mend = together(suggest(kind, kinds), Message("controls.give_plugin"))
        raise InvalidValue(Message("controls.no_such_kind", kind=kind), mend, "kind")
    return kinds[kind].model_validate(given, context=info.context)
