"""Marks on the rows of one block, by which later passes find the few that they concern."""

from typing import Any

import numpy as np
from llvmlite import ir
from numba import types
from numba.core import cgutils
from numba.cpython.unsafe.numbers import trailing_zeros
from numba.extending import intrinsic

from abm.compiled.blocks import BLOCK, ROWS, remove
from abm.rules.state import AGE, PLACE, PUPAE
from glossina.support.arrays import Row, Table
from glossina.support.compiler import rule

GONE, COURTED, DUE, RESTLESS = 1, 2, 4, 8  # as bits; for a male pupa, DUE is the next bit
FEMALE_PUPAE = PUPAE + 1  # the entry of a partition's `sizes` after those of the three groups
SCRATCH = np.dtype(
    [
        ("marks", "u1", ROWS),
        ("listed", "u2", ROWS),
        ("places", BLOCK[PLACE]),
        ("ages", AGE, ROWS),
        ("urges", "f4", ROWS),
        ("alike", "i8", 64),
        ("viable", "f8", 64),
    ],
    align=True,
)


@intrinsic  # type: ignore[untyped-decorator]
def _as_bits(_: Any, scratch: Any, first: Any, mark: Any) -> Any:
    """A bit for each of 64 rows, set if it has the mark."""

    def generate(context: Any, builder: Any, _: Any, given: Any) -> Any:
        byte, kind = ir.IntType(8), ir.VectorType(ir.IntType(8), 64)
        marks = cgutils.get_record_member(builder, given[0], scratch.offset("marks"), byte)
        marks = builder.bitcast(builder.gep(marks, [given[1]]), kind.as_pointer())
        each = builder.insert_element(kind(None), given[2], ir.IntType(32)(0))
        each = builder.shuffle_vector(each, each, ir.VectorType(ir.IntType(32), 64)([0] * 64))
        wanted = builder.and_(builder.load(marks, align=1), each)
        return builder.bitcast(builder.icmp_unsigned("!=", wanted, kind([0] * 64)), ir.IntType(64))

    return types.uint64(scratch, types.int64, types.uint8), generate


@rule
def list_marked(scratch: Row, count: int, mark: int) -> int:
    """List the rows with this mark, and return how many there are."""
    found, one = 0, np.uint64(1)
    for first in range(0, count, 64):
        bits = _as_bits(scratch, first, mark)
        if count - first < 64:
            bits &= (one << np.uint64(count - first)) - one
        while bits:
            scratch.listed[np.uint64(found)] = first + np.int64(trailing_zeros(bits))
            found, bits = found + 1, bits & (bits - one)
    return found


@rule
def remove_gone(blocks: Table, size: int, block: Row, count: int, scratch: Row) -> int:
    """Returns how many are left."""
    for entry in range(list_marked(scratch, count, GONE) - 1, -1, -1):
        remove(blocks, size, block, scratch.listed[entry])
        size -= 1
    return size
