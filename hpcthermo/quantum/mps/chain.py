"""A chain's H as short terms, and the cells into which its sites are grouped.

A cell holds two sites or a few more, and is one tensor of the state. Every term, with the
neighbours that can blockade it, then lies within two cells.
"""

from dataclasses import dataclass
from functools import cached_property, lru_cache
from typing import NamedTuple

import numpy as np

from hpcthermo.model.couplings import Couplings
from hpcthermo.model.lattice import Lattice
from hpcthermo.model.operator import products_of
from hpcthermo.model.products import Product

#: What multiplies a term: 1, Ω cos φ, Ω sin φ, Δ, or the course of the local detuning.
FIXED, IN_PHASE, OUT_OF_PHASE, DETUNING, COURSE = FACTORS = range(5)


class Term(NamedTuple):
    """`letters` act on consecutive sites."""

    letters: str
    factor: int
    coefficient: complex


def is_closed(lattice: Lattice) -> bool | None:
    """Whether its sites, in their order, form a ring or an open chain. None if neither."""
    bonds = set(map(tuple, lattice.bonds.tolist()))
    line = {(site, site + 1) for site in range(lattice.sites - 1)}
    return bonds != line if bonds in (line, line | {(0, len(line))}) else None


def on_neighbours(product: Product, sites: int, closed: bool) -> tuple[int, str] | None:
    """The first site and the letters of a product on one site or two neighbours; else None."""
    places, letters = [site for site, _ in product], "".join(letter for _, letter in product)
    if closed and places == [0, sites - 1]:
        return sites - 1, letters[::-1]
    return (places[0], letters) if places[1:] in ([], [places[0] + 1]) else None


@lru_cache
def configurations(size: int, blockaded: bool) -> np.ndarray:
    """[state, site] of a cell, with the first site most significant."""
    words = np.arange(2**size)
    words = words[words & words >> 1 == 0] if blockaded else words
    return words[:, None] >> np.arange(size)[::-1] & 1


@dataclass(frozen=True, eq=False)
class Chain:
    """A ring, if `closed`, is evolved as the unit cell of an infinite chain."""

    sites: int
    closed: bool
    couplings: Couplings

    @cached_property
    def added(self) -> dict[int, list[Term]]:
        """The user's terms by their first site. A constant changes nothing."""
        terms, found = self.couplings.terms, dict[int, list[Term]]()
        for product, value in products_of(terms.in_basis) if terms else ():
            if product:
                place = on_neighbours(product, self.sites, self.closed)
                assert place is not None
                found.setdefault(place[0], []).append(Term(place[1], FIXED, value))
        return found

    @cached_property
    def least_cell(self) -> int:
        """Under the blockade, a term that flips two sites looks at four."""
        letters = {term.letters for terms in self.added.values() for term in terms}
        return 2 + (self.couplings.blockaded and bool(letters & {"XX", "XY", "YX", "YY"}))

    @cached_property
    def edges(self) -> list[int]:
        """The first site of each cell, and then the number of sites. Cells come in pairs."""
        cells = 2 * max(self.sites // (2 * self.least_cell), 1)
        return [cell * self.sites // cells for cell in range(cells + 1)]

    @property
    def cells(self) -> int:
        return len(self.edges) - 1

    @property
    def largest_cell(self) -> int:
        return -(-self.sites // self.cells)

    def size(self, cell: int) -> int:
        return self.edges[cell % self.cells + 1] - self.edges[cell % self.cells]

    def states(self, cell: int) -> np.ndarray:
        return configurations(self.size(cell), self.couplings.blockaded)

    @property
    def is_real(self) -> bool:
        """Whether ψ is real, once each configuration has lost its factor of i per excitation."""
        return self.couplings.is_chiral and not self.couplings.waveforms.phase.peak

    def terms(self, site: int, disorder: float) -> list[Term]:
        """Those that begin at this site."""
        couplings = self.couplings
        omega = couplings.local_omega[site] if couplings.local_omega else 1.0
        terms = [
            Term("X", IN_PHASE, omega),
            Term("Y", OUT_OF_PHASE, -omega),
            Term("N", DETUNING, -1.0),
            Term("N", COURSE, -couplings.local[site] if couplings.local else 0.0),
            Term("N", FIXED, -disorder),
            *self.added.get(site, ()),
        ]
        if not couplings.blockaded and (self.closed or site + 1 < self.sites):
            terms.append(Term("NN", FIXED, couplings.interaction))
        return terms

    def factors(self, times: np.ndarray) -> np.ndarray:
        """[time, factor] during a step. A jump counts at its first time, but not at its last."""
        omega, detuning, phase, course = (
            np.append(waveform(times[0]), waveform(times[1:], before=True))
            if waveform.varies
            else np.full(len(times), waveform.series[0, 0])
            for waveform in self.couplings.waveforms
        )
        drive = omega * np.cos(phase), omega * np.sin(phase)
        return np.stack([np.ones(len(times)), *drive, detuning, course], axis=1)

    @cached_property
    def scales(self) -> tuple[float, float]:
        """The most by which a site is moved, and the most by which a flip changes the energy."""
        couplings, pulse = self.couplings, self.couplings.waveforms
        moves, shifts = np.zeros((2, self.sites))
        for site, terms in self.added.items():
            for letters, _, value in terms:
                where = (site + np.arange(len(letters))) % self.sites
                if set(letters) & set("XY"):
                    moves[where] += abs(value)
                else:
                    shifts[where] += 2 ** letters.count("Z") * abs(value)
        moves += pulse.omega.peak * abs(couplings.omega_factors(self.sites))
        shifts += pulse.course.peak * np.abs(couplings.local or 0.0)
        shifts += pulse.detuning.peak + couplings.disorder
        shifts += 0.0 if couplings.blockaded else abs(couplings.interaction)
        return float(moves.max()), float(shifts.max())
