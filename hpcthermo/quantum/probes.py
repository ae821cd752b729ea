"""The states at several times of one span, as a propagator leaves them."""

from collections.abc import Callable

import numpy as np


class Probes:
    """The states at consecutive probe times. They last until the solver goes on.

    `terms[side]` holds vectors in its rows. Probe j is `weights[side][j] @ terms[side]`, formed
    only piece by piece; or, where there are no weights, row `slots[j]`.
    """

    def __init__(
        self,
        terms: tuple[np.ndarray, np.ndarray],
        *,
        slots: np.ndarray | None = None,
        weights: tuple[np.ndarray, np.ndarray] | None = None,
    ) -> None:
        self._terms, self._weights = terms, weights
        self._slots = np.arange(len(terms[0])) if slots is None else slots

    def __len__(self) -> int:
        return len(self._slots if self._weights is None else self._weights[0])

    def reader(self, side: int, probes: np.ndarray) -> Callable[[int, int], np.ndarray]:
        """A function from a range of states to their amplitudes, a row per probe; read-only."""
        terms = self._terms[side]
        if self._weights is None:
            rows = self._slots[probes]
            if len(rows) == 1:  # needs no copy
                return lambda start, stop: terms[rows[0], None, start:stop]
            return lambda start, stop: terms[rows, start:stop]
        weights = self._weights[side][probes]
        return lambda start, stop: weights @ terms[:, start:stop]

    def as_sums(self, side: int, probes: np.ndarray) -> tuple[np.ndarray, np.ndarray] | None:
        """The terms and these probes' weights, if the probes exist only as such sums."""
        return None if self._weights is None else (self._terms[side], self._weights[side][probes])

    def state(self, probe: int) -> list[np.ndarray]:
        """Both sides of one probe, whole."""
        if self._weights is None:
            return [terms[self._slots[probe]] for terms in self._terms]
        readers = (self.reader(side, np.array([probe])) for side in (0, 1))
        return [
            read(0, terms.shape[1])[0] for read, terms in zip(readers, self._terms, strict=True)
        ]
