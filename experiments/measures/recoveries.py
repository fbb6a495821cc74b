"""Replicates that recover are ended early. A few are followed further, to stand for the rest."""

from collections.abc import Mapping, Sequence
from typing import Any

import numpy as np

from glossina.arrays import Floats, Integers

# The agent-days for which the first few are followed. Two go far enough to reach most horizons.
EFFORTS = (3e9, 3e9, 3e8, 3e8, 3e8)
_FARTHEST = EFFORTS.count(EFFORTS[0])


def weigh(series: Sequence[Any], further: Mapping[int, Any]) -> tuple[Floats, Floats, Integers]:
    """Values and weights as [replicate, time], and how many replicates had ended by each time.

    Leaving those out would flatter the campaign. So the ones that were followed `further` stand
    for them, and time ends where those do. They are dropped only all together: one that went
    farther than another did so because its flies were fewer.
    """
    whole = [further.get(number, own) for number, own in enumerate(series)]
    groups = [list(further), list(further)[:_FARTHEST]] if further else [range(len(series))] * 2
    near, far = (min(len(whole[number]) for number in group) for group in groups)
    times, shape = np.arange(far), np.shape(max(whole, key=len))[1:]
    values, followed = np.zeros((len(series), far, *shape)), np.zeros((len(series), far), bool)
    for number, own in enumerate(whole):
        values[number, : len(own)] = np.reshape(own[:far], (-1, *shape))
    followed[groups[0], :near] = followed[groups[1]] = True
    known = times < np.array([len(own) for own in series])[:, None]
    alike, ended = followed & ~known, (~known).sum(axis=0)
    standing = np.where(alike.any(axis=0), alike, followed)
    return values, (known + standing * ended / standing.sum(axis=0)) / len(series), ended
