"""The state on one rank: setting it, and moving it to and from the canonical order."""

import math
from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass
from typing import Any

import numpy as np

from hpcthermo.basis.starts import shell_signs
from hpcthermo.quantum.description import Layout
from hpcthermo.quantum.operators.hamiltonian import Hamiltonian, occupation_chunks
from hpcthermo.quantum.vectors import squared_norm
from hpcthermo.runtime.parallel import Comm


@dataclass(frozen=True)
class StateHeader:
    """What a stored state's numbers x mean.

    With one component, ψ_C = prefactor · x_C for even n and −i · prefactor · x_C for odd n.
    With two, ψ_C = prefactor · (x_C0 − i x_C1).
    """

    layout: Layout
    dimension: int
    components: int
    prefactor: complex
    time: float
    #: Under a limit on bonds, the fields of the `Tally` of its error.
    tally: dict[str, Any] | None = None


class LocalState:
    """`vector` is [u, v], with ψ = prefactor · (u − iv)."""

    def __init__(self, hamiltonian: Hamiltonian, vector: np.ndarray) -> None:
        self._space, self.vector = hamiltonian.space, vector
        self.prefactor = 1 + 0j
        self._by_component = self.vector.reshape(hamiltonian.components, sum(self._space.sizes))

    def _clear(self, column: int) -> int:
        """Make ready for a real start in one column, and return the side that will hold it."""
        side = column % 2 if len(self._by_component) == 1 else 0
        self.vector[:] = 0.0
        self.prefactor = 1j**side
        return side

    def set_microstate(self, occupation: np.ndarray) -> int:
        """Returns the side that is not zero."""
        side = self._clear(int(occupation.sum()))
        if (index := self._space.find(occupation)) is not None:
            self.vector[index] = 1.0
        return side

    def set_shell(self, column: int, seed: int, sample: int, forbidden: np.ndarray) -> int:
        """Random signs, not normalised, on a column's states with no forbidden pair excited."""
        side = self._clear(column)
        first, second = np.nonzero(np.triu(forbidden))
        for where, occupations in occupation_chunks(self._space):
            inside = self._space.excitations[where] == column
            inside[inside] = ~(occupations[inside][:, first] & occupations[inside][:, second]).any(
                1
            )
            self.vector[where][inside] = shell_signs(occupations[inside], seed, sample)
        return side

    def set_columns(self, amplitudes: np.ndarray, seed: int, sample: int) -> int:
        """Random signs times `amplitudes[n]`, which is zero for all even or for all odd n."""
        side = self._clear(int(amplitudes.argmax()))
        for where, occupations in occupation_chunks(self._space):
            sizes = amplitudes[self._space.excitations[where]]
            if sizes.any():
                self.vector[where] = sizes * shell_signs(occupations, seed, sample)
        return side

    def set_terms(self, pieces: Iterable[tuple[np.ndarray, np.ndarray]], column: int) -> int:
        """Amplitudes by local index. Returns the side of their real parts.

        With one number per state, they must be real and all lie in this column.
        """
        side = self._clear(column)
        for indices, amplitudes in pieces:
            self._by_component[0, indices] = amplitudes.real
            self._by_component[1:, indices] = -amplitudes.imag
        return side

    def fill(
        self, read: Callable[[int, int], np.ndarray], components: int, prefactor: complex
    ) -> None:
        """Take ψ from `read(start, stop)`, which gives the [state, component] of a `StateHeader`.

        Two numbers per state become one only under the prefactor of ψ's start, so set that first.
        """
        same_form = components == len(self._by_component)
        if same_form:
            self.prefactor = prefactor
        for start, indices in self._space.canonical_chunks():
            x = read(start, start + len(indices)).T
            if not same_form:
                x = self._as_real(
                    prefactor / self.prefactor * self._as_complex(x, indices), indices
                )
            self._by_component[:, indices] = x

    def chunks(self) -> Iterator[tuple[int, np.ndarray]]:
        """The first canonical index and the [state, component] numbers of bounded pieces."""
        for start, indices in self._space.canonical_chunks():
            yield start, np.ascontiguousarray(self._by_component.take(indices, axis=1).T)

    def amplitudes(self, first: int = 0, stop: int = 2**63) -> Iterator[tuple[int, np.ndarray]]:
        """As `chunks`, but ψ itself, within a range of the canonical order."""
        for start, indices in self._space.canonical_chunks():
            if start >= stop:
                break
            if len(inside := indices[max(first - start, 0) : min(stop - start, len(indices))]):
                x = self._by_component.take(inside, axis=1)
                yield max(start, first), self.prefactor * self._as_complex(x, inside)

    def norm(self, comm: Comm) -> float:
        """Collective."""
        return math.sqrt(comm.allreduce(squared_norm(self.vector)))

    def _as_complex(self, x: np.ndarray, indices: np.ndarray) -> np.ndarray:
        """ψ / prefactor from [component, state], with one component or two."""
        if len(x) == 1:
            return np.asarray(np.where(indices < self._space.sizes[0], 1, -1j) * x[0])
        return np.asarray(x[0] - 1j * x[1])

    def _as_real(self, psi: np.ndarray, indices: np.ndarray) -> np.ndarray:
        """The inverse, with as many components as this state has."""
        if len(self._by_component) == 1:
            return np.where(indices < self._space.sizes[0], psi.real, -psi.imag)[None]
        return np.stack([psi.real, -psi.imag])
