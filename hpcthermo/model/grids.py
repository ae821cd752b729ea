"""The built-in lattices: a unit cell, repeated. Site = s + (sites per cell)·(x + Lx·y)."""

from __future__ import annotations

import math
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from hpcthermo.errors import InputError
from hpcthermo.model.bonds import RADIUS_SLACK, canonical_bonds, check_size

MAX_RADIUS = 100.0


class Cell(NamedTuple):
    """Lattice vectors and the sites of one cell, with nearest neighbours 1 apart."""

    vectors: list[list[float]]
    basis: list[list[float]]


_HEIGHT = math.sqrt(3) / 2
CELLS = {
    "chain": Cell([[1]], [[0]]),
    "square": Cell([[1, 0], [0, 1]], [[0, 0]]),
    "triangular": Cell([[1, 0], [-0.5, _HEIGHT]], [[0, 0]]),
    "honeycomb": Cell([[2 * _HEIGHT, 0], [_HEIGHT, 1.5]], [[0, 0], [_HEIGHT, 0.5]]),
    "kagome": Cell([[2, 0], [1, 2 * _HEIGHT]], [[0, 0], [1, 0], [0.5, _HEIGHT]]),
}


@dataclass(frozen=True)
class Grid:
    """`extents` cells of a built-in `kind`."""

    kind: str
    extents: tuple[int, ...]
    boundary: str

    @property
    def name(self) -> str:
        return f"{self.kind}:{'x'.join(map(str, self.extents))}"

    @property
    def sites(self) -> int:
        return math.prod(self.extents) * len(CELLS[self.kind].basis)

    @property
    def wraps(self) -> np.ndarray:
        """Whether each direction closes on itself."""
        closed = {"periodic": len(self.extents), "cylinder": 1, "open": 0}[self.boundary]
        return np.arange(len(self.extents)) < closed

    def cells(self) -> np.ndarray:
        """(x, y) of every cell, with x running fastest."""
        return np.indices(self.extents[::-1]).reshape(len(self.extents), -1)[::-1].T

    def positions(self) -> np.ndarray:
        vectors, basis = self._cell()
        return ((self.cells() @ vectors)[:, None] + basis).reshape(self.sites, -1)

    def periods(self) -> np.ndarray:
        vectors, _ = self._cell()
        return (vectors * np.array(self.extents)[:, None])[self.wraps]

    def bonds(self, radius: float) -> np.ndarray:
        """All pairs at most `radius` apart, across the boundary too."""
        extents, cells = np.array(self.extents), self.cells()
        per_cell = len(CELLS[self.kind].basis)
        links = self._links(radius)
        cells_linked = np.where(self.wraps, extents, extents - abs(links[:, 2:])).prod(axis=1)
        check_size(self.name, self.sites, int(cells_linked.sum()) // 2)
        strides = per_cell * np.cumprod([1, *self.extents[:-1]])
        pairs = [np.zeros((0, 2), np.int64)]
        for source, target, *step in links:
            ends = np.where(self.wraps, (cells + step) % extents, cells + step)
            inside = ((ends >= 0) & (ends < extents)).all(axis=1)
            pairs.append(np.c_[cells[inside] @ strides + source, ends[inside] @ strides + target])
        return canonical_bonds(np.concatenate(pairs), self.sites)

    def _cell(self) -> tuple[np.ndarray, np.ndarray]:
        cell = CELLS[self.kind]
        return np.array(cell.vectors, float), np.array(cell.basis, float)

    def _links(self, radius: float) -> np.ndarray:
        """Distinct rows (site in a cell, site in another cell, step to that cell) within reach."""
        if radius > MAX_RADIUS:
            raise InputError(
                f"the radius {radius:g} is above the limit of {MAX_RADIUS:g} for built-in "
                "lattices.\nGive it in units of the distance between nearest neighbours.",
                about=("radius",),
            )
        vectors, basis = self._cell()
        extents = np.array(self.extents)
        reach = math.ceil(radius / _HEIGHT) + 1
        shape = (len(basis), len(basis), *[2 * reach + 1] * len(extents))
        links = np.indices(shape).reshape(len(shape), -1).T
        source, target, steps = links[:, 0], links[:, 1], links[:, 2:]
        steps -= reach
        length = np.linalg.norm(steps @ vectors + basis[target] - basis[source], axis=1)
        steps[:, self.wraps] %= extents[self.wraps]
        useful = (abs(steps) < extents).all(axis=1) & (steps.any(axis=1) | (source != target))
        return np.unique(links[useful & (length <= radius * RADIUS_SLACK)], axis=0)
