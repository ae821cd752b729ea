"""Operators, for `terms`, `measure` and a `State`.

    hop = (X(0) * X(1) + Y(0) * Y(1)) / 2
    hop == parse("0.5 X0 X1 + 0.5 Y0 Y1")

N = |r⟩⟨r|, Z = 2N − 1 and XY = iZ. The blockade projects each product as a whole.
"""

from typing import Any

from hpcthermo.inputs.lattices.make import make_lattice
from hpcthermo.inputs.operators import read_operator
from hpcthermo.model.operator import Operator, one_site

__all__ = ["N", "Operator", "X", "Y", "Z", "parse"]


def X(site: int) -> Operator:
    """σˣ = |r⟩⟨g| + |g⟩⟨r|."""
    return one_site("X", site)


def Y(site: int) -> Operator:
    """σʸ = i|g⟩⟨r| − i|r⟩⟨g|."""
    return one_site("Y", site)


def Z(site: int) -> Operator:
    """σᶻ = |r⟩⟨r| − |g⟩⟨g|."""
    return one_site("Z", site)


def N(site: int) -> Operator:
    """n = |r⟩⟨r|."""
    return one_site("N", site)


def parse(text: str, lattice: Any = None, boundary: str | None = None) -> Operator:
    """The operator that `text` spells. `sum(...)` needs a built-in `lattice`, as in "chain:12"."""
    known = None if lattice is None else make_lattice(lattice, boundary=boundary)
    return read_operator(text, "the operator", known)
