"""A system on the ranks: its basis and Σσˣ, built and closed in one place."""

from __future__ import annotations

import time
from collections import defaultdict
from collections.abc import Iterator
from contextlib import contextmanager
from functools import partial
from typing import TYPE_CHECKING

from hpcthermo.basis.blocks.space import BlockSpace
from hpcthermo.basis.space import Links, Space
from hpcthermo.errors import HpcthermoError
from hpcthermo.quantum import vectors
from hpcthermo.quantum.description import Description
from hpcthermo.quantum.kept_basis import built_so_far
from hpcthermo.quantum.operators import diagonal, hamiltonian
from hpcthermo.quantum.operators.hamiltonian import Hamiltonian, Hopping
from hpcthermo.runtime.jit import compile_once
from hpcthermo.runtime.parallel import Comm
from hpcthermo.runtime.shared import Groups

if TYPE_CHECKING:
    from hpcthermo.quantum.operators.added import AddedMatrices


class BuiltSystem:
    """Use it in a `with` block, or call `close`. All is collective.

    `matrix` is a form that `Method` names. With `shared_memory`, the ranks of a node read each
    other's vectors in place. `comm` may number the ranks otherwise than the one given, but for 0.
    """

    def __init__(
        self, described: Description, matrix: str, shared_memory: bool, comm: Comm
    ) -> None:
        self.described, self.timings = described, defaultdict[str, float](float)
        self._built = built = built_so_far(described, matrix, shared_memory, comm)
        if matrix == "free":
            built.groups = built.groups or Groups(comm, 0 if shared_memory else comm.rank)
        self._groups = built.groups
        self.comm = self._groups.comm if self._groups else comm
        with self.timed("basis"):
            self.space = built.space = built.space or self._build_space()
        with self.timed("operator"):
            compile_once(self.comm, vectors, diagonal, hamiltonian)
            self._added: AddedMatrices | None = None
            if not described.couplings.plain_flips:
                self.hopping, self._added = self._build_with_added(matrix)
            elif self._groups:  # It holds the vectors of this system alone.
                self.hopping = self._build_hopping(matrix)
            else:
                self.hopping = built.flips = built.flips or self._build_hopping(matrix)
                vars(self.hopping)["bytes_sent"] = 0

    def _build_space(self) -> Space:
        described = self.described
        if not described.layout.symmetric:
            return BlockSpace(described.diagram, self.comm, groups=self._groups)
        from hpcthermo.basis.sectors.space import SectorSpace

        return SectorSpace(
            described.lattice,
            described.permutations,
            described.limit,
            described.layout.order,
            self.comm,
        )

    def _build_hopping(self, matrix: str) -> Hopping:
        if self._groups and isinstance(self.space, BlockSpace):
            from hpcthermo.quantum.operators.free import FreeHopping

            return FreeHopping(self.space, self._groups)
        if matrix == "whole":
            from hpcthermo.quantum.operators.whole import WholeHopping

            return WholeHopping(self.space, self.comm)
        return self._store(matrix, self.space, "flips_from_odd_to_even_n")

    def _store(self, matrix: str, links: Links, name: str) -> Hopping:
        if matrix != "sparse":
            from hpcthermo.quantum.operators.compact import CompactHopping

            return CompactHopping(links, self.comm)
        from hpcthermo.quantum.operators.sparse import SparseHopping

        return SparseHopping(links, self.comm, name)

    def _build_with_added(self, matrix: str) -> tuple[Hopping, AddedMatrices]:
        """A stored Σσˣ may then have no use. Beside a free one, the terms are compact."""
        from hpcthermo.quantum.operators.added import AddedMatrices, WhenNeeded

        build, store = partial(self._build_hopping, matrix), partial(self._store, matrix)
        flips = build() if matrix == "free" else WhenNeeded(build)
        return flips, AddedMatrices(self.described, self.space, flips, store, self.comm)

    def hamiltonian(self, described: Description | None = None) -> Hamiltonian:
        """Its own H, or another on the same basis. It costs nothing until it is applied."""
        return Hamiltonian(described or self.described, self.space, self.hopping, self._added)

    @contextmanager
    def timed(self, stage: str) -> Iterator[None]:
        began = time.perf_counter()
        yield
        self.timings[stage] += time.perf_counter() - began

    def __enter__(self) -> BuiltSystem:
        return self

    def __exit__(self, _kind: object, error: BaseException | None, _traceback: object) -> None:
        if self.may_close_after(error):
            self.close()

    def may_close_after(self, error: BaseException | None) -> bool:
        """Closing is collective: after a fault on one rank alone it would hang."""
        return error is None or isinstance(error, HpcthermoError) or self.comm.size == 1

    def close(self) -> None:
        if self._added:
            self._added.close()
        if self.hopping is not self._built.flips:
            self.hopping.close()
        self._built.release()
