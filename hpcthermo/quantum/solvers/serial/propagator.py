"""The state goes to rank 0, and comes back at each output time."""

import sys
from collections.abc import Iterator

import numpy as np

from hpcthermo.model.terms import Terms
from hpcthermo.quantum.operators.hamiltonian import Hamiltonian
from hpcthermo.quantum.probes import Probes
from hpcthermo.quantum.pulses.spans import FEWEST_SPANS, SPANS
from hpcthermo.quantum.solvers.protocol import Report
from hpcthermo.quantum.solvers.serial import kernel, matrices
from hpcthermo.quantum.solvers.serial.pieces import Pieces
from hpcthermo.quantum.solvers.taylor.lengths import ROUNDING_SHARE, longest_action
from hpcthermo.runtime.parallel import Comm, exchange, on_root

_MOST_PROBES, _MOST_AMPLITUDES = 256, 1 << 19
#: Action × entries of H. Less takes only a moment, so more spans would be of no use.
_WORK_PER_SPAN = 1e8


def probes_at_once(states: int) -> int:
    return min(_MOST_PROBES, _MOST_AMPLITUDES // states)


class Serial:
    """A `Propagator` that begins at `hamiltonian.time`. Building it is collective."""

    def __init__(self, hamiltonian: Hamiltonian, state: np.ndarray, comm: Comm) -> None:
        on_root(comm, lambda: bool(kernel.follow.compiled))
        space, local = hamiltonian.space, hamiltonian.side_sizes[0]
        self._hamiltonian, self._state, self._comm = hamiltonian, state.reshape(2, local), comm
        self._counts = np.array(comm.allgather(local))
        self._matrices = matrices.gathered(hamiltonian, comm)
        self._occupations = matrices.joined(space.occupations(0, local), comm)
        self._terms: Terms | None = None

    def restart(self, sides: tuple[int, ...]) -> None:
        hamiltonian, rows = self._hamiltonian, self._occupations
        self._pieces = Pieces(hamiltonian.described.couplings.waveforms)
        if self._terms is not hamiltonian.terms:
            self._terms = terms = hamiltonian.terms
            fixed = terms.diagonal(rows, 0.0, course=0.0)
            self._parts = np.array([fixed, rows.sum(axis=1), rows @ terms.local])
            self._norms = np.array([terms.flips, terms.norm_off_diagonal(0.0)])

    def reach(self, remaining: float, tolerance: float) -> tuple[float, int]:
        hamiltonian = self._hamiltonian
        longest = _WORK_PER_SPAN / (hamiltonian.bounds.radius * hamiltonian.described.nonzeros)
        last = hamiltonian.time + remaining
        return min(max(longest, last / SPANS), last / FEWEST_SPANS), sys.maxsize

    def advance(self, offsets: np.ndarray, tolerance: float, progress: Report) -> Iterator[Probes]:
        hamiltonian, at_once = self._hamiltonian, probes_at_once(int(self._counts.sum()))
        began, error_rate = hamiltonian.time, tolerance / float(offsets[-1])
        for first in range(0, len(offsets), at_once):
            batch = offsets[first : first + at_once]
            probes = self._follow(began + batch, error_rate)
            self._state[:], hamiltonian.time = probes[-1], began + float(batch[-1])
            progress(float(batch[-1] / offsets[-1]))
            yield Probes((probes[:, 0], probes[:, 1]))

    def _follow(self, times: np.ndarray, error_rate: float) -> np.ndarray:
        """[time, side, local state]."""
        hamiltonian, comm = self._hamiltonian, self._comm
        state = matrices.joined(self._state, comm, axis=1)
        probes, products = np.empty((len(times), 2, state.shape[1] * (comm.rank == 0))), 0
        if comm.rank == 0:
            action = longest_action(error_rate / hamiltonian.bounds.radius)
            pulse = self._pieces.up_to(hamiltonian.time, times)
            operator = self._parts, *self._matrices, self._norms
            allowed = (1 - ROUNDING_SHARE) * error_rate
            products = kernel.follow(state, *pulse, probes, *operator, action, allowed)
        hamiltonian.applications += 2 * comm.bcast(products)
        if comm.size == 1:
            return probes
        by_rank = np.split(probes, np.cumsum(self._counts[:-1]), axis=2)
        own = exchange(comm, np.concatenate(by_rank, axis=None), [each.size for each in by_rank])[0]
        return own.reshape(len(times), *self._state.shape)

    def close(self) -> None:
        """Nothing here outlives its references."""
