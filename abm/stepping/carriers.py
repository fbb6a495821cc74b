"""The infection of flies that join the population already grown."""

import numpy as np

from abm.rules.chance import draw
from abm.stepping.start import pick
from glossina.biology.trypanosomes import INFECTIVE, UNFED, UNINFECTED
from glossina.support.arrays import Integers, Table
from glossina.support.compiler import loop
from glossina.support.terms import STERILE
from glossina.world.disease.endemic import Carriers

_STATE, _DUE = np.uint64(9), np.uint64(10)


def give_infections(flies: Table, carriers: Carriers, cells: Integers | None = None) -> Table:
    """The places of `carriers` are these `cells`; or else all, or one that stands for all."""
    places = flies["cell"].astype(np.int64) * (carriers.shares.shape[2] > 1)
    _draw(flies, places if cells is None else np.searchsorted(cells, flies["cell"]), carriers)
    return flies


@loop
def _draw(flies: Table, places: Integers, carriers: Carriers) -> None:
    for index in range(flies.size):
        fly = flies[index]
        age, luck = min(fly.age, carriers.unfed.size - 1), draw(fly.identity, _STATE)
        shares = carriers.shares[:, fly.sex, places[index], age]
        if luck < shares[0]:
            days = pick(carriers.due[fly.sex, age], draw(fly.identity, _DUE))
            fly.infection = INFECTIVE + 1 + days
        elif luck < shares[0] + shares[1]:
            fly.infection = INFECTIVE
        else:
            unfed = fly.sex != STERILE and 1 - luck <= carriers.unfed[age]
            fly.infection = UNFED if unfed else UNINFECTED
