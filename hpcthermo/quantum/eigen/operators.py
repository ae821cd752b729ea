"""The user's operators in each eigenstate, and in the diagonal ensemble."""

from collections.abc import Callable
from functools import partial

import numpy as np

from hpcthermo.model.operator import Operator
from hpcthermo.quantum.eigen.states import Eigenstates
from hpcthermo.quantum.eigen.unfolding import Unfolding
from hpcthermo.quantum.operators.applied import MOST_FETCHED, RowForm


class InEigenstates:
    """`values` has ⟨E|O|E⟩, real for a Hermitian O. All is collective."""

    def __init__(self, unfolding: Unfolding, states: Eigenstates, operator: Operator) -> None:
        self._unfolding, self._states, matrix = unfolding, states, unfolding.matrix
        self._is_hermitian = operator.is_hermitian
        rows = partial(matrix.rows_of, matrix.moves_of(operator))
        self._form = RowForm(rows, len(states.vectors), matrix.comm)
        self._at_once = min(self._form.at_once, MOST_FETCHED // np.diff(matrix.offsets).max() + 1)
        self.values = self._in_batches(
            len(states.energies), lambda some: unfolding.amplitudes(states.vectors[:, some])
        )

    def _in_batches(self, count: int, amplitudes: Callable[[slice], np.ndarray]) -> np.ndarray:
        found = [np.empty(0, complex)]
        for first in range(0, count, self._at_once):
            batch = np.ascontiguousarray(amplitudes(slice(first, first + self._at_once)))
            found.append(self._form.expectations(batch.__getitem__))
        return np.concatenate(found).real if self._is_hermitian else np.concatenate(found)

    def dephased(self, overlaps: np.ndarray) -> complex:
        """Σ_E ⟨ψ|P_E O P_E|ψ⟩ over distinct energies, from ⟨E|ψ⟩ of all eigenstates."""
        vectors, unfold = self._states.vectors, self._unfolding.amplitudes
        starts = self._states.level_starts
        sizes = np.diff(starts, append=len(overlaps))
        shared = [slice(a, a + size) for a, size in zip(starts, sizes, strict=True) if size > 1]

        def projections(some: slice) -> np.ndarray:
            real, imaginary = (
                unfold(np.column_stack([vectors[:, level] @ part[level] for level in shared[some]]))
                for part in (overlaps.real, overlaps.imag)
            )
            return np.asarray(real + 1j * imaginary)

        alone = starts[sizes == 1]
        found = abs(overlaps[alone]) ** 2 @ self.values[alone]
        return (found + self._in_batches(len(shared), projections).sum()).item()
