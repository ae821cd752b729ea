"""Amplitudes from any basis into a matrix over all configurations, its rows spread over ranks.

A configuration's row is its number in one part of the sites, and its column that in the other.
A sector unfolds on the way: an orbit's amplitude, over the root of its size, goes to the image of
its representative under each symmetry. Symmetries with the same image write the same number.
"""

from collections.abc import Callable
from typing import NamedTuple

import numpy as np

from hpcthermo.basis import parts
from hpcthermo.basis.parts import Part
from hpcthermo.runtime.jit import compile_once
from hpcthermo.runtime.parallel import Comm, exchange

#: A round's values stay in cache, and 16 bits number them.
_IMAGES_PER_ROUND = 1 << 16
#: A route has an image's place in its message, and that in the matrix.
_BYTES_PER_IMAGE = 10
#: Of routes that a rank keeps for later states. Any others are worked out anew.
KEPT_BYTES = 1 << 28
# Seconds on one core.
_PER_ROUTED_SITE, _PER_IMAGE = 1.5e-9, 3e-9

#: From a range of local states to their amplitudes.
Amplitudes = Callable[[int, int], np.ndarray]


class Source(NamedTuple):
    """This rank's states, each standing for its orbit under `permutations`.

    `factors[g]` multiplies the amplitude of the image under symmetry g; None is 1.
    """

    states: int
    occupations: Callable[[int, int], np.ndarray]
    permutations: np.ndarray
    factors: np.ndarray | None = None


class _Route(NamedTuple):
    norms: np.ndarray | None
    order: np.ndarray
    counts: np.ndarray
    places: np.ndarray


def _route_bytes(states: int, symmetries: int) -> int:
    return states * (_BYTES_PER_IMAGE * symmetries + 8 * (symmetries > 1))


class ScatterNeeds(NamedTuple):
    """Of a `Scatter` from so many states in all. Bytes are summed over the ranks."""

    states: int
    symmetries: int
    sites: int
    kept_bytes: int

    def kept(self, ranks: int) -> int:
        return min(_route_bytes(self.states, self.symmetries), ranks * self.kept_bytes)

    def passing(self, ranks: int) -> int:
        """While a round's route is worked out."""
        return 100 * min(self.states * self.symmetries, ranks * _IMAGES_PER_ROUND)

    def seconds(self, count: float, ranks: int) -> float:
        """On one core, for `count` vectors."""
        kept = self.kept(ranks) / _route_bytes(self.states, self.symmetries)
        routing = _PER_ROUTED_SITE * self.sites * (kept + count * (1 - kept))
        return self.states * self.symmetries * (routing + count * _PER_IMAGE)


class Scatter:
    """This rank gets the rows in `row_range`. All is collective.

    `column_places` reorders the columns.
    """

    def __init__(
        self,
        source: Source,
        rows: Part,
        columns: Part,
        comm: Comm,
        kept_bytes: int = KEPT_BYTES,
        column_places: np.ndarray | None = None,
    ) -> None:
        compile_once(comm, parts)
        self._source, self._rows, self._columns, self._comm = source, rows, columns, comm
        self._column_places = column_places
        self._share = share = -(-rows.dimension // comm.size)
        first, last = (min(share * rank, rows.dimension) for rank in (comm.rank, comm.rank + 1))
        self.row_range, self.shape = (first, last), (last - first, columns.dimension)
        step = _IMAGES_PER_ROUND // len(source.permutations)
        self._rounds = [
            (min(start, source.states), min(start + step, source.states))
            for start in range(0, max(comm.allgather(source.states)), step)
        ]
        self._most_kept = kept_bytes // _route_bytes(step, len(source.permutations))
        self._routes: list[_Route] = []

    def fill(self, read: Amplitudes, matrix: np.ndarray) -> None:
        """Entries that are no configuration stay as they are."""
        source = self._source
        factors = np.ones(len(source.permutations)) if source.factors is None else source.factors
        for number, (start, stop) in enumerate(self._rounds):
            route = self._routes[number] if number < len(self._routes) else self._route(start, stop)
            if len(self._routes) == number < self._most_kept:
                self._routes.append(route)
            values = read(start, stop)
            if route.norms is not None:
                values = np.outer(factors, values * route.norms)
            arrived, _ = exchange(self._comm, values.take(route.order, mode="clip"), route.counts)
            matrix.reshape(-1)[route.places] = arrived

    def _route(self, start: int, stop: int) -> _Route:
        occupations, group = self._source.occupations(start, stop), self._source.permutations
        rows, columns = (part.numbers(occupations, group) for part in (self._rows, self._columns))
        norms = None
        if len(group) > 1:
            norms = np.sqrt(((rows == rows[0]) & (columns == columns[0])).mean(axis=0))
        if self._column_places is not None:
            columns = self._column_places[columns]
        owners = rows.ravel() // self._share
        places = (rows.ravel() - owners * self._share) * self.shape[1] + columns.ravel()
        # Narrow numbers are sorted by counting.
        order = np.argsort(owners.astype(np.min_scalar_type(self._comm.size)), kind="stable")
        counts = np.bincount(owners, minlength=self._comm.size)
        places, _ = exchange(self._comm, places[order], counts)
        return _Route(norms, order.astype(np.uint16), counts, places)
