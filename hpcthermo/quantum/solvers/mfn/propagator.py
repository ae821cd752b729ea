"""A span by MFN, in as few solves as the slots allow. Each solve's answer becomes the state."""

import bisect
import math
from collections.abc import Callable, Iterator

import numpy as np

from hpcthermo.errors import RunError
from hpcthermo.quantum import bessel
from hpcthermo.quantum.operators.hamiltonian import Hamiltonian
from hpcthermo.quantum.probes import Probes
from hpcthermo.quantum.schedule import expansion_terms
from hpcthermo.quantum.solvers.mfn import sums
from hpcthermo.quantum.solvers.mfn.frames import Frame, choose_frame, series
from hpcthermo.quantum.solvers.mfn.generator import Generator
from hpcthermo.quantum.solvers.mfn.slepc import ROUNDING, Mfn
from hpcthermo.quantum.solvers.protocol import Report
from hpcthermo.quantum.vectors import empty_rows, squared_norm_at
from hpcthermo.runtime.jit import compile_once
from hpcthermo.runtime.parallel import Comm, agreed

#: Over a longer solve, MFN's restarts lose too many digits.
MAX_ACTION = 64.0
MOST_PROBES = 512
#: A solve that fails its checks is halved, down to this action.
_LEAST_ACTION = 1.0


class Krylov:
    """A `Propagator` with `slots` vectors for probes beside MFN's own. Building is collective."""

    def __init__(self, hamiltonian: Hamiltonian, state: np.ndarray, slots: int, comm: Comm) -> None:
        compile_once(comm, bessel, sums)
        self._radius, self._state, self._comm = hamiltonian.bounds.radius, state, comm
        self._present = Probes(hamiltonian.sides(state[None]))
        self._generator = Generator(hamiltonian, comm)
        self._on_cycle: Callable[[float], None]
        self._mfn = Mfn(self._generator, len(state), lambda update: self._on_cycle(update), comm)
        self._mfn.keep_vectors_in(hamiltonian.hopping.allocate)
        self._slots = hamiltonian.sides(empty_rows(slots * self._mfn.restarts, len(state)))
        self._longest = MAX_ACTION * (1 + 1e-6)
        self.restart((0, 1))

    def restart(self, sides: tuple[int, ...]) -> None:
        self._sides = sides if self._mfn.restarts else (0, 1)

    def reach(self, remaining: float, tolerance: float) -> tuple[float, int]:
        return MAX_ACTION / self._radius, MOST_PROBES

    def advance(self, offsets: np.ndarray, tolerance: float, progress: Report) -> Iterator[Probes]:
        whole, reached, served = self._radius * float(offsets[-1]), 0.0, 0
        while served < len(offsets):
            ahead = (self._radius * offsets[served:] - reached).clip(0)
            steps = math.ceil(ahead[0] / self._longest)  # more than one only after a failure
            ahead = ahead[:1] / steps if steps > 1 else ahead[ahead <= self._longest]
            actions, coefficients, frame = self._next_solve(ahead, tolerance / whole)
            action = float(actions[-1])
            allowed, norm = tolerance / whole * action, self._norm(self._state)
            earlier = sums.Sums(self._slots, frame, coefficients, norm, allowed) if frame else None

            def report(done: float, start: float = reached, action: float = action) -> None:
                progress((start + done * action) / whole)

            if action and not self._solve(action, norm, allowed, earlier, report):
                self._take_more_care(action)
            elif steps > 1:
                reached += action
            else:
                served += len(actions)
                reached = self._radius * float(offsets[served - 1])
                if earlier:
                    yield earlier.probes()
                yield self._present

    def close(self) -> None:
        self._mfn.close()

    def _next_solve(
        self, ahead: np.ndarray, error_per_action: float
    ) -> tuple[np.ndarray, np.ndarray, Frame | None]:
        """As many of these actions as fit, their series, and a frame for all but the last."""
        if len(ahead) == 1 or not ahead[1] or not (slots := len(self._slots[0])):
            return ahead[:1], np.empty(0), None
        coefficients = series(ahead)

        def frame(earlier: int) -> Frame | None:
            aim = error_per_action * ahead[earlier] / 2
            return choose_frame(coefficients[:earlier], self._sides, slots, aim)

        earlier = len(ahead) - 1
        if not (found := frame(earlier)):
            earlier = slots + bisect.bisect(
                range(slots + 1, earlier), 0, key=lambda n: not frame(n)
            )
            found = frame(earlier)
        return ahead[: earlier + 1], coefficients[: earlier + 1], found

    def _solve(
        self,
        action: float,
        norm: float,
        allowed: float,
        earlier: sums.Sums | None,
        progress: Report,
    ) -> bool:
        """Move the state, and fill the slots. If a check fails, the state stays as it was."""
        generator, errors = self._generator, []
        cycles = expansion_terms(action, allowed) / self._mfn.solver.getDimensions() + 1

        def on_cycle(update: float) -> None:
            if earlier:
                errors.append(abs(earlier.add_cycle(generator, self._radius) - norm * update))
                generator.end_cycle()
            progress(min(self._mfn.solver.getIterationNumber() / cycles, 1.0))

        self._on_cycle = on_cycle
        generator.begin(self._sides, recording=bool(earlier))
        answer = self._mfn.solve(self._state, action / self._radius, allowed / 2 / norm)
        errors.append(abs(self._norm(answer) - norm))
        if not np.max(errors) <= max(allowed / 2, self._mfn.users_tolerance or 0, 100 * ROUNDING):
            return False
        self._state[:] = answer
        self._sides = (0, 1)
        return True

    def _norm(self, x: np.ndarray) -> float:
        squared = squared_norm_at(x.ctypes.data, 0.0, x.ctypes.data, len(x))
        return float(self._comm.allreduce(squared) ** 0.5)

    def _take_more_care(self, failed_action: float) -> None:
        """From now on, reorthogonalise and keep the solves shorter."""
        if self._longest <= _LEAST_ACTION:
            raise agreed(
                RunError(
                    "SLEPc's matrix function solver MFN gives inconsistent answers, even over "
                    "short times.\nDrop any PETSc options, or use the solver chebyshev.",
                    about=("solver",),
                )
            )
        self._mfn.reorthogonalise(True)
        self._longest = max(0.51 * failed_action, _LEAST_ACTION)
