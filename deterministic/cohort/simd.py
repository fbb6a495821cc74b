"""SIMD vectors: eight numbers that compiled code treats as one.

A cell has too few ages for the compiler's own vector loops, which spend their time on the ends.
"""

import operator
from typing import Any

import numpy as np
from llvmlite import ir
from numba import types
from numba.core import cgutils
from numba.extending import intrinsic, models, overload, register_model

from glossina.support.arrays import Floats
from glossina.support.compiler import inner_rule

SIMD_WIDTH = 8
AHEAD = 3  # cells, for which to send
_VECTOR = ir.VectorType(ir.DoubleType(), SIMD_WIDTH)
_FUSED = ("contract",)  # a product and a sum may be one instruction


class _SimdType(types.Type):  # type: ignore[misc]
    pass


_SIMD = _SimdType("vector")
register_model(_SimdType)(lambda manager, kind: models.PrimitiveModel(manager, kind, _VECTOR))


def aligned_zeros(*shape: int) -> Floats:
    """Each eight lie in one line of the processor's cache."""
    room = np.zeros(np.prod(shape) + SIMD_WIDTH)
    return room[-room.ctypes.data // 8 % SIMD_WIDTH :][: np.prod(shape)].reshape(shape)


def _address(context: Any, builder: Any, kind: Any, array: Any, first: Any) -> Any:
    data = context.make_array(kind)(context, builder, array).data
    return builder.bitcast(builder.gep(data, [first]), _VECTOR.as_pointer())


def _spread(context: Any, builder: Any, value: Any, kind: Any) -> Any:
    if kind == _SIMD:
        return value
    number, index = context.cast(builder, value, kind, types.float64), ir.IntType(32)
    first = builder.insert_element(_VECTOR(None), number, index(0))
    return builder.shuffle_vector(first, first, ir.VectorType(index, SIMD_WIDTH)([0] * SIMD_WIDTH))


@intrinsic  # type: ignore[untyped-decorator]
def take(_: Any, row: Any, first: Any) -> Any:
    def generate(context: Any, builder: Any, _: Any, given: Any) -> Any:
        return builder.load(_address(context, builder, row, given[0], given[1]), align=8)

    return (_SIMD(row, types.int64), generate) if row.layout == "C" else None


@intrinsic  # type: ignore[untyped-decorator]
def put(_: Any, row: Any, first: Any, vector: Any) -> Any:
    def generate(context: Any, builder: Any, _: Any, given: Any) -> None:
        builder.store(given[2], _address(context, builder, row, given[0], given[1]), align=8)

    return (types.void(row, types.int64, _SIMD), generate) if row.layout == "C" else None


@intrinsic  # type: ignore[untyped-decorator]
def prefetch(_: Any, row: Any, first: Any) -> Any:
    """Ask for them from memory, to be at hand later."""

    def generate(context: Any, builder: Any, _: Any, given: Any) -> None:
        place = _address(context, builder, row, given[0], given[1])
        place, word = builder.bitcast(place, cgutils.voidptr_t), ir.IntType(32)
        kind = ir.FunctionType(ir.VoidType(), [place.type, word, word, word])
        function = cgutils.get_or_insert_function(builder.module, kind, "llvm.prefetch.p0")
        builder.call(function, [place, word(0), word(3), word(1)])  # to read, to keep, as data

    return types.void(row, types.int64), generate


@intrinsic  # type: ignore[untyped-decorator]
def nothing(_: Any) -> Any:
    return _SIMD(), lambda *_: _VECTOR([0.0] * SIMD_WIDTH)


@intrinsic  # type: ignore[untyped-decorator]
def total_of(_: Any, vector: Any) -> Any:
    def generate(context: Any, builder: Any, _: Any, given: Any) -> Any:
        sums, index = given[0], ir.IntType(32)
        for step in (4, 2, 1):
            partners = ir.VectorType(index, SIMD_WIDTH)([n ^ step for n in range(SIMD_WIDTH)])
            sums = builder.fadd(sums, builder.shuffle_vector(sums, sums, partners))
        return builder.extract_element(sums, index(0))

    return types.float64(_SIMD), generate


def _elementwise(operation: Any) -> Any:
    def typed(_: Any, one: Any, other: Any) -> Any:
        def generate(context: Any, builder: Any, _: Any, given: Any) -> Any:
            left, right = zip(given, (one, other), strict=True)
            return operation(builder, *(_spread(context, builder, *x) for x in (left, right)))

        return _SIMD(one, other), generate

    return intrinsic(typed)


@_elementwise
def larger(builder: Any, one: Any, other: Any) -> Any:
    kind = ir.FunctionType(_VECTOR, [_VECTOR] * 2)
    function = cgutils.get_or_insert_function(builder.module, kind, f"llvm.maxnum.v{SIMD_WIDTH}f64")
    return builder.call(function, [one, other], fastmath=("nnan", "nsz"))


def _define(sign: Any, instruction: str) -> None:
    work = _elementwise(lambda builder, a, b: getattr(builder, instruction)(a, b, flags=_FUSED))

    @overload(sign, jit_options={"forceinline": True})
    def _(one, other):  # type: ignore[no-untyped-def]
        return (lambda one, other: work(one, other)) if _SIMD in (one, other) else None


_define(operator.add, "fadd")
_define(operator.sub, "fsub")
_define(operator.mul, "fmul")
_define(operator.truediv, "fdiv")


@inner_rule
def add_to(row: Floats, first: int, vector: Any) -> None:
    put(row, first, take(row, first) + vector)
