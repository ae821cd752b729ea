"""From output to output under a pulse: its jumps, and the frame in which H is real."""

import sys
from collections.abc import Callable, Iterator
from typing import Protocol

import numpy as np

from hpcthermo.quantum.operators.hamiltonian import Hamiltonian
from hpcthermo.quantum.probes import Probes
from hpcthermo.quantum.problem import Problem
from hpcthermo.quantum.pulses.fits import MOST_KNOTS, Fitter
from hpcthermo.quantum.pulses.spans import SHORTEST
from hpcthermo.quantum.solvers.protocol import Report
from hpcthermo.runtime.parallel import Comm

#: Is told the time that has been reached.
Reached = Callable[[float], None]

#: The steps of a span cannot be counted beforehand, so a run has at least so many to stop between.
_SPANS = 16


def real_state_obstacle(solver: str, problem: Problem) -> str | None:
    """It arises only if another solver was meant: naming one that takes steps gives two numbers."""
    if problem.components == 2:
        return None
    return f"the solver {solver} needs two real numbers per state."


class Integrator(Protocol):
    """Evolves with H itself, not with H minus a centre. All calls are collective."""

    @property
    def load(self) -> Callable[[], None]:
        """Takes the state from the solver's array."""

    @property
    def store(self) -> Callable[[], None]:
        """Writes it back."""

    @property
    def close(self) -> Callable[[], None]:
        """Frees what garbage collection must not."""

    def restart(self) -> None:
        """Forget the lengths of earlier steps."""

    def evolve(
        self, fitter: Fitter, now: float, stop: float, error_rate: float, reached: Reached
    ) -> None:
        """Between two times with no jump between them, within `error_rate` per unit of time."""


class Pulsed:
    """A `Propagator` that begins at `hamiltonian.time`, and whose probes are the state itself.

    Between its calls, the state is ψ in the laboratory's frame.
    """

    def __init__(
        self, integrator: Integrator, hamiltonian: Hamiltonian, state: np.ndarray, comm: Comm
    ) -> None:
        self._integrator, self._hamiltonian, self._comm = integrator, hamiltonian, comm
        self._sides = hamiltonian.sides(state)
        self._present = Probes(hamiltonian.sides(state[None]))
        self._loaded = False

    def restart(self, sides: tuple[int, ...]) -> None:
        self._pulse = self._hamiltonian.described.couplings.waveforms
        self._jumps, self._loaded = self._pulse.jumps, False
        self._fitter = Fitter(self._pulse, self._hamiltonian.terms, self._comm)
        self._integrator.restart()

    def reach(self, remaining: float, tolerance: float) -> tuple[float, int]:
        now, last = self._hamiltonian.time, self._hamiltonian.time + remaining
        longest = last / _SPANS
        if len(knots := self._fitter.knots_between(now, now + longest)) > MOST_KNOTS:
            longest = max(float(knots[MOST_KNOTS]) - now, SHORTEST * last)
        return longest, sys.maxsize

    def advance(self, offsets: np.ndarray, tolerance: float, progress: Report) -> Iterator[Probes]:
        hamiltonian, duration, jumps = self._hamiltonian, float(offsets[-1]), self._jumps
        began = hamiltonian.time
        for output in began + offsets:
            between = jumps[
                jumps.searchsorted(hamiltonian.time, "right") : jumps.searchsorted(output)
            ]
            for stop in (*between.tolist(), float(output)):
                self._move(stop, tolerance / duration, lambda t: progress((t - began) / duration))
            yield self._present

    def _move(self, stop: float, error_rate: float, reached: Reached) -> None:
        hamiltonian, phase = self._hamiltonian, self._pulse.phase
        now, hamiltonian.time = hamiltonian.time, stop
        if stop <= now:
            return
        first, last = float(phase(now)), float(phase(stop, before=True))
        if first or not self._loaded:
            hamiltonian.turn(self._sides, -first)
            self._integrator.load()
        self._integrator.evolve(self._fitter, now, stop, error_rate, reached)
        self._integrator.store()
        hamiltonian.turn(self._sides, last)
        self._loaded = not last

    def close(self) -> None:
        self._integrator.close()
