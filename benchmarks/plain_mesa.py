"""The yardstick: an ordinary Mesa model whose agents only die, develop, move and deposit."""

import mesa
from mesa.discrete_space import Cell, CellAgent, OrthogonalVonNeumannGrid

# Round figures for 25 °C and 1 km cells, which hold the population roughly steady.
_DEATH = {True: 0.01, False: 0.027}  # a day, by whether it is a pupa
_PUPARIAL_DAYS, _FIRST_LARVA_DAYS, _INTERLARVAL_DAYS = 27, 16, 9
_HOP = 0.2


class Tsetse(CellAgent):
    def __init__(self, model: mesa.Model, cell: Cell, pupa: bool, clock: float) -> None:
        super().__init__(model)
        self.cell, self.pupa, self.clock = cell, pupa, clock
        self.female = self.random.random() < 0.5

    def step(self) -> None:
        if self.random.random() < _DEATH[self.pupa]:
            self.remove()
        elif self.pupa:
            self.clock += 1 / _PUPARIAL_DAYS
            if self.clock >= 1:
                self.pupa, self.clock = False, 1 - _FIRST_LARVA_DAYS / _INTERLARVAL_DAYS
        else:
            self.clock += 1 / _INTERLARVAL_DAYS
            if self.female and self.clock >= 1:
                self.clock -= 1
                Tsetse(self.model, self.cell, pupa=True, clock=0.0)
            if self.random.random() < _HOP:
                self.cell = self.cell.neighborhood.select_random_cell()


class PlainModel(mesa.Model):
    def __init__(self, agents: int, side: int) -> None:
        super().__init__(rng=1)
        cells = OrthogonalVonNeumannGrid((side, side), random=self.random).all_cells
        for _ in range(agents):
            Tsetse(
                self, cells.select_random_cell(), self.random.random() < 0.5, self.random.random()
            )
        self.agent_days = 0

    def step(self) -> None:
        self.agent_days += len(self.agents)
        self.agents.do("step")
