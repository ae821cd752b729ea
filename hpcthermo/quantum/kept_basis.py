"""A basis that outlives its system, for the next one that differs only in its couplings."""

from __future__ import annotations

import pickle
from collections.abc import Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from dataclasses import dataclass
from hashlib import sha256

from hpcthermo.basis.space import Space
from hpcthermo.quantum.description import Description
from hpcthermo.quantum.operators.hamiltonian import Hopping
from hpcthermo.runtime.parallel import Comm
from hpcthermo.runtime.shared import Groups


@dataclass
class Built:
    """The parts of a system that no coupling enters. `flips` is a stored Σσˣ."""

    groups: Groups | None = None
    space: Space | None = None
    flips: Hopping | None = None
    keeper: BasisKeeper | None = None

    def release(self) -> None:
        """Collective."""
        if self.keeper:
            self.keeper.is_lent = False
            return
        if self.flips:
            self.flips.close()
        if self.groups:
            self.groups.close()


def basis_key(described: Description, matrix: str, shared_memory: bool) -> str:
    """Equal for two systems if they can use one `Built`."""
    arrays = (*described.diagram.children, described.permutations, described.lattice.bonds)
    form = matrix, shared_memory, described.layout, described.couplings.plain_flips
    listing = repr(form), [each.tobytes() for each in arrays]
    return sha256(pickle.dumps(listing)).hexdigest()


class BasisKeeper:
    """Holds the last basis that was built on `comm`. All is collective."""

    def __init__(self, comm: Comm) -> None:
        self.comm, self.is_lent = comm, False
        self._key, self._built = "", Built()

    @contextmanager
    def lending(self) -> Iterator[None]:
        """Within the block, a system on this communicator takes its basis from here."""
        before = _KEEPER.set(self)
        try:
            yield
        finally:
            _KEEPER.reset(before)

    def lend(self, key: str) -> Built:
        if key != self._key or self.is_lent:
            self.close()
            self._key, self._built = key, Built(keeper=self)
        self.is_lent = True
        return self._built

    def close(self) -> None:
        self._built.keeper = None
        if not self.is_lent:  # or else its system will close it
            self._built.release()
        self._key, self._built, self.is_lent = "", Built(), False


_KEEPER: ContextVar[BasisKeeper | None] = ContextVar("keeper", default=None)


def built_so_far(described: Description, matrix: str, shared_memory: bool, comm: Comm) -> Built:
    """Collective. What is kept for this system, or else an empty one that is its own."""
    keeper = _KEEPER.get()
    if keeper is None or keeper.comm is not comm:
        return Built()
    return keeper.lend(basis_key(described, matrix, shared_memory))
