"""The two ways to a Gibbs ensemble behind one face: the exact trace, and random vectors."""

from collections.abc import Callable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass, replace
from typing import Protocol

import numpy as np

from hpcthermo.basis.blocks.space import BlockSpace
from hpcthermo.errors import HpcthermoError
from hpcthermo.quantum import vectors
from hpcthermo.quantum.operators import hamiltonian
from hpcthermo.quantum.operators.free import FreeHopping
from hpcthermo.quantum.problem import Problem
from hpcthermo.quantum.thermal import dense
from hpcthermo.quantum.thermal.energies import ConfigurationEnergies
from hpcthermo.quantum.thermal.ensemble import Gibbs
from hpcthermo.quantum.thermal.typicality import Draw, Typicality
from hpcthermo.quantum.typicality import FEWEST_VECTORS
from hpcthermo.runtime.jit import compile_once
from hpcthermo.runtime.parallel import Comm, on_root, total
from hpcthermo.runtime.shared import Groups

#: The error falls as 1/√(vectors × states).
_VECTORS_TIMES_STATES, _MOST_VECTORS = 1 << 22, 128


@dataclass(frozen=True)
class Settings:
    """No `vectors` means the exact trace. `sums` are the real vectors held beside Lanczos' two."""

    vectors: int
    sums: int
    shared_memory: bool


def default_vectors(states: int) -> int:
    if states <= dense.MAX_STATES:
        return 0
    return min(max(_VECTORS_TIMES_STATES // states, FEWEST_VECTORS), _MOST_VECTORS)


class Method(Protocol):
    """Serves problems that differ in their disorder alone. All calls are collective."""

    def shell_energy(self, problem: Problem, column: int) -> float:
        """⟨H⟩ of a shell start, whatever its signs."""

    def ensembles(
        self, problem: Problem, energies: np.ndarray, key: tuple[int, ...]
    ) -> list[Gibbs]:
        """At ascending energies, on rank 0. `key` is (seed, ...). Raises NotConverged."""


@dataclass(frozen=True)
class _ExactTrace:
    comm: Comm

    def shell_energy(self, problem: Problem, column: int) -> float:
        energies = ConfigurationEnergies(problem)
        summed, count = energies.in_shell(
            [problem.diagram.unrank(np.arange(problem.states))], column
        )
        return float(summed / count)

    def ensembles(
        self, problem: Problem, energies: np.ndarray, key: tuple[int, ...]
    ) -> list[Gibbs]:
        return on_root(self.comm, lambda: dense.exact_ensembles(problem, energies))


class _RandomVectors:
    def __init__(
        self, problem: Problem, settings: Settings, groups: Groups, pause: Callable[[], None]
    ) -> None:
        self._vectors, self._comm, self._pause = settings.vectors, groups.comm, pause
        self._space = BlockSpace(problem.diagram, groups.comm, groups=groups)
        compile_once(groups.comm, vectors, hamiltonian)
        self.hopping = FreeHopping(self._space, groups)
        self._pair = self.hopping.allocate(2, sum(self._space.sizes))
        self._sums = np.empty((settings.sums, sum(self._space.sizes)))

    def shell_energy(self, problem: Problem, column: int) -> float:
        energies = ConfigurationEnergies(problem)
        pieces = (rows for _, rows in hamiltonian.occupation_chunks(self._space))
        summed, count = total(self._comm, energies.in_shell(pieces, column))
        return float(summed / count)

    def ensembles(
        self, problem: Problem, energies: np.ndarray, key: tuple[int, ...]
    ) -> list[Gibbs]:
        # Imaginary time mixes even and odd n, so a vector has all states.
        operator = hamiltonian.Hamiltonian(
            replace(problem, components=2), self._space, self.hopping
        )
        shape = problem.max_excitations + 1, problem.lattice.sites
        typicality = Typicality(operator, self._pair, self._sums, shape, self._comm, self._pause)
        is_traceless = not problem.couplings.has_diagonal
        if is_traceless and np.abs(energies).max() <= 1e-14 * problem.bounds.radius:
            return [typicality.at_infinite_temperature()] * len(energies)
        return typicality.ensembles(energies, Draw(self._vectors, key))


@contextmanager
def open_method(
    problem: Problem, settings: Settings, comm: Comm, pause: Callable[[], None]
) -> Iterator[Method]:
    """Collective. `pause` is called often, on all ranks at once."""
    if not settings.vectors:
        yield _ExactTrace(comm)
        return
    groups = Groups(comm, 0 if settings.shared_memory else comm.rank)
    method = _RandomVectors(problem, settings, groups, pause)

    def close() -> None:
        method.hopping.close()
        groups.close()

    # Closing is collective: after a fault on one rank alone it would hang.
    try:
        yield method
    except HpcthermoError:
        close()
        raise
    close()
