"""Randomness as a function: a draw is a hash of seed, replicate, individual, day and purpose.

No draw depends on any made before it, so neither order nor stepper can change a result.
"""

from typing import Any

import numpy as np
from numba import types
from numba.extending import intrinsic

from glossina.biology.variation import NORMAL
from glossina.support.compiler import rule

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
    MEAL,
    INFECTION,
    ARRIVAL,
) = PURPOSES = tuple(range(18))

Hash = np.uint64
_GOLDEN, _HALF = np.uint64(0x9E3779B97F4A7C15), np.uint64(32)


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


@intrinsic  # type: ignore[untyped-decorator]
def _stir(_: Any, bits: Any, shift: Any, factor: Any) -> Any:
    """(bits ^ bits >> shift) × factor in 32 bits, which Numba would widen to 64."""

    def generate(context: Any, builder: Any, _: Any, given: Any) -> Any:
        return builder.mul(builder.xor(given[0], builder.lshr(given[0], given[1])), given[2])

    return types.uint32(types.uint32, types.uint32, types.uint32), generate


@rule
def daily_draw(identity: Hash, key: Hash) -> float:
    """The same in steps of 2⁻²⁴, from 32-bit products, which suit vector instructions.

    The constants are those of Wellons's triple32. Both halves of the identity count.
    """
    low = np.uint32(identity) ^ np.uint32(key)
    high = np.uint32(np.uint64(identity) >> _HALF) ^ np.uint32(np.uint64(key) >> _HALF)
    bits = _stir(_stir(_stir(low, 17, 0xED5AD4BB) ^ high, 11, 0xAC4C1B51), 15, 0x31848BAB)
    return np.float32(np.int32(bits >> np.uint32(8))) * np.float32(2.0**-24)  # type: ignore[return-value]


@rule
def draw_pace(identity: Hash, key: Hash, variation: float) -> float:
    """How fast an individual's clock runs, relative to the mean duration's."""
    return float(1 / (1 + variation * NORMAL[int(draw(identity, key) * NORMAL.size)]))


def replicate_key(seed: int, replicate: int) -> Hash:
    return np.uint64(np.random.SeedSequence([seed, replicate]).generate_state(1, np.uint64)[0])


@rule
def purpose_key(replicate: Hash, day: int, purpose: int) -> Hash:
    return branch(branch(replicate, day), purpose)
