"""H off its diagonal, gathered on rank 0. States are numbered rank by rank, in local order."""

from typing import NamedTuple

import numpy as np

from hpcthermo.basis.space import Space
from hpcthermo.model.operator import Operator
from hpcthermo.quantum.operators.hamiltonian import Hamiltonian
from hpcthermo.runtime.parallel import Comm

#: [3, entry]: rows, columns and values.
Entries = np.ndarray


class Matrices(NamedTuple):
    """In compressed rows: what Ω multiplies, and then the steady part."""

    starts: np.ndarray
    columns: np.ndarray
    values: np.ndarray


def joined(values: np.ndarray, comm: Comm, axis: int = 0) -> np.ndarray:
    """Collective. All ranks' values in their order. The other ranks keep their own."""
    return np.concatenate(comm.gather(values) or [values], axis)


def _entries(
    first_row: int, starts: np.ndarray, columns: np.ndarray, values: np.ndarray
) -> Entries:
    rows = np.repeat(first_row + np.arange(len(starts) - 1), np.diff(starts))
    return np.array([rows, columns[: len(rows)], values[: len(rows)]])


def _flips(space: Space, comm: Comm) -> Entries:
    """Collective. Those of this rank's even rows, and their mirror images."""
    sizes = np.array(comm.allgather(space.sizes))
    odd_states = np.flatnonzero(np.repeat(np.tile([0, 1], comm.size), sizes.ravel()))
    row, found = int(sizes[: comm.rank].sum()), [np.empty((3, 0))]
    for starts, columns, values in space.link_chunks():
        entries = _entries(row, starts, odd_states[columns[: starts[-1]]], values)
        found += [entries, entries[[1, 0, 2]]]
        row += len(starts) - 1
    return np.hstack(found)


def _of_operator(space: Space, operator: Operator, comm: Comm) -> Entries:
    """Collective. Those of this rank's rows."""
    from hpcthermo.basis.moves import operator_rows

    row, found = sum(comm.allgather(sum(space.sizes))[: comm.rank]), [np.empty((3, 0))]
    for rows in operator_rows(space, operator):
        found.append(_entries(row, rows.indptr, rows.indices, rows.data))
        row += rows.shape[0]
    return np.hstack(found)


def gathered(hamiltonian: Hamiltonian, comm: Comm) -> Matrices:
    """Collective."""
    space, described = hamiltonian.space, hamiltonian.described
    couplings, states, steady = described.couplings, space.dimension, np.empty((3, 0))
    if couplings.local_omega:
        driven = _of_operator(space, couplings.drive(described.lattice.sites), comm)
    else:
        driven = _flips(space, comm)
    if couplings.terms and couplings.has_moves:
        steady = _of_operator(space, couplings.terms.odd + couplings.terms.even, comm)
    steady[0] += states
    rows, columns, values = joined(np.hstack([driven, steady]), comm, axis=1)
    order = np.lexsort([columns, rows])
    starts = rows[order].searchsorted(np.add.outer([0, states], np.arange(states + 1)))
    return Matrices(starts.astype(np.uint32), columns[order].astype(np.uint16), values[order])
