"""Flies and pupae as Mesa agents. Their methods call the compiled stepper's rules."""

from typing import TYPE_CHECKING

import numpy as np
from mesa.discrete_space import CellAgent

from abm.rules import flies as fly_rules
from abm.rules import pupae as pupa_rules
from abm.rules import state
from glossina.arrays import Row
from glossina.terms import FEMALE, ORIGINS, STERILE

if TYPE_CHECKING:
    from abm.model import TsetseModel


class Individual(CellAgent):
    model: "TsetseModel"

    def __init__(self, model: "TsetseModel", row: Row) -> None:
        super().__init__(model)
        self._row = row
        self.cell = model.cell_at(row["cell"])
        self.alive = True

    @property
    def identity(self) -> int:
        """The same from larva to adult, and in either stepper. All its draws follow from it."""
        return int(self._row["identity"])

    @property
    def sex(self) -> str:
        return "female" if self._row["sex"] == FEMALE else "male"

    @property
    def age_days(self) -> int:
        """1 on its first morning in this stage."""
        return int(self._row["age"])

    @property
    def clock(self) -> float:
        """The share of its puparial period, or of her present cycle, that has passed."""
        return float(self._row["clock"])

    @clock.setter
    def clock(self, share: float) -> None:
        self._row["clock"] = share

    @property
    def origin(self) -> str:
        """Its descent, counted from the first day of control."""
        return ORIGINS[int(self._row["origin"])]

    def _synced(self) -> Row:
        """Its row, in the cell where Mesa has it: a subclass may have moved it."""
        self._row["cell"] = self.model.number_of(self.cell)
        return self._row

    def _here(self) -> Row:
        return self.model.surroundings.places[self._synced()["cell"]]

    def _leave(self, event: int) -> None:
        self.model.events[event] += 1
        self.alive = False
        self.remove()


class Fly(Individual):
    """An adult. Override `step`, or any one of the methods that it calls."""

    @property
    def status(self) -> str:
        """A female is virgin, mated (too recently to bear), breeding or sterile-mated."""
        return state.STATUSES[int(self._row["status"])]

    @property
    def sterile(self) -> bool:
        return bool(self._row["sex"] == STERILE)

    @property
    def spray_exposure(self) -> int:
        """Sprays that it has met and survived."""
        return int(self._row["sprays"])

    @property
    def hunger(self) -> float:
        """The share of its hunger cycle that has passed. It searches in the last two thirds."""
        return int(self._row["hunger"]) / state.HUNGER_CYCLE

    @property
    def fed(self) -> bool:
        """Whether it has met a host in this cycle."""
        return bool(self._row["fed"])

    def step(self) -> None:
        for part in (
            self.meet_spray,
            self.meet_traps,
            self.mate,
            self.risk_death,
            self.feed,
            self.breed,
            self.move,
        ):
            part()
            if not self.alive:
                return
        fly_rules.grow_older(self._row, self.model.surroundings.today)

    def meet_spray(self) -> None:
        around = self.model.surroundings
        if around.spraying and fly_rules.dies_of_spray(self._row, self._here(), around.today):
            self._leave(state.SPRAYED)

    def meet_traps(self) -> None:
        around = self.model.surroundings
        traps = around.survey if around.trapping else None
        if traps and fly_rules.is_trapped(self._synced(), traps.chance, traps.caught, around.today):
            self.die()

    def mate(self) -> None:
        fly_rules.seek_mate(self._row, self._here(), self.model.surroundings.today)

    def risk_death(self) -> None:
        around = self.model.surroundings
        at_its_age = around.ages[self._row["sex"], self._row["age"]]
        if fly_rules.dies(self._row, self._here(), at_its_age, around.today):
            self.die()

    def feed(self) -> None:
        if fly_rules.starves(self._row, self._here(), self.model.surroundings.today):
            self.die()

    def breed(self) -> None:
        around, row = self.model.surroundings, self._row
        if row["sex"] != FEMALE or not fly_rules.falls_due(row, around.today):
            return
        here, larva = self._here(), np.zeros(1, state.PUPA)[0]
        if fly_rules.larviposits(row, here, around.today):
            around.larvae[row["cell"]] += 1
            self.model.events[state.LARVAE] += 1
            if fly_rules.pupates(larva, row, here, around.pupal_days, around.today):
                self.model.pupa_class(self.model, larva)
            else:
                self.model.events[state.PUPAL_DEATHS] += 1

    def move(self) -> None:
        around = self.model.surroundings
        hops = around.today["hops"]
        if fly_rules.wanders_off(
            self._synced(), hops, around.places, around.links, around.ages, around.today
        ):
            self._leave(state.LEFT)
        elif (cell := self.model.cell_at(self._row["cell"])) is not self.cell:
            self.cell = cell

    def die(self) -> None:
        self._leave(state.FLY_DEATHS)


class Pupa(Individual):
    """A pupa, which stays where it was deposited and which no spray reaches."""

    spray_exposure = 0

    @property
    def water_loss_mg(self) -> float:
        """Since it was deposited. It stays 0 unless the scenario gives a humidity."""
        return float(self._row["water"])

    def step(self) -> None:
        around, row = self.model.surroundings, self._row
        weather = around.pupal_days[around.today["time"], row["site"]]
        if pupa_rules.dies(row, self._here(), around.today):
            self.die()
        elif pupa_rules.completes_development(row, weather, around.pupal_days, around.today):
            viable = pupa_rules.outlives_weather(row, around.pupal_days, around.today)
            if pupa_rules.emerges(row, viable, around.today):
                self.emerge()
            else:
                self.die()

    def emerge(self) -> None:
        around, fly = self.model.surroundings, np.zeros(1, state.FLY)[0]
        pupa_rules.take_wing(fly, self._synced(), around.pupal_days, around.today)
        self.model.fly_class(self.model, fly)
        self._leave(state.EMERGED)

    def die(self) -> None:
        self._leave(state.PUPAL_DEATHS)
