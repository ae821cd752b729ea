"""What operators and observables need to know of a basis that is shared between ranks."""

from collections.abc import Iterator
from typing import Protocol

import numpy as np

#: A complex vector over a rank's states. For even and for odd n: pairs (phase, real vector), which
#: add up to it. The phases of one parity are 1 and −i, or one of these.
Parts = tuple[list[tuple[complex, np.ndarray]], list[tuple[complex, np.ndarray]]]


class Excitations(Protocol):
    def __getitem__(self, states: slice, /) -> np.ndarray:
        """The n of a range of local states."""


class Links(Protocol):
    """One rank's rows of a matrix that is to be stored. A `Space` gives those of Σσˣ."""

    @property
    def sizes(self) -> tuple[int, int]:
        """Its rows, and the columns that it owns."""

    def link_counts(self) -> tuple[int, int]:
        """The entries to make room for, in its own and in other ranks' columns."""

    def link_chunks(self) -> Iterator[tuple[np.ndarray, np.ndarray, np.ndarray]]:
        """Collective. Consecutive CSR pieces: row starts, columns and values.

        Columns are numbered rank by rank, and ascend within a row.
        """


class Space(Protocol):
    """One rank's part of a basis. Its states of even n come first, then those of odd n.

    A flip changes n by one, so Σσˣ maps the states of each parity to those of the other.
    """

    dimension: int
    #: This rank's contiguous part of the canonical order, which no rank count changes.
    local_range: tuple[int, int]
    #: How many local states have even and odd n. Either may be 0.
    sizes: tuple[int, int]
    #: The site permutations under which every state is symmetric; at least the identity.
    permutations: np.ndarray

    @property
    def excitations(self) -> Excitations:
        """To be sliced."""

    def occupations(self, start: int, stop: int) -> np.ndarray:
        """Rows of 0 and 1 by site for a range of local states."""

    def find(self, occupation: np.ndarray) -> int | None:
        """The local index of a configuration, or None if another rank has it."""

    def canonical_chunks(self) -> Iterator[tuple[int, np.ndarray]]:
        """Bounded, ascending pieces of `local_range`: first canonical index, local indices."""

    def link_counts(self) -> tuple[int, int]:
        """Upper bounds on the entries of `link_chunks` in own and in other ranks' columns."""

    def link_chunks(self) -> Iterator[tuple[np.ndarray, np.ndarray, np.ndarray]]:
        """Collective. The local even rows of Σσˣ, as `Links` whose columns are the odd states."""


def canonical_ranges(space: Space) -> Iterator[tuple[int, int, list[tuple[slice, np.ndarray]]]]:
    """`canonical_chunks` turned round. Each has its first index, its length, and per parity the
    range of local states that it holds, with the place of each in the chunk."""
    firsts = [0, space.sizes[0]]
    for start, indices in space.canonical_chunks():
        ranges = []
        for parity in (0, 1):
            held = np.flatnonzero((indices >= space.sizes[0]) == parity)
            places = np.empty_like(held)
            places[indices[held] - firsts[parity]] = held
            ranges.append((slice(firsts[parity], firsts[parity] + len(held)), places))
            firsts[parity] += len(held)
        yield start, len(indices), ranges
