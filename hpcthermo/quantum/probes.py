"""The states at several times of one span, as a propagator leaves them."""

from collections.abc import Callable, Iterator

import numpy as np

#: A term with no more weight than this changes no digit of a state.
_NEGLIGIBLE = 1e-18


def formed_at_once(terms: int) -> int:
    """How many whole states one pass over so many terms gives. More would add much memory."""
    return max(terms // 6, 1)


def _needed(weights: np.ndarray, terms: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
    """Early times do without the last terms of a series."""
    count = np.flatnonzero((np.abs(weights) > _NEGLIGIBLE).any(axis=0)).max(initial=0) + 1
    return weights[:, :count], terms[:count]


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
        weights, terms = _needed(self._weights[side][probes], terms)
        return lambda start, stop: weights @ terms[:, start:stop]

    def as_sums(self, side: int, probes: np.ndarray) -> tuple[np.ndarray, np.ndarray] | None:
        """The terms and these probes' weights, if the probes exist only as such sums."""
        return None if self._weights is None else (self._terms[side], self._weights[side][probes])

    def overlaps(self, side: int, probes: np.ndarray, start: int, x: np.ndarray) -> np.ndarray:
        """With a piece of one side, for each probe. None is formed."""
        if self._weights is None:
            return np.asarray(self.reader(side, probes)(start, start + len(x)) @ x)
        terms = self._terms[side][:, start : start + len(x)]
        return np.asarray(self._weights[side][probes] @ (terms @ x))

    def whole(self, probes: np.ndarray) -> Iterator[tuple[slice, "Probes", np.ndarray]]:
        """Runs of these probes, each as some of other `Probes` whose `state` costs nothing."""
        if self._weights is None:
            yield slice(None), self, probes
            return
        step = min(formed_at_once(len(self._terms[0])), len(probes))
        u, v = (np.empty((step, terms.shape[1])) for terms in self._terms)
        for first in range(0, len(probes), step):
            some = probes[first : first + step]
            for rows, weights, terms in zip((u, v), self._weights, self._terms, strict=True):
                np.matmul(*_needed(weights[some], terms), out=rows[: len(some)])
            yield slice(first, first + step), Probes((u, v)), np.arange(len(some))

    def state(self, probe: int) -> list[np.ndarray]:
        """Both sides of one probe, whole."""
        if self._weights is None:
            return [terms[self._slots[probe]] for terms in self._terms]
        readers = (self.reader(side, np.array([probe])) for side in (0, 1))
        return [
            read(0, terms.shape[1])[0] for read, terms in zip(readers, self._terms, strict=True)
        ]
