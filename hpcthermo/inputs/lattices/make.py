"""A lattice from whatever the `lattice` option holds."""

from __future__ import annotations

import os
from collections.abc import Callable
from typing import Any

import numpy as np

from hpcthermo.errors import InputError
from hpcthermo.inputs.lattices import built_in, slips
from hpcthermo.inputs.lattices.graph import Graph, RadiusUnused
from hpcthermo.inputs.text_file import read_bytes
from hpcthermo.model.lattice import Lattice
from hpcthermo.runtime.reuse import reused
from hpcthermo.text.spelling import choice, printable
from hpcthermo.text.values import path_of, real

BOUNDARIES = ("periodic", "open", "cylinder")
_BOUNDARY_ALIASES = {
    "pbc": "periodic",
    "torus": "periodic",
    "ring": "periodic",
    "obc": "open",
    "cylindrical": "cylinder",
}


@reused
def make_lattice(
    spec: Any, boundary: object = None, radius: object = None, tail: bool = False
) -> Lattice:
    """A lattice from a name such as "square:6x6", a file, or a Python value.

    `tail` says that atoms interact by C6/r⁶. Positions then need no radius, and get radius 0.
    """
    edges = None
    if boundary is not None:
        edges = choice(boundary, "--boundary", BOUNDARIES, _BOUNDARY_ALIASES)
    reach = None if radius is None else real(radius, "--radius")
    if isinstance(spec, Lattice):
        kept = spec.options()
        spec, edges = kept["lattice"], edges or kept.get("boundary")
        reach = kept.get("radius") if reach is None else reach
    named = built_in.is_built_in(spec)
    if reach is not None and (reach < 0 or (reach == 0 and named and not tail)):
        raise InputError(
            f"--radius is a distance, so it must be above 0, not {reach:g}.\n"
            "With --c6, --radius 0 turns the blockade off."
        )
    if named:
        return _built_in(spec, edges, reach)
    graph, reach = _read(_reader(spec), reach, tail)
    if edges not in (None, "open"):
        raise InputError(
            f"--boundary {edges} applies only to built-in lattices.\n"
            "Leave it out; to close your own lattice, list the closing bonds in a file of bonds."
        )
    return Lattice(
        name=printable(graph.name),
        kind="custom",
        extents=(),
        boundary="open",
        sites=graph.sites,
        bonds=graph.bonds,
        positions=graph.positions,
        periods=np.zeros((0, 2 if graph.positions is None else graph.positions.shape[1])),
        radius=reach,
        form=graph.form,
        labels=graph.labels,
        notes=graph.notes + slips.in_graph(graph, reach, tail),
    )


def _built_in(name: str, boundary: str | None, radius: float | None) -> Lattice:
    grid = built_in.parse_grid(name, boundary)
    bonds = grid.bonds(1.0 if radius is None else radius)
    return Lattice(
        name=grid.name,
        kind=grid.kind,
        extents=grid.extents,
        boundary=grid.boundary,
        sites=grid.sites,
        bonds=bonds,
        positions=grid.positions(),
        periods=grid.periods(),
        radius=radius,
        notes=slips.in_grid(grid, len(bonds), radius) if radius else (),
    )


def _reader(spec: Any) -> Callable[[float | None], Graph]:
    """The graph for a given radius. A pipe or an iterator is read only once."""
    from hpcthermo.inputs.lattices import file, values

    if isinstance(spec, str | os.PathLike):
        path = path_of(spec, "--lattice")
        data = read_bytes(path)
        return lambda radius: file.from_file(path, data, radius)
    value = values.settled(spec)
    return lambda radius: values.from_value(value, radius)


def _read(
    read: Callable[[float | None], Graph], radius: float | None, tail: bool
) -> tuple[Graph, float | None]:
    if radius is not None or not tail:
        return read(radius), radius
    try:
        return read(None), None
    except InputError as as_bonds:
        try:
            graph = read(0.0)
        except RadiusUnused:
            raise as_bonds from None
    if graph.like_bonds:
        raise InputError(
            f"{graph.name} can be read as bonds or as coordinates, and --c6 needs coordinates.\n"
            "If that is what they are, give the blockade --radius, or --radius 0 for none."
        )
    return graph, 0.0
