"""The entanglement entropy of eigenstates, each unfolded from its sector."""

from collections.abc import Sequence
from functools import partial

import numpy as np

from hpcthermo.basis.scatter import Source
from hpcthermo.quantum.eigen.states import Eigenstates
from hpcthermo.quantum.eigen.unfolding import Unfolding
from hpcthermo.quantum.entanglement.entropies import Entropies
from hpcthermo.quantum.entanglement.needs import Needs
from hpcthermo.runtime.parallel import total

#: States whose entropies are taken in one call, for each rank.
_BATCH = 4
#: Of the tolerance: two states that differ by less have the same entropy.
_ALIKE = 0.01


def entropies(unfolding: Unfolding, states: Eigenstates, regions: Sequence[Needs]) -> np.ndarray:
    """Collective. [eigenstate, region] of −tr ρ ln ρ."""
    matrix, comm = unfolding.matrix, unfolding.matrix.comm
    source = Source(
        len(states.vectors),
        lambda start, stop: matrix.occupations(slice(start, stop)),
        matrix.sector.permutations,
        unfolding.factors,
    )
    tol = regions[0].tol
    needed, copies = np.unique(_first_alike(unfolding, states, _ALIKE * tol), return_inverse=True)
    found, step = np.empty((len(needed), len(regions))), _BATCH * comm.size
    for number, region in enumerate(regions):
        taken = Entropies(source, region.cut, tol, comm)
        for first in range(0, len(needed), step):
            vectors = unfolding.amplitudes(states.vectors[:, needed[first : first + step]])
            readers = [partial(_piece, vector) for vector in vectors.T]
            found[first : first + step, number] = taken.of(readers, unfolding.is_complex)
        del taken  # with its routes
    return np.asarray(found[copies])


def _piece(vector: np.ndarray, start: int, stop: int) -> np.ndarray:
    return vector[start:stop]


def _first_alike(unfolding: Unfolding, states: Eigenstates, distance: float) -> np.ndarray:
    """For each state, an earlier one that is ±(−1)ⁿ times it, or else its own number.

    If H has no diagonal, (−1)ⁿ turns E into −E. As a product over sites it keeps every entropy.
    """
    energies, vectors, comm = states.energies, states.vectors, unfolding.matrix.comm
    signs = 1.0 - 2 * (unfolding.matrix.excitations & 1)
    own = np.arange(len(energies))
    partners = np.searchsorted(energies, -energies - states.resolution)
    apart = np.full((len(own), 2), np.inf)
    for state in own[partners < own]:
        one, other = vectors[:, state], signs * vectors[:, partners[state]]
        apart[state] = ((one - other) ** 2).sum(), ((one + other) ** 2).sum()
    return np.where(total(comm, apart).min(axis=1) <= distance**2, partners, own)
