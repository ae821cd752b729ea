"""Operators from text such as `0.5 X0 Z2 + sum(N0 N2)`. It is parsed, and never run as Python.

sum     = product {(+ | -) product}
product = power {[* | /] power}
power   = {+ | -} factor [(^ | **) whole number]
factor  = number | imaginary number | X3 | X(3) | (sum) | sum(sum)
"""

from __future__ import annotations

import math
import numbers
import re
from collections.abc import Iterator
from itertools import islice

import numpy as np

from hpcthermo.errors import InputError
from hpcthermo.model import operator as algebra
from hpcthermo.model.grids import Grid
from hpcthermo.model.lattice import Lattice
from hpcthermo.model.operator import Operator
from hpcthermo.text.spelling import shown, tidy

#: Room for the text of the largest operator.
MAX_CHARACTERS, MAX_TOKENS = 4_000_000, 400_000
MAX_DEPTH = 30

_TOKEN = re.compile(
    r"""(?P<number>(?:\d+\.?\d*|\.\d+)(?:e[+-]?\d+)?[ij]?|[ij](?![a-z\d_]))
    |(?P<site>[xyzn](?:_?\d+|\(\s*\d+\s*\)))(?![\d.])
    |(?P<sign>sum\s*\(|\*\*|[-+*/^()])
    |(?P<unknown>\w+|\S)""",
    re.VERBOSE | re.IGNORECASE | re.ASCII,
)
_FORM = "Write X, Y, Z or N with a site, as in 0.5 X0 Z2 + N3 or sum(N0 N2)."


def read_operator(value: object, flag: str, lattice: Lattice | None) -> Operator:
    """From an operator, its text or a number. With a lattice, it names only sites of that."""
    if isinstance(value, str):
        try:
            return _Parser(value, lattice).whole()
        except InputError as error:
            raise InputError(f"{flag} {shown(value)}: {error}") from None
    if isinstance(value, numbers.Complex) and not isinstance(value, bool):
        return algebra.constant(value)  # type: ignore[arg-type]
    if not isinstance(value, Operator):
        raise InputError(f"{flag} needs an operator or its text, not {shown(value)}.\n{_FORM}")
    if lattice is not None and (sites := value.sites) and sites[-1] >= lattice.sites:
        raise InputError(f"{flag} {shown(value)}: {_no_such_site(sites[-1], lattice)}")
    return value


def text_of(value: object) -> str:
    """What repeats a job. Text keeps its sum(...), which then follows a change of the lattice."""
    return " ".join(tidy(str(value)).split())


def translations(operator: Operator, lattice: Lattice | None) -> Iterator[Operator]:
    """The operator moved by every lattice vector that keeps all its sites within open edges."""
    if lattice is None or lattice.kind == "custom":
        raise InputError(
            "sum(...) needs a built-in lattice, whose translations it adds.\n"
            "Name one, or write the products out."
        )
    grid = Grid(lattice.kind, lattice.extents, lattice.boundary)
    extents, per_cell = np.array(grid.extents), grid.sites // math.prod(grid.extents)
    sites = np.array(operator.sites, int)
    cells = grid.cells()[sites // per_cell]
    if len(sites):
        cells -= cells.min(axis=0)
    strides = per_cell * np.cumprod([1, *grid.extents[:-1]])
    for shift in grid.cells():
        if (grid.wraps | (cells + shift < extents)).all():
            images = (cells + shift) % extents @ strides + sites % per_cell
            yield algebra.permuted(operator, dict(zip(sites.tolist(), images, strict=True)))


def _no_such_site(site: int, lattice: Lattice) -> str:
    return f"this lattice has no site {site}.\nIts sites count from 0 to {lattice.sites - 1}."


class _Parser:
    def __init__(self, text: str, lattice: Lattice | None) -> None:
        if len(text) > MAX_CHARACTERS:
            raise InputError(f"it is longer than the limit of {MAX_CHARACTERS:,} characters.")
        self._lattice = lattice
        matches = _TOKEN.finditer(tidy(text).replace("·", "*").replace("×", "*"))
        if len(tokens := list(islice(matches, MAX_TOKENS + 1))) > MAX_TOKENS:
            raise InputError(f"it has more than the limit of {MAX_TOKENS:,} factors and signs.")
        self._tokens = iter(tokens)
        self._kind = self._word = ""
        self._depth = self._work = 0
        self._advance()

    def whole(self) -> Operator:
        found = self._sum()
        if self._kind:
            raise self._unexpected()
        return found

    def _advance(self) -> str:
        """Step to the next token, and return the one that is left behind."""
        word, match = self._word, next(self._tokens, None)
        self._kind, self._word = (match.lastgroup or "", match[0]) if match else ("", "")
        return word

    def _spend(self, work: int) -> None:
        self._work += work
        if self._work > algebra.MAX_WORK:
            raise InputError(
                f"it takes over {algebra.MAX_WORK:,} factors to multiply out, which is the limit.\n"
                "Split it into smaller operators."
            )

    def _unexpected(self) -> InputError:
        if not self._kind:
            fault = "a bracket is not closed" if self._depth else "a factor is missing at its end"
        elif self._kind == "unknown":
            fault = f"{shown(self._word)} is no part of an operator"
        else:
            fault = f"{shown(self._word)} is out of place"
        return InputError(f"{fault}.\n{_FORM}")

    def _sum(self) -> Operator:
        def products() -> Iterator[Operator]:
            yield self._product()
            while self._word in ("+", "-"):
                yield self._product()

        return algebra.total(products())

    def _product(self) -> Operator:
        # Factors on ever higher sites, as `str` writes them, need no multiplying out.
        found, run = self._power(), list[tuple[int, str]]()
        while self._kind == "site" or self._word.endswith(("*", "/", "(")):
            sign = self._advance() if self._word in ("*", "/") else "*"
            factor = self._power()
            (product, value), *others = algebra.products_of(factor) or [((), 0j)]
            plain = sign == "*" and not others and value == 1 and len(product) == 1
            if plain and len(run) < algebra.MAX_LENGTH and (not run or run[-1][0] < product[0][0]):
                run += product
                continue
            found, run = self._times(found, Operator([(tuple(run), 1)])), []
            if sign == "*":
                found = self._times(found, factor)
            elif (divisor := algebra.number_in(factor)) is None:
                raise InputError("only a number can divide an operator.")
            else:
                found /= divisor
        return self._times(found, Operator([(tuple(run), 1)])) if run else found

    def _times(self, left: Operator, right: Operator) -> Operator:
        self._spend(algebra.work_of_product(left, right))
        product = left * right
        self._spend(algebra.size_of(product))
        return product

    def _power(self) -> Operator:
        negative = False
        while self._word in ("+", "-"):
            negative ^= self._advance() == "-"
        found = self._factor()
        if self._word in ("^", "**"):
            self._advance()
            word = self._advance()
            base, found = found, algebra.constant(1)
            power = int(word) if re.fullmatch("[0-9]{1,9}", word) else word
            for _ in range(algebra.checked_power(power)):
                found = self._times(found, base)
        return -found if negative else found

    def _factor(self) -> Operator:
        if self._kind == "number":
            word = self._advance().lower()
            if word[-1] in "ij":
                return algebra.constant(complex(0, float(word[:-1] or 1)))
            return algebra.constant(float(word))
        if self._kind == "site":
            word = self._advance()
            digits = word[1:].strip("_() \t\r\n\f\v")
            found = algebra.one_site(word[0].upper(), int(digits) if len(digits) < 20 else digits)
            if self._lattice is not None and int(digits) >= self._lattice.sites:
                raise InputError(_no_such_site(int(digits), self._lattice))
            return found
        if not self._word.endswith("("):
            raise self._unexpected()
        return self._bracket()

    def _bracket(self) -> Operator:
        self._depth += 1
        if self._depth > MAX_DEPTH:
            raise InputError(f"its brackets are nested deeper than the limit of {MAX_DEPTH}.")
        summed = self._advance() != "("
        found = self._sum()
        if self._word != ")":
            raise self._unexpected()
        self._advance()
        self._depth -= 1
        copies = self._lattice.sites if summed and self._lattice else 1
        self._spend(copies * (1 + algebra.size_of(found)))
        return algebra.total(translations(found, self._lattice)) if summed else found
