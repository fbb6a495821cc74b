"""Flies and pupae as Mesa agents. Their methods call the compiled stepper's rules."""

from collections.abc import Callable
from functools import partial
from hashlib import blake2b
from operator import methodcaller
from typing import Any, Protocol

from mesa.discrete_space import CellAgent

from abm.on_mesa import turns
from abm.on_mesa.agent_table import AgentTable
from abm.on_mesa.space import Place
from abm.rules import state
from abm.stepping.surroundings import Surroundings
from glossina.biology.trypanosomes import INFECTIVE
from glossina.support.arrays import Integers, Row, Table
from glossina.support.terms import FEMALE, ORIGINS, STERILE

Traits = dict[str, Any]


class ModelOfAgents(Protocol):
    """What an agent needs of its model."""

    surroundings: Surroundings
    events: Integers
    fly_class: type["Fly"]
    pupa_class: type["Pupa"]
    _tables: tuple[AgentTable, AgentTable]  # of flies and of pupae
    _larva: Table  # one row each, which the rules fill for a new agent
    _adult: Table
    _daily_steps: "DailySteps"
    _inheriting: bool

    def cell_at(self, number: int) -> Place: ...

    def _pair(self, female: "Fly") -> None: ...

    def __getattr__(self, name: str) -> Any:
        """A user's rules may read whatever else their model has."""


class Individual(CellAgent):
    model: ModelOfAgents
    _death: int  # the event
    _founding = False

    def __init__(self, model: ModelOfAgents, row: Row) -> None:
        self._table: Any = model._tables[isinstance(self, Pupa)]
        self._slot, self.alive = self._table.add(self, row), True
        self.traits: Traits = {}
        super().__init__(model)
        self.cell = model.cell_at(self._table.cell[self._slot])

    def __repr__(self) -> str:
        where = f"in cell {self.cell.coordinate}" if self.cell is not None else "gone"
        return f"<{type(self).__name__} {self.unique_id}: {self.sex}, age {self.age_days}, {where}>"

    def _set_cell(self, cell: Place | None) -> None:
        """Set it to move the agent."""
        CellAgent.cell.fset(self, cell)
        if cell is not None:
            self._table.cell[self._slot] = cell.number

    cell = property(CellAgent.cell.fget, _set_cell, doc=_set_cell.__doc__)

    @property
    def identity(self) -> int:
        """The same from larva to adult, and in either stepper. All its draws follow from it."""
        return int(self._table.identity[self._slot])

    @property
    def sex(self) -> str:
        """Female or male."""
        return "female" if self._table.sex[self._slot] == FEMALE else "male"

    @property
    def age_days(self) -> int:
        """1 on its first morning in this stage."""
        return int(self._table.age[self._slot])

    @property
    def clock(self) -> float:
        """The share of its puparial period, or of her present cycle, that has passed."""
        return float(self._table.clock[self._slot])

    @clock.setter
    def clock(self, share: float) -> None:
        self._table.clock[self._slot] = share

    @property
    def origin(self) -> str:
        """Its descent, counted from the first day of control."""
        return ORIGINS[int(self._table.origin[self._slot])]

    def draw(self, purpose: str) -> float:
        """Uniform on [0, 1): one for each agent, day and purpose, whatever the order of agents."""
        around = self.model.surroundings
        name = f"{int(around.key)} {around.day} {self.identity} {self._founding} {purpose}"
        return (int.from_bytes(blake2b(name.encode(), digest_size=8).digest()) >> 11) * 2.0**-53

    def founder_traits(self) -> Traits:
        """The `traits` of one that inherits none: present at the start, released or arriving."""
        return {}

    def _take_traits(self, inherited: Traits) -> None:
        self._founding = True  # or a founder's larva of that day would repeat her own draws
        self.traits = dict(inherited) or self.traits or self.founder_traits()
        self._founding = False
        if self.traits:
            self.model._inheriting = True

    def die(self) -> None:
        """Count its death, and remove it."""
        self._leave(self._death)

    def _leave(self, event: int) -> None:
        if self.alive:
            self.model.events[event] += 1
            self.remove()

    def remove(self) -> None:
        if isinstance(self._table, AgentTable):
            super().remove()
            self._table, self._slot, self.alive = self._table.release(self._slot), 0, False


class Fly(Individual):
    """An adult. Override `step`, or any one of the methods that it calls."""

    _death = state.FLY_DEATHS
    mate_traits: Traits | None = None

    @property
    def status(self) -> str:
        """A female is virgin, mated (too recently to bear), breeding or sterile-mated."""
        return state.STATUSES[int(self._table.status[self._slot])]

    @property
    def sterile(self) -> bool:
        """Whether it is a released male."""
        return bool(self._table.sex[self._slot] == STERILE)

    @property
    def spray_exposure(self) -> int:
        """Sprays that it has met and survived."""
        return int(self._table.sprays[self._slot])

    @property
    def hunger(self) -> float:
        """The share of its hunger cycle that has passed. It searches in the last two thirds."""
        return int(self._table.hunger[self._slot]) / state.HUNGER_CYCLE

    @property
    def fed(self) -> bool:
        """Whether it has met a host in this cycle."""
        return bool(self._table.fed[self._slot])

    @property
    def infection(self) -> str:
        """Uninfected, incubating or infective. It takes a `[disease]` section to be infected."""
        stage = self._table.infection[self._slot] - INFECTIVE
        return "uninfected" if stage < 0 else "incubating" if stage else "infective"

    def step(self) -> None:
        """One day: meet_spray, meet_traps, mate, risk_death, feed, breed and move."""
        patched = not self.__dict__.keys().isdisjoint(_NAMES)
        for part in _EACH_APART if patched else self.model._daily_steps[type(self)]:
            part(self)
            if not self.alive:
                return

    def meet_spray(self) -> None:
        """Risk any kill that comes all at once this morning."""
        _live(turns.SPRAY, self)

    def meet_traps(self) -> None:
        """Risk any survey traps."""
        _live(turns.TRAPS, self)

    def mate(self) -> None:
        """A mature virgin may mate. Where flies have traits, that sets her `mate_traits`."""
        _live(turns.MATE, self)

    def risk_death(self) -> None:
        """Risk age, habitat, heat and crowding, and then `meet_baits`."""
        if getattr(self.meet_baits, "__func__", None) is _STANDARD["meet_baits"]:
            _live(turns.DEATH, self)  # both causes at once, so that `die` is called only once
            return
        _live(turns.NATURAL_DEATH, self)
        if self.alive:
            self.meet_baits()

    def meet_baits(self) -> None:
        """Risk targets, treated cattle and any other control that kills day by day."""
        _live(turns.BAITS, self)

    def feed(self) -> None:
        """Search for a host, and bite it or starve."""
        _live(turns.FEED, self)

    def breed(self) -> None:
        """Run her clock, and deposit any larva that is due."""
        _live(turns.BREED, self)

    def move(self) -> None:
        """Make the day's hops between cells."""
        _live(turns.MOVE, self)

    def larva_traits(self) -> Traits:
        """The `traits` of the larva that she is depositing. By default, her own."""
        return self.traits


def _live(parts: int, fly: Fly) -> None:
    """These parts of its day, by the standard rules."""
    if not (news := fly._table.fly_turn(fly._slot, parts)):
        return
    model = fly.model
    if news & turns.PAIRED:
        model._pair(fly)
    if news & turns.BORE:
        model.pupa_class(model, model._larva[0])._take_traits(fly.larva_traits())
    if news & turns.MOVED:
        fly.cell = model.cell_at(news >> turns.CELL_SHIFT)
    elif news & turns.DIED:
        fly.die()
    elif news & (turns.SPRAYED | turns.LEFT):
        fly._leave(state.LEFT if news & turns.LEFT else state.SPRAYED)


Steps = list[Callable[[Fly], None]]
_PARTS = {
    "meet_spray": turns.SPRAY,
    "meet_traps": turns.TRAPS,
    "mate": turns.MATE,
    "risk_death": turns.DEATH,
    "feed": turns.FEED,
    "breed": turns.BREED,
    "move": turns.MOVE,
}
_NAMES = frozenset([*_PARTS, "meet_baits", "die"])
_STANDARD = {name: getattr(Fly, name) for name in _NAMES}
_EACH_APART: Steps = [*map(methodcaller, _PARTS), partial(_live, turns.AGE)]


class DailySteps(dict[type[Fly], Steps]):
    """Each class's day. Parts in a row that it leaves alone take one call between them."""

    def __missing__(self, kind: type[Fly]) -> Steps:
        steps, together = Steps(), 0
        own = {name for name in _NAMES if getattr(kind, name) is not _STANDARD[name]}
        if "meet_baits" in own:
            own.add("risk_death")  # which calls it
        for name, part in _PARTS.items():
            if own.isdisjoint([name, "die"]):
                together |= part
            else:
                steps += [partial(_live, together)] * bool(together) + [methodcaller(name)]
                together = 0
        self[kind] = [*steps, partial(_live, together | turns.AGE)]
        return self[kind]


class Pupa(Individual):
    """A pupa, which stays where it was deposited and which no spray reaches."""

    _death = state.PUPAL_DEATHS
    spray_exposure = 0

    @property
    def water_loss_mg(self) -> float:
        """Since it was deposited. It stays 0 unless the scenario gives a humidity."""
        return float(self._table.water[self._slot])

    def step(self) -> None:
        """One day: it develops and dries, and may `die` or `emerge`."""
        if news := self._table.pupa_turn(self._slot):
            (self.emerge if news == turns.READY else self.die)()

    def emerge(self) -> None:
        """Become an adult of the model's `fly_class`, with the same `traits`."""
        if self.alive:
            self._table.make_adult(self._slot)
            self.model.fly_class(self.model, self.model._adult[0])._take_traits(self.traits)
            self._leave(state.EMERGED)
