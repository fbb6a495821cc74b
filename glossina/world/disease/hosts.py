"""How many people, cattle and wild hosts live in each cell, and how often they are bitten."""

from dataclasses import dataclass

import numpy as np

from glossina.biology.trypanosomes import HOSTS, Course
from glossina.errors import InputError
from glossina.settings.disease import LIFESPAN_YEARS, DiseaseSettings, HostKind
from glossina.support.arrays import Floats, Integers
from glossina.wording.message import Message
from glossina.world.areas import Covering, cells_of
from glossina.world.land import Land
from glossina.world.rivers.land import RiverLand

FEW_IN_A_CELL = 5
_NEVER_INFECTED = Course(0, 1, 1, 1)
_NONE = {
    "people": Message("hosts.no_people"),
    "cattle": Message("hosts.no_cattle"),
    "wild": Message("hosts.no_wild"),
}


@dataclass(frozen=True, eq=False)
class Hosts:
    """Arrays are [kind of host, cell], or have one column for all cells."""

    expected: Floats  # with fractions of a host
    meals: Floats
    susceptibility: Floats
    leaving: Floats  # [stage, kind, 1]: the daily share of the incubating, infectious and immune
    dying: Floats

    @property
    def whole(self) -> Integers:
        """What rounding leaves over is carried to the next cell, so that areas add up rightly."""
        return np.asarray(
            np.diff(np.floor(self.expected.cumsum(axis=1) + 0.5), prepend=0), np.int64
        )

    def meals_on(self, numbers: Floats | Integers) -> Floats:
        """Each host is bitten as often, however its cell's number was rounded."""
        meals = self.meals * numbers / np.maximum(self.expected, 1e-300)
        return np.asarray(meals / np.maximum(meals.sum(axis=0), 1))

    @property
    def days_in_each_stage(self) -> Floats:
        """[stage, kind, 1], for each infection, allowing for deaths."""
        staying = (1 - self.dying) / (1 - (1 - self.dying) * (1 - self.leaving))
        return np.asarray(np.cumprod(staying * self.leaving, axis=0) / self.leaving)

    def in_balance(self, bites: Floats) -> Floats:
        """The shares [stage, kind, cell], from susceptible to immune, under so many bites a day."""
        cells = slice(bites.size)
        each = (
            self.susceptibility * self.meals[:, cells] / np.maximum(self.expected[:, cells], 1e-300)
        )
        infected = -np.expm1(-each * bites) * self.days_in_each_stage
        shares = np.concatenate([np.ones_like(infected[:1]), infected])
        return np.asarray(shares / shares.sum(axis=0))

    @property
    def even(self) -> bool:
        return not np.ptp(self.expected, axis=1).any() and not np.ptp(self.meals, axis=1).any()

    @property
    def few(self) -> list[str]:
        """The kinds that can be infected, and are so few in a cell that luck there counts."""
        crowd = (self.expected**2).sum(axis=1) / np.maximum(self.expected.sum(axis=1), 1e-300)
        few = (self.susceptibility[:, 0] > 0) & (crowd < FEW_IN_A_CELL)
        return [name for name, scarce in zip(HOSTS, few, strict=True) if scarce]


def lay_hosts(settings: DiseaseSettings, land: Land, covering: Covering) -> Hosts:
    expected, liking = np.zeros((2, len(HOSTS), land.cells))
    kinds, courses = settings.hosts, settings.parasite.courses
    for name, kind in kinds.items():
        cover = covering(kind.area, f"disease.{name}.area") * land.habitable
        row = expected[HOSTS.index(name)]
        row[:] = cover * _in_each_cell(kind, land, f"disease.{name}", settings.hosts_assumed)
        liking[HOSTS.index(name)] = kind.meals * cover * (row > 0)
        if name in courses and row.sum() < 0.5:
            raise InputError(_NONE[name], Message("hosts.raise_density"), place=f"disease.{name}")
    others = max(0.0, 1 - sum(kind.meals for kind in kinds.values()))
    each = [courses.get(name, _NEVER_INFECTED) for name in HOSTS]
    days = [(one.incubation_days, one.infectious_days, one.immune_days) for one in each]
    years = [
        getattr(kinds.get(name), "lifespan_years", 0) or LIFESPAN_YEARS[name] for name in HOSTS
    ]
    return Hosts(
        expected,
        liking / np.maximum(liking.sum(axis=0) + others, 1e-12),
        np.array([[one.susceptibility] for one in each]),
        1 / np.array(days).T[..., None],
        1 / (365 * np.array(years))[:, None],
    )


def _in_each_cell(kind: HostKind, land: Land, key: str, assumed: bool) -> Floats:
    on_river = isinstance(land, RiverLand)
    if (kind.per_km is not None) != on_river and not assumed:
        given, needed = ("per_km2", "per_km") if on_river else ("per_km", "per_km2")
        cause = Message(
            "hosts.per_km2_on_rivers" if on_river else "hosts.per_km_without_rivers",
            key=f"{key}.{needed}",
        )
        raise InputError(cause, place=f"{key}.{given}")
    density = np.full(land.cells, kind.per_km or kind.per_km2 or 0.0)
    for code, own in kind.by_vegetation.items():
        density[cells_of(code, land, f"{key}.by_vegetation")] = own
    return np.asarray(density * (land.cell_km if on_river else land.cell_km2))
