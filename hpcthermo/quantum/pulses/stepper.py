"""Steps of a fixed order, whose lengths are set by taking each twice."""

import math
from collections.abc import Sequence
from typing import Protocol

import numpy as np

from hpcthermo.errors import RunError
from hpcthermo.quantum.operators.hamiltonian import Hamiltonian
from hpcthermo.quantum.pulses.fits import Fit, Fitter
from hpcthermo.quantum.pulses.pulsed import Pulsed, Reached
from hpcthermo.quantum.vectors import squared_norm_at
from hpcthermo.runtime.parallel import Comm, agreed

#: Copies of the stepper's vector that the control holds. A solver's `Memory` counts them.
SPARES = 2
#: Shares of a step's tolerance: for its own order, for the knots that it crosses, for its solves.
OWN_SHARE, _KNOTS_SHARE, SOLVES_SHARE = 0.7, 0.1, 0.2
#: In the limit of short steps, two halves are this many times more accurate than is assumed.
_CAUTION = 4.0
_DEGREE = 2
#: A whole step and its halves differ where the pulse has terms up to this degree.
_SEEN_DEGREE = 5
#: Two states that differ by less may differ by rounding alone.
_ROUNDING = 2e-13
#: Step × flip energy. Beyond it, a step and its halves can agree by accident, as they do near 10.
_SAFE_ACTION = 8.0
#: A length is not trusted once the pulse calls for steps this many times shorter.
_RETEST = 1.3
_MOST_GROWTH, _MOST_SHRINKING, _AIM = 3.0, 0.2, 0.85


class Stepper(Protocol):
    """One step is right up to the power `order` of its length. All calls are collective."""

    order: int

    @property
    def vector(self) -> np.ndarray:
        """This rank's real numbers that `step` advances, in the same layout after every call."""

    def load(self) -> None:
        """Take the state from the solver's array, and the terms from the Hamiltonian."""

    def store(self) -> None:
        """Write the state back."""

    def step(self, fits: Sequence[Fit], tolerance: float) -> None:
        """One step for each quadratic fit. Solves within them may err by `tolerance` in all."""

    def close(self) -> None:
        """Free what garbage collection must not."""


class Doubling:
    """An `Integrator` that takes each step whole and in halves, and keeps the halves.

    Their distance measures the error. The evolution is unitary, so errors of steps only add.
    """

    def __init__(self, stepper: Stepper, comm: Comm, exact_where_flat: bool = False) -> None:
        self._stepper, self._comm, self._exact_where_flat = stepper, comm, exact_where_flat
        self.load, self.store, self.close = stepper.load, stepper.store, stepper.close
        self._spares = np.empty((SPARES, len(stepper.vector)))
        self.restart()

    def restart(self) -> None:
        self._length = 0.0
        #: The least demand of the pulse since the length last grew from a safe one.
        self._demand = 0.0

    def evolve(
        self, fitter: Fitter, now: float, stop: float, error_rate: float, reached: Reached
    ) -> None:
        while now < stop:
            end = fitter.flat_until(now, stop) if self._exact_where_flat else now
            if end > now:
                self._stepper.step([fitter.fit(now, end, _DEGREE)], error_rate * (end - now))
            else:
                end = self._step(fitter, now, stop, error_rate)
            reached(now := end)

    def _step(self, fitter: Fitter, now: float, stop: float, error_rate: float) -> float:
        """Returns the time that it has reached."""
        order, vector, start = self._stepper.order, self._stepper.vector, self._spares[0]
        gain = (2**order - 1) / _CAUTION
        energy = fitter.flip_energy(now) + 1e-300
        self._length = self._length or min(2 / energy, stop - now)
        start[:] = vector
        while True:
            steps = math.ceil((stop - now) / self._length)
            end = stop if steps == 1 else max(now + (stop - now) / steps, math.nextafter(now, stop))
            if len(fitter.knots_between(now, end)):
                end = fitter.followed_until(now, end, _SEEN_DEGREE, _KNOTS_SHARE * error_rate)
            fit, budget = fitter.fit(now, end, _DEGREE), error_rate * (end - now)
            if self._has_outgrown(fit, energy, error_rate) and (end - now) * energy > _SAFE_ACTION:
                self._length = 2 / energy
                continue
            distance = self._both_ways(fitter, fit, now, end, SOLVES_SHARE * budget)
            allowed = max(gain * OWN_SHARE * budget, _ROUNDING)
            factor = _AIM * (allowed / (distance + 1e-300)) ** (1 / order)
            if distance <= allowed:
                # A step that an output or a knot cut short says little about a longer one.
                kept = self._length if factor > _MOST_GROWTH else 0.0
                grows = 2.0 if distance <= _ROUNDING else 0.0
                self._length = max(min(max(factor, grows), _MOST_GROWTH) * (end - now), kept)
                return end
            if not math.isfinite(distance) or end - now < 1e-14 * end:
                raise agreed(
                    RunError(
                        f"no step from t = {now:g} keeps within the tolerance.\n"
                        "Raise it, or try another solver.",
                        about=("tol", "solver"),
                    )
                )
            self._length = max(factor, _MOST_SHRINKING) * (end - now)
            vector[:] = start

    def _has_outgrown(self, fit: Fit, energy: float, error_rate: float) -> bool:
        """Whether the length was found under a much easier H. Errors grow like Ω (Eh)^order."""
        drive = float(np.abs(fit.omega).sum())
        demand = energy * drive ** (1 / self._stepper.order) if drive > error_rate else 0.0
        outgrown = bool(demand > _RETEST * self._demand)
        self._demand = demand if outgrown else min(demand, self._demand)
        return outgrown

    def _both_ways(
        self, fitter: Fitter, fit: Fit, now: float, end: float, tolerance: float
    ) -> float:
        """Leave the state after two half steps, and return its distance from that after one."""
        stepper, (start, whole), middle = self._stepper, self._spares, (now + end) / 2
        stepper.step([fit], tolerance)
        whole[:] = stepper.vector
        stepper.vector[:] = start
        halves = [(now, middle), (middle, end)] if now < middle < end else [(now, end)]
        stepper.step([fitter.fit(*half, _DEGREE) for half in halves], tolerance)
        squared = squared_norm_at(whole.ctypes.data, -1.0, stepper.vector.ctypes.data, len(whole))
        return math.sqrt(self._comm.allreduce(squared))


class Controlled(Pulsed):
    """The `Propagator` that a stepper makes."""

    def __init__(
        self, stepper: Stepper, hamiltonian: Hamiltonian, state: np.ndarray, comm: Comm
    ) -> None:
        super().__init__(Doubling(stepper, comm), hamiltonian, state, comm)
