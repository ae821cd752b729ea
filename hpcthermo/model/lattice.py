"""A lattice is a graph of blockaded pairs, with positions where they are known."""

from __future__ import annotations

import itertools
from dataclasses import dataclass, field
from typing import Any

import numpy as np

from hpcthermo.errors import InputError


@dataclass(frozen=True, eq=False)
class Lattice:
    """Sites 0 to L − 1 and the bonds between them, each once, as sorted pairs i < j.

    `kind` is a built-in name or "custom". `extents` counts unit cells, and `periods` holds the
    vectors by which positions wrap. Built-in lattices have their nearest neighbours 1 apart.
    `radius` is None where none was needed, and 0 for atoms with no blockade.
    """

    name: str
    kind: str
    extents: tuple[int, ...]
    boundary: str
    sites: int
    bonds: np.ndarray = field(repr=False)
    positions: np.ndarray | None = field(repr=False)
    periods: np.ndarray = field(repr=False)
    radius: float | None
    #: For a user's lattice: the form in which it was given, as in "a JSON list of positions",
    form: str = ""
    #: the user's names for the sites, if it has any,
    labels: tuple[str, ...] = field(default=(), repr=False)
    #: and what looks like a slip in it.
    notes: tuple[str, ...] = ()

    @property
    def is_ring(self) -> bool:
        """A periodic chain of at least 3 sites in which only nearest neighbours blockade."""
        closed = self.kind == "chain" and self.boundary == "periodic"
        return closed and self.sites >= 3 and len(self.bonds) == self.sites

    def neighbours(self) -> list[list[int]]:
        """For each site, the sites bonded to it, in ascending order."""
        neighbours: list[list[int]] = [[] for _ in range(self.sites)]
        for i, j in self.bonds.tolist():
            neighbours[i].append(j)
            neighbours[j].append(i)
        return neighbours

    def adjacency(self) -> np.ndarray:
        """The symmetric [L, L] matrix with a 1 for each bond."""
        matrix = np.zeros((self.sites, self.sites))
        first, second = self.bonds.T
        matrix[first, second] = matrix[second, first] = 1.0
        return matrix

    def distances(self) -> np.ndarray:
        """[L, L] distances, each to the nearest periodic image."""
        if self.positions is None:
            raise InputError(
                f"the lattice {self.name} has bonds but no positions, so it has no distances.\n"
                "Give a file of coordinates instead."
            )
        gaps = self.positions[:, None] - self.positions[None]
        periods = _shortest_periods(self.periods)
        if len(periods):
            gaps -= np.rint(gaps @ np.linalg.pinv(periods)) @ periods
        nearest = np.full((self.sites, self.sites), np.inf)
        for image in itertools.product((-1.0, 0.0, 1.0), repeat=len(periods)):
            lengths = np.linalg.norm(gaps + np.array(image) @ periods, axis=-1)
            np.minimum(nearest, lengths, out=nearest)
        return np.minimum(nearest, nearest.T)

    def options(self) -> dict[str, Any]:
        """Arguments of `make_config` that rebuild this lattice with no other file."""
        radius = {} if self.radius is None else {"radius": self.radius}
        if self.kind != "custom":
            return {"lattice": self.name, "boundary": self.boundary, **radius}
        table: dict[str, Any] = {"name": self.name}
        if self.radius is None:
            table |= {"sites": self.sites, "bonds": self.bonds.tolist()}
        if self.positions is not None:
            table["positions"] = self.positions.tolist()
        if self.labels:
            table["labels"] = list(self.labels)
        return {"lattice": table, **radius}


def _shortest_periods(periods: np.ndarray) -> np.ndarray:
    """Lagrange's reduction. In a long skewed cell the nearest image is otherwise many cells off."""
    if len(periods) < 2:
        return periods
    short, long = periods
    while True:
        long = long - np.rint(long @ short / (short @ short)) * short
        if long @ long >= short @ short:
            return np.array([short, long])
        short, long = long, short
