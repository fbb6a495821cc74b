"""The land as one of Mesa's spaces: a grid, or a network along rivers."""

import copyreg
from functools import cached_property
from inspect import signature
from random import Random
from typing import Any

import networkx as nx
import numpy as np
from mesa.discrete_space import Cell, Network, OrthogonalVonNeumannGrid

from glossina.support.arrays import Floats
from glossina.world.land import Land
from glossina.world.rivers.land import RiverLand


class Place(Cell):
    """A cell. On a grid, `habitat` and `kill` are replaced by property layers."""

    number: int
    _space: "Space"

    @property
    def habitat(self) -> float:
        return float(self._space.layers["habitat"][self.number])

    @property
    def kill(self) -> float:
        return float(self._space.layers["kill"][self.number])

    @cached_property
    def _index(self) -> dict[Any, int]:
        """Mesa searches the list, which with hundreds in a cell costs more than all the rules."""
        return {}

    def add_agent(self, agent: Any) -> None:
        if not self._agents:
            self.empty = False
        self._index[agent] = len(self._agents)
        self._agents.append(agent)

    def remove_agent(self, agent: Any) -> None:
        index, last = self._index.pop(agent), self._agents.pop()
        if last is not agent:
            self._agents[index], self._index[last] = last, index
        elif not self._agents:
            self.empty = True

    def __reduce__(self) -> tuple[Any, ...]:
        return _place, (self._space, self.number)


def _place(space: "Space", number: int) -> Place:
    return space.places[number]


class Space:
    """Mesa loses a grid's layers in a copy, so a copy is laid out anew and then filled."""

    def __init__(self, land: Land, random: Random) -> None:
        self._land, self._random, self.layers = land, random, dict[str, Floats]()
        self.places: list[Place]
        if isinstance(land, RiverLand):
            graph = nx.from_dict_of_lists(dict(enumerate(land.neighbours)))
            km = {"layout": dict(enumerate(np.column_stack([land.x_km, land.y_km])))}
            drawn = km if "layout" in signature(Network).parameters else {}  # not in Mesa 3.3
            self.grid = Network(graph, random=random, cell_klass=Place, **drawn)
            self.places = [self.grid[number] for number in range(land.cells)]
        else:
            sides = land.columns, land.rows
            self.grid = OrthogonalVonNeumannGrid(sides, random=random, cell_klass=Place)
            del copyreg.dispatch_table[self.grid.cell_klass]
            self.places = [self.grid[x, y] for y in range(land.rows) for x in range(land.columns)]
        for number, place in enumerate(self.places):
            place.number, place._space = number, self
        self.show("habitat", land.habitable / land.by_cell("adult_mortality"))
        self.show("kill", np.zeros(land.cells))

    @property
    def _grid_layers(self) -> dict[str, Any]:
        return getattr(self.grid, "_mesa_property_layers", {})

    def show(self, name: str, by_cell: Floats) -> None:
        self.layers[name] = by_cell
        if not isinstance(self.grid, Network):
            self._fill(name, by_cell.reshape(self._land.rows, -1).T)

    def _fill(self, name: str, values: Floats) -> None:
        if name not in self._grid_layers:
            self.grid.create_property_layer(name, values.dtype.type(), values.dtype.type)
        self._grid_layers[name].data[:] = values

    def __reduce__(self) -> tuple[Any, ...]:
        drawn = {name: layer.data for name, layer in self._grid_layers.items()}
        contents = [(place.agents, place.properties) for place in self.places]
        return Space, (self._land, self._random), (self.layers, drawn, contents)

    def __setstate__(self, state: tuple[Any, ...]) -> None:
        self.layers, drawn, contents = state
        for name, values in drawn.items():
            self._fill(name, values)
        for place, (agents, properties) in zip(self.places, contents, strict=True):
            place.properties = properties
            for agent in agents:
                place.add_agent(agent)
