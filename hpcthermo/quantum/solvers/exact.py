"""exp(−iHt) by dense diagonalisation: any time at the same cost, for small problems.

As a map from u to v, H is Σ_k E_k |left_k⟩⟨right_k|. Where both sides hold all states, that is its
spectral decomposition. Where each holds one parity, it is the singular value decomposition of the
block between them. Each pair of amplitudes ⟨right_k|u⟩, ⟨left_k|v⟩ then turns by the angle E_k t.
"""

import sys
from collections.abc import Iterator

import numpy as np

from hpcthermo.quantum.operators.hamiltonian import Hamiltonian
from hpcthermo.quantum.probes import Probes
from hpcthermo.quantum.problem import Problem
from hpcthermo.quantum.solvers.protocol import Memory, Report, Solver, Work
from hpcthermo.runtime.parallel import Comm, exchange, total
from hpcthermo.runtime.petsc import PetscBuild

#: Rank 0 diagonalises alone.
MAX_STATES = 16_384
_PROBES_AT_ONCE = 256
# Seconds on one core for a matrix of order n, over n³; by the real numbers per state.
_PER_CUBE = {1: 5e-10, 2: 1.6e-10}
_PER_COLUMN = 1e-4


def _gathered_matrix(hamiltonian: Hamiltonian, unit: np.ndarray, comm: Comm) -> np.ndarray:
    """H from u to v on rank 0, as the operator itself gives it column by column."""
    local_columns, local_rows = hamiltonian.side_sizes
    counts = comm.allgather(local_columns)
    first, columns = sum(counts[: comm.rank]), sum(counts)
    transposed = np.empty((columns, local_rows))
    for column, image in enumerate(transposed):
        unit[:] = np.arange(first, first + local_columns) == column
        hamiltonian.apply(0, unit, image, 1.0, image, 0.0)
    rows = comm.allreduce(local_rows) * (comm.rank == 0)
    to_root = np.eye(1, comm.size, dtype=int)[0] * transposed.size
    return exchange(comm, transposed.T.ravel(), to_root)[0].reshape(rows, columns)


def _dealt_out(vectors: np.ndarray, local_rows: int, modes: int, comm: Comm) -> np.ndarray:
    """This rank's rows of a matrix that rank 0 holds."""
    counts = np.array(comm.allgather(local_rows)) * modes * (comm.rank == 0)
    return exchange(comm, vectors.ravel(), counts)[0].reshape(local_rows, modes)


class Exact:
    """A `Propagator` that holds its rows of all eigenvectors, and finds them anew for a new H."""

    def __init__(self, hamiltonian: Hamiltonian, state: np.ndarray, comm: Comm) -> None:
        self._hamiltonian, self._sides, self._comm = hamiltonian, hamiltonian.sides(state), comm
        self._unit = hamiltonian.hopping.allocate(1, hamiltonian.side_sizes[0])[0]
        self._revision: int | None = None

    def _diagonalise(self) -> None:
        from scipy.linalg import eigh, svd

        hamiltonian, comm = self._hamiltonian, self._comm
        self._revision = hamiltonian.revision
        self._modes: tuple[np.ndarray, ...] = ()  # frees the old ones first
        matrix = _gathered_matrix(hamiltonian, self._unit, comm)
        energies, left, right = np.empty(0), matrix, matrix
        if matrix.size and hamiltonian.components == 2:
            energies, left = eigh(matrix.T, overwrite_a=True, check_finite=False, driver="evd")
        elif matrix.size:
            right, energies, left = svd(matrix.T, False, overwrite_a=True, check_finite=False)
            left = left.T
        self._energies = comm.bcast(energies)
        sizes, modes = hamiltonian.side_sizes, len(self._energies)
        left = _dealt_out(left, sizes[1], modes, comm)
        right = left if hamiltonian.components == 2 else _dealt_out(right, sizes[0], modes, comm)
        self._modes = right, left

    def restart(self, sides: tuple[int, ...]) -> None:
        """Every solve begins from the state as it is."""

    def reach(self, remaining: float, tolerance: float) -> tuple[float, int]:
        return remaining, sys.maxsize

    def advance(self, offsets: np.ndarray, tolerance: float, progress: Report) -> Iterator[Probes]:
        if self._revision != self._hamiltonian.revision:
            self._diagonalise()
        overlaps = [side @ modes for side, modes in zip(self._sides, self._modes, strict=True)]
        a, b = total(self._comm, np.array(overlaps))
        for first in range(0, len(offsets), _PROBES_AT_ONCE):
            angles = offsets[first : first + _PROBES_AT_ONCE, None] * self._energies
            # Only the change is added, since states of energy 0 may lie outside all modes.
            shrink, turn = np.cos(angles) - 1, np.sin(angles)
            u = self._sides[0] + (shrink * a - turn * b) @ self._modes[0].T
            v = self._sides[1] + (turn * a + shrink * b) @ self._modes[1].T
            progress(offsets[first + len(angles) - 1] / offsets[-1])
            yield Probes((u, v))
        self._sides[0][:], self._sides[1][:] = u[-1], v[-1]

    def close(self) -> None:
        """Nothing here outlives its references."""


class _Needs:
    name = "exact"
    needs_petsc = False
    takes_steps = False
    min_slots = 0

    def obstacle(self, problem: Problem) -> str | None:
        if problem.states <= MAX_STATES:
            return None
        return (
            f"the exact solver takes up to {MAX_STATES:,} states, and this problem has "
            f"{problem.states:,}.\nChoose a smaller lattice, or another solver."
        )

    def best_slots(self, problem: Problem, most: float) -> int:
        return 0

    def memory(self, problem: Problem, slots: int, build: PetscBuild) -> Memory:
        # The matrix, its eigenvectors or singular vectors, and LAPACK's work space.
        copies = 3 if problem.components == 2 else 7
        dense = 8 * copies * (problem.vector_length // 2) ** 2
        probes = min(len(problem.times), _PROBES_AT_ONCE)
        return Memory(vectors=5 * probes, operands=1, root_bytes=dense)

    def work(self, problem: Problem, slots: int) -> Work:
        order = problem.vector_length / 2
        set_up = _PER_CUBE[problem.components] * order**3 + _PER_COLUMN * order
        multiply_adds = 2 * order * len(problem.times) * (order + 300)  # with sines and cosines
        if problem.couplings.disorder:
            return Work(0.0, passes=0, multiply_adds=multiply_adds, serial_seconds=set_up)
        return Work(0.0, passes=0, multiply_adds=multiply_adds, set_up_seconds=set_up)

    def propagator(
        self, hamiltonian: Hamiltonian, state: np.ndarray, slots: int, comm: Comm
    ) -> Exact:
        return Exact(hamiltonian, state, comm)


SOLVER: Solver = _Needs()
