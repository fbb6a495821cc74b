"""Which of the field's doubts costs a plan most."""

import numpy as np
import pandas as pd

from experiments.answers.field import CostliestDoubt
from glossina.scenario import Scenario
from glossina.support.arrays import Floats, Mask
from glossina.unknowns.doubts import doubts

_FEWEST = 3  # replicates that met a doubt, and that were spared it
_NO_FALL = 0.05  # that luck alone could give
_CLEAR = 1.28  # standard errors, which a doubt that costs nothing passes once in ten


def costliest_doubt(
    scenario: Scenario, replicates: pd.DataFrame, falls: Floats | None = None
) -> CostliestDoubt | None:
    """That whose removal would add most to the successes; or if none stands out, to the `falls`."""
    won, found = replicates["success"].to_numpy(float), doubts(scenario)
    found = [one for one in found if one.harmless]
    spared = [
        replicates[next(iter(one.ranges))].between(*one.harmless or ()).to_numpy() for one in found
    ]
    fall = None
    if (worst := _costliest(spared, won)) is None and falls is not None and falls.mean() > _NO_FALL:
        worst = _costliest(spared, -np.log(np.maximum(1 - falls, 1e-6)))
        fall = None if worst is None else falls[spared[worst]].mean()
    if worst is None:
        return None
    doubt, mask = found[worst], spared[worst]
    return CostliestDoubt(
        doubt=doubt.name,
        control=doubt.control,
        spared=mask.sum(),
        successes=won[mask].sum(),
        fall=fall,
    )


def _costliest(spared: list[Mask], score: Floats) -> int | None:
    """The doubts are weighed together, by least squares, so that one is not blamed for another."""
    judged = [n for n, mask in enumerate(spared) if _FEWEST <= mask.sum() <= mask.size - _FEWEST]
    if not (judged and np.ptp(score)):
        return None
    masks = np.column_stack([spared[n] for n in judged]).astype(float)
    centred, excess = masks - masks.mean(axis=0), score - score.mean()
    gains = np.linalg.lstsq(centred, excess, rcond=None)[0] * (1 - masks.mean(axis=0))
    gains *= excess @ centred > _CLEAR * score.std() * masks.std(axis=0) * score.size**0.5
    return judged[gains.argmax()] if gains.max() > 0 else None
