"""Which of the field's doubts costs a plan most."""

import numpy as np
import pandas as pd

from experiments.answers.field import CostliestDoubt
from glossina.arrays import Floats
from glossina.doubts import doubts
from glossina.scenario import Scenario

_FEWEST = 3  # replicates that met a doubt, and that were spared it


def costliest_doubt(
    scenario: Scenario, replicates: pd.DataFrame, falls: Floats | None = None
) -> CostliestDoubt | None:
    """That whose removal would add most to the successes; or if all ended alike, to the `falls`.

    The doubts are weighed together, by least squares, so that one is not blamed for another.
    """
    won = replicates["success"].to_numpy(float)
    by_fall = falls is not None and not np.ptp(won)
    score = -np.log(np.maximum(1 - falls, 1e-6)) if falls is not None and by_fall else won
    spared = [
        (one, mask)
        for one in doubts(scenario)
        if _FEWEST
        <= (mask := replicates[next(iter(one.ranges))].between(*one.harmless).to_numpy()).sum()
        <= len(won) - _FEWEST
    ]
    if not (spared and np.ptp(score)):
        return None
    masks = np.column_stack([mask for _, mask in spared]).astype(float)
    effects = np.linalg.lstsq(masks - masks.mean(axis=0), score - score.mean(), rcond=None)[0]
    plain = np.array([score[mask].mean() > score.mean() for _, mask in spared])
    gains = effects * (1 - masks.mean(axis=0)) * plain
    if gains.max() <= 0:
        return None
    doubt, mask = spared[gains.argmax()]
    return CostliestDoubt(
        doubt=doubt.name,
        control=doubt.control,
        spared=mask.sum(),
        successes=won[mask].sum(),
        fall=falls[mask].mean() if falls is not None and by_fall else None,
    )
