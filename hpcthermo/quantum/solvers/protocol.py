"""What a solver provides: its needs before a run, and a propagator for it."""

import importlib
import math
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from typing import Protocol

import numpy as np

from hpcthermo.quantum.operators.hamiltonian import Hamiltonian
from hpcthermo.quantum.probes import Probes
from hpcthermo.quantum.problem import Problem
from hpcthermo.runtime.parallel import Comm
from hpcthermo.runtime.petsc import PetscBuild

#: Is told the fraction of a solve that is done.
Report = Callable[[float], None]


class Propagator(Protocol):
    """Advances the state array that it was built with. All calls are collective."""

    def restart(self, sides: tuple[int, ...]) -> None:
        """The state was replaced by one that is zero except on these sides. H may be new."""

    def reach(self, remaining: float, tolerance: float) -> tuple[float, int]:
        """The longest time that one solve should cover, and how many probes it can serve."""

    def advance(self, offsets: np.ndarray, tolerance: float, progress: Report) -> Iterator[Probes]:
        """Move the state by the last of the ascending offsets, and yield it at all of them.

        The probes come in order, in one batch or several. `tolerance` bounds their error's norm.
        """

    def close(self) -> None:
        """Free what garbage collection must not."""


def advance_by(propagator: Propagator, duration: float, tolerance: float) -> None:
    """Collective. Move a state that was just set, in as few equal solves as will do."""
    propagator.restart((0, 1))
    spans = math.ceil(duration / propagator.reach(duration, tolerance)[0] * (1 - 1e-9))
    for done in range(spans):
        propagator.reach(duration * (1 - done / spans), tolerance * (1 - done / spans))
        offsets = np.array([duration / spans])
        for _ in propagator.advance(offsets, tolerance / spans, lambda _: None):
            pass


@dataclass(frozen=True)
class Memory:
    """What a solver holds beside the state, in vectors of the state's size."""

    vectors: float
    #: Of these, the ones that come from `Hopping.allocate`.
    operands: float = 0.0
    #: The length of its PETSc vectors, which PETSc's indices must be able to count.
    petsc_length: int = 0
    #: What rank 0 alone holds beside its part of these.
    root_bytes: int = 0
    #: Whether H also acts on vectors that are neither the state nor operands.
    multiplies_others: bool = True


@dataclass(frozen=True)
class Work:
    """What a solver does for one sample."""

    products: float
    #: Vectors that it reads or writes per product, beside the product's own.
    passes: float
    #: Multiplications and additions of doubles in dense algebra, shared between the ranks.
    multiply_adds: float = 0.0
    #: Seconds, once for all samples, that no rank count shortens.
    set_up_seconds: float = 0.0
    #: The same for each sample.
    serial_seconds: float = 0.0
    #: What even the shortest solve takes beside its products. A pulse has many of them.
    seconds_per_solve: float = 0.0
    #: Whether its products are calls of the operator, each of which takes a time of its own.
    calls_operator: bool = True


class Solver(Protocol):
    """`slots` is the number of vectors that the plan grants a solver for its probes."""

    @property
    def name(self) -> str: ...

    @property
    def needs_petsc(self) -> bool: ...

    @property
    def takes_steps(self) -> bool:
        """Whether its propagator is a `Pulsed`. The others follow pulses through `Magnus`."""

    @property
    def min_slots(self) -> int: ...

    def obstacle(self, problem: Problem) -> str | None:
        """Why the solver cannot take this problem in any memory, if it cannot."""

    def best_slots(self, problem: Problem, most: float) -> int:
        """The slots that are worth their memory, if there is room for `most`."""

    def memory(self, problem: Problem, slots: int, build: PetscBuild) -> Memory:
        """It does not shrink with more slots."""

    def work(self, problem: Problem, slots: int) -> Work:
        """An estimate."""

    def propagator(
        self, hamiltonian: Hamiltonian, state: np.ndarray, slots: int, comm: Comm
    ) -> Propagator:
        """Collective."""


def solver_named(name: str) -> Solver:
    """One of those that `model/solvers.py` lists."""
    solver: Solver = importlib.import_module(f"{__package__}.{name}").SOLVER
    return solver
