"""Which configurations a basis keeps: those with at most so many excited bonds."""

from __future__ import annotations

from dataclasses import dataclass, field

import numpy as np

from hpcthermo.model.couplings import Couplings
from hpcthermo.model.lattice import Lattice

#: What may be asked for beside a number of bonds.
AUTO, ALL = "auto", "all"
#: The datasets, by sample, of the limit that was used and of its estimated error.
MAX_BONDS, ERROR = "truncation/max_bonds", "truncation/error"
#: Of the usual distance to the nearest atom. Such a pair has a third of that atom's energy.
_CLOSEST = 1.2


@dataclass(frozen=True, eq=False)
class BondLimit:
    """At most `most` of the `bonds` have both ends excited. With no bonds, all states are kept."""

    bonds: np.ndarray = field(repr=False)
    most: int = 0

    def excited(self, occupations: np.ndarray) -> np.ndarray:
        """How many of the bonds are, for rows of 0 and 1 by site."""
        by_site, (first, second) = np.ascontiguousarray(occupations.T), self.bonds.T
        return np.asarray((by_site[first] & by_site[second]).sum(axis=0, dtype=np.uint16))


def finite_bonds(lattice: Lattice, couplings: Couplings) -> np.ndarray:
    """The pairs whose energy is large but finite: the bonds, or else a tail's closest pairs."""
    if len(lattice.bonds) or not couplings.c6 or lattice.sites < 2:
        return lattice.bonds[:0] if couplings.blockaded else lattice.bonds
    distances = lattice.distances()
    np.fill_diagonal(distances, np.inf)
    return np.argwhere(np.triu(distances <= _CLOSEST * np.median(distances.min(axis=1))))


def bond_limit(lattice: Lattice, couplings: Couplings, max_bonds: int | None = None) -> BondLimit:
    """The blockade, or all states, or those with up to `max_bonds` of the finite bonds."""
    if max_bonds is not None:
        return BondLimit(finite_bonds(lattice, couplings), max_bonds)
    return BondLimit(lattice.bonds if couplings.blockaded else lattice.bonds[:0])
