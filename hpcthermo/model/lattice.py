"""A lattice is a graph of blockaded pairs, with positions where they are known."""

from __future__ import annotations

import itertools
import os
from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Any

import numpy as np

from hpcthermo.errors import InputError
from hpcthermo.model import custom_lattice, grids
from hpcthermo.model.values import path_of, real
from hpcthermo.model.words import choice, printable

BOUNDARIES = ("periodic", "open", "cylinder")
_BOUNDARY_ALIASES = {
    "pbc": "periodic",
    "torus": "periodic",
    "ring": "periodic",
    "obc": "open",
    "cylindrical": "cylinder",
}


@dataclass(frozen=True, eq=False)
class Lattice:
    """Sites 0 to L − 1 and the bonds between them, each once, as sorted pairs i < j.

    `kind` is a built-in name or "custom". `extents` counts unit cells, and `periods` holds the
    vectors by which positions wrap. Built-in lattices have their nearest neighbours 1 apart.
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

    def distances(self) -> np.ndarray:
        """[L, L] distances, each to the nearest periodic image."""
        if self.positions is None:
            raise InputError(
                f"the lattice {self.name} has bonds but no positions, so it has no distances.\n"
                "Give a file of coordinates with --radius instead."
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


def make_lattice(spec: Any, boundary: object = None, radius: object = None) -> Lattice:
    """A lattice from a name such as "square:6x6", a file, an array, a table or a NetworkX graph."""
    edges = None
    if boundary is not None:
        edges = choice(boundary, "--boundary", BOUNDARIES, _BOUNDARY_ALIASES)
    reach = None if radius is None else real(radius, "--radius")
    if reach is not None and reach <= 0:
        raise InputError(f"--radius is a distance, so it must be above 0, not {reach:g}.")
    if isinstance(spec, Lattice):
        kept = spec.options()
        return make_lattice(
            kept["lattice"], edges or kept.get("boundary"), reach or kept.get("radius")
        )
    if grids.is_built_in(spec):
        grid = grids.parse_grid(spec, edges)
        return Lattice(
            grid.name,
            grid.kind,
            grid.extents,
            grid.boundary,
            grid.sites,
            grid.bonds(reach or 1.0),
            grid.positions(),
            grid.periods(),
            reach,
        )
    graph = _custom_graph(spec, reach)
    if edges not in (None, "open"):
        raise InputError(
            f"--boundary {edges} applies only to built-in lattices.\n"
            "Leave it out; to close your own lattice, list the closing bonds in a file of bonds."
        )
    periods = np.zeros((0, 2 if graph.positions is None else graph.positions.shape[1]))
    name = printable(graph.name)
    return Lattice(
        name, "custom", (), "open", graph.sites, graph.bonds, graph.positions, periods, reach
    )


def _custom_graph(spec: Any, radius: float | None) -> custom_lattice.Graph:
    if isinstance(spec, str | os.PathLike):
        from hpcthermo.model.lattice_file import read_lattice

        return read_lattice(path_of(spec, "--lattice"), radius)
    if isinstance(spec, Mapping):
        return custom_lattice.from_table(spec, radius)
    if hasattr(spec, "nodes") and hasattr(spec, "edges"):
        return custom_lattice.from_networkx(spec, radius)
    return custom_lattice.from_array(spec, radius)
