"""Four doubles as one value inside Numba kernels, and access to memory by address.

LLVM's own vectoriser does not turn indexed sums or transposes into vector code, so the product
kernel spells them out. LLVM maps these values to the vector registers of any processor.
"""

from collections.abc import Callable
from functools import reduce
from typing import Any

from llvmlite import ir
from numba import types
from numba.extending import intrinsic, models, register_model

LANES = 4

_DOUBLE = ir.DoubleType()
_INT32 = ir.IntType(32)
_INT64 = ir.IntType(64)
_VECTOR = ir.VectorType(_DOUBLE, LANES)


class QuadType(types.Type):
    """Numba's name for four doubles in a register."""

    def __init__(self) -> None:
        super().__init__(name="hpcthermo_quad")


@register_model(QuadType)
class _QuadModel(models.PrimitiveModel):
    def __init__(self, manager: Any, numba_type: Any) -> None:
        super().__init__(manager, numba_type, _VECTOR)


_quad = QuadType()
_address = types.int64


def _operation(signature: Any) -> Callable[[Callable[..., Any]], Any]:
    """Make a kernel operation of a function that emits LLVM code for its one to three operands."""

    def declare(emit: Callable[..., Any]) -> Any:
        typed = signature, lambda _context, builder, _signature, values: emit(builder, *values)
        typers = (lambda _, a: typed, lambda _, a, b: typed, lambda _, a, b, c: typed)
        return intrinsic(typers[len(signature.args) - 1])

    return declare


def _shuffle(builder: Any, a: Any, b: Any, lanes: list[int]) -> Any:
    return builder.shuffle_vector(a, b, ir.Constant(ir.VectorType(_INT32, LANES), lanes))


def _load(builder: Any, address: Any, kind: Any, alignment: int) -> Any:
    return builder.load(builder.inttoptr(address, kind.as_pointer()), align=alignment)


def _store(builder: Any, address: Any, value: Any) -> None:
    builder.store(value, builder.inttoptr(address, value.type.as_pointer()), align=8)


def _splat(builder: Any, value: Any) -> Any:
    first = builder.insert_element(ir.Constant(_VECTOR, None), value, _INT32(0))
    return _shuffle(builder, first, first, [0] * LANES)


def _load_index(builder: Any, address: Any) -> Any:
    return builder.zext(_load(builder, address, ir.IntType(16), 2), _INT64)


def _load_bytes(builder: Any, address: Any) -> Any:
    return builder.uitofp(_load(builder, address, ir.VectorType(ir.IntType(8), LANES), 1), _VECTOR)


def _prefetch(builder: Any, address: Any) -> None:
    pointer = builder.inttoptr(address, ir.IntType(8).as_pointer())
    kind = ir.FunctionType(ir.VoidType(), [pointer.type, _INT32, _INT32, _INT32])
    function = builder.module.declare_intrinsic("llvm.prefetch", [pointer.type], kind)
    builder.call(function, [pointer, _INT32(0), _INT32(3), _INT32(1)])  # read, to L1, data


def _lane_sum(builder: Any, values: Any) -> Any:
    return reduce(builder.fadd, (builder.extract_element(values, _INT32(k)) for k in range(LANES)))


def _multiply_add(builder: Any, a: Any, b: Any, c: Any) -> Any:
    return builder.fadd(builder.fmul(a, b, flags=["contract"]), c, flags=["contract"])


load = _operation(_quad(_address))(lambda builder, at: _load(builder, at, _VECTOR, 8))
load_one = _operation(types.float64(_address))(lambda builder, at: _load(builder, at, _DOUBLE, 8))
load_index = _operation(types.int64(_address))(_load_index)
load_bytes = _operation(_quad(_address))(_load_bytes)
prefetch = _operation(types.void(_address))(_prefetch)
store = _operation(types.void(_address, _quad))(_store)
store_one = _operation(types.void(_address, types.float64))(_store)
splat = _operation(_quad(types.float64))(_splat)
add = _operation(_quad(_quad, _quad))(lambda builder, a, b: builder.fadd(a, b))
multiply = _operation(_quad(_quad, _quad))(lambda builder, a, b: builder.fmul(a, b))
multiply_add = _operation(_quad(_quad, _quad, _quad))(_multiply_add)
lane_sum = _operation(types.float64(_quad))(_lane_sum)

# The two stages of a 4 × 4 transpose.
_pair = _quad(_quad, _quad)
even_lanes = _operation(_pair)(lambda builder, a, b: _shuffle(builder, a, b, [0, 4, 2, 6]))
odd_lanes = _operation(_pair)(lambda builder, a, b: _shuffle(builder, a, b, [1, 5, 3, 7]))
low_halves = _operation(_pair)(lambda builder, a, b: _shuffle(builder, a, b, [0, 1, 4, 5]))
high_halves = _operation(_pair)(lambda builder, a, b: _shuffle(builder, a, b, [2, 3, 6, 7]))
