"""⟨n_k⟩ and ⟨n_j n_k⟩."""

import numpy as np

from hpcthermo.quantum.observables.protocol import (
    PER_MULTIPLY_ADD,
    Batch,
    Cost,
    Observable,
    Rows,
    pieces,
)
from hpcthermo.quantum.operators.hamiltonian import Hamiltonian
from hpcthermo.quantum.probes import Probes
from hpcthermo.runtime.parallel import Comm, total

_PER_OCCUPATION = 1.5e-9


class Occupations:
    """All calls are collective."""

    def __init__(self, hamiltonian: Hamiltonian, comm: Comm) -> None:
        self._hamiltonian, self._space, self._comm = hamiltonian, hamiltonian.space, comm

    def densities(self, probes: Probes, which: np.ndarray) -> np.ndarray:
        """[probe, site]"""
        sums = np.zeros((len(which), self._space.permutations.shape[1]))
        for states, amplitudes in pieces(self._hamiltonian, probes, which, 4096):
            excited = self._space.occupations(states.start, states.stop).astype(np.float64)
            sums += np.square(amplitudes) @ excited
        return np.asarray(total(self._comm, sums)[:, self._space.permutations].mean(axis=1))

    def correlations(self, probes: Probes, which: np.ndarray) -> np.ndarray:
        """[probe, site, site]"""
        group = self._space.permutations
        sums = np.zeros((len(which), group.shape[1], group.shape[1]))
        for states, amplitudes in pieces(self._hamiltonian, probes, which, 1024):
            excited = self._space.occupations(states.start, states.stop).astype(np.float64)
            for probe, row in enumerate(amplitudes):
                weighted = excited * row[:, None]
                sums[probe] += weighted.T @ weighted
        sums = total(self._comm, sums)
        return np.asarray(sum(sums[:, g[:, None], g] for g in group)) / len(group)


class Density(Observable):
    works_in_sector = True

    def cost(self, ranks: int, batches: float) -> Cost:
        per_site = batches * _PER_OCCUPATION + self.taken * PER_MULTIPLY_ADD
        return Cost(self.problem.vector_length * self.problem.lattice.sites * per_site)

    def prepare(self) -> None:
        self._occupations = Occupations(self.hamiltonian, self.comm)

    def measure(self, batch: Batch) -> Rows:
        return {"density": self._occupations.densities(batch.probes, batch.which)}


class Correlation(Density):
    def cost(self, ranks: int, batches: float) -> Cost:
        multiply_adds = self.taken * self.problem.vector_length * self.problem.lattice.sites**2
        return Cost(2 * PER_MULTIPLY_ADD * multiply_adds)

    def measure(self, batch: Batch) -> Rows:
        return {"correlation": self._occupations.correlations(batch.probes, batch.which)}
