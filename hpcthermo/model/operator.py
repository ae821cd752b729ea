"""An operator: a sum of products of X, Y, Z and N. The blockade projects each product whole."""

from __future__ import annotations

import numbers
from collections.abc import Iterable, Sequence
from functools import cached_property
from typing import Any

from hpcthermo.errors import InputError
from hpcthermo.model.products import Product, Sum, add, fingerprint, multiplied
from hpcthermo.text.spelling import shown

MAX_SITE = 999_999
MAX_PRODUCTS = 20_000
#: In one product, and in all together.
MAX_LENGTH, MAX_FACTORS = 200, 200_000
#: Factors written while two operators are multiplied out.
MAX_WORK = 2_000_000
MAX_COEFFICIENT = 1e100
MAX_POWER = 64
#: Coefficients this close, relative to the largest, differ by rounding alone.
ROUNDING = 1e-13


class Operator:
    """A sum of products of `X`, `Y`, `Z` and `N`. It never changes.

    Operators and numbers combine by +, −, * and whole powers, and numbers divide them.
    `str` gives a text that reads back exactly, and `==` compares the operators, not their texts.
    """

    # NumPy's numbers then leave the arithmetic to this class.
    __array_ufunc__ = None

    def __init__(self, products: Iterable[tuple[Product, complex]] = ()) -> None:
        self._sum = _extended({}, products)

    def adjoint(self) -> Operator:
        """The Hermitian conjugate."""
        return Operator((product, value.conjugate()) for product, value in self._sum.items())

    @property
    def sites(self) -> tuple[int, ...]:
        """Those on which it acts, in ascending order."""
        return tuple(sorted({site for product in self._sum for site, _ in product}))

    @cached_property
    def is_hermitian(self) -> bool:
        """Whether it equals its adjoint, up to rounding."""
        return close(self, self.adjoint())

    def __add__(self, other: Operator | complex) -> Operator:
        if (known := _as_operator(other)) is None:
            return NotImplemented
        total = Operator()
        total._sum = _extended(dict(self._sum), known._sum.items())
        return total

    __radd__ = __add__

    def __neg__(self) -> Operator:
        return self * -1

    def __pos__(self) -> Operator:
        return self

    def __sub__(self, other: Operator | complex) -> Operator:
        return NotImplemented if (known := _as_operator(other)) is None else self + -known

    def __rsub__(self, other: complex) -> Operator:
        return (-self).__add__(other)

    def __mul__(self, other: Operator | complex) -> Operator:
        if (known := _as_operator(other)) is None:
            return NotImplemented
        if work_of_product(self, known) > MAX_WORK:
            raise _too_large(f"takes over {MAX_WORK:,} factors to multiply out")
        return Operator(
            (product, first * second * factor)
            for left, first in self._sum.items()
            for right, second in known._sum.items()
            for product, factor in multiplied(left, right)
        )

    def __rmul__(self, other: complex) -> Operator:
        return self.__mul__(other)

    def __truediv__(self, number: complex) -> Operator:
        if not isinstance(number, numbers.Complex):
            return NotImplemented
        divisor = _coefficient(number)
        if not divisor:
            raise InputError("an operator cannot be divided by 0.")
        return Operator((product, value / divisor) for product, value in self._sum.items())

    def __pow__(self, power: int) -> Operator:
        result = constant(1)
        for _ in range(checked_power(power)):
            result *= self
        return result

    def __bool__(self) -> bool:
        return bool(self._sum)

    def __eq__(self, other: object) -> bool:
        if isinstance(other, Operator):
            return self._fingerprint == other._fingerprint
        return number_in(self) == other if isinstance(other, numbers.Complex) else NotImplemented

    def __hash__(self) -> int:
        number = number_in(self)
        return hash(self._fingerprint if number is None else number)

    @cached_property
    def _fingerprint(self) -> tuple[int, int]:
        return fingerprint(self._sum)

    def __repr__(self) -> str:
        text = " ".join(_signed(*entry) for entry in products_of(self)) or "+ 0"
        return text[2:] if text[0] == "+" else "-" + text[2:]


def one_site(letter: str, site: Any) -> Operator:
    whole = isinstance(site, numbers.Integral) and not isinstance(site, bool)
    if not whole or not 0 <= site <= MAX_SITE:
        raise InputError(f"{letter} needs a site from 0 to {MAX_SITE:,}, not {shown(site)}.")
    return Operator([(((int(site), letter),), 1)])


def constant(number: complex) -> Operator:
    return Operator([((), _coefficient(number))])


def products_of(operator: Operator) -> list[tuple[Product, complex]]:
    """With their coefficients, in the order of the text: by sites, and the constant last."""
    return sorted(operator._sum.items(), key=lambda entry: (not entry[0], entry[0]))


def total(operators: Iterable[Operator]) -> Operator:
    """The sum, in a time that grows only linearly with their number."""
    return Operator(entry for operator in operators for entry in operator._sum.items())


def hermitian_parts(operator: Operator) -> list[Operator]:
    """Itself if it is Hermitian, and else the Hermitian A and B of A + iB."""
    if operator.is_hermitian:
        return [operator]
    return [(operator + operator.adjoint()) / 2, (operator - operator.adjoint()) / 2j]


def number_in(operator: Operator) -> complex | None:
    """The number that a multiple of 1 is."""
    return None if any(operator._sum) else operator._sum.get((), 0j)


def size_of(operator: Operator) -> int:
    """Its factors, with each coefficient as one."""
    return len(operator._sum) + sum(map(len, operator._sum))


def work_of_product(left: Operator, right: Operator) -> int:
    return len(left._sum) * size_of(right) + len(right._sum) * size_of(left)


def checked_power(power: Any) -> int:
    if not isinstance(power, numbers.Integral) or not 0 <= int(power) <= MAX_POWER:
        raise InputError(f"a power is a whole number from 0 to {MAX_POWER}, not {shown(power)}.")
    return int(power)


def permuted(operator: Operator, permutation: Sequence[int] | Any) -> Operator:
    """With site k carried to `permutation[k]`."""
    return Operator(
        (tuple(sorted((int(permutation[site]), letter) for site, letter in product)), value)
        for product, value in operator._sum.items()
    )


def close(first: Operator, second: Operator) -> bool:
    """Whether they are equal, or differ by the rounding of their coefficients."""
    if first._sum == second._sum:
        return True
    largest = max(map(abs, [*first._sum.values(), *second._sum.values()]))
    difference = dict(first._sum)
    for product, value in second._sum.items():
        add(difference, product, -value)
    return all(abs(value) <= ROUNDING * largest for value in difference.values()) or first == second


def _as_operator(value: object) -> Operator | None:
    if isinstance(value, numbers.Complex):
        return constant(value)  # type: ignore[arg-type]
    return value if isinstance(value, Operator) else None


def _coefficient(number: Any) -> complex:
    if not (abs(number.real) <= MAX_COEFFICIENT and abs(number.imag) <= MAX_COEFFICIENT):
        raise InputError(
            f"an operator's coefficients are finite and at most {MAX_COEFFICIENT:g}, "
            f"unlike {shown(number)}."
        )
    return complex(number)


def _extended(known: Sum, products: Iterable[tuple[Product, complex]]) -> Sum:
    work = 0
    for product, value in products:
        work += len(product)
        if len(product) > MAX_LENGTH:
            raise _too_large(f"has a product of over {MAX_LENGTH} factors")
        add(known, product, _coefficient(value))
        _coefficient(known.get(product, 0))
        if len(known) > MAX_PRODUCTS:
            raise _too_large(f"has over {MAX_PRODUCTS:,} products")
        if work > MAX_WORK:
            raise _too_large(f"takes over {MAX_WORK:,} factors to multiply out")
    if len(known) * MAX_LENGTH > MAX_FACTORS and sum(map(len, known)) > MAX_FACTORS:
        raise _too_large(f"has over {MAX_FACTORS:,} factors")
    return known


def _too_large(fault: str) -> InputError:
    return InputError(f"the operator {fault}, which is the limit.\nSplit it into smaller ones.")


def _signed(product: Product, value: complex) -> str:
    """As in "- 0.5 X0 Z2"."""
    if value.real and value.imag:
        sign = "+"
        number = f"({_digits(value.real)}{'+' if value.imag > 0 else ''}{_digits(value.imag)}j)"
    else:
        part = value.real or value.imag
        sign, number = "+" if part > 0 else "-", _digits(abs(part)) + "j" * bool(value.imag)
    factors = [f"{letter}{site}" for site, letter in product]
    return " ".join([sign, *([] if factors and number == "1" else [number]), *factors])


def _digits(number: float) -> str:
    return repr(number).removesuffix(".0")
