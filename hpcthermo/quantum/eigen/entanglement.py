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


def entropies(unfolding: Unfolding, vectors: np.ndarray, regions: Sequence[Needs]) -> np.ndarray:
    """Collective. [column of `vectors`, region] of −tr ρ ln ρ."""
    matrix, comm = unfolding.matrix, unfolding.matrix.comm
    source = Source(
        len(vectors),
        lambda start, stop: matrix.occupations(slice(start, stop)),
        matrix.sector.permutations,
        unfolding.factors,
    )
    found, step = np.empty((vectors.shape[1], len(regions))), _BATCH * comm.size
    for number, region in enumerate(regions):
        taken = Entropies(source, region.cut, region.tol, comm)
        for first in range(0, len(found), step):
            batch = unfolding.amplitudes(vectors[:, first : first + step])
            readers = [partial(_piece, vector) for vector in batch.T]
            found[first : first + step, number] = taken.of(readers, unfolding.is_complex)
        del taken  # with its routes
    return found


def _piece(vector: np.ndarray, start: int, stop: int) -> np.ndarray:
    return vector[start:stop]


def first_alike(unfolding: Unfolding, states: Eigenstates, tol: float) -> np.ndarray:
    """Collective. For each state, an earlier one that is ±(−1)ⁿ times it, or else its own number.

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
    return np.where(total(comm, apart).min(axis=1) <= (_ALIKE * tol) ** 2, partners, own)
