"""The operator that a user adds to H, as the basis sees it."""

from __future__ import annotations

from dataclasses import dataclass, field
from functools import cached_property

import numpy as np

from hpcthermo.model.lattice import Lattice
from hpcthermo.model.moves import Move, moves
from hpcthermo.model.operator import Operator, close, one_site, products_of, total
from hpcthermo.model.products import Product


def flipped(product: Product) -> tuple[int, ...]:
    return tuple(site for site, letter in product if letter in "XY")


def under_blockade(operator: Operator, lattice: Lattice) -> Operator:
    """The same matrix among the allowed configurations, without what the blockade decides.

    A flipped site is excited before or after its flip, so its neighbours are empty. So are those
    of a site with N.
    """
    neighbours, kept = lattice.neighbours(), []
    for product, value in products_of(operator):
        empty = {other for site, letter in product if letter != "Z" for other in neighbours[site]}
        decided = {site: letter for site, letter in product if site in empty and letter in "ZN"}
        if "N" not in decided.values():
            rest = tuple(factor for factor in product if factor[0] not in decided)
            kept.append((rest, value * (-1) ** len(decided)))
    return Operator(kept)


@dataclass(frozen=True)
class Added:
    """`in_basis` is real and symmetric, and has the matrix that `given` has in the basis."""

    given: Operator
    #: As the user wrote it, so that a sum over translations follows a change of the lattice.
    text: str = field(compare=False, repr=False)
    in_basis: Operator = field(compare=False, repr=False)
    #: The pairs of sites that cannot both be excited.
    forbidden: np.ndarray = field(compare=False, repr=False)

    def _flipping(self, *remainders: int, any_site: bool = True) -> Operator:
        return Operator(
            (product, value)
            for product, value in products_of(self.in_basis)
            if bool(sites := flipped(product)) == any_site and len(sites) % 2 in remainders
        )

    @cached_property
    def diagonal(self) -> Operator:
        return self._flipping(0, any_site=False)

    @cached_property
    def odd(self) -> Operator:
        """The products that flip an odd number of sites, and so join even n to odd n."""
        return self._flipping(1)

    @cached_property
    def even(self) -> Operator:
        """Those that flip 2, 4, ... sites."""
        return self._flipping(0)

    @cached_property
    def moves(self) -> list[Move]:
        """All that is not diagonal."""
        return [move for move in moves(self.in_basis) if move.flips]

    @cached_property
    def strengths(self) -> dict[tuple[int, ...], float]:
        """By the sites that a move flips, a bound on its amplitude."""
        return {m.flips: sum(abs(each.coefficient) for each in m.weights) for m in self.moves}

    def single_flips(self, sites: int) -> np.ndarray:
        """Those strengths for each site alone."""
        return np.array([self.strengths.get((site,), 0.0) for site in range(sites)])

    @property
    def keeps_n(self) -> bool:
        """Whether no move changes the number of excitations. Across a blockaded bond none can."""
        bonds, parts = set(map(tuple, self.forbidden.tolist())), dict[tuple[int, ...], list]()
        for product, value in products_of(self.in_basis):
            parts.setdefault(flipped(product), []).append((product, value))
        for sites in parts.keys() - bonds:
            part, count = Operator(parts[sites]), total(one_site("Z", site) for site in sites)
            if len(sites) % 2 or not close(part * count, count * part):
                return False
        return True
