"""The flow F of a state: its weight on each configuration, times the moves that leave the basis."""

from itertools import combinations

import numpy as np

from hpcthermo.quantum.description import Description
from hpcthermo.quantum.observables.protocol import pieces
from hpcthermo.quantum.operators.hamiltonian import Hamiltonian, by_state
from hpcthermo.quantum.probes import Probes
from hpcthermo.runtime.parallel import Comm, total

#: Seconds on one core: to count a state's moves, per site; and for one number of a probe.
PER_SITE, PER_NUMBER = 2.5e-9, 1.2e-9


def _leaving(described: Description, occupations: np.ndarray) -> np.ndarray:
    """For rows of 0 and 1 by site: how many moves of H lead to a dropped configuration."""
    limit, excited = described.limit, np.ascontiguousarray(occupations.T, np.int16)
    neighbours = np.zeros_like(excited)
    for i, j in limit.bonds.tolist():
        neighbours[i] += excited[j]
        neighbours[j] += excited[i]
    spare = limit.most - (neighbours * excited).sum(axis=0, dtype=np.int16) // 2
    change = 1 - 2 * excited
    added = change * neighbours
    counts = (added > spare).sum(axis=0, dtype=np.uint16)
    wider = [sites for sites in described.terms.moves if len(sites) > 1]
    bonds = set(map(tuple, limit.bonds.tolist())) if wider else set()
    for sites in wider:
        within = sum(change[i] * change[j] for i, j in combinations(sites, 2) if (i, j) in bonds)
        counts += added[list(sites)].sum(axis=0) + within > spare
    return np.asarray(counts)


class Flow:
    """It holds two bytes per state."""

    def __init__(self, hamiltonian: Hamiltonian, comm: Comm) -> None:
        self._hamiltonian, self._comm, described = hamiltonian, comm, hamiltonian.described
        self._counts = by_state(
            hamiltonian.space, lambda rows: _leaving(described, rows), np.uint16
        )

    def measure(self, probes: Probes, which: np.ndarray) -> np.ndarray:
        """Collective. A value for each of these probes."""
        sums = np.zeros(len(which))
        for states, amplitudes in pieces(self._hamiltonian, probes, which, 1 << 14):
            sums += np.square(amplitudes) @ self._counts[states].astype(float)
        return total(self._comm, sums)
