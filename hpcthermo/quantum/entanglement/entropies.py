"""The entanglement entropy −tr ρ ln ρ of one state after another, within a tolerance.

ρ has the eigenvalues of M†M. Where few of them hold nearly all the weight, M is compressed first.
If that misses the weight δ, the entropy of what is left is too large by at most δ, and too small by
at most δ ln(order/δ), since tr f(A + B) ≤ tr f(A) + tr f(B) for a concave f. The middle is taken.
"""

import math
from collections.abc import Callable, Sequence
from typing import NamedTuple

import numpy as np

from hpcthermo.basis.scatter import KEPT_BYTES, Amplitudes, Scatter, Source
from hpcthermo.quantum.entanglement.cut import Cut
from hpcthermo.quantum.entanglement.low_rank import (
    LEAST_BLOCK,
    compress,
    most_columns,
    weight_by_row,
)
from hpcthermo.quantum.entanglement.reduction import reduce_to
from hpcthermo.runtime.parallel import Comm, total

#: Of the tolerance. The rest is left to the error of the state.
_SHARE = 0.25
#: A smaller missed weight cannot be told from rounding, and then nothing is left out.
_LEAST_MISSED = 1e-13
#: Random sums need so many more columns than the singular vectors would.
_OVERSAMPLING = 1.5
_CACHED_ENTRIES = 1 << 15


def allowed_weight(tol: float, order: int) -> float:
    """What may be missed of a state of norm 1, or 0 if the whole matrix is needed."""
    error = _SHARE * tol
    # The weight is above error/100, which bounds its logarithm.
    weight = 2 * error / (1 + math.log(100 * order / error))
    return weight if weight >= _LEAST_MISSED else 0.0


def pays_to_compress(needed: float, rows: int, columns: int) -> bool:
    return max(needed, 2 * LEAST_BLOCK) <= most_columns(rows, columns)


def _entropy(weights: np.ndarray) -> float:
    positive = weights[weights > 0]
    return -float(positive @ np.log(positive))


class _Task(NamedTuple):
    """The eigenvalues of a block of a state's ρ, which only one rank can `solve` for."""

    state: int
    block: int
    weight: float
    is_whole: bool
    solve: Callable[[], np.ndarray] | None


class Entropies:
    """Of states that have the cut's symmetries, and any norm but 0. All is collective."""

    def __init__(
        self, source: Source, cut: Cut, tol: float, comm: Comm, kept_bytes: int = KEPT_BYTES
    ) -> None:
        self._cut, self._comm = cut, comm
        places, self._pairs = cut.mirrored_columns()
        self._scatter = Scatter(source, cut.rows, cut.columns, comm, kept_bytes, places)
        self._allowed = allowed_weight(tol, cut.shape[1])
        # Per block, the columns that the last state needed. The next is likely to be similar.
        self._needed = [0.0] * (2 if self._pairs else 1)

    def of(self, states: Sequence[Amplitudes], is_complex: bool) -> np.ndarray:
        """The more states a call has, the more ranks solve their small problems at once."""
        matrix = np.zeros(self._scatter.shape, complex if is_complex else float)
        entropies, tasks = np.zeros(len(states)), list[_Task]()
        for state, read in enumerate(states):
            if state and self._pairs:
                matrix[:] = 0
            self._scatter.fill(read, matrix)
            entropies[state] += self._reduce(matrix, state, tasks) / self._comm.size
            if len(tasks) >= len(self._needed) * self._comm.size or state == len(states) - 1:
                self._solve(tasks, entropies)
        return np.asarray(total(self._comm, entropies).clip(0))

    def _blocks(self, matrix: np.ndarray) -> list[np.ndarray]:
        """The columns that are even and odd under the mirror, made in place."""
        if not self._pairs:
            return [matrix]
        even, odd = matrix[:, : -self._pairs], matrix[:, -self._pairs :]
        step = 1 + _CACHED_ENTRIES // matrix.shape[1]
        for row in range(0, len(matrix), step):
            one, image = even[row : row + step, -self._pairs :], odd[row : row + step]
            sums, differences = one + image, one - image
            np.multiply(sums, 0.5**0.5, out=one)
            np.multiply(differences, 0.5**0.5, out=image)
        return [even, odd]

    def _reduce(self, matrix: np.ndarray, state: int, tasks: list[_Task]) -> float:
        """Add a task for each block, and return the entropy of what they miss."""
        comm, (rows, order), blocks = self._comm, self._cut.shape, self._blocks(matrix)
        weights = total(comm, np.array([weight_by_row(block).sum() for block in blocks]))
        weight, missed = float(weights.sum()), 0.0
        for number, block in enumerate(blocks):
            needed, compressed = self._needed[number], None
            if self._allowed and pays_to_compress(needed, rows, block.shape[1]):
                sizes = LEAST_BLOCK // 2 + int(1.1 * needed), most_columns(rows, block.shape[1])
                allowed = self._allowed * weight / len(blocks)
                first_row = self._scatter.row_range[0]
                compressed = compress(block, first_row, weights[number], allowed, sizes, comm)
                self._needed[number] = compressed.needed if compressed else math.inf
            if compressed:
                block, missed = compressed.matrix, missed + compressed.missed / weight
            if block.shape[1]:
                solve = reduce_to(len(tasks) % comm.size, block, comm)
                tasks.append(_Task(state, number, weight, not compressed, solve))
        return (_entropy(np.array([missed])) + missed * (math.log(order) - 1)) / 2

    def _solve(self, tasks: list[_Task], entropies: np.ndarray) -> None:
        """Each rank solves those that are its own, and adds them to its `entropies`."""
        counts = np.zeros(len(tasks))
        for number, task in enumerate(tasks):
            if task.solve:
                values = (task.solve() / task.weight).clip(0, 1)
                entropies[task.state] += _entropy(values)
                counts[number] = (values.cumsum() > self._allowed / len(self._needed)).sum()
        for task, count in zip(tasks, total(self._comm, counts), strict=True):
            if task.is_whole:
                self._needed[task.block] = _OVERSAMPLING * count
        tasks.clear()
