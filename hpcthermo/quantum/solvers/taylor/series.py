"""The series of one step, summed on all ranks.

Over a step of length h, H = Σ_j H_j τʲ for 0 ≤ τ ≤ 1. Then ψ = Σ_k c_k τᵏ, with
(k + 1) c_{k+1} = −ih Σ_j H_j c_{k−j}. Each term takes one product, however H changes, and the last
terms bound the error. The same terms give the state at every time within the step.
"""

import functools
import math
import operator
import sys

import numpy as np
from numpy.polynomial import Legendre, Polynomial

from hpcthermo.quantum.operators.hamiltonian import Hamiltonian
from hpcthermo.quantum.pulses.fits import Fit, Fitter
from hpcthermo.quantum.solvers.taylor.lengths import EPSILON, ROUNDING_SHARE, longest_action
from hpcthermo.quantum.vectors import addresses, combine_at, empty_rows
from hpcthermo.runtime.jit import compile_once, kernel
from hpcthermo.runtime.parallel import Comm

#: Of the polynomials that follow a curved pulse.
HIGHEST_DEGREE = 5
#: The share of a step's tolerance for those polynomials, unless they are exact.
FIT_SHARE = 0.4
_STRIP = 1024
#: A fit's coefficient below this share of its largest comes from rounding.
_NOISE = 1e-15
#: Smaller weights would lead to subnormal numbers, which are slow.
_NEGLIGIBLE = 1e-40


@kernel(
    "f8(f8[:, ::1], i8[::1], i8, f8[:, ::1], f8[::1], u1[::1], f8[::1], f8[::1], f8[::1])",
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
    flipped: np.ndarray,
    following: np.ndarray,
) -> float:
    """One pass over one side of the `latest` terms, which are rows of the pool, newest first.

    It returns the squared norm of the newest. `flipped` gets what Σσˣ is to act on, and
    `following` the diagonal's part of the next term. `factors[j]` multiplies term j in
    H: for Σσˣ, for n, for `local`; and the newest alone for `fixed` and for 1.
    """
    squared = 0.0
    for start in range(0, size, _STRIP):
        stop = min(start + _STRIP, size)
        w, y, n = flipped[start:stop], following[start:stop], counts[start:stop]
        x, energies = pool[latest[0], start:stop], fixed[start:stop]
        flip, count, steady, shift = factors[0, 0], factors[0, 1], factors[0, 3], factors[0, 4]
        for i in range(len(x)):
            squared += x[i] * x[i]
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


class Series:
    """An `Integrator` on the state array itself. It keeps so many terms and passed outputs."""

    def __init__(
        self, hamiltonian: Hamiltonian, state: np.ndarray, kept: int, passed: int, comm: Comm
    ) -> None:
        compile_once(comm, sys.modules[__name__])
        self._hamiltonian, self._state, self._comm = hamiltonian, state, comm
        self._degree, size = min(kept - 2, HIGHEST_DEGREE), hamiltonian.side_sizes[0]
        self._pool = empty_rows(2 * kept, size).reshape(2, kept, -1)
        self._flipped = hamiltonian.hopping.allocate(1, size)[0]
        self._passed = empty_rows(passed, len(state))[:, : len(state)]
        self.length = math.inf

    def load(self) -> None:
        """The series is summed in the state itself."""

    store = close = load

    def restart(self) -> None:
        self.length = math.inf

    def step(
        self, fitter: Fitter, now: float, stop: float, outputs: np.ndarray, error_rate: float
    ) -> tuple[float, np.ndarray]:
        room = len(self._passed)
        if len(outputs) > room and outputs[room] - now < 2 * self.length:
            stop = float(outputs[room])
        first = float(outputs[0]) if len(outputs) else stop
        end, powers, centre, norms = self._next_step(fitter, now, stop, first, error_rate)
        is_exact = fitter.is_polynomial(now, end, self._degree)
        share = 1 - ROUNDING_SHARE - (0.0 if is_exact else FIT_SHARE)
        offsets = np.append(outputs[: outputs.searchsorted(end)], end) - now
        passed = self._passed[: len(offsets) - 1]
        sums = [*passed, self._state]
        self._sum(sums, offsets, powers, centre, norms, share * error_rate * (end - now))
        for vector, offset in zip(sums, offsets, strict=True):
            self._hamiltonian.turn(self._hamiltonian.sides(vector), 0.0, -centre * offset)
        return end, passed

    def _next_step(
        self, fitter: Fitter, now: float, stop: float, output: float, error_rate: float
    ) -> tuple[float, np.ndarray, float, np.ndarray]:
        """Its end, Ω, Δ and the course by power, the centre of the spectrum, and each ‖H_j‖."""
        while True:
            steps = max(math.ceil((stop - now) / self.length), 1)
            aim = stop if steps == 1 else max(now + (stop - now) / steps, math.nextafter(now, stop))
            end = fitter.followed_until(now, aim, self._degree, FIT_SHARE * error_rate, output)
            powers, centre, norms = self._expansion(fitter.fit(now, end, self._degree))
            radius = float(norms @ (1 / np.arange(1, len(norms) + 1)))
            longest = longest_action(error_rate / radius) / radius
            self.length = (
                longest if end == aim else min(longest, max(2 * (end - now), self.length / 2))
            )
            if end - now <= 1.05 * longest or end <= math.nextafter(now, stop):
                return end, powers, centre, norms

    def _expansion(self, fit: Fit) -> tuple[np.ndarray, float, np.ndarray]:
        terms, series = self._hamiltonian.terms, fit.series
        matters = np.abs(series) > _NOISE * np.abs(series).max(axis=1, keepdims=True)
        degree = int(np.flatnonzero(matters.any(axis=0)).max(initial=0))
        powers = series[:, : degree + 1] @ _to_powers(degree)
        bounds = terms.bounds(*powers[:, 0])
        norms = [terms.flips, terms.max_excitations, np.abs(terms.local).sum()] @ np.abs(powers)
        norms[0] = bounds.radius
        return powers, bounds.centre, norms

    def _sum(
        self,
        sums: list[np.ndarray],
        offsets: np.ndarray,
        powers: np.ndarray,
        centre: float,
        norms: np.ndarray,
        tolerance: float,
    ) -> None:
        """Make the `sums` the states at these offsets, of which the last ends the step."""
        hamiltonian, pool, flipped = self._hamiltonian, self._pool, self._flipped
        kept, size, step = pool.shape[1], len(flipped), float(offsets[-1])
        factors = np.zeros((len(norms), 5))
        factors[:, :3], factors[0, 3:] = powers.T * [1, -1, -1], (1, -centre)
        fixed, counts, local = hamiltonian.diagonals
        if not hamiltonian.described.couplings.pulse:  # `fixed` then has Δ and a centre in it
            counts = np.zeros(len(fixed), np.uint8)
            factors[0, 4] += hamiltonian.bounds.centre
        pool[:, 0, :size] = self._state.reshape(2, size)
        remainder, targets, added = _Remainder(step * norms), addresses(sums), 0
        for k in range(sys.maxsize):
            if k + 1 - added == kept:  # the next term takes the place of the oldest
                self._add(targets, offsets / step, added, k + 1)
                added = k + 1
            latest = np.arange(k, max(k - len(norms), -1), -1) % kept
            squared = 0.0
            for side in (0, 1):
                following = pool[1 - side, (k + 1) % kept, :size]
                scaled = (1 - 2 * side) * step / (k + 1) * factors
                parts = fixed, counts, local, flipped, following
                squared += _prepare_term(pool[side], latest, size, scaled, *parts)
                hamiltonian.add_flips(flipped, following, 1.0)
                hamiltonian.add_moves(pool[side, k % kept, :size], following, scaled[0, 3])
            if not remainder.after(self._comm.allreduce(squared)) > max(tolerance, EPSILON):
                break
        self._add(targets, offsets / step, added, k + 2)

    def _add(self, targets: np.ndarray, moments: np.ndarray, first: int, stop: int) -> None:
        """Add these terms to the vectors at the addresses, each with the powers of its τ."""
        orders, size = np.arange(first, stop), len(self._flipped)
        weights = moments[:, None] ** orders
        weights[weights < _NEGLIGIBLE] = 0.0
        for side, terms in enumerate(self._pool):
            sources = addresses(terms)[orders % len(terms)]
            combine_at(targets + 8 * side * size, float(first > 0), weights, sources, size)


class _Remainder:
    """The terms so far miss the equation by a polynomial, whose integral bounds their error."""

    def __init__(self, norms: np.ndarray) -> None:
        """`norms` are those of h H_j."""
        self._norms, self._tails = norms.tolist(), np.cumsum(norms[::-1])[::-1].tolist()
        self._sizes: list[float] = []

    def after(self, squared: float) -> float:
        """Given the next term's squared norm: the bound once the term after it is there too."""
        sizes = self._sizes
        sizes.insert(0, math.sqrt(squared))
        following = sum(map(operator.mul, self._norms, sizes)) / len(sizes)
        return float(sum(map(operator.mul, self._tails, [following, *sizes])) / (len(sizes) + 1))
