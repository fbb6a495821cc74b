"""Rows stored by the block, each attribute in its own array, as vector instructions need them.

The rules still see one row at a time: `row_at` and `put_row` cost nothing once compiled, since the
compiler keeps the row in registers and moves only the attributes that are used.
"""

from collections.abc import Iterator
from typing import Any

import numpy as np
from numba import from_dtype, types
from numba.core import cgutils
from numba.extending import intrinsic

from abm.rules.state import FLY, PLACE, PUPA
from glossina.support.arrays import Mask, Table
from glossina.support.compiler import loop, room_for_record, rule

ROWS = 1088  # not a power of two, or a row's attributes would compete for one place in the cache


def _block_of(row: np.dtype[Any], *names: str) -> np.dtype[Any]:
    return np.dtype([(name, row[name], ROWS) for name in names or row.names or ()], align=True)


BLOCK = {row: _block_of(row) for row in (FLY, PUPA)}
BLOCK[PLACE] = _block_of(PLACE, "death", "daily_kill", "hosts")  # what every fly reads every day
_ROW = {block: row for row, block in BLOCK.items()}
_ROW_TYPE = {from_dtype(block): from_dtype(row) for block, row in _ROW.items()}


def _attributes(
    context: Any, builder: Any, kind: Any, block: Any, index: Any, row: Any
) -> Iterator[tuple[Any, Any, Any]]:
    """Where each lies in the block and in the row, and a tag to say that it overlaps no other.

    An identity lies in two halves, since a loop takes twice the rows at once if none is that wide.
    """
    row_kind, note = _ROW_TYPE[kind], builder.module.add_metadata
    for name in kind.fields:
        wide = row_kind.typeof(name) == types.uint64
        data = context.get_data_type(types.uint32 if wide else row_kind.typeof(name))
        for half in range(1 + wide):
            column = cgutils.get_record_member(
                builder, block, kind.offset(name) + 4 * ROWS * half, data
            )
            own = note([f"{name} {half}", note(["attribute"]), cgutils.intp_t(0)])
            yield (
                builder.gep(column, [index], inbounds=True),
                cgutils.get_record_member(builder, row, row_kind.offset(name) + 4 * half, data),
                note([own, own, cgutils.intp_t(0)]),
            )


@intrinsic  # type: ignore[untyped-decorator]
def row_at(_: Any, block: Any, index: Any) -> Any:
    """A copy of one row. It lasts until the same line runs again."""

    def generate(context: Any, builder: Any, _: Any, given: Any) -> Any:
        row = room_for_record(context, builder, _ROW_TYPE[block])
        for stored, own, tag in _attributes(context, builder, block, given[0], given[1], row):
            value = builder.load(stored)
            value.set_metadata("tbaa", tag)
            builder.store(value, own)
        return row

    return _ROW_TYPE[block](block, types.int64), generate


@intrinsic  # type: ignore[untyped-decorator]
def put_row(_: Any, block: Any, index: Any, row: Any) -> Any:
    def generate(context: Any, builder: Any, _: Any, given: Any) -> None:
        for stored, own, tag in _attributes(context, builder, block, *given):
            builder.store(builder.load(own), stored).set_metadata("tbaa", tag)

    return types.void(block, types.int64, row), generate


@intrinsic  # type: ignore[untyped-decorator]
def put_row_if(_: Any, block: Any, index: Any, row: Any, wanted: Any) -> Any:
    """Without a branch, since only AVX-512 can store some of a vector's small numbers."""

    def generate(context: Any, builder: Any, _: Any, given: Any) -> None:
        for stored, own, tag in _attributes(context, builder, block, *given[:3]):
            (before := builder.load(stored)).set_metadata("tbaa", tag)
            after = builder.select(given[3], builder.load(own), before)
            builder.store(after, stored).set_metadata("tbaa", tag)

    return types.void(block, types.int64, row, types.boolean), generate


@rule
def append(blocks: Table, size: int, row: Any) -> None:
    put_row(
        blocks[np.uint64(size) // np.uint64(ROWS)], np.int64(np.uint64(size) % np.uint64(ROWS)), row
    )


@rule
def remove(blocks: Table, size: int, block: Any, index: int) -> None:
    """Overwrite a row with the last of `size`."""
    last = np.uint64(size - 1)
    put_row(block, index, row_at(blocks[last // np.uint64(ROWS)], np.int64(last % np.uint64(ROWS))))


def empty_blocks(row: np.dtype[Any], rows: int) -> Table:
    return np.empty(-(-rows // ROWS), BLOCK[row])


def row_layout(blocks: Table) -> np.dtype[Any]:
    return _ROW[blocks.dtype]


@loop
def append_all(blocks: Table, size: int, rows: Table) -> None:
    for index in range(rows.size):
        append(blocks, size + index, rows[index])


@loop
def read_rows(blocks: Table, rows: Table) -> None:
    for index in range(rows.size):
        rows[index] = row_at(blocks[index // ROWS], index % ROWS)


@loop
def count_in(blocks: Table, size: int, cells: Mask) -> int:
    count = 0
    for number in range((size + ROWS - 1) // ROWS):
        for index in range(min(ROWS, size - number * ROWS)):
            count += cells[blocks[number].cell[index]]
    return count


@loop
def take_out(blocks: Table, size: int, cells: Mask, rows: Table) -> None:
    """Move those in these cells to `rows`, which has just the room."""
    taken = 0
    for number in range((size - 1) // ROWS, -1, -1):
        block = blocks[number]
        for index in range(min(ROWS, size - number * ROWS) - 1, -1, -1):
            if cells[block.cell[index]]:
                rows[taken] = row_at(block, index)
                remove(blocks, size - taken, block, index)
                taken += 1
