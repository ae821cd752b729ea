"""SLEPc's MFN object: its set-up from PETSc's options, and a solve that must converge."""

from collections.abc import Callable
from contextlib import ExitStack
from typing import Any

import numpy as np

from hpcthermo.errors import RunError
from hpcthermo.runtime.parallel import Comm, agreed
from hpcthermo.runtime.petsc import move_vector, petsc_comm, reading_options, start_petsc
from hpcthermo.runtime.petsc_options import mfn_tolerance

#: No solve is asked for a smaller error.
ROUNDING = 1e-14
#: Per restart. Fewer take less memory and orthogonalisation, and lose more digits.
KRYLOV_VECTORS = 6
#: Below this size Krylov spaces get exhausted, which takes reorthogonalisation to notice.
SMALL = 20_000


class Mfn:
    """exp(tA)·b, where `operator.mult` applies A to vectors of a local `length`. Collective.

    `on_cycle` is told the size of each Krylov cycle's part of the answer, relative to ‖b‖, while
    that cycle's vectors still exist.
    """

    def __init__(
        self, operator: object, length: int, on_cycle: Callable[[float], None], comm: Comm
    ) -> None:
        petsc, slepc = start_petsc()
        size, ranks = (length, comm.allreduce(length)), petsc_comm(comm)
        self._matrix = petsc.Mat().createPython((size, size), operator, comm=ranks)
        self._matrix.setUp()
        self._values = np.empty(length, petsc.ScalarType)
        self._vector = petsc.Vec().createWithArray(self._values, size, comm=ranks)
        self.solver = solver = slepc.MFN().create(ranks)
        solver.setOperator(self._matrix)
        solver.setType(slepc.MFN.Type.KRYLOV)
        solver.setDimensions(min(KRYLOV_VECTORS, size[1]))
        self._function, self._basis = solver.getFN(), solver.getBV()
        self._function.setType(slepc.FN.Type.EXP)
        # Separate vectors, since one array for them all outgrows 32-bit indices early.
        self._basis.setType(slepc.BV.Type.VECS)
        self.reorthogonalise(size[1] < SMALL)
        solver.setMonitor(lambda _solver, _cycle, update: on_cycle(update))
        with ExitStack() as on_failure, reading_options():
            on_failure.callback(self.close)
            solver.setFromOptions()
            solver.setUp()
            on_failure.pop_all()
        self.users_tolerance = mfn_tolerance()
        #: Whether it is the restarted Arnoldi method, and not `-mfn_type expokit`.
        self.restarts = solver.getType() == slepc.MFN.Type.KRYLOV

    def reorthogonalise(self, wanted: bool) -> None:
        refinement = start_petsc()[1].BV.OrthogRefineType
        self._basis.setOrthogonalization(None, refinement.IFNEEDED if wanted else refinement.NEVER)

    def keep_vectors_in(self, allocate: Callable[[int, int], np.ndarray]) -> None:
        """Move the Krylov vectors to `allocate(slots, length)`, if the build and options allow."""
        if self._values.dtype == float and self._basis.getType() == "vecs":
            for index, memory in enumerate(allocate(self._basis.getSizes()[1], len(self._values))):
                column = self._basis.getColumn(index)
                move_vector(column, memory)
                self._basis.restoreColumn(index, column)

    def solve(self, start: np.ndarray, time: float, tolerance: float) -> np.ndarray:
        """MFN's answer, which lasts until the next solve. The tolerance is relative to ‖b‖."""
        self._vector.array[:] = start  # also drops the norm that PETSc remembers
        self._function.setScale(time)
        if self.users_tolerance is None:
            self.solver.setTolerances(max(tolerance, ROUNDING), self.solver.getTolerances()[1])
        self.solver.solve(self._vector, self._vector)
        if self.solver.getConvergedReason() <= 0:
            raise agreed(
                RunError(
                    "SLEPc's matrix function solver MFN did not converge in "
                    f"{self.solver.getIterationNumber()} cycles.\n"
                    "Raise -mfn_max_it or -mfn_ncv, or use the solver chebyshev.",
                    about=("solver",),
                )
            )
        return np.ascontiguousarray(self._values.real)

    def close(self) -> None:
        held: tuple[Any, ...] = self._function, self._basis, self.solver, self._vector, self._matrix
        for each in held:
            each.destroy()
