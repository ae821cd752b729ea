"""The terms T_k(H / radius) x of a Chebyshev series, which alternate between the sides."""

from collections.abc import Iterator

import numpy as np

from hpcthermo.quantum.operators.hamiltonian import Hamiltonian
from hpcthermo.quantum.operators.whole import BOTH, WholeHopping
from hpcthermo.quantum.vectors import addresses

Slots = tuple[np.ndarray, ...]


class Polynomials:
    """Of H as it is at each call. All is collective."""

    def __init__(self, hamiltonian: Hamiltonian) -> None:
        self._hamiltonian, self._revision = hamiltonian, -1
        self._diagonal: np.ndarray | None = None

    def _update(self) -> None:
        hamiltonian, couplings = self._hamiltonian, self._hamiltonian.described.couplings
        if self._revision == hamiltonian.revision:
            return
        self._revision, bounds = hamiltonian.revision, hamiltonian.bounds
        self._radius = bounds.radius
        if couplings.disorder and not couplings.pulse:
            drawn = hamiltonian.terms.bounds(couplings.omega, couplings.detuning, 1.0)
            self._radius = min(bounds.radius, drawn.radius + abs(drawn.centre - bounds.centre))
        if isinstance(hamiltonian.hopping, WholeHopping):
            self._omega, diagonal = hamiltonian.tuned()
            if diagonal is not None:
                self._diagonal = hamiltonian.hopping.gathered(diagonal / self._radius, BOTH)

    @property
    def radius(self) -> float:
        """A bound on ‖H‖. One draw of the disorder has a smaller one than all together."""
        self._update()
        return self._radius

    def terms(self, x: np.ndarray, origin: int, length: int, slots: Slots) -> Iterator[int]:
        """Put term k in slot k // 2, cyclically, of its side's `slots`. x is on side `origin`.

        Yields how many terms are done: at least whenever all slots are full, and at the end.
        """
        radius, hamiltonian, room = self.radius, self._hamiltonian, 2 * len(slots[0])
        if isinstance(hamiltonian.hopping, WholeHopping):
            parity = origin if hamiltonian.components == 1 else BOTH
            series = hamiltonian.hopping.series(x, parity, self._omega / radius, self._diagonal)
            places = np.column_stack([addresses(slots[origin]), addresses(slots[1 - origin])])
            hamiltonian.applications += length - 1
            for first in range(0, length, room):
                series(first, places.ravel()[: length - first])
                yield min(first + room, length)
            return

        def term(k: int) -> np.ndarray:
            return slots[(origin + k) % 2][k % room // 2]

        term(0)[:] = x
        for k in range(1, length):
            alpha, beta = (1.0, 0.0) if k == 1 else (2.0, -1.0)
            side = (origin + k - 1) % 2
            hamiltonian.apply(side, term(k - 1), term(k), alpha / radius, term(k - 2), beta)
            yield k + 1
