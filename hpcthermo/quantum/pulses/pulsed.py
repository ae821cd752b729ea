"""From output to output under a pulse: its jumps, and the frame in which H is real."""

import sys
from collections.abc import Callable, Iterator
from typing import Protocol

import numpy as np

from hpcthermo.quantum.operators.hamiltonian import Hamiltonian
from hpcthermo.quantum.probes import Probes
from hpcthermo.quantum.problem import Problem
from hpcthermo.quantum.pulses.fits import MOST_KNOTS, Fitter
from hpcthermo.quantum.pulses.spans import FEWEST_SPANS, SHORTEST, SPANS
from hpcthermo.quantum.solvers.protocol import Report
from hpcthermo.runtime.parallel import Comm

#: A span's end cuts a step short, so it should hold at least so many.
_STEPS_PER_SPAN = 8


def real_state_obstacle(solver: str, problem: Problem) -> str | None:
    """It arises only if another solver was meant: naming one that takes steps gives two numbers."""
    if problem.components == 2:
        return None
    return f"the solver {solver} needs two real numbers per state."


class Integrator(Protocol):
    """Evolves with H itself, not with H minus a centre. All calls are collective."""

    #: What it now expects of a step.
    length: float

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
        """Forget earlier steps."""

    def step(
        self, fitter: Fitter, now: float, stop: float, outputs: np.ndarray, error_rate: float
    ) -> tuple[float, np.ndarray]:
        """Towards `stop`, with no jump before it. The `outputs` lie strictly between the two.

        Returns the time reached, and a row with the state at each output before that time. Since
        `restart`, all steps together err by no more than their rates per unit of time allow.
        """


class Pulsed:
    """A `Propagator` that begins at `hamiltonian.time`, and moves that time on.

    Its probes are ψ in the laboratory's frame, as is the state between its calls.
    """

    def __init__(
        self, integrator: Integrator, hamiltonian: Hamiltonian, state: np.ndarray, comm: Comm
    ) -> None:
        self._integrator, self._hamiltonian, self._comm = integrator, hamiltonian, comm
        self._sides = hamiltonian.sides(state)
        self._present = state[None]

    def restart(self, sides: tuple[int, ...]) -> None:
        self._pulse = self._hamiltonian.described.couplings.waveforms
        self._jumps = np.append(self._pulse.jumps, np.inf)
        #: Whether the state array has ψ, and whether the integrator can go on from what it has.
        self._is_stored, self._is_loaded = True, False
        self._fitter = Fitter(self._pulse, self._hamiltonian.terms, self._comm)
        self._integrator.restart()

    def reach(self, remaining: float, tolerance: float) -> tuple[float, int]:
        now, last = self._hamiltonian.time, self._hamiltonian.time + remaining
        longest = max(_STEPS_PER_SPAN * self._integrator.length, last / SPANS)
        longest = min(longest, last / FEWEST_SPANS)
        if len(knots := self._fitter.knots_between(now, now + longest)) > MOST_KNOTS:
            longest = max(float(knots[MOST_KNOTS]) - now, SHORTEST * last)
        return longest, sys.maxsize

    def advance(self, offsets: np.ndarray, tolerance: float, progress: Report) -> Iterator[Probes]:
        began, duration = self._hamiltonian.time, float(offsets[-1])
        # Rounding can make two of the times one.
        times, places = np.unique(began + offsets, return_inverse=True)
        done = 0
        for rows in self._states(times, tolerance / duration):
            progress((self._hamiltonian.time - began) / duration)
            if len(rows):
                first, last = places.searchsorted([done, done + len(rows)])
                yield Probes(self._hamiltonian.sides(rows), slots=places[first:last] - done)
                done += len(rows)

    def _states(self, times: np.ndarray, error_rate: float) -> Iterator[np.ndarray]:
        """After each step, ψ at those of the times that it has passed, and then at its end."""
        hamiltonian, phase = self._hamiltonian, self._pulse.phase
        while len(times):
            if (now := hamiltonian.time) >= times[0]:
                self._store()
                yield self._present
                times = times[1:]
                continue
            jump = float(self._jumps[self._jumps.searchsorted(now, "right")])
            stop = min(jump, float(times[-1]))
            self._load()
            outputs = times[: times.searchsorted(stop)]
            hamiltonian.time, rows = self._integrator.step(
                self._fitter, now, stop, outputs, error_rate
            )
            if hamiltonian.time == jump:
                self._store()
            for row, time in zip(rows, times, strict=False):
                hamiltonian.turn(hamiltonian.sides(row), float(phase(time)))
            yield rows
            times = times[len(rows) :]

    def _load(self) -> None:
        if self._is_stored:
            phase = float(self._pulse.phase(self._hamiltonian.time))
            if phase or not self._is_loaded:
                self._hamiltonian.turn(self._sides, -phase)
                self._integrator.load()
            self._is_stored = False

    def _store(self) -> None:
        if not self._is_stored:
            phase = float(self._pulse.phase(self._hamiltonian.time, before=True))
            self._integrator.store()
            self._hamiltonian.turn(self._sides, phase)
            self._is_stored, self._is_loaded = True, not phase

    def close(self) -> None:
        self._integrator.close()
