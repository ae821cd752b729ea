"""The entanglement entropy of a distributed state, between a set of sites and the rest.

The amplitudes form a matrix with a row per configuration of the smaller part. Its columns are
dealt out to the ranks; only the reduced density matrix is on rank 0.
"""

from collections.abc import Collection, Sequence

import numpy as np

from hpcthermo.basis.diagram import Diagram, build_diagram
from hpcthermo.model.lattice import Lattice
from hpcthermo.quantum.observables.protocol import PER_MULTIPLY_ADD, Batch, Cost, Observable, Rows
from hpcthermo.quantum.operators.hamiltonian import Hamiltonian
from hpcthermo.runtime.parallel import Comm, exchange, total

#: The reduced density matrix is diagonalised on one rank.
MAX_REDUCED_STATES = 20_000
_ROUND_STATES = 1 << 16
_ROUND_ROWS = 256

Part = tuple[list[int], Diagram]


def parts_of(
    lattice: Lattice, blockaded: bool, chosen: Collection[int], order: Sequence[int]
) -> list[Part]:
    """The sites and the diagram of the chosen part and the rest, the smaller one first."""
    parts = []
    for inside in (True, False):
        sites = [site for site in order if (site in chosen) == inside]
        number = np.full(lattice.sites, -1)
        number[sites] = np.arange(len(sites))
        bonds = number[lattice.bonds if blockaded else lattice.bonds[:0]]
        diagram = build_diagram(len(sites), bonds[(bonds >= 0).all(axis=1)], range(len(sites)))
        parts.append((sites, diagram))
    return sorted(parts, key=lambda part: part[1].dimension)


class Entanglement:
    """Building it is collective: each rank learns where the amplitudes that it will get belong."""

    def __init__(self, parts: list[Part], hamiltonian: Hamiltonian, comm: Comm) -> None:
        self._hamiltonian, self._comm = hamiltonian, comm
        space, states = hamiltonian.space, sum(hamiltonian.space.sizes)
        rows, columns = (diagram.dimension for _, diagram in parts)
        self._shape = (rows, -(-columns // comm.size))
        self._rounds = []
        for start in range(0, max(comm.allgather(states)), _ROUND_STATES):
            start, stop = min(start, states), min(start + _ROUND_STATES, states)
            occupations = space.occupations(start, stop)
            row, column = (diagram.rank(occupations[:, sites]) for sites, diagram in parts)
            column, owner = np.divmod(column, comm.size)
            order = np.argsort(owner, kind="stable").astype(np.uint16)
            counts = np.bincount(owner, minlength=comm.size)
            places, _ = exchange(comm, (row * self._shape[1] + column)[order], counts)
            self._rounds.append((start, order, counts, places))

    def _amplitudes(self, sides: list[np.ndarray], start: int, order: np.ndarray) -> np.ndarray:
        """ψ, or iⁿψ where that is real: a product of one-site phases changes no entanglement."""
        states = start + order.astype(np.int64)
        if self._hamiltonian.components == 2:
            return sides[0][states] - 1j * sides[1][states]
        odd = states >= len(sides[0])
        values = np.empty(len(states))
        values[~odd], values[odd] = sides[0][states[~odd]], sides[1][states[odd] - len(sides[0])]
        excitations = self._hamiltonian.space.excitations[start : start + len(order)]
        return np.where(excitations[order] & 2, -values, values)

    def entropy(self, sides: list[np.ndarray]) -> float:
        """Collective."""
        return matrix_entropy(self._matrix(sides), self._comm)

    def _matrix(self, sides: list[np.ndarray]) -> np.ndarray:
        dtype = np.float64 if self._hamiltonian.components == 1 else np.complex128
        matrix = np.zeros(self._shape, dtype)
        for start, order, counts, places in self._rounds:
            values = self._amplitudes(sides, start, order)
            matrix.reshape(-1)[places] = exchange(self._comm, values, counts)[0]
        return matrix


def matrix_entropy(matrix: np.ndarray, comm: Comm) -> float:
    """Collective. −tr ρ ln ρ for ρ = M M†, from this rank's columns of M."""
    from scipy.linalg import eigvalsh
    from scipy.special import entr

    rows = len(matrix)
    reduced = np.zeros((rows, rows) if comm.rank == 0 else (0, 0), matrix.dtype)
    for start in range(0, rows, _ROUND_ROWS):
        stop = min(start + _ROUND_ROWS, rows)
        lower_rows = total(comm, matrix[start:stop].conj() @ matrix[:stop].T)
        if comm.rank == 0:
            reduced[start:stop, :stop] = lower_rows
    del matrix
    entropy = None
    if comm.rank == 0:
        weights = eigvalsh(reduced.T, lower=False, overwrite_a=True, check_finite=False)
        entropy = float(entr(weights.clip(0, 1)).sum())
    return float(comm.bcast(entropy))


class Entropy(Observable):
    takes_states = True

    def cost(self, ranks: int, batches: float) -> Cost:
        """A whole state, its routes between ranks, its matrix, and the reduced density matrix."""
        problem, (rows, columns) = self.problem, self.problem.entropy_shape
        multiply_adds = problem.components**2 * rows**2 * (columns / 2 + 3 * rows * ranks)
        matrices = 8 * problem.components * rows * (columns + rows + 512 * ranks)
        return Cost(
            2 * PER_MULTIPLY_ADD * self.taken * multiply_adds,
            passing=8 * problem.vector_length + 10 * problem.states + matrices,
            on_root=8 * problem.components * rows**2,
        )

    def prepare(self) -> None:
        problem, chosen = self.problem, self.problem.measured.entropy_sites
        parts = parts_of(problem.lattice, problem.couplings.blockaded, chosen, problem.layout.order)
        self._entanglement = Entanglement(parts, self.hamiltonian, self.comm)

    def measure(self, batch: Batch) -> Rows:
        states = map(batch.probes.state, batch.which)
        return {"entropy": np.array([self._entanglement.entropy(state) for state in states])}
