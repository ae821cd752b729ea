"""A pulse by the Taylor series of the state in time.

Over a step of length h, H = Σ_j H_j τʲ for 0 ≤ τ ≤ 1. Then ψ = Σ_k c_k τᵏ, with
(k + 1) c_{k+1} = −ih Σ_j H_j c_{k−j}. Each term takes one product, however H changes, and the last
terms bound the error.
"""

import functools
import math
import sys

import numpy as np
from numpy.polynomial import Legendre, Polynomial

from hpcthermo.quantum.operators.hamiltonian import Hamiltonian
from hpcthermo.quantum.problem import Problem
from hpcthermo.quantum.pulses import estimates
from hpcthermo.quantum.pulses.fits import Fit, Fitter
from hpcthermo.quantum.pulses.pulsed import Pulsed, Reached, real_state_obstacle
from hpcthermo.quantum.solvers.protocol import Memory, Solver, Work
from hpcthermo.quantum.vectors import combine
from hpcthermo.runtime.jit import compile_once, kernel
from hpcthermo.runtime.parallel import Comm
from hpcthermo.runtime.petsc import PetscBuild

#: Of the polynomials that follow a curved pulse.
_HIGHEST_DEGREE = 5
#: Shares of a step's tolerance: for those polynomials, for the series' end, and for rounding.
_FIT_SHARE, _SERIES_SHARE, _ROUNDING_SHARE = 0.4, 0.4, 0.2
#: The terms grow to e^action before they fall, and their rounding with them.
_LEAST_ACTION, _MOST_ACTION, _EPSILON = 2.0, 22.0, 1e-16
_STRIP = 1024
_SECONDS_PER_STEP, _SECONDS_PER_TERM = 1e-3, 5e-5


@kernel(
    "f8(f8[:, ::1], i8[::1], i8, f8[:, ::1], f8[::1], u1[::1], f8[::1], f8[::1], f8[::1], f8[::1])",
    fastmath={"reassoc", "contract"},
)
def _prepare_term(
    pool: np.ndarray,
    latest: np.ndarray,
    size: int,
    factors: np.ndarray,
    fixed: np.ndarray,
    counts: np.ndarray,
    local: np.ndarray,
    total: np.ndarray,
    flipped: np.ndarray,
    following: np.ndarray,
) -> float:
    """One pass over one side of the `latest` terms, which are rows of the pool, newest first.

    It adds the newest to `total` and returns its squared norm. `flipped` gets what Σσˣ is to act
    on, and `following` the diagonal's part of the next term. `factors[j]` multiplies term j in
    H: for Σσˣ, for n, for `local`; and the newest alone for `fixed` and for 1.
    """
    squared = 0.0
    for start in range(0, size, _STRIP):
        stop = min(start + _STRIP, size)
        w, y, n = flipped[start:stop], following[start:stop], counts[start:stop]
        x, summed, energies = pool[latest[0], start:stop], total[start:stop], fixed[start:stop]
        flip, count, steady, shift = factors[0, 0], factors[0, 1], factors[0, 3], factors[0, 4]
        for i in range(len(x)):
            squared += x[i] * x[i]
            summed[i] += x[i]
            w[i] = flip * x[i]
            y[i] = (steady * energies[i] + count * n[i] + shift) * x[i]
        for j in range(len(latest)):
            x, flip, count = pool[latest[j], start:stop], factors[j, 0], factors[j, 1]
            if j:
                for i in range(len(x)):
                    w[i] += flip * x[i]
                    y[i] += count * n[i] * x[i]
            if len(local):
                energies, course = local[start:stop], factors[j, 2]
                for i in range(len(x)):
                    y[i] += course * energies[i] * x[i]
    return squared


@functools.cache
def _to_powers(degree: int) -> np.ndarray:
    """From a Legendre series on a step to the powers of τ."""
    rows = (Legendre.basis(k, [0, 1]).convert(kind=Polynomial).coef for k in range(degree + 1))
    return np.array([np.pad(row, (0, degree + 1 - len(row))) for row in rows])


def _longest_action(error_per_action: float) -> float:
    """Radius × step, such that rounding keeps to its share."""
    room = _ROUNDING_SHARE * error_per_action / _EPSILON
    return min(max(math.log(room + 1) + 2, _LEAST_ACTION), _MOST_ACTION)


class Series:
    """An `Integrator` on the state array itself, for polynomials up to a degree."""

    def __init__(
        self, hamiltonian: Hamiltonian, state: np.ndarray, degree: int, comm: Comm
    ) -> None:
        compile_once(comm, sys.modules[__name__])
        self._hamiltonian, self._degree, self._comm = hamiltonian, degree, comm
        self._state = hamiltonian.sides(state)
        size = hamiltonian.side_sizes[0]
        self._pool = np.empty((2, degree + 2, size))
        self._flipped = hamiltonian.hopping.allocate(1, size)[0]
        self._length = math.inf

    def load(self) -> None:
        """The series is summed in the state itself."""

    store = close = load

    def restart(self) -> None:
        self._length = math.inf

    def evolve(
        self, fitter: Fitter, now: float, stop: float, error_rate: float, reached: Reached
    ) -> None:
        while now < stop:
            end, powers, centre, norms = self._next_step(fitter, now, stop, error_rate)
            self._sum(end - now, powers, centre, norms, _SERIES_SHARE * error_rate * (end - now))
            self._hamiltonian.turn(self._state, 0.0, -centre * (end - now))
            reached(now := end)

    def _next_step(
        self, fitter: Fitter, now: float, stop: float, error_rate: float
    ) -> tuple[float, np.ndarray, float, np.ndarray]:
        """Its end, Ω, Δ and the course by power, the centre of the spectrum, and each ‖H_j‖."""
        while True:
            steps = max(math.ceil((stop - now) / self._length), 1)
            aim = stop if steps == 1 else max(now + (stop - now) / steps, math.nextafter(now, stop))
            end = fitter.followed_until(now, aim, self._degree, _FIT_SHARE * error_rate)
            powers, centre, norms = self._expansion(fitter.fit(now, end, self._degree))
            radius = float(norms @ (1 / np.arange(1, len(norms) + 1)))
            longest = _longest_action(error_rate / radius) / radius
            self._length = (
                longest if end == aim else min(longest, max(2 * (end - now), self._length / 2))
            )
            if end - now <= 1.05 * longest or end <= math.nextafter(now, stop):
                return end, powers, centre, norms

    def _expansion(self, fit: Fit) -> tuple[np.ndarray, float, np.ndarray]:
        terms, series = self._hamiltonian.terms, fit.series
        matters = np.abs(series) > 1e-15 * np.abs(series).max(axis=1, keepdims=True)
        degree = int(np.flatnonzero(matters.any(axis=0)).max(initial=0))
        powers = series[:, : degree + 1] @ _to_powers(degree)
        bounds = terms.bounds(*powers[:, 0])
        norms = [terms.flips, terms.max_excitations, np.abs(terms.local).sum()] @ np.abs(powers)
        norms[0] = bounds.radius
        return powers, bounds.centre, norms

    def _sum(
        self, step: float, powers: np.ndarray, centre: float, norms: np.ndarray, tolerance: float
    ) -> None:
        hamiltonian, pool, flipped = self._hamiltonian, self._pool, self._flipped
        kept = pool.shape[1]
        sizes: list[float] = []
        factors = np.zeros((len(norms), 5))
        factors[:, :3], factors[0, 3:] = powers.T * [1, -1, -1], (1, -centre)
        fixed, counts, local = hamiltonian.diagonals
        if not hamiltonian.described.couplings.pulse:  # `fixed` then has Δ and a centre in it
            counts = np.zeros(len(fixed), np.uint8)
            factors[0, 4] += hamiltonian.bounds.centre
        for side, values in enumerate(self._state):
            pool[side, 0] = values
            values[:] = 0.0
        for k in range(sys.maxsize):
            latest = np.arange(k, max(k - len(norms), -1), -1) % kept
            squared = 0.0
            for side in (0, 1):
                following = pool[1 - side, (k + 1) % kept]
                scaled = (1 - 2 * side) * step / (k + 1) * factors
                parts = fixed, counts, local, self._state[side], flipped, following
                squared += _prepare_term(pool[side], latest, len(flipped), scaled, *parts)
                hamiltonian.add_flips(flipped, following, 1.0)
            sizes.insert(0, math.sqrt(self._comm.allreduce(squared)))
            # The terms so far miss the equation by a polynomial, whose integral bounds the error.
            tails = np.cumsum(norms[::-1])[::-1][: len(sizes)]
            if not step * (tails @ sizes[: len(tails)]) / (k + 1) > max(tolerance, _EPSILON):
                break
        for side, values in enumerate(self._state):  # the next term is there already
            combine([values], np.ones((1, 1)), [pool[side, (k + 1) % kept]], keep=1.0)


def _terms_per_step(action: float, tolerance: float) -> int:
    count, size = 1, action
    while size > max(tolerance, _EPSILON):
        count += 1
        size *= action / count
    return count


class _Needs:
    """Each slot keeps one more earlier term, which allows polynomials of one more degree."""

    name = "taylor"
    needs_petsc = False
    takes_steps = True
    min_slots = 1

    def obstacle(self, problem: Problem) -> str | None:
        return real_state_obstacle(self.name, problem)

    def best_slots(self, problem: Problem, most: float) -> int:
        pulse, last = problem.couplings.waveforms, problem.times[-1]
        corners = sum(int(waveform.knots.searchsorted(last)) for waveform in pulse)
        straight = all(waveform.degree <= 1 for waveform in pulse)
        if straight and corners <= 8 + estimates.stops(problem) + problem.action / 4:
            return 1
        return int(max(min(_HIGHEST_DEGREE, most), 1))

    def memory(self, problem: Problem, slots: int, build: PetscBuild) -> Memory:
        return Memory(vectors=slots + 2.5, operands=0.5)

    def work(self, problem: Problem, slots: int) -> Work:
        last = float(problem.times[-1])
        if not last:
            return Work(0.0, passes=0)
        action, error = estimates.mean_radius(problem) * last, problem.schedule.state_error
        steps = math.hypot(action / _longest_action(error / action), estimates.stops(problem))
        if self.best_slots(problem, math.inf) > 1:  # curves also limit the step
            order = slots + 1 + min(slots + 1, 4)
            steps = math.hypot(steps, estimates.pace(problem) * last * error ** (-1 / order) / 4)
        terms = steps * (_terms_per_step(action / steps, error / steps) + slots)
        serial = steps * _SECONDS_PER_STEP + terms * _SECONDS_PER_TERM
        return Work(terms, passes=3 + slots, serial_seconds=serial)

    def propagator(
        self, hamiltonian: Hamiltonian, state: np.ndarray, slots: int, comm: Comm
    ) -> Pulsed:
        return Pulsed(Series(hamiltonian, state, slots, comm), hamiltonian, state, comm)


SOLVER: Solver = _Needs()
