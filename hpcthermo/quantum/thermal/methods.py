"""The two ways to a Gibbs ensemble behind one face: the exact trace, and random vectors."""

from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from typing import Protocol

import numpy as np

from hpcthermo.model.bond_limit import BondLimit
from hpcthermo.model.operator import Operator
from hpcthermo.quantum.description import Description
from hpcthermo.quantum.operators.hamiltonian import occupation_chunks
from hpcthermo.quantum.system import BuiltSystem
from hpcthermo.quantum.thermal import dense
from hpcthermo.quantum.thermal.ensemble import Gibbs
from hpcthermo.quantum.thermal.typicality import Draw, Typicality
from hpcthermo.quantum.typicality import FEWEST_VECTORS
from hpcthermo.runtime.parallel import Comm, on_root, total

#: The error falls as 1/√(vectors × states).
_VECTORS_TIMES_STATES, _MOST_VECTORS = 1 << 22, 128


@dataclass(frozen=True)
class Settings:
    """No `vectors` means the exact trace. `sums` are the real vectors held beside Lanczos' two."""

    vectors: int
    sums: int
    shared_memory: bool
    #: Hermitian ones, to be measured too.
    operators: tuple[Operator, ...] = ()


def default_vectors(states: int) -> int:
    if states <= dense.MAX_STATES:
        return 0
    return min(max(_VECTORS_TIMES_STATES // states, FEWEST_VECTORS), _MOST_VECTORS)


class Method(Protocol):
    """Serves problems that differ in their disorder alone. All calls are collective."""

    def shell_energy(self, problem: Description, column: int) -> float:
        """⟨H⟩ of a shell start, in the mean over its signs. Only terms make them matter."""

    def ensembles(
        self, problem: Description, energies: np.ndarray, key: tuple[int, ...]
    ) -> list[Gibbs]:
        """At ascending energies, on rank 0. `key` is (seed, ...). Raises NotConverged."""


@dataclass(frozen=True)
class _ExactTrace:
    comm: Comm
    operators: tuple[Operator, ...]

    def shell_energy(self, problem: Description, column: int) -> float:
        summed, count = _in_shell(
            problem, [problem.diagram.unrank(np.arange(problem.states))], column
        )
        return float(summed / count)

    def ensembles(
        self, problem: Description, energies: np.ndarray, key: tuple[int, ...]
    ) -> list[Gibbs]:
        return on_root(self.comm, lambda: dense.exact_ensembles(problem, energies, self.operators))


def _in_shell(problem: Description, pieces: Iterable[np.ndarray], column: int) -> np.ndarray:
    """The sum of the energies, and the count, of those rows that a shell start holds."""
    sums = np.zeros(2)
    for occupations in pieces:
        inside = occupations[occupations.sum(axis=1) == column]
        inside = inside[BondLimit(problem.lattice.bonds).excited(inside) == 0]
        sums += problem.diagonal(inside).sum(), len(inside)
    return sums


class _RandomVectors:
    def __init__(self, system: BuiltSystem, settings: Settings, pause: Callable[[], None]) -> None:
        self._system, self._vectors, self._pause = system, settings.vectors, pause
        self._operators = settings.operators
        self._pair = system.hopping.allocate(2, sum(system.space.sizes))
        self._sums = np.empty((settings.sums, sum(system.space.sizes)))

    def shell_energy(self, problem: Description, column: int) -> float:
        pieces = (rows for _, rows in occupation_chunks(self._system.space))
        summed, count = total(self._system.comm, _in_shell(problem, pieces, column))
        return float(summed / count)

    def ensembles(
        self, problem: Description, energies: np.ndarray, key: tuple[int, ...]
    ) -> list[Gibbs]:
        operator, comm = self._system.hamiltonian(problem), self._system.comm
        shape = problem.max_excitations + 1, problem.lattice.sites
        typicality = Typicality(
            operator, self._pair, self._sums, shape, comm, self._pause, self._operators
        )
        is_traceless = not problem.couplings.has_diagonal
        if is_traceless and np.abs(energies).max() <= 1e-14 * problem.bounds.radius:
            return [typicality.at_infinite_temperature()] * len(energies)
        return typicality.ensembles(energies, Draw(self._vectors, key))


@contextmanager
def open_method(
    problem: Description, settings: Settings, comm: Comm, pause: Callable[[], None]
) -> Iterator[Method]:
    """Collective. `pause` is called often, on all ranks at once."""
    if not settings.vectors:
        yield _ExactTrace(comm, settings.operators)
        return
    with BuiltSystem(problem, "free", settings.shared_memory, comm) as system:
        yield _RandomVectors(system, settings, pause)
