"""H or an operator as a matrix of SciPy or PETSc, in the order of the basis. All is collective."""

from __future__ import annotations

import math
from typing import Any

import numpy as np
from scipy import sparse

from hpcthermo.basis.moves import operator_rows
from hpcthermo.basis.space import Space
from hpcthermo.errors import InputError
from hpcthermo.inputs.operators import read_operator
from hpcthermo.library.opened import Opened
from hpcthermo.model.couplings import Couplings
from hpcthermo.model.moves import is_real, moves
from hpcthermo.model.operator import Operator
from hpcthermo.quantum.operators.hamiltonian import by_state
from hpcthermo.runtime.parallel import Comm, exchange, together
from hpcthermo.runtime.petsc import petsc_available, petsc_build, petsc_comm, start_petsc
from hpcthermo.text.units import format_bytes, format_count
from hpcthermo.workflows.agreement import check_same_on_all_ranks

#: Of a rank's rows, while they are put in order.
_COPIES = 3
#: MPI counts a message in 31 bits.
_MOST_BYTES_SENT = 2**31 - 1


class _Asked:
    """The operator given, or else H."""

    def __init__(self, opened: Opened, given: object) -> None:
        self._opened, described = opened, opened.hamiltonian.described
        couplings, lattice = described.couplings, described.lattice
        with together(opened.comm):
            if given is None:
                self._operator = _off_diagonal(couplings, lattice.sites)
            else:
                self._operator = read_operator(given, "the operator", lattice)
        check_same_on_all_ranks(
            opened.comm, {"operator": given is not None and str(self._operator)}
        )
        self._with_diagonal = given is None and couplings.has_diagonal
        self.is_real = is_real(self._operator)
        self.entries = described.entries(move.flips for move in moves(self._operator))
        self.entries += described.states * self._with_diagonal
        self.bytes = self.entries * (16 if self.is_real else 24) + 16 * described.states

    def check(self, fits: bool, where: str, remedy: str) -> None:
        if not fits:
            raise InputError(
                f"this matrix has about {format_count(self.entries)} entries, or "
                f"{format_bytes(self.bytes)}, which is too large {where}.\n{remedy}"
            )

    def own_rows(self) -> sparse.csr_array:
        """Those of this rank's part of the basis."""
        hamiltonian, comm = self._opened.hamiltonian, self._opened.comm
        space, (first, last) = hamiltonian.space, hamiltonian.space.local_range
        rows = sparse.vstack(list(operator_rows(space, self._operator)), format="csr")
        if self._with_diagonal:
            detuning = hamiltonian.described.couplings.detuning
            energies = by_state(space, lambda each: hamiltonian.terms.diagonal(each, detuning))
            places = np.arange(first, last), np.arange(last - first + 1)
            rows = rows + sparse.csr_matrix((energies, *places), rows.shape)
        order = np.concatenate([np.empty(0, int), *(each for _, each in space.canonical_chunks())])
        rows = sparse.csr_array(rows)[order]
        _renumber(rows.indices, space, order, comm)
        rows.has_sorted_indices = False
        rows.sort_indices()
        rows.eliminate_zeros()
        return rows


def _off_diagonal(couplings: Couplings, sites: int) -> Operator:
    if couplings.varies or couplings.flat_so_far:
        raise InputError(
            "H changes in time, so it is no one matrix.\n"
            "Give an operator, or build a System with the couplings of one instant."
        )
    phase, factors = float(couplings.waveforms.phase(0.0)), couplings.omega_factors(sites).tolist()
    # e^{iφ} |r⟩⟨g| + h.c. = cos φ X − sin φ Y
    turned = Operator(
        (((site, letter),), couplings.omega * factor * part)
        for site, factor in enumerate(factors)
        for letter, part in (("X", math.cos(phase)), ("Y", -math.sin(phase)))
    )
    return turned + couplings.terms.odd + couplings.terms.even if couplings.terms else turned


def _renumber(columns: np.ndarray, space: Space, order: np.ndarray, comm: Comm) -> None:
    """From local orders, rank by rank, to the canonical one. `order` lists this rank's in that."""
    first, last = space.local_range
    canonical = np.empty_like(order)
    canonical[order] = np.arange(first, last)
    is_own = (first <= columns) & (columns < last)
    wanted, which = np.unique(columns[~is_own], return_inverse=True)
    borders = [*comm.allgather(first), space.dimension]
    asked, counts = exchange(comm, wanted.astype(np.int64), np.diff(wanted.searchsorted(borders)))
    columns[~is_own] = exchange(comm, canonical[asked - first], counts)[0][which]
    columns[is_own] = canonical[columns[is_own] - first]


def scipy_matrix(opened: Opened, operator: object) -> sparse.csr_array:
    """All of it, on every rank."""
    asked, ranks = _Asked(opened, operator), opened.comm.size
    fits = opened.has_room(_COPIES * ranks * asked.bytes)
    fits &= ranks == 1 or asked.bytes <= _MOST_BYTES_SENT
    asked.check(fits, "to be built on every rank", "to_petsc() shares it between the ranks.")
    rows = asked.own_rows()
    return (
        rows if ranks == 1 else sparse.csr_array(sparse.vstack(opened.comm.allgather(rows), "csr"))
    )


def petsc_matrix(opened: Opened, operator: object) -> Any:
    """Each rank holds the rows of its own states."""
    asked, comm, dimension = _Asked(opened, operator), opened.comm, opened.plan.dimension
    with together(comm):
        if not petsc_available():
            raise InputError(
                "to_petsc needs petsc4py and slepc4py, which are not installed.\n"
                "Use to_scipy, or see `hpcthermo doctor` for how to install them."
            )
        build = petsc_build()
        if not asked.is_real and build.scalar_bytes == 8:
            raise InputError(
                "this matrix is complex, and this PETSc is built for real numbers.\n"
                "Use to_scipy. An operator with one Y in each product becomes real times 1j."
            )
    countable = max(dimension, 2 * asked.entries // comm.size) <= build.max_index
    asked.check(countable, "for this PETSc's indices", "Use a PETSc built with 64-bit indices.")
    fits = opened.has_room(_COPIES * asked.bytes)
    asked.check(fits, "to be built in the memory allowed", "Give the system more memory or nodes.")
    with together(comm):
        petsc, _ = start_petsc((), comm)
    rows = asked.own_rows()
    starts, columns = (
        each.astype(petsc.IntType, copy=False) for each in (rows.indptr, rows.indices)
    )
    csr = starts, columns, rows.data.astype(petsc.ScalarType, copy=False)
    return petsc.Mat().createAIJ([(rows.shape[0], dimension)] * 2, csr=csr, comm=petsc_comm(comm))
