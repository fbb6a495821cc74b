"""The Mesa model: one agent for each fly and pupa, on a grid."""

from typing import Any

import mesa
import networkx as nx
import numpy as np
from mesa.discrete_space import Cell, Network, OrthogonalVonNeumannGrid

from abm.agents import Fly, Individual, Pupa
from abm.rules.state import FLY, PUPA
from abm.stepping.stepper import Stepper
from deterministic.start import StartingPopulation, settle
from glossina.arrays import Table
from glossina.limits import refuse_if_too_large
from glossina.scenario import Scenario
from glossina.site import Site, build_site
from glossina.terms import FEMALE, ORIGINAL_ADULT, PRE_SPRAY_PUPA, STAGES
from glossina.world.rivers.land import RiverLand


class TsetseModel(mesa.Model, Stepper):
    """One replicate of a scenario. Each `step` is a day, and `running` is False at the horizon.

    With the same `seed` and `replicate` it gives exactly what `glossina run` does.
    """

    def __init__(
        self,
        scenario: Scenario,
        *,
        seed: int = 0,
        replicate: int = 0,
        fly_class: type[Fly] = Fly,
        pupa_class: type[Pupa] = Pupa,
        _prepared: tuple[Site, StartingPopulation] | None = None,
    ) -> None:
        mesa.Model.__init__(self, rng=int(np.random.default_rng([seed, replicate]).integers(2**31)))
        if _prepared is None:
            site = build_site(scenario)
            refuse_if_too_large(site, "mesa", workers=1)
            _prepared = site, settle(site).population()
        site, expected = _prepared
        self.fly_class, self.pupa_class = fly_class, pupa_class
        land = site.land
        if isinstance(land, RiverLand):
            self.grid = Network(
                nx.from_dict_of_lists(dict(enumerate(land.neighbours))), random=self.random
            )
            self._cells = [self.grid[number] for number in range(land.cells)]
        else:
            self.grid = OrthogonalVonNeumannGrid((land.columns, land.rows), random=self.random)
            self._cells = [self.grid[x, y] for y in range(land.rows) for x in range(land.columns)]
        self._numbers = {cell.coordinate: number for number, cell in enumerate(self._cells)}
        females, males, pupae = self._populate(site, expected, int(seed), int(replicate))
        self._admit(females)
        self._admit(males)
        for row in pupae:
            pupa_class(self, row)
        self.datacollector = mesa.DataCollector(
            {name: _reporter(name) for name in ("day", *STAGES)}
        )
        self._record()

    def step(self) -> None:
        self._live_one_day()
        self._record()
        self.running = self.day < self.surroundings.site.scenario.days

    @property
    def flies(self) -> mesa.agent.AgentSet:
        return self.agents.select(agent_type=Fly)

    @property
    def pupae(self) -> mesa.agent.AgentSet:
        return self.agents.select(agent_type=Pupa)

    def _record(self) -> None:
        self.census = {"day": self.day} | dict(zip(STAGES, self.totals().tolist(), strict=True))
        self.datacollector.collect(self)

    def cell_at(self, number: int) -> Cell:
        return self._cells[number]

    def number_of(self, cell: Cell) -> int:
        return self._numbers[cell.coordinate]

    def _pack(self, kind: type[Individual], layout: np.dtype[Any]) -> Table:
        rows = (agent._synced().tobytes() for agent in self.agents if isinstance(agent, kind))
        return np.frombuffer(bytearray().join(rows), layout)

    def rows(self) -> tuple[Table, Table, Table]:
        flies = self._pack(Fly, FLY)
        return flies[flies["sex"] == FEMALE], flies[flies["sex"] != FEMALE], self._pack(Pupa, PUPA)

    def _count(self) -> None:
        self.surroundings.clear_census()
        self._tally(self._pack(Fly, FLY))

    def _pupae_by_sex(self) -> tuple[int, int]:
        sexes = [agent._row["sex"] for agent in self.agents if isinstance(agent, Pupa)]
        return sexes.count(FEMALE), len(sexes) - sexes.count(FEMALE)

    def _admit(self, flies: Table) -> None:
        for row in flies:
            self.fly_class(self, row)

    def _count_descent_from_now(self) -> None:
        for agent in self.agents:
            if isinstance(agent, Individual):
                agent._row["origin"] = PRE_SPRAY_PUPA if isinstance(agent, Pupa) else ORIGINAL_ADULT

    def _live(self) -> None:
        present = list(self.agents)
        self.agent_days += len(present)
        for agent in present:
            if getattr(agent, "alive", True):
                agent.step()
        self._receive_arrivals()

    def close(self) -> None:
        """Let Python free this model. Mesa 3.3 otherwise holds it for good."""
        getattr(mesa.Agent, "_ids", {}).pop(self, None)


def _reporter(name: str) -> Any:
    return lambda model: model.census[name]
