"""What became of the disease in one run, or on average over several."""

from dataclasses import dataclass
from typing import Any

import numpy as np

from glossina.biology.trypanosomes import HOSTS
from glossina.support.arrays import Floats

YEAR = 365
QUIET_DAYS = YEAR  # with no infection, before transmission is said to have stopped
ENDED, PAUSED, CONTINUES = "ended", "paused", "continues"


@dataclass(frozen=True, eq=False)
class History:
    """Shares are those of the treated land, or of the map where nothing is treated."""

    prevalence: Floats  # [morning; HOSTS, then infective flies]
    infections: Floats  # of each kind of host, on the whole map
    bites: Floats  # infective ones in each cell, a day over the last year
    fate: str = CONTINUES  # of transmission
    quiet_from: int = 0  # the day after the last infection

    def figures(self, kinds: list[str], without: Floats | None, cost: float) -> dict[str, Any]:
        """`without` are the infections that there would have been with no control."""
        found: dict[str, Any] = {}
        for name in kinds:
            index = HOSTS.index(name)
            first, last = self.prevalence[[0, -1], index].tolist()
            found[name] = {
                "prevalence_at_start": first,
                "prevalence_at_end": last,
                "infections": float(self.infections[index]),
            }
            if without is not None:
                averted = float(without[index] - self.infections[index])
                each = cost / averted if averted >= 1 else None
                found[name] |= {"averted": averted, "cost_per_infection_averted": each}
        flies = self.prevalence[[0, -1], -1].tolist()
        return {"hosts": found, "flies_infective": dict(zip(("start", "end"), flies, strict=True))}

    def columns(self, kinds: list[str]) -> dict[str, Floats]:
        """For a table with a row for each day."""
        named = dict(zip([*HOSTS, "flies"], np.asarray(self.prevalence).T, strict=True))
        return {name: named[name] for name in [*kinds, "flies"]}
