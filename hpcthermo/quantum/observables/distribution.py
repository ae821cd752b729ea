"""p_n and the norm. At finite V, the weights are also split by the number of excited bonds."""

import sys

import numpy as np

from hpcthermo.model.bond_limit import BondLimit
from hpcthermo.quantum.observables import gram
from hpcthermo.quantum.observables.protocol import Batch, Cost, Observable, Rows, pieces
from hpcthermo.quantum.operators.hamiltonian import Hamiltonian, by_state
from hpcthermo.quantum.probes import Probes
from hpcthermo.runtime.jit import compile_once, kernel
from hpcthermo.runtime.parallel import Comm, total

_PER_SQUARE = 1.2e-9


@kernel(
    "void(Array(f8, 2, 'C', readonly=True), i8[::1], i8[::1], f8[:, ::1])",
    fastmath={"reassoc", "contract"},
)
def _sum_squares(
    amplitudes: np.ndarray, ends: np.ndarray, labels: np.ndarray, sums: np.ndarray
) -> None:
    """By the labels of runs of states, which the basis keeps long enough to vectorise."""
    for probe in range(len(amplitudes)):
        start = 0
        for run in range(len(ends)):
            weight = 0.0
            for state in range(np.uint64(start), np.uint64(ends[run])):
                weight += amplitudes[probe, state] ** 2
            sums[probe, labels[run]] += weight
            start = ends[run]


def _runs(labels: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
    """Where each run of equal labels ends, and its label."""
    last = np.append(np.flatnonzero(labels[1:] != labels[:-1]), len(labels) - 1)
    return last + 1, labels[last].astype(np.int64)


class Columns:
    """All calls are collective."""

    def __init__(self, hamiltonian: Hamiltonian, comm: Comm) -> None:
        compile_once(comm, sys.modules[__name__], gram)
        self._hamiltonian, self._comm = hamiltonian, comm
        described, space = hamiltonian.described, hamiltonian.space
        self._blockaded, self._labels = described.couplings.blockaded, space.excitations
        shells = 1 if self._blockaded else len(described.lattice.bonds) + 1
        self._bins = described.columns, shells
        if not self._blockaded:
            self._labels = by_state(space, BondLimit(described.lattice.bonds).excited, np.uint16)
            self._labels += space.excitations[:].astype(np.uint16) * np.uint16(shells)

    def weights(self, probes: Probes, which: np.ndarray) -> np.ndarray:
        """[probe, n, excited bonds]"""
        bins = np.zeros((len(which), self._bins[0] * self._bins[1]))
        sums = [found for side in (0, 1) if (found := probes.as_sums(side, which))]
        if sums and self._blockaded and 2 * len(which) > len(sums[0][0]):
            for (terms, weights), first in zip(sums, self._hamiltonian.side_starts, strict=True):
                bins += gram.column_weights(terms, weights, self._labels, first, bins.shape[1])
        else:
            for states, amplitudes in pieces(self._hamiltonian, probes, which):
                _sum_squares(amplitudes, *_runs(self._labels[states]), bins)
        return total(self._comm, bins).reshape(len(which), *self._bins)


class Distribution(Observable):
    works_in_sector = True

    def cost(self, ranks: int, batches: float) -> Cost:
        labels = 2 * self.problem.states * (not self.problem.couplings.blockaded)
        return Cost(self.problem.vector_length * self.taken * _PER_SQUARE, kept=labels)

    def prepare(self) -> None:
        self._columns = Columns(self.hamiltonian, self.comm)

    def measure(self, batch: Batch) -> Rows:
        weights = self._columns.weights(batch.probes, batch.which)
        rows = {"p_n": weights.sum(axis=2), "norm": np.sqrt(weights.sum(axis=(1, 2)))}
        return rows if self.problem.couplings.blockaded else rows | {"p_n_bonds": weights}
