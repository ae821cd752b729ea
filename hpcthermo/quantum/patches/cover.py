"""Which patches cover a chain or a square lattice, and which of them are equal.

Switch off the flips of all sites outside a patch. A quantity that adds up over independent parts
of the lattice is then the sum over all patches of one width, less their overlaps, up to processes
that involve sites further apart than that width. A chain is a square lattice with one row.
"""

import itertools
from collections.abc import Sequence
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from hpcthermo.model.grids import Grid

# A site's code is its state plus 2 × the number of its detuning, or this: an excited site outside
# the patch keeps it empty.
_BLOCKED = -1


@dataclass(frozen=True, order=True)
class Pattern:
    """The free sites of a rectangle and their detunings: all that a patch's H depends on.

    `cells` are their places in the rectangle, row by row. `shape` and `closed`, which says whether
    a direction wraps, are in the order (y, x).
    """

    shape: tuple[int, ...]
    closed: tuple[bool, ...]
    cells: tuple[int, ...]
    detunings: tuple[float, ...]

    def bonds(self) -> np.ndarray:
        """Pairs i < j of neighbours, numbered as in `cells`."""
        number = np.full(self.shape, -1)
        number.flat[list(self.cells)] = range(len(self.cells))
        pairs = []
        for axis, closed in enumerate(self.closed):
            lines = np.moveaxis(number, axis, 0)
            both = np.stack([lines, np.roll(lines, -1, axis=0)], axis=-1)
            pairs.append((both if closed else both[:-1]).reshape(-1, 2))
        bonds = np.sort(np.concatenate(pairs), axis=1)
        return bonds[bonds[:, 0] >= 0]


class Patch(NamedTuple):
    """Bit k of `start` says whether the pattern's k-th free site is excited at t = 0."""

    pattern: Pattern
    start: int


class Placements(NamedTuple):
    """Where the patches of one shape lie in one sample.

    `patch` [P] numbers them, `sites` [P, size] gives their free sites in the pattern's order and
    then −1, and `signs` [P, widths] says how each enters the sum of each width.
    """

    patch: np.ndarray
    sites: np.ndarray
    signs: np.ndarray


def widest_pattern(grid: Grid, width: int) -> Pattern:
    """The open rectangle whose H contains that of every patch, detunings aside."""
    rows, columns = (min(width, length) for length in _lengths(grid))
    size = rows * columns
    return Pattern((rows, columns), (False, False), tuple(range(size)), (0.0,) * size)


class Cover:
    """Numbers the distinct patches as it meets them. `detunings` has all values that can occur."""

    def __init__(self, detunings: np.ndarray):
        self._detunings = np.unique(detunings)
        self._numbers: dict[Patch, int] = {}
        self._seen: dict[tuple[object, ...], dict[bytes, tuple[int, np.ndarray]]] = {}

    @property
    def patches(self) -> list[Patch]:
        return list(self._numbers)

    def state(self, occupation: np.ndarray, detunings: np.ndarray) -> np.ndarray:
        """One code for each site's occupation and detuning."""
        return (occupation + 2 * np.searchsorted(self._detunings, detunings)).astype(np.int32)

    def terms(self, grid: Grid, state: np.ndarray, widths: Sequence[int]) -> list[Placements]:
        """The patches and overlaps whose sum stands for the lattice, at each of the widths."""
        lengths = _lengths(grid)
        signs: dict[tuple[int, int], np.ndarray] = {}
        for k, width in enumerate(widths):
            axes = (_stretches(*axis, width) for axis in zip(lengths, _wraps(grid), strict=True))
            for (rows, ys, down), (columns, xs, along) in itertools.product(*axes):
                at = signs.setdefault((rows, columns), np.zeros((*lengths, len(widths)), np.int8))
                at[ys.start : ys.stop, xs.start : xs.stop, k] = down * along
        terms = []
        for shape, at in signs.items():
            y, x = np.nonzero(at.any(axis=-1))
            terms.append(Placements(*self._place(grid, state, shape, y, x), at[y, x]))
        return terms

    def _place(
        self, grid: Grid, state: np.ndarray, shape: tuple[int, int], y: np.ndarray, x: np.ndarray
    ) -> tuple[np.ndarray, np.ndarray]:
        """The numbers and free sites of the rectangles that have these corners."""
        lengths, wraps = _lengths(grid), _wraps(grid)
        rows = (y[:, None, None] + np.arange(shape[0])[:, None]) % lengths[0]
        sites = rows * lengths[1] + (x[:, None, None] + np.arange(shape[1])) % lengths[1]
        closed = tuple(wraps[k] and shape[k] == lengths[k] for k in range(2))
        everywhere = _excited_neighbours(state.reshape(1, *lengths), wraps).ravel()
        blocked = everywhere[sites] > _excited_neighbours(state[sites], closed)
        seen = self._seen.setdefault((shape, closed), {})
        found = []
        for code in np.where(blocked, _BLOCKED, state[sites]):
            if (key := code.tobytes()) not in seen:
                patch, order = _standard_form(code, closed, self._detunings)
                seen[key] = self._numbers.setdefault(patch, len(self._numbers)), order
            found.append(seen[key])
        numbers, orders = map(np.array, zip(*found, strict=True))
        free = np.take_along_axis(sites.reshape(len(sites), -1), orders, axis=1)
        return numbers, np.where(orders < 0, -1, free).astype(np.int32)


def _lengths(grid: Grid) -> tuple[int, ...]:
    return (1, *grid.extents[::-1])[-2:]


def _wraps(grid: Grid) -> tuple[bool, ...]:
    """Two sites in a ring have the one bond that they have in a line."""
    return (False, *(grid.wraps & (np.array(grid.extents) > 2))[::-1].tolist())[-2:]


def _stretches(length: int, wraps: bool, width: int) -> list[tuple[int, range, int]]:
    """Along one direction: the size, first sites and sign of the patches and of their overlaps."""
    if length <= width:
        return [(length, range(1), 1)]
    if wraps:
        return [(width, range(length), 1), (width - 1, range(length), -1)]
    last = length - width
    return [(width, range(last + 1), 1), (width - 1, range(1, last + 1), -1)]


def _excited_neighbours(states: np.ndarray, closed: tuple[bool, ...]) -> np.ndarray:
    """How many each site has within its rectangle, for rectangles [P, y, x]."""
    counts = np.zeros_like(states)
    for axis, wraps in enumerate(closed, start=1):
        lines, sums = np.moveaxis(states & 1, axis, 0), np.moveaxis(counts, axis, 0)
        sums[1:] += lines[:-1]
        sums[:-1] += lines[1:]
        if wraps:
            sums[[0, -1]] += lines[[-1, 0]]
    return counts


def _standard_form(
    code: np.ndarray, closed: tuple[bool, ...], detunings: np.ndarray
) -> tuple[Patch, np.ndarray]:
    """The first of a rectangle's mirror images, and where its free sites are in the rectangle."""
    flat, places = code.ravel(), np.arange(code.size).reshape(code.shape)
    order = np.full(code.size, -1)
    y, x = np.nonzero(code != _BLOCKED)
    if not len(y):
        return Patch(Pattern((1, 1), (False, False), (), ()), 0), order
    rows = slice(None) if closed[0] else slice(y[0], y[-1] + 1)
    places = places[rows, slice(None) if closed[1] else slice(x.min(), x.max() + 1)]
    images = [(closed, places), (closed, places[:, ::-1])]
    if len(code) > 1:
        images += [(closed, image[::-1]) for _, image in images]
        images += [(closed[::-1], image.T) for _, image in images]

    def rank(image: tuple[tuple[bool, ...], np.ndarray]) -> tuple[object, ...]:
        # H decides before the start does, so that as many patches as possible share theirs.
        codes = flat[image[1]]
        return codes.shape, image[0], (codes >> 1).tobytes(), codes.tobytes()

    closed, places = min(images, key=rank)
    cells = np.flatnonzero(flat[places] != _BLOCKED)
    order[: len(cells)] = free = places.ravel()[cells]
    local = tuple(detunings[flat[free] >> 1].tolist())
    start = int((flat[free] & 1) @ (1 << np.arange(len(free))))
    return Patch(Pattern(places.shape, closed, tuple(cells.tolist()), local), start), order
