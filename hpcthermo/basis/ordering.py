"""The order in which the counting diagram visits the sites.

A layer of the diagram has a node for each way in which the sites before it can block those after
it, so a good order keeps the front between the two short. Finding the best is NP-hard: this
takes the narrowest of a few dozen sweeps.
"""

from __future__ import annotations

import functools
import itertools

import numpy as np

from hpcthermo.basis.sweeps import Neighbours, breadth_first, sweeps
from hpcthermo.model.lattice import Lattice

# Sites and bond ends visited over all sweeps, and nodes counted to rank the best few exactly.
_SWEEP_BUDGET = 600_000
_FEWEST_SWEEPS, _MOST_SWEEPS = 4, 64
_NODE_BUDGET = 40_000
_FINALISTS = 6
# A piece this small has at most 2^6 nodes in a layer, in any order.
_TINY = 12


@functools.lru_cache(maxsize=4)
def site_order(lattice: Lattice) -> tuple[int, ...]:
    """An order that keeps the diagram narrow. It depends on nothing but the lattice."""
    if lattice.kind != "custom":
        return _row_by_row(lattice)
    neighbours = lattice.neighbours()
    count = _SWEEP_BUDGET // (lattice.sites + 2 * len(lattice.bonds))
    count = min(max(count, _FEWEST_SWEEPS), _MOST_SWEEPS)
    order: list[int] = []
    placed: set[int] = set()
    for root in range(lattice.sites):
        if root in placed:
            continue
        piece = sorted(breadth_first(neighbours, [root]))
        placed.update(piece)
        number = {site: k for k, site in enumerate(piece)}
        inner = [[number[other] for other in neighbours[site]] for site in piece]
        positions = None if lattice.positions is None else lattice.positions[piece]
        share = len(piece) / lattice.sites
        order += [piece[k] for k in _order_piece(inner, positions, count, share)]
    return tuple(order)


def _row_by_row(lattice: Lattice) -> tuple[int, ...]:
    order = np.arange(lattice.sites)
    if len(lattice.extents) == 2:
        columns, rows = lattice.extents
        # Sweeping along a periodic direction keeps the first row in play beside the current one.
        along_y = columns * (2 if lattice.boundary == "periodic" else 1)
        along_x = rows * (1 if lattice.boundary == "open" else 2)
        if along_x < along_y:
            order = order.reshape(rows, columns, -1).transpose(1, 0, 2)
    return tuple(order.ravel().tolist())


def _order_piece(
    neighbours: Neighbours, positions: np.ndarray | None, count: int, share: float
) -> list[int]:
    """The best order of a connected graph. The user's own wins a tie."""
    given = list(range(len(neighbours)))
    if len(given) <= _TINY:
        return given
    ends = np.array([(i, j) for i in given for j in neighbours[i]], np.int64).reshape(-1, 2)
    estimate = _log_nodes_estimate(given, ends)
    if estimate < np.log(4 * len(given)):
        return given
    found = itertools.islice(sweeps(neighbours, positions), count)
    estimates = {tuple(given): estimate}
    for sweep in map(tuple, found):
        if sweep not in estimates:
            estimates[sweep] = _log_nodes_estimate(list(sweep), ends)
    finalists = sorted(estimates, key=estimates.__getitem__)[:_FINALISTS]
    best, fewest = finalists[0], int(_NODE_BUDGET * share)
    for order in (tuple(given), *finalists):
        nodes = _count_nodes(order, neighbours, fewest)
        if nodes < fewest:
            best, fewest = order, nodes
    return list(best)


def _log_nodes_estimate(order: list[int], ends: np.ndarray) -> float:
    """Roughly ln(nodes of the diagram); `ends` holds each bond in both directions.

    A front of F visited sites of mean degree d within it has about (d + 2)^(F/(d + 1)) allowed
    states, which is exact for disjoint cliques. They block at most 2^A sets of the A sites ahead.
    """
    sites = len(order)
    i, j = np.argsort(order)[ends].T
    layer = np.arange(sites)
    first, last = layer.copy(), layer.copy()
    np.minimum.at(first, i, j)
    np.maximum.at(last, i, j)

    def open_at_each_layer(start: np.ndarray, stop: np.ndarray) -> np.ndarray:
        opened = np.bincount(start, minlength=sites)
        return np.cumsum(opened - np.bincount(np.maximum(start, stop), minlength=sites))

    behind, ahead = open_at_each_layer(layer, last), open_at_each_layer(first, layer)
    degree = open_at_each_layer(np.maximum(i, j), np.minimum(last[i], last[j]))
    degree = degree / np.maximum(behind, 1)
    widths = np.minimum(behind * np.log(degree + 2) / (degree + 1), ahead * np.log(2))
    # Rounded, so that machines whose logarithms differ in the last bit choose the same order.
    return round(float(np.logaddexp.reduce(widths)), 6)


def _count_nodes(order: tuple[int, ...], neighbours: Neighbours, limit: int) -> int:
    """The diagram's nodes, or `limit` if there are more. Bit k marks the site k layers ahead."""
    layer_of = {site: layer for layer, site in enumerate(order)}
    blocked, nodes = {0}, 0
    for layer, site in enumerate(order):
        gaps = (layer_of[other] - layer - 1 for other in neighbours[site])
        blocks = sum(1 << gap for gap in gaps if gap >= 0)
        excited = {mask >> 1 | blocks for mask in blocked if not mask & 1}
        blocked = excited | {mask >> 1 for mask in blocked}
        nodes += len(blocked)
        if nodes >= limit:
            return limit
    return nodes
