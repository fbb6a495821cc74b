"""The Mesa model: one agent for each fly and pupa, on a grid."""

from copy import deepcopy
from functools import partial
from itertools import count
from pathlib import Path
from typing import Any, Self

import mesa
import numpy as np

from abm.agents import DailySteps, Fly, Pupa
from abm.on_mesa.agent_table import AgentTable, Calls
from abm.on_mesa.mates import MateSampler
from abm.on_mesa.seeding import choose_luck
from abm.on_mesa.space import Place, Space
from abm.rules.state import FLY, PUPA
from abm.stepping.stepper import Stepper
from deterministic.start import StartingPopulation, settle
from glossina.biology.species import species_name
from glossina.cautions.limits import refuse_if_too_large
from glossina.controls.effects import Effects
from glossina.errors import InputError
from glossina.loading import load_scenario
from glossina.scenario import Scenario
from glossina.site import Site, build_site
from glossina.support.arrays import Table
from glossina.support.terms import FEMALE, ORIGINAL_ADULT, PRE_SPRAY_PUPA, STAGES
from glossina.wording.message import Message

Beginning = tuple[Site, StartingPopulation] | Stepper  # day 0, or a model to take over from


class TsetseModel(mesa.Model, Stepper):
    """One replicate of a scenario. Each `step` is a day, and `running` is False at the horizon.

    With the same `seed` (or `rng`) and `replicate` it gives exactly what `glossina run` does. Both
    are 0 unless given, but each iteration of `mesa.batch_run` is the replicate of that number.
    Of several species it holds the one that you name, and its triggers see no other.
    """

    _keeps_listed_seed = True  # in mesa.batch_run: see seeding.py

    def __init__(
        self,
        scenario: Scenario | str | Path,
        *,
        seed: int | None = None,
        replicate: int | None = None,
        rng: Any = None,
        fly_class: type[Fly] = Fly,
        pupa_class: type[Pupa] = Pupa,
        species: str | None = None,
    ) -> None:
        check_classes(fly_class, pupa_class)
        luck = choose_luck(seed, rng, replicate)
        self._set_up(_prepared(scenario, species), luck, fly_class, pupa_class)

    def _set_up(
        self,
        source: Beginning,
        luck: tuple[int, int],
        fly_class: type[Fly] = Fly,
        pupa_class: type[Pupa] = Pupa,
    ) -> None:
        mesa.Model.__init__(self, rng=int(np.random.default_rng(luck).integers(2**31)))
        self.fly_class, self.pupa_class = fly_class, pupa_class
        if isinstance(source, Stepper):
            females, males, pupae = self._take_over(source)
        else:
            females, males, pupae = self._populate(*source, *luck)
        if self.agents_from_day is None:
            self.agents_from_day = self.day
        self._space = Space(self.surroundings.site.land, self.random)
        self._make_tables()
        self._daily_steps, self._inheriting, self._newcomers = DailySteps(), False, list[Fly]()
        self._mates: MateSampler | None = None
        self._admit(females)
        self._admit(males)
        for row in pupae:
            pupa_class(self, row)._take_traits({})
        self.datacollector = mesa.DataCollector(
            {name: partial(_report, name) for name in ("day", *STAGES)}
        )
        self._record()

    def __repr__(self) -> str:
        flies, pupae = (table.slots.size for table in self._tables)
        days = f"day {self.day:,} of {self.surroundings.site.scenario.days:,}"
        return f"<{type(self).__name__}: {days}, {flies:,} flies, {pupae:,} pupae>"

    def _make_tables(self) -> None:
        self._larva, self._adult = np.zeros(1, PUPA), np.zeros(1, FLY)
        around = self.surroundings
        places, weather, survey = around.places, (around.pupal_days, around.todays), around.survey
        traps = (survey.chance, survey.caught) if survey else (np.zeros(1), np.zeros(1, np.int64))
        land, births = (
            (places, around.links, around.ages),
            (around.larvae, self.events, self._larva),
        )
        herds = around.herds
        meals = (
            (herds.infectious_meals, herds.tallies)
            if herds
            else (np.zeros(1), np.zeros((1, 1), np.int64))
        )
        of_pupae: Calls = {
            "pupa_turn": ((places, *weather), 1),
            "make_adult": ((*weather, self._adult), 1),
        }
        self._tables = (
            AgentTable(FLY, {"fly_turn": ((*land, *weather, *traps, *births, *meals), 2)}),
            AgentTable(PUPA, of_pupae),
        )

    def step(self) -> None:
        """Live one day, and record the next morning's census."""
        self._live_one_day()
        self._record()
        self.running = self.day < self.surroundings.site.scenario.days

    @property
    def grid(self) -> Any:
        """With the layers `habitat` (1 is standard, 0 no-go) and `kill` (by control, last day)."""
        return self._space.grid

    @property
    def flies(self) -> mesa.agent.AgentSet:
        """All adults."""
        return self.agents.select(agent_type=Fly)

    @property
    def pupae(self) -> mesa.agent.AgentSet:
        """All pupae."""
        return self.agents.select(agent_type=Pupa)

    def _record(self) -> None:
        self.take_census()
        self.datacollector.collect(self)

    def cell_at(self, number: int) -> Place:
        return self._space.places[number]

    def number_of(self, cell: Place) -> int:
        return cell.number

    def rows(self) -> tuple[Table, Table, Table]:
        flies, pupae = (table.rows() for table in self._tables)
        return flies[flies["sex"] == FEMALE], flies[flies["sex"] != FEMALE], pupae

    def _count(self) -> None:
        self.surroundings.clear_census()
        self._tally(self._tables[0].rows())

    def _pupae_by_sex(self) -> tuple[int, int]:
        sexes = self._tables[1].rows()["sex"]
        return int((sexes == FEMALE).sum()), int((sexes != FEMALE).sum())

    def _admit(self, flies: Table) -> None:
        for row in flies:
            (fly := self.fly_class(self, row))._take_traits({})
            if fly.traits and fly.status in ("mated", "breeding"):
                self._newcomers.append(fly)

    def _pair(self, female: Fly) -> None:
        if self._mates:
            male = self._mates.pick(female.cell.number, female.draw("her mate"))
            female.mate_traits = dict((male or female).traits)

    def _count_descent_from_now(self) -> None:
        for agents, origin in zip(self._tables, (ORIGINAL_ADULT, PRE_SPRAY_PUPA), strict=True):
            agents.table["origin"] = origin

    def _meet(self, effects: Effects) -> Table:
        spared = np.ones(len(self._space.places))
        for kill in (effects.pulse_kill, effects.daily_kill):
            spared *= 1 if kill is None else 1 - kill
        self._space.show("kill", 1 - spared)
        return super()._meet(effects)

    def _live(self) -> None:
        self._daily_steps.clear()  # a class may have been changed since yesterday
        if self._inheriting:
            self._mates = MateSampler(self._tables[0], self.surroundings.site.neighbourhoods)
        while self._newcomers:
            if (female := self._newcomers.pop()).alive:
                self._pair(female)
        present = list(self.agents)
        self.agent_days += len(present)
        for agent in present:
            if getattr(agent, "alive", True):
                agent.step()
        self._receive_arrivals()

    def close(self) -> None:
        """Let Python free this model. Mesa 3.3 otherwise holds it for good."""
        getattr(mesa.Agent, "_ids", {}).pop(self, None)

    def __getstate__(self) -> dict[str, Any]:
        state: dict[str, Any] = vars(self) | {"_daily_steps": DailySteps()}
        if ids := getattr(mesa.Agent, "_ids", {}).get(self):  # Mesa 3.3 keeps these elsewhere
            state["_next_id"] = next(ids)
            mesa.Agent._ids[self] = count(state["_next_id"])
        return state

    def __setstate__(self, state: dict[str, Any]) -> None:
        self.__dict__.update(state)
        if "_next_id" in state and hasattr(mesa.Agent, "_ids"):
            mesa.Agent._ids[self] = count(state["_next_id"])

    def __copy__(self) -> Self:
        """Two models cannot share agents."""
        return deepcopy(self)


def agents_from(source: Beginning, luck: tuple[int, int], **classes: Any) -> TsetseModel:
    """A model that needs no file read, and no balance found."""
    model = TsetseModel.__new__(TsetseModel)
    model._set_up(source, luck, **classes)
    return model


def check_classes(fly_class: Any = Fly, pupa_class: Any = Pupa) -> None:
    for key, given, base in (("fly_class", fly_class, Fly), ("pupa_class", pupa_class, Pupa)):
        if not (isinstance(given, type) and issubclass(given, base)):
            cause = Message("mesa.not_a_subclass", given=repr(given), base=base.__name__)
            raise InputError(cause, place=key)


def _prepared(scenario: Any, species: str | None = None) -> tuple[Site, StartingPopulation]:
    if isinstance(scenario, str | Path):
        scenario = load_scenario(scenario)
    if not isinstance(scenario, Scenario):
        example = '{"scenario": [scenario]}'  # Python, which no translation may change
        raise InputError(Message("mesa.not_a_scenario", example=example), place="scenario")
    site, name = build_site(scenario), species and species_name(species)
    sites = {one.scenario.fly.species: one for one in site.species or [site]}
    if name and name not in sites:
        raise InputError(
            Message("species.not_listed", name=name, species=[*sites]), place="species"
        )
    if site.species and not name:
        raise InputError(Message("species.which", species=[*sites]), place="species")
    site = sites[name] if name else site
    refuse_if_too_large(site, "mesa", workers=1)
    return site, settle(site).population()


def _report(name: str, model: TsetseModel) -> int:
    return model.census[name]
