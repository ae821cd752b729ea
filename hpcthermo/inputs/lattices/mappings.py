"""Lattices in dictionaries: our own keys, the registers of Braket and Pulser, named atoms."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from typing import Any

from hpcthermo.errors import InputError
from hpcthermo.inputs.lattices import graph as graphs
from hpcthermo.inputs.lattices import networks
from hpcthermo.inputs.lattices.cells import columns_of, is_list, number_in, number_rows, table_of
from hpcthermo.inputs.lattices.graph import Graph, label_of
from hpcthermo.inputs.lattices.position_table import positions_in
from hpcthermo.inputs.lattices.table import BOND_NAMES, axes
from hpcthermo.inputs.programs.wrappers import is_wrapped
from hpcthermo.model.bonds import MAX_SITES
from hpcthermo.text.spelling import choice, folded, keyword, shown
from hpcthermo.text.values import whole

_KEYS = ("name", "sites", "bonds", "positions", "labels")
_ALIASES = {
    "edges": "bonds",
    **dict.fromkeys(("position", "pos", "coordinates", "coords"), "positions"),
}
_ONLY_ATOMS = "only the register is read. To run the pulses too, give the file after --program."


def columns_in(mapping: Mapping[Any, Any]) -> list[tuple[str, Sequence[Any]]]:
    """The columns of a dictionary such as {"x": [...], "y": [...]}, or nothing."""
    names = [folded(label_of(key)) for key in mapping]
    if not axes(names, "the lattice") and not any(set(p) <= set(names) for p in BOND_NAMES):
        return []
    # Atoms may be called x and y, or i and j, as well.
    if len(names) > 2 and all(len(name) == 1 for name in names) and set(names) != set("xyz"):
        return []
    columns = list(mapping.values())
    if all(isinstance(column, Mapping) for column in columns):
        # pandas writes {column: {row: value}}.
        cells = columns_of("the lattice", columns)
        by_column = zip(*(row for _, row in cells), strict=True)
        index = ("index", [label for label, _ in cells])
        return [*zip(map(label_of, mapping), by_column, strict=False), index]
    if not all(is_list(column) or hasattr(column, "iloc") for column in columns):
        return []
    return [(label_of(key), list(column)) for key, column in mapping.items()]


def from_mapping(
    name: str, mapping: Mapping[Any, Any], radius: float | None, language: str
) -> Graph:
    holder = "a JSON object" if language == "JSON" else "a dictionary"
    if is_wrapped(mapping):
        raise InputError(f"{name} holds a whole program. To run it, give it after --program.")
    if (register := _braket_register(mapping)) is not None:
        pulses = _holds_more(mapping.get("hamiltonian", mapping.get("effective_hamiltonian")))
        _refuse_program(name, pulses, radius)
        graph = _from_braket(name, register, radius)._replace(form="a Braket register")
        return graph.noting(_ONLY_ATOMS) if pulses else graph
    if is_list(atoms := mapping.get("register")) and len(atoms) and isinstance(atoms[0], Mapping):
        operations = mapping.get("operations")
        _refuse_program(name, is_list(operations) and len(operations) > 0, radius)
        graph = _from_pulser(name, atoms, radius)._replace(form="a Pulser register")
        return graph.noting(_ONLY_ATOMS) if len(mapping) > 1 else graph
    if "nodes" in mapping and ("links" in mapping) != ("edges" in mapping):
        graph = _from_node_link(name, mapping, radius)
        return graph._replace(form=f"{holder} of nodes and edges")
    own = any(keyword(label_of(key)) in (*_KEYS, *_ALIASES) for key in mapping)
    if own or not mapping or not all(map(_is_flat, mapping.values())):
        return _from_own_keys(name, mapping, radius)
    key = networks.numbered(mapping) if language == "JSON" else {k: k for k in mapping}
    entries = {key[label]: entry for label, entry in mapping.items()}
    edges = _neighbour_pairs(entries)
    if radius is None and edges is not None:
        graph = networks.from_nodes(name, {node: {} for node in entries}, edges, None)
        return graph._replace(form=f"{holder} of neighbours")
    if radius is None:
        raise InputError(
            f"{name} may hold each atom's coordinates, or each site's neighbours.\n"
            "For coordinates add the blockade --radius; for neighbours list each bond both ways."
        )
    nodes = {node: {"pos": entry} for node, entry in entries.items()}
    graph = networks.from_nodes(name, nodes, [], radius)
    return graph._replace(form=f"{holder} of positions", like_bonds=edges is not None)


def _is_flat(entry: Any) -> bool:
    return is_list(entry) and not any(is_list(c) or isinstance(c, Mapping) for c in entry)


def _neighbour_pairs(entries: Mapping[Any, Any]) -> list[tuple[Any, Any]] | None:
    """The bonds, if each entry lists other keys and each of those lists it in turn."""
    node = {label_of(key): key for key in entries}
    pairs = {(label_of(key), label_of(other)) for key, row in entries.items() for other in row}
    if len(node) < len(entries) or any(a == b or (b, a) not in pairs for a, b in pairs):
        return None
    return [(node[a], node[b]) for a, b in pairs]


def _from_own_keys(name: str, mapping: Mapping[Any, Any], radius: float | None) -> Graph:
    """`positions` with a radius, or `bonds` with optional `sites` and `positions`."""
    table = {choice(k, "a key of the lattice", _KEYS, _ALIASES): v for k, v in mapping.items()}
    if len(table) < len(mapping):
        raise InputError(f"the lattice {name} has two keys for one thing. Keep one of them.")
    name = str(table["name"]) if "name" in table else name
    sites = whole(table["sites"], "the lattice's sites", 1, MAX_SITES) if "sites" in table else None
    positions = None
    if "positions" in table:
        positions = number_rows(table["positions"], "positions", (1, 2, 3))
        if sites not in (None, len(positions)):
            raise InputError(
                f"the lattice {name} has {sites} sites but {len(positions)} positions."
            )
        graphs.check_positions(name, positions)
        sites = len(positions)
    if "bonds" in table:
        graphs.refuse_radius(name, radius)
        graph = graphs.from_bonds(name, number_rows(table["bonds"], "bonds", (2,)), sites)
        form = "a list of bonds" + " and positions" * (positions is not None)
        graph = graph._replace(positions=positions, form=form)
    elif positions is not None:
        graph = graphs.from_positions(name, positions, radius)
        graph = graph._replace(form=f"a list of positions in {positions.shape[1]}D")
    else:
        raise InputError(
            "the lattice has no bonds.\n"
            "Give positions and the blockade --radius, or bonds as pairs of whole numbers."
        )
    if "labels" in table and not is_list(table["labels"]):
        raise InputError(f"the lattice's labels must be a list, not {shown(table['labels'])}.")
    return graph.labelled(table["labels"]) if "labels" in table else graph


def _braket_register(mapping: Mapping[Any, Any]) -> Mapping[Any, Any] | None:
    """The part with `sites` and `filling`, in a whole program or alone."""
    inner: Any = mapping
    for key in ("setup", "ahs_register", "atomArray", "register", "lattice"):
        if isinstance(inner.get(key), Mapping):
            inner = inner[key]
    alone = set(inner) <= {"sites", "filling"}
    return inner if alone and is_list(inner.get("sites")) else None


def _holds_more(hamiltonian: object) -> bool:
    return isinstance(hamiltonian, Mapping) and any(hamiltonian.values())


def _refuse_program(name: str, pulses: bool, radius: float | None) -> None:
    if pulses and radius is None:
        raise InputError(
            f"{name} is a whole program. To run it, give it after --program.\n"
            "To take only its atoms, add the blockade --radius, or --c6 for no blockade."
        )


def _from_braket(name: str, register: Mapping[Any, Any], radius: float | None) -> Graph:
    places = number_rows(register["sites"], "sites", (2, 3))
    filling = register.get("filling", [1] * len(places))
    if not is_list(filling):
        raise InputError(f"{name}: filling needs a 1 or 0 for each site, not {shown(filling)}.")
    columns = [*zip("xyz", places.T.tolist(), strict=False), ("filling", filling)]
    return positions_in(table_of(name, "a register", columns), radius)


def _from_pulser(name: str, atoms: Sequence[Any], radius: float | None) -> Graph:
    columns = columns_of(name, atoms)
    if not {"x", "y"} <= dict(columns).keys():
        raise InputError(
            f"the register in {name} gives its atoms no x and y.\n"
            "If it is a mappable register, build it first."
        )
    return positions_in(table_of(name, "a register", columns), radius)


def _from_node_link(name: str, mapping: Mapping[Any, Any], radius: float | None) -> Graph:
    """What networkx.node_link_data writes, or plain lists of nodes and of pairs."""
    listed, links = mapping["nodes"], mapping.get("links", mapping.get("edges"))
    extra = set(mapping) - {"nodes", "links", "edges", "directed", "multigraph", "graph", "name"}
    if extra or not is_list(listed) or not is_list(links):
        raise InputError(
            f"{name} must hold a list of nodes, a list of edges and nothing else.\n"
            "Write it with networkx.node_link_data."
        )

    def node(value: Any) -> str:
        if not (isinstance(value, str) or number_in(value) is not None or _is_flat(value)):
            raise InputError(f"{name}: {shown(value)} is no node's number or name.")
        return label_of(tuple(value) if is_list(value) else value)

    records = [entry if isinstance(entry, Mapping) else {"id": entry} for entry in listed]
    nodes: dict[Any, Any] = {node(record.get("id")): record for record in records}
    if len(nodes) < len(records):
        raise InputError(f"{name} lists a node twice. Give each its own id.")
    edges = []
    for link in links:
        if is_list(link) and len(link) in (2, 3):
            link = dict(zip(("source", "target", "weight"), link, strict=False))
        if not isinstance(link, Mapping):
            raise InputError(f"{name}: the edge {shown(link)} is not a pair of nodes.")
        edges.append((node(link.get("source")), node(link.get("target")), link))
    return networks.from_stored(name, nodes, edges, radius)
