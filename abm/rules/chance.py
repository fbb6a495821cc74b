"""Randomness as a function: a draw is a hash of seed, replicate, individual, day and purpose.

No draw depends on any made before it, so neither order nor stepper can change a result.
"""

import numpy as np

from glossina.biology.variation import NORMAL
from glossina.compiler import rule

# Add new purposes at the end: a purpose's number is part of every draw made for it.
(
    DEATH,
    HOP,
    SPRAY,
    MATING,
    PATERNITY,
    MISCARRIAGE,
    PUPAL_LOSS,
    SEX,
    PACE,
    PUPAL_DEATH,
    EMERGENCE,
    RELEASE,
    START,
    HOST,
    TRAP,
) = PURPOSES = tuple(range(15))

Hash = np.uint64
_GOLDEN = np.uint64(0x9E3779B97F4A7C15)


@rule
def _mix(bits: Hash) -> Hash:
    """The finaliser of SplitMix64 (Steele, Lea & Flood 2014)."""
    bits = (bits ^ (bits >> np.uint64(30))) * np.uint64(0xBF58476D1CE4E5B9)
    bits = (bits ^ (bits >> np.uint64(27))) * np.uint64(0x94D049BB133111EB)
    return bits ^ (bits >> np.uint64(31))


@rule
def branch(parent: Hash, number: int) -> Hash:
    """The `number`th key or identity that descends from `parent`."""
    return _mix(np.uint64(parent) + (np.uint64(number) + np.uint64(1)) * _GOLDEN)


@rule
def draw(identity: Hash, key: Hash) -> float:
    """Uniform on [0, 1)."""
    return float(np.int64(_mix(np.uint64(identity) ^ np.uint64(key)) >> np.uint64(11)) * 2.0**-53)


@rule
def draw_pace(identity: Hash, key: Hash, variation: float) -> float:
    """How fast an individual's clock runs, relative to the mean duration's."""
    return float(1 / (1 + variation * NORMAL[int(draw(identity, key) * NORMAL.size)]))


def replicate_key(seed: int, replicate: int) -> Hash:
    return np.uint64(np.random.SeedSequence([seed, replicate]).generate_state(1, np.uint64)[0])


@rule
def purpose_key(replicate: Hash, day: int, purpose: int) -> Hash:
    return branch(branch(replicate, day), purpose)
