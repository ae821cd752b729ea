"""Exact counts of configurations by excitation number, and ranking within one such column."""

from functools import lru_cache

import numpy as np

from hpcthermo.basis.diagram import Diagram
from hpcthermo.model.lattice import Lattice

_DRAWN = 2048


def column_counts(diagram: Diagram) -> list[int]:
    """ν_n, the number of configurations with n excitations, for n from 0 to the largest.

    The polynomial Σ ν_n zⁿ is summed up the diagram as one integer, at a power of two z that no
    count reaches. The digits of that integer are its coefficients.
    """
    bits = diagram.dimension.bit_length()
    packed = np.array([1, 0], dtype=object)
    for layer in reversed(diagram.children):
        packed = np.append(packed[layer[:, 0]] + (packed[layer[:, 1]] << bits), 0)
    digits = int(packed[0])
    return [digits >> shift & (1 << bits) - 1 for shift in range(0, digits.bit_length(), bits)]


def unrank_in_column(diagram: Diagram, column: int, ranks: np.ndarray) -> np.ndarray:
    """The configurations with the given numbers among those that have `column` excitations."""
    counts = [np.zeros((2, column + 1), dtype=np.int64)]
    counts[0][0, 0] = 1
    for layer in reversed(diagram.children):
        above = np.zeros((len(layer) + 1, column + 1), dtype=np.int64)
        above[:-1] = counts[-1][layer[:, 0]]
        above[:-1, 1:] += counts[-1][layer[:, 1], :-1]
        counts.append(above)

    left = np.array(ranks, dtype=np.int64)
    nodes = np.zeros(len(left), dtype=np.int64)
    missing = np.full(len(left), column)
    occupations = np.empty((len(left), diagram.sites), dtype=np.uint8)
    for site, layer, below in zip(diagram.order, diagram.children, counts[-2::-1], strict=True):
        if_empty = below[layer[nodes, 0], missing]
        occupations[:, site] = excited = (left >= if_empty).astype(np.int64)
        left -= excited * if_empty
        missing -= excited
        nodes = layer[nodes, excited]
    return occupations


@lru_cache(4)
def _typical(diagram: Diagram, lattice: Lattice) -> tuple[np.ndarray, np.ndarray]:
    """[site, configuration] for all, or a fair draw: the occupation, and its excited neighbours."""
    ranks = np.arange(min(diagram.dimension, _DRAWN))
    if diagram.dimension > _DRAWN:
        ranks = np.random.default_rng(0).integers(diagram.dimension, size=_DRAWN)
    occupations = diagram.unrank(ranks).T.astype(np.int64, order="C")
    return occupations, lattice.adjacency().astype(np.int64) @ occupations


@lru_cache(1 << 15)
def move_share(diagram: Diagram, lattice: Lattice, flips: tuple[int, ...]) -> float:
    """About the share of the configurations in which the blockade lets these sites flip at once."""
    occupations, blocking = (table[list(flips)] for table in _typical(diagram, lattice))
    among = lattice.adjacency()[np.ix_(flips, flips)]
    excited_bonds = (1 - occupations) * (blocking + among @ (1 - 2 * occupations))
    return float((~excited_bonds.any(axis=0)).mean())
