"""Steps of a fixed order, whose lengths are set by taking each twice."""

import math
from collections.abc import Sequence
from itertools import pairwise
from typing import Protocol

import numpy as np

from hpcthermo.errors import RunError
from hpcthermo.quantum.pulses.fits import Fit, Fitter
from hpcthermo.quantum.vectors import squared_norm_at
from hpcthermo.runtime.parallel import Comm, agreed

#: Copies of the stepper's vector that the control holds. A solver's `Memory` counts them.
SPARES = 2
#: A step that passes more outputs saves little more.
MOST_PASSED = 7
#: Shares of a step's tolerance: for the knots that it crosses and for its solves, if it has any.
KNOTS_SHARE, SOLVES_SHARE = 0.1, 0.2
#: The error of the parts is taken to be so many times what it is in the limit of short steps: up
#: to the safe action, beyond it, and at most.
_CAUTION, _CAUTION_BEYOND, _MOST_CAUTION = 2.0, 4.0, 32.0
_DEGREE = 2
#: A whole step and its parts differ where the pulse has terms up to this degree.
SEEN_DEGREE = 5
#: Two states that differ by less may differ by rounding alone, and by more tell little of an error.
_ROUNDING, _MOST_DISTANCE = 2e-13, 0.02
#: Step × flip energy. Beyond it, a step and its halves can agree by accident, as they do near 10.
_SAFE_ACTION = 8.0
#: A length is not trusted once the pulse calls for steps this many times shorter.
_RETEST = 1.3
_MOST_GROWTH, _MOST_SHRINKING, _AIM = 3.0, 0.2, 0.9
#: Of the whole step. A longer part would err too much like it.
_LONGEST_PART = 0.6
#: Of the tolerance that earlier steps left unused, the share that the next one aims to spend.
_SPENT = 0.25


class Stepper(Protocol):
    """One step is right up to the power `order` of its length. All calls are collective."""

    order: int
    #: Whether a step consists of solves, which are exact where H is constant.
    solves: bool

    @property
    def vector(self) -> np.ndarray:
        """This rank's real numbers that `step` advances, in the same layout after every call."""

    def load(self) -> None:
        """Take the state from the solver's array, and the terms from the Hamiltonian."""

    def store(self, state: np.ndarray) -> None:
        """Write the state into the solver's array, or into one like it."""

    def step(self, fits: Sequence[Fit], tolerance: float) -> None:
        """One step for each quadratic fit. Solves within them may err by `tolerance` in all."""

    def close(self) -> None:
        """Free what garbage collection must not."""


class Doubling:
    """An `Integrator` that takes each step whole and in two or more parts, and keeps the parts.

    Their distance measures the error. The evolution is unitary, so errors of steps only add. Parts
    end at the outputs, of which a step may pass so many.
    """

    def __init__(self, stepper: Stepper, state: np.ndarray, passed: int, comm: Comm) -> None:
        self._stepper, self._state, self._comm = stepper, state, comm
        self.load, self.close = stepper.load, stepper.close
        self._spares = np.empty((SPARES, len(stepper.vector)))
        self._passed = np.empty((passed, len(state)))
        self.restart()

    def store(self) -> None:
        self._stepper.store(self._state)

    def restart(self) -> None:
        self.length = 0.0
        #: The least demand of the pulse since the length last grew from a safe one.
        self._demand = 0.0
        #: The error that the steps so far were allowed and did not make.
        self._unused = 0.0

    def step(
        self, fitter: Fitter, now: float, stop: float, outputs: np.ndarray, error_rate: float
    ) -> tuple[float, np.ndarray]:
        stops = [*outputs[: len(self._passed) + 1].tolist(), stop][: len(self._passed) + 1]
        if self._stepper.solves and (end := fitter.flat_until(now, stops[0])) > now:
            self._stepper.step([fitter.fit(now, end, _DEGREE)], error_rate * (end - now))
        else:
            end = self._checked_step(fitter, now, stops, error_rate)
        return end, self._passed[: outputs.searchsorted(end)]

    def _checked_step(
        self, fitter: Fitter, now: float, stops: list[float], error_rate: float
    ) -> float:
        """Returns the time that it has reached, which is the last of the `stops` at most."""
        stepper, order, start = self._stepper, self._stepper.order, self._spares[0]
        energy = fitter.flip_energy(now) + 1e-300
        self.length = self.length or min(2 / energy, stops[-1] - now)
        start[:] = stepper.vector
        while True:
            edges, share = _edges(now, stops, self.length), 1 - SOLVES_SHARE * stepper.solves
            if len(fitter.knots_between(now, edges[-1])):
                end = fitter.followed_until(now, edges[-1], SEEN_DEGREE, KNOTS_SHARE * error_rate)
                edges, share = [edge for edge in edges if edge < end] + [end], share - KNOTS_SHARE
            edges, end = _with_short_parts(edges), edges[-1]
            fit, budget = fitter.fit(now, end, _DEGREE), error_rate * (end - now)
            action = (end - now) * energy
            if self._has_outgrown(fitter.drive(fit), energy, error_rate) and action > _SAFE_ACTION:
                self.length = 2 / energy
                continue
            distance = self._both_ways(fitter, fit, edges, stops, SOLVES_SHARE * budget)
            caution, own = self._caution(action), share * budget
            gain = _gain(np.diff(edges) / (end - now), order) / caution
            is_good = distance <= _limited(gain * (own + self._unused))
            if is_good:
                self._unused = max(self._unused + own - distance / gain, 0.0)
            aim = _limited((2**order - 1) / caution * (own + _SPENT * self._unused))
            factor = _AIM * (aim / (distance + 1e-300)) ** (1 / order)
            if is_good:
                # A step that an output or a knot cut short says little about a longer one.
                kept = self.length if factor > _MOST_GROWTH else 0.0
                grows = 2.0 if distance <= _ROUNDING else 0.0
                self.length = max(min(max(factor, grows), _MOST_GROWTH) * (end - now), kept)
                return end
            if not math.isfinite(distance) or end - now < 1e-14 * end:
                raise agreed(
                    RunError(
                        f"no step from t = {now:g} keeps within the tolerance.\n"
                        "Raise it, or try another solver.",
                        about=("tol", "solver"),
                    )
                )
            self.length = min(max(factor, _MOST_SHRINKING), _AIM) * (end - now)
            stepper.vector[:] = start

    def _caution(self, action: float) -> float:
        """Without solves, a long step and its parts miss the fast motion alike."""
        if action <= _SAFE_ACTION:
            return _CAUTION
        aliased = 0.0 if self._stepper.solves else _CAUTION * (action / _SAFE_ACTION) ** 2
        return min(max(aliased, _CAUTION_BEYOND), _MOST_CAUTION)

    def _has_outgrown(self, drive: float, energy: float, error_rate: float) -> bool:
        """Whether the length was found under a much easier H. Errors grow like Ω (Eh)^order."""
        demand = energy * drive ** (1 / self._stepper.order) if drive > error_rate else 0.0
        outgrown = bool(demand > _RETEST * self._demand)
        self._demand = demand if outgrown else min(demand, self._demand)
        return outgrown

    def _both_ways(
        self, fitter: Fitter, fit: Fit, edges: list[float], stops: list[float], tolerance: float
    ) -> float:
        """Leave the state after the parts, and return its distance from that after the whole."""
        stepper, (start, whole) = self._stepper, self._spares
        stepper.step([fit], tolerance)
        whole[:] = stepper.vector
        stepper.vector[:] = start
        fits, passed = [], iter(self._passed)
        for early, late in pairwise(edges):
            fits.append(fitter.fit(early, late, _DEGREE))
            if late in stops or late == edges[-1]:
                stepper.step(fits, tolerance * sum(each.duration for each in fits) / fit.duration)
                fits = []
                if late < edges[-1]:
                    stepper.store(next(passed))
        squared = squared_norm_at(whole.ctypes.data, -1.0, stepper.vector.ctypes.data, len(whole))
        return math.sqrt(self._comm.allreduce(squared))


def _edges(now: float, stops: list[float], length: float) -> list[float]:
    """Between stops, equal parts of at most half the length; as many as the length holds."""
    edges, left = [now], stops[0] - now
    if len(stops) == 1 and left > length:  # then all steps are equal
        return [now, max(now + left / math.ceil(left / length), math.nextafter(now, stops[0]))]
    length /= _AIM  # the margin goes, as stops make most steps shorter than it
    for early, late in pairwise([now, *stops]):
        parts = max(math.ceil(2 * (late - early) / length), 1)
        for part in range(1, parts + 1):
            edge = late if part == parts else early + (late - early) * part / parts
            if edge - now > (1 + 1e-9) * length and len(edges) > 1:
                return edges
            if (edge := max(edge, math.nextafter(now, late))) > edges[-1]:
                edges.append(edge)
    return edges


def _with_short_parts(edges: list[float]) -> list[float]:
    longest = _LONGEST_PART * (edges[-1] - edges[0])
    middles = ((early + late) / 2 for early, late in pairwise(edges) if late - early > longest)
    return sorted({*edges, *middles})


def _gain(shares: np.ndarray, order: int) -> float:
    """The distance over the error of parts with these shares. None count as better than halves."""
    ratio = min(max(float(np.sum(shares ** (order + 1))), 2.0**-order), 0.5)
    return (1 - ratio) / ratio


def _limited(distance: float) -> float:
    return min(max(distance, _ROUNDING), _MOST_DISTANCE)
