"""The counting diagram of the configurations with a few excited bonds, and their place among all.

A node records how many bonds may still be excited, and how many each later site would add.
"""

from collections.abc import Callable, Iterable, Iterator, Sequence

import numpy as np

from hpcthermo.basis.diagram import Diagram, build_diagram, check_width
from hpcthermo.model.bond_limit import BondLimit

#: Of the 2^L configurations, so many are handled at a time.
_PIECE = 1 << 18


def limited_diagram(sites: int, limit: BondLimit, order: Sequence[int]) -> Diagram:
    """A bond may be listed several times, and with a limit above 0 may join a site to itself."""
    if not limit.most:
        return build_diagram(sites, limit.bonds, order)
    weights = np.zeros((sites, sites), np.int16)
    np.add.at(weights, tuple(np.sort(np.argsort(order)[limit.bonds], axis=1).T), 1)
    left, costs = np.array([limit.most], np.int16), np.diag(weights)[None]
    children, nodes = [], 0
    for layer in range(sites):
        later = np.triu(weights[layer + 1 :, layer + 1 :], 1).sum()
        left = np.stack([left, left - costs[:, 0]], axis=1).ravel()
        costs = np.stack([costs[:, 1:], costs[:, 1:] + weights[layer, layer + 1 :]], axis=1)
        allowed = left >= 0
        left, costs = left[allowed], costs.reshape(len(allowed), sites - layer - 1)[allowed]
        is_free = left >= later + costs.sum(axis=1)
        left[is_free], costs[is_free] = later, 0
        costs = np.minimum(costs, left[:, None] + 1)
        first, numbers = _distinct(np.column_stack([left, costs[:, costs.any(axis=0)]]))
        left, costs = left[first], costs[first]
        below = np.full(len(allowed), -1, np.int32)
        below[allowed] = numbers
        children.append(below.reshape(-1, 2))
        nodes += len(first)
        check_width(sites, len(first), nodes)
    return Diagram(tuple(map(int, order)), _merged(children))


def _distinct(rows: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
    """Where each distinct row first occurs, and the number of each row among them."""
    keys = np.ascontiguousarray(rows).view(f"V{rows.shape[1] * rows.itemsize}").ravel()
    return np.unique(keys, return_index=True, return_inverse=True)[1:]


def _merged(children: list[np.ndarray]) -> list[np.ndarray]:
    """With one node for all that have the same future."""
    numbers = np.zeros(1, np.int64)
    for layer in reversed(range(len(children))):
        below = np.append(numbers, -1)[children[layer]].astype(np.int32)
        first, numbers = _distinct(below)
        children[layer] = below[first]
    return children


def places_among_all(diagram: Diagram, start: int, stop: int) -> np.ndarray:
    """The numbers of a range of its configurations among all 2^L. The dimension gives 2^L."""
    inside = np.arange(start, min(stop, diagram.dimension))
    bits = np.left_shift(1, diagram.sites - 1 - np.argsort(diagram.order))
    places = diagram.unrank(inside) @ bits
    return np.append(places, 1 << diagram.sites) if stop > diagram.dimension else places


def range_among_all(diagram: Diagram, start: int, stop: int) -> tuple[int, int]:
    """Consecutive ranges of the configurations give consecutive ones that cover all 2^L."""
    first, last = (int(places_among_all(diagram, at, at + 1)[0]) for at in (start, stop))
    return first, last


def _stretches(
    diagram: Diagram, start: int, stop: int
) -> Iterator[tuple[int, int, slice, np.ndarray]]:
    """Bounded ranges among all, each with the configurations in it and their places there."""
    places = places_among_all(diagram, start, stop + 1)
    for first in range(places[0], places[-1], _PIECE):
        last = min(first + _PIECE, int(places[-1]))
        inside = slice(*places.searchsorted([first, last]))
        yield first, last, inside, places[inside] - first


def expanded(
    diagram: Diagram, pieces: Iterable[tuple[int, np.ndarray]]
) -> Iterator[tuple[int, np.ndarray]]:
    """Pieces of a state, each with its first index, as pieces of one with all 2^L amplitudes."""
    for start, amplitudes in pieces:
        for first, last, inside, places in _stretches(diagram, start, start + len(amplitudes)):
            whole = np.zeros(last - first, complex)
            whole[places] = amplitudes[inside]
            yield first, whole


class Projection:
    """Reads the kept amplitudes of a state that has all 2^L, and sums the weight of the others."""

    def __init__(self, diagram: Diagram, read: Callable[[int, int], np.ndarray]) -> None:
        self._diagram, self._read, self.dropped = diagram, read, 0.0

    def __call__(self, start: int, stop: int) -> np.ndarray:
        kept = np.empty(stop - start, complex)
        for first, last, inside, places in _stretches(self._diagram, start, stop):
            whole = np.array(self._read(first, last), complex)
            kept[inside], whole[places] = whole[places], 0
            self.dropped += float(np.vdot(whole, whole).real)
        return kept
