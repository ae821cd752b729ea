"""exp(−iHt) as a series of Chebyshev polynomials of H, for many times at once.

From each side of the state runs a series T_k(H) x. Its terms alternate between the sides: even
ones sum to cos(Ht) x, odd ones to sin(Ht) x. A side that is zero needs no series.
"""

import math
import sys
from collections.abc import Iterator

import numpy as np
from scipy.special import jv

from hpcthermo.quantum.operators.hamiltonian import Hamiltonian
from hpcthermo.quantum.probes import Probes
from hpcthermo.quantum.problem import Problem
from hpcthermo.quantum.schedule import STATE_SHARE, expansion_terms
from hpcthermo.quantum.solvers.leaps import MIRROR_SIGNS, History, error_growth
from hpcthermo.quantum.solvers.protocol import Memory, Report, Solver, Work
from hpcthermo.quantum.vectors import combine
from hpcthermo.runtime.parallel import Comm
from hpcthermo.runtime.petsc import PetscBuild

#: Vectors beyond these bring no speed.
_MOST_SLOTS = 64
#: A solve should reach this action, and a longer one if that takes no more than so many vectors.
_PREFERRED_ACTION, _FEW_SLOTS = 24.0, 32
#: Longer solves gain little, and put off checkpoints.
MAX_ACTION = 100.0
_LEAPS = 8
_SECONDS_PER_SOLVE, _SECONDS_PER_TERM, _SECONDS_PER_BATCH = 4e-4, 3e-5, 1.2e-4


def series_length(action: float, tolerance: float) -> int:
    """Terms per side of the start in a solve that may be followed by leaps."""
    return expansion_terms(action, tolerance / error_growth(_LEAPS))


def slots_to_keep_all(action: float, tolerance: float, origins: int) -> int:
    """Vectors that hold every term of one solve."""
    return origins * -(-expansion_terms(action, tolerance / 2) // 2)


def term_slots(slots: int) -> int:
    """Of so many vectors, those in which terms wait to be summed. The others hold probes."""
    return min(max(slots // 4, 1), 8)


class Chebyshev:
    """A `Propagator` that works in `slots` vectors beside the state.

    If all terms to the end of the run fit, they are kept, and no probe is ever stored.
    Otherwise terms are added to one vector per probe, and a leap needs the series from u alone.
    """

    def __init__(self, hamiltonian: Hamiltonian, state: np.ndarray, slots: int) -> None:
        self._hamiltonian = hamiltonian
        self._radius = hamiltonian.bounds.radius
        self._state = hamiltonian.sides(state)
        self._pool = tuple(hamiltonian.hopping.allocate(slots, n) for n in hamiltonian.side_sizes)
        self._probe_slots = slots - term_slots(slots)
        self._history = History(self._probe_slots, self._radius, _LEAPS)
        self.restart((0, 1))

    def restart(self, sides: tuple[int, ...]) -> None:
        self._origins = sides
        self._history.forget()

    def _keeps_all(self, duration: float, tolerance: float) -> bool:
        action = self._radius * duration
        slots = len(self._pool[0])
        return (
            action < 2 * slots and slots_to_keep_all(action, tolerance, len(self._origins)) <= slots
        )

    def reach(self, remaining: float, tolerance: float) -> tuple[float, int]:
        if self._keeps_all(remaining, tolerance):
            return remaining, sys.maxsize
        return MAX_ACTION / self._radius, self._probe_slots

    def advance(self, offsets: np.ndarray, tolerance: float, progress: Report) -> Iterator[Probes]:
        if len(offsets) > self._probe_slots or (
            self._history.is_empty and self._keeps_all(offsets[-1], tolerance)
        ):
            yield self._keep_terms(offsets, tolerance, progress)
        else:
            yield self._sum_terms(offsets, tolerance, progress)

    def close(self) -> None:
        """Nothing here outlives its references."""

    def _weights(self, offsets: np.ndarray, length: int, origin: int) -> np.ndarray:
        """[probe, k], from u(t) = cos(Ht) u − sin(Ht) v and v(t) = sin(Ht) u + cos(Ht) v."""
        k = np.arange(length)
        signs = (-1.0) ** (k // 2 + origin * k)
        return np.where(k, 2, 1) * signs * jv(k, self._radius * offsets[:, None])

    def _terms(self, origin: int, length: int, slots: tuple[np.ndarray, ...]) -> Iterator[int]:
        """Yield k once term k is in slot k // 2, cyclically, of its side's `slots`."""

        def term(k: int) -> np.ndarray:
            on_side = slots[(origin + k) % 2]
            return on_side[k // 2 % len(on_side)]

        term(0)[:] = self._state[origin]
        yield 0
        for k in range(1, length):
            alpha, beta = (1.0, 0.0) if k == 1 else (2.0, -1.0)
            side = (origin + k - 1) % 2
            self._hamiltonian.apply(
                side, term(k - 1), term(k), alpha / self._radius, term(k - 2), beta
            )
            yield k

    def _keep_terms(self, offsets: np.ndarray, tolerance: float, progress: Report) -> Probes:
        per_series = slots_to_keep_all(self._radius * offsets[-1], tolerance, 1)
        length, origins = 2 * per_series, len(self._origins)
        parts: tuple[list[np.ndarray], ...] = ([], [])
        for done, origin in enumerate(self._origins):
            slots = tuple(side[done * per_series : (done + 1) * per_series] for side in self._pool)
            for k in self._terms(origin, length, slots):
                progress((done + k / length) / origins)
            weights = self._weights(offsets, length, origin)
            for side in (0, 1):
                parts[side].append(weights[:, (side + origin) % 2 :: 2])
        terms = self._pool[0][: origins * per_series], self._pool[1][: origins * per_series]
        by_side = np.hstack(parts[0]), np.hstack(parts[1])
        for side in (0, 1):
            combine([self._state[side]], by_side[side][-1:], terms[side])
        self.restart((0, 1))
        return Probes(terms, weights=by_side)

    def _sum_terms(self, offsets: np.ndarray, tolerance: float, progress: Report) -> Probes:
        waiting = tuple(side[self._probe_slots :] for side in self._pool)
        slots = self._history.mirrored(offsets)
        leaping = slots is not None
        origins: tuple[int, ...]
        if slots is None:
            slots, origins, factor, keep = np.arange(len(offsets)), self._origins, 1, [0.0, 0.0]
        else:
            origins, factor, keep = (0,), 2, list(MIRROR_SIGNS)
            for side in (0, 1):
                self._pool[side][self._history.oldest] = waiting[side][0]

        length = series_length(self._radius * offsets[-1], tolerance)
        batch = len(waiting[0])
        for done, origin in enumerate(origins):
            weights = factor * self._weights(offsets, length, origin)
            for k in self._terms(origin, length, waiting):
                side, count = (origin + k) % 2, k // 2 % batch + 1
                if count == batch or k + 2 >= length:
                    sums = [self._pool[side][slot] for slot in slots]
                    latest = weights[:, k + 2 - 2 * count : k + 1 : 2]
                    combine(sums, latest, waiting[side][:count], keep[side])
                    keep[side] = 1.0
                progress((done + k / length) / len(origins))

        # The last slot is still needed for this span. A leap will put the old state there.
        for side in (0, 1):
            waiting[side][0] = self._state[side]
            self._state[side][:] = self._pool[side][slots[-1]]
        self._origins = (0, 1)
        self._history.remember(slots, offsets, leaping)
        return Probes((self._pool[0], self._pool[1]), slots=slots)


class _Needs:
    name = "chebyshev"
    needs_petsc = False
    takes_steps = False
    min_slots = 2

    def obstacle(self, problem: Problem) -> str | None:
        return None

    def _slots_to_keep_all(self, problem: Problem) -> float:
        if problem.action > 2 * _MOST_SLOTS:
            return math.inf
        return max(
            slots_to_keep_all(problem.action, STATE_SHARE * problem.tol, problem.start_sides), 2
        )

    def best_slots(self, problem: Problem, most: float) -> int:
        most = min(most, _MOST_SLOTS)
        if (slots := self._slots_to_keep_all(problem)) <= most:
            return int(slots)
        probes = max(
            problem.schedule.most_probes(_PREFERRED_ACTION),
            min(problem.schedule.most_probes(MAX_ACTION), _FEW_SLOTS - term_slots(_FEW_SLOTS)),
        )
        return int(max(min(probes + term_slots(probes * 4 // 3), most), self.min_slots))

    def memory(self, problem: Problem, slots: int, build: PetscBuild) -> Memory:
        return Memory(vectors=slots, operands=slots)

    def work(self, problem: Problem, slots: int) -> Work:
        products = self._slots_to_keep_all(problem) if problem.action else 0.0
        if products <= slots:
            multiply_adds = products**2 / 4 * problem.vector_length
            serial = products * _SECONDS_PER_TERM
            return Work(
                products,
                1,
                multiply_adds,
                serial_seconds=serial,
                seconds_per_solve=_SECONDS_PER_SOLVE,
            )
        batch = term_slots(slots)
        span = problem.schedule.typical_action(MAX_ACTION, slots - batch)
        outputs = len(problem.times) - 1
        # A span ends at the longest action, or where its slots are full.
        spans = min(
            problem.action / span, problem.action / MAX_ACTION + max(outputs / (slots - batch), 1)
        )
        span, probes = problem.action / spans, min(slots - batch, math.ceil(outputs / spans))
        # A series from one side alone, as in a leap or from a real start, takes half the products.
        leaps = 0.9 * (spans - 1) * problem.schedule.is_even
        halved = min(leaps + (problem.start_sides == 1), spans)
        products = (spans - halved / 2) * series_length(span, STATE_SHARE * problem.tol / spans)
        return Work(
            products,
            passes=2 * probes / batch,  # each batch of terms reads and writes all probes
            multiply_adds=products * probes * problem.vector_length,
            serial_seconds=products * (_SECONDS_PER_TERM + _SECONDS_PER_BATCH / batch),
            seconds_per_solve=_SECONDS_PER_SOLVE,
        )

    def propagator(
        self, hamiltonian: Hamiltonian, state: np.ndarray, slots: int, comm: Comm
    ) -> Chebyshev:
        return Chebyshev(hamiltonian, state, slots)


SOLVER: Solver = _Needs()
