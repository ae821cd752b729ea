"""The counting diagram: a layered graph whose paths are the allowed configurations.

Layer k decides site `order[k]`. A node records only which later sites are blocked, so all pasts
with the same future share it. Counting paths ranks the configurations without listing them.
"""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from hpcthermo.errors import InputError

MAX_WIDTH = 100_000
MAX_NODES = 4_000_000
#: States are numbered with signed 64-bit integers.
MAX_DIMENSION = 2**63 - 1


class DiagramTooWide(InputError):
    """The lattice's configurations cannot be counted within the limits above."""


@dataclass(frozen=True, eq=False)
class Diagram:
    """`children[k][node]` holds the next node for an empty and for an excited site.

    It is −1 where the site is blocked. The first and the last layer have one node, number 0.
    """

    order: tuple[int, ...]
    children: list[np.ndarray]

    @property
    def sites(self) -> int:
        return len(self.order)

    @property
    def width(self) -> int:
        return max(map(len, self.children))

    @cached_property
    def dimension(self) -> int:
        """The exact number of configurations, however large."""
        paths = np.array([1, 0], dtype=object)
        for layer in reversed(self.children):
            paths = np.append(paths[layer[:, 0]] + paths[layer[:, 1]], 0)
        return int(paths[0])

    @cached_property
    def paths(self) -> list[np.ndarray]:
        """Per layer, the paths from each node to the end. A last entry 0 serves index −1."""
        if self.dimension > MAX_DIMENSION:
            raise InputError("states can be numbered only in a basis of fewer than 2^63.")
        paths = [np.array([1, 0], dtype=np.int64)]
        for layer in reversed(self.children):
            paths.append(np.append(paths[-1][layer].sum(axis=1), 0))
        return paths[::-1]

    @cached_property
    def arriving(self) -> list[np.ndarray]:
        """Per layer, the paths from the start to each node, as floats."""
        arriving: list[np.ndarray] = [np.ones(1)]
        for layer, below in zip(self.children, self.paths[1:], strict=True):
            allowed = layer >= 0
            weights = np.repeat(arriving[-1], allowed.sum(axis=1))
            arriving.append(np.bincount(layer[allowed], weights, len(below) - 1))
        return arriving

    def rank(self, occupations: np.ndarray) -> np.ndarray:
        """Lexicographic numbers of allowed configurations, given as rows of 0 and 1 by site."""
        nodes = np.zeros(len(occupations), dtype=np.int64)
        ranks = np.zeros(len(occupations), dtype=np.int64)
        for site, layer, below in zip(self.order, self.children, self.paths[1:], strict=True):
            excited = occupations[:, site].astype(np.int64)
            ranks += excited * below[layer[nodes, 0]]
            nodes = layer[nodes, excited]
        return ranks

    def unrank(self, ranks: np.ndarray) -> np.ndarray:
        """The inverse of `rank`."""
        left = np.array(ranks, dtype=np.int64)
        nodes = np.zeros(len(left), dtype=np.int64)
        occupations = np.empty((len(left), self.sites), dtype=np.uint8)
        for site, layer, below in zip(self.order, self.children, self.paths[1:], strict=True):
            if_empty = below[layer[nodes, 0]]
            occupations[:, site] = excited = (left >= if_empty).astype(np.int64)
            left -= excited * if_empty
            nodes = layer[nodes, excited]
        return occupations


def later_neighbours(bonds: np.ndarray, order: Sequence[int]) -> list[int]:
    """Per layer k, a mask whose bit d − 1 says that layer k + d holds a neighbour."""
    layers = np.sort(np.argsort(order)[np.asarray(bonds, dtype=np.int64).reshape(-1, 2)], axis=1)
    masks = [0] * len(order)
    for first, second in layers.tolist():
        masks[first] |= 1 << (second - first - 1)
    return masks


def check_width(sites: int, width: int, nodes: int) -> None:
    if width > MAX_WIDTH or nodes > MAX_NODES:
        raise DiagramTooWide(
            f"this lattice of {sites} sites is too wide to count: the diagram that counts "
            "its configurations site by site passes "
            f"the limit of {MAX_WIDTH:,} vertices in a layer or {MAX_NODES:,} in all.\n"
            "Choose a narrower lattice, or open boundaries."
        )


def build_diagram(sites: int, bonds: np.ndarray, order: Sequence[int]) -> Diagram:
    """The diagram of the configurations in which no bond has both ends excited."""
    children = []
    nodes = 0
    blocked_sets = [0]  # bit 0 stands for the layer at hand
    for blocks in later_neighbours(bonds, order):
        numbers: dict[int, int] = {}
        number = numbers.setdefault
        empty = [number(blocked >> 1, len(numbers)) for blocked in blocked_sets]
        excited = [
            -1 if blocked & 1 else number(blocked >> 1 | blocks, len(numbers))
            for blocked in blocked_sets
        ]
        children.append(np.array([empty, excited], dtype=np.int32).T.copy())
        blocked_sets = list(numbers)
        nodes += len(numbers)
        check_width(sites, len(numbers), nodes)
    return Diagram(tuple(int(site) for site in order), children)
