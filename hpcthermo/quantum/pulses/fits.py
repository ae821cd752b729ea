"""Polynomials that follow a pulse over one step, and the error of what they leave out.

Steps are taken in the frame χ = exp(−iφN) ψ. There H is real, and its detuning is Δ − dφ/dt.
"""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np
from numpy.polynomial import legendre

from hpcthermo.model.pulse import Pulse
from hpcthermo.model.terms import Terms
from hpcthermo.runtime.parallel import Comm

_NODES, _WEIGHTS = legendre.leggauss(10)
_TO_SERIES = np.linalg.inv(legendre.legvander(_NODES, 9))
#: From values at the nodes to their integral from −1 up to each node.
_TO_INTEGRAL = legendre.legval(_NODES, legendre.legint(_TO_SERIES, lbnd=-1))
_MOST_INTEGRATIONS = 4
_SHRINK = 0.6
#: Of all that fits may have erred so far: what one may add for a while, since it passes again.
_PASSING_SHARE = 0.25
# Of the time reached. Below it the times themselves are rounded.
_SHORTEST = 1e-13
#: In one step or span. Each takes memory while a fit is judged, and may take a step of its own.
MOST_KNOTS = 2048


@dataclass(frozen=True)
class Fit:
    """Ω, Δ and the local course over one step, as Legendre series on [−1, 1]."""

    duration: float
    omega: np.ndarray
    detuning: np.ndarray
    course: np.ndarray

    @property
    def series(self) -> np.ndarray:
        return np.array([self.omega, self.detuning, self.course])


class Fitter:
    def __init__(self, pulse: Pulse, terms: Terms, comm: Comm) -> None:
        self._waveforms = pulse.omega, pulse.detuning, pulse.course, pulse.phase.slope()
        self._knots = np.unique(np.concatenate([each.knots for each in pulse]))
        self._degree = max(waveform.degree for waveform in self._waveforms)
        self._terms, self._comm = terms, comm
        #: How many knots the next step may try to cross. A try costs in proportion to them.
        self._knots_tried = MOST_KNOTS
        self._by_site = np.abs([terms.omega_factors, np.ones(len(terms.local)), terms.local])
        #: The norms of the operators that Ω, Δ and the course multiply.
        self._norms = self._by_site.sum(axis=1)

    def knots_between(self, start: float, stop: float) -> np.ndarray:
        knots = self._knots
        return knots[knots.searchsorted(start, "right") : knots.searchsorted(stop)]

    def is_polynomial(self, start: float, stop: float, degree: int) -> bool:
        """Whether a fit of this degree is exact."""
        return degree >= self._degree and not len(self.knots_between(start, stop))

    def flat_until(self, start: float, stop: float) -> float:
        """The time, `stop` at most, up to which H stays what it is at `start`."""
        return min(stop, *(waveform.flat_until(start) for waveform in self._waveforms))

    def _values(self, starts: np.ndarray, offsets: np.ndarray) -> np.ndarray:
        omega, detuning, course, turning = (w.after(starts, offsets) for w in self._waveforms)
        return np.array([omega, detuning - turning, course])

    def flip_energy(self, time: float) -> float:
        return self._terms.flip_energy(*np.abs(self._values(np.array([time]), np.zeros(1))).ravel())

    def drive(self, fit: Fit) -> float:
        """The most by which a site is moved during this step."""
        return self._terms.drive(float(np.abs(fit.omega).sum()))

    def _sample(self, start: float, stop: float) -> tuple[np.ndarray, np.ndarray, np.ndarray]:
        """Gauss nodes between all knots: half widths, places in [−1, 1], and values."""
        edges = np.concatenate([[start], self.knots_between(start, stop), [stop]])
        halves = np.diff(edges)[:, None] / 2
        offsets = halves * (1 + _NODES)
        places = 2 * (edges[:-1, None] - start + offsets) / (stop - start) - 1
        return halves, places, self._values(edges[:-1], offsets)

    def _project(
        self, halves: np.ndarray, places: np.ndarray, values: np.ndarray, degree: int
    ) -> tuple[np.ndarray, np.ndarray]:
        """The series nearest to the values, and what they leave."""
        polynomials = legendre.legvander(places.ravel(), degree)
        weights = (halves * _WEIGHTS).ravel() / halves.sum()
        first = values[:, 0, :1]
        changes = values.reshape(3, -1) - first  # so that a constant has no other terms
        series = (changes * weights) @ polynomials * (np.arange(degree + 1) + 0.5)
        rest = (changes - series @ polynomials.T).reshape(values.shape)
        series[:, :1] += first
        return series, rest

    def fit(self, start: float, stop: float, degree: int) -> Fit:
        if len(self.knots_between(start, stop)):
            return Fit(stop - start, *self._project(*self._sample(start, stop), degree)[0])
        values = self._values(np.array([start]), (stop - start) / 2 * (1 + _NODES))[:, 0]
        series = (values - values[:, :1]) @ _TO_SERIES[: degree + 1].T
        series[:, 0] += values[:, 0]
        series[:, self._degree + 1 :] = 0.0
        return Fit(stop - start, *series)

    def _neglected(self, start: float, stop: float, degree: int) -> tuple[float, float]:
        """Estimates of the state's error if the fit stands for the pulse: at the end, and before.

        The rest r is orthogonal to low powers of t, so its repeated integrals vanish at both
        ends. Integrating by parts k times then trades r for its k-th integral times ωᵏ, where ω
        bounds the energy of one flip. The square of the first integral is the second order.
        Within the step, the integrals themselves add to the error.
        """
        halves, places, values = self._sample(start, stop)
        rest, weights = self._project(halves, places, values, degree)[1], halves * _WEIGHTS
        sizes = np.abs(values).max(axis=(1, 2))
        energy = self._terms.flip_energy(*sizes)
        at_end = within = (np.abs(rest) * weights).sum(axis=(1, 2))
        second_order, integrals = np.zeros(3), np.zeros(3)
        for count in range(1, min(_MOST_INTEGRATIONS, degree + 1) + 1):
            wholes = (rest * weights).sum(axis=2, keepdims=True)
            rest = np.cumsum(wholes, axis=1) - wholes + halves * (rest @ _TO_INTEGRAL)
            by_parts = energy**count * (np.abs(rest) * weights).sum(axis=(1, 2))
            integrals += energy ** (count - 1) * np.abs(rest).max(axis=(1, 2))
            at_end, within = np.minimum(at_end, by_parts), np.minimum(within, by_parts + integrals)
            if count == 1:
                per_site = self._by_site.max(axis=1)
                second_order = 2 * energy * per_site * (rest**2 * weights).sum(axis=(1, 2))
        rounding = 1e-15 * sizes * (stop - start)
        errors = (np.array([at_end, within]) + second_order - rounding).clip(0) @ self._norms
        return float(errors[0]), float(errors[1])

    def followed_until(
        self, start: float, stop: float, degree: int, error_rate: float, output: float = np.inf
    ) -> float:
        """Collective. A time up to `stop` until which a fit of this degree will do.

        From the time `output` on, it must also give the state within the step. One rank decides:
        near rounding, another processor might end the step elsewhere.
        """
        if self.is_polynomial(start, stop, degree):
            return stop
        if self._comm.rank == 0:
            if len(knots := self.knots_between(start, stop)) > self._knots_tried:
                stop = float(knots[self._knots_tried])
            aim, stop = stop, self._shortened(start, stop, degree, error_rate, output)
            crossed = len(self.knots_between(start, stop))
            kept = self._knots_tried if stop == aim else 0
            self._knots_tried = min(max(2 * crossed + 1, kept), MOST_KNOTS)
        return float(self._comm.bcast(stop))

    def _shortened(
        self, start: float, stop: float, degree: int, error_rate: float, output: float
    ) -> float:
        """Knots are tried first."""
        while stop - start > _SHORTEST * stop and not self.is_polynomial(start, stop, degree):
            at_end, within = self._neglected(start, stop, degree)
            allowed = error_rate * (stop - start)
            passes = stop <= output or within <= allowed + _PASSING_SHARE * error_rate * stop
            if at_end <= allowed and passes:
                break
            knots, shorter = self.knots_between(start, stop), start + _SHRINK * (stop - start)
            if len(knots):
                shorter = float(knots[max(knots.searchsorted(shorter) - 1, 0)])
            stop = output if shorter < output < stop else shorter
        return stop
