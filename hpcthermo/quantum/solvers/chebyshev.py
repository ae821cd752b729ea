"""exp(−iHt) as a series of Chebyshev polynomials of H, for many times at once.

From each side of the state runs a series T_k(H) x. Its terms alternate between the sides: even
ones sum to cos(Ht) x, odd ones to sin(Ht) x. A side that is zero needs no series.
"""

import math
import sys
from collections.abc import Iterator

import numpy as np

from hpcthermo.quantum import bessel
from hpcthermo.quantum.operators.hamiltonian import Hamiltonian
from hpcthermo.quantum.probes import Probes
from hpcthermo.quantum.problem import Problem
from hpcthermo.quantum.schedule import STATE_SHARE, expansion_terms
from hpcthermo.quantum.solvers.leaps import MIRROR_SIGNS, History, error_growth
from hpcthermo.quantum.solvers.polynomials import Polynomials
from hpcthermo.quantum.solvers.protocol import Memory, Report, Solver, Work
from hpcthermo.quantum.vectors import addresses, combine, combine_at
from hpcthermo.runtime.jit import compile_once
from hpcthermo.runtime.parallel import Comm
from hpcthermo.runtime.petsc import PetscBuild

#: Vectors beyond these bring no speed, unless they are so short that more of them stay in cache.
_MOST_SLOTS, _MOST_SHORT_SLOTS, _CACHED_NUMBERS = 64, 256, 1 << 20
#: A solve should reach this action, and a longer one if that takes no more than so many vectors.
_PREFERRED_ACTION, _FEW_SLOTS = 24.0, 40
#: Longer solves gain little, and put off checkpoints. Those of short vectors may be longer.
_MAX_ACTION, _ACTION_PER_SLOT = 100.0, 1.5
_LEAPS = 8
#: Of the probes of a span, those whose series has not ended, on average.
_MOVING_SHARE = 0.75
_SECONDS_PER_SOLVE, _SECONDS_PER_BATCH = 4e-4, 5e-5


def series_length(action: float, tolerance: float) -> int:
    """Terms per side of the start in a solve that may be followed by leaps."""
    return expansion_terms(action, tolerance / error_growth(_LEAPS))


def slots_to_keep_all(action: float, tolerance: float, origins: int) -> int:
    """Vectors that hold every term of one solve."""
    return origins * -(-expansion_terms(action, tolerance / 2) // 2)


def term_slots(slots: int) -> int:
    """Of so many vectors, those in which terms wait to be summed. The others hold probes."""
    return (2 * slots + 2) // 5


def longest_action(slots: int) -> float:
    return max(_MAX_ACTION, _ACTION_PER_SLOT * slots)


class Chebyshev:
    """A `Propagator` that works in `slots` vectors beside the state.

    If all terms to the end of the run fit, they are kept, and no probe is ever stored.
    Otherwise terms are added to one vector per probe, and a leap needs the series from u alone.
    """

    def __init__(self, hamiltonian: Hamiltonian, state: np.ndarray, slots: int) -> None:
        self._polynomials = Polynomials(hamiltonian)
        self._state = hamiltonian.sides(state)
        self._pool = tuple(hamiltonian.hopping.allocate(slots, n) for n in hamiltonian.side_sizes)
        self._probe_slots = slots - term_slots(slots)
        self._history = History(self._probe_slots, hamiltonian.bounds.radius, _LEAPS)
        self._fits_to_end = False
        self.restart((0, 1))

    @property
    def _radius(self) -> float:
        return self._polynomials.radius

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
        self._fits_to_end = not self._history.has_leapt and self._keeps_all(remaining, tolerance)
        if self._fits_to_end:
            return remaining, sys.maxsize
        return longest_action(len(self._pool[0])) / self._radius, self._probe_slots

    def advance(self, offsets: np.ndarray, tolerance: float, progress: Report) -> Iterator[Probes]:
        # Kept terms leave no probes to leap from, so they are for the end of a run.
        if len(offsets) > self._probe_slots or (
            self._fits_to_end and self._history.is_empty and self._keeps_all(offsets[-1], tolerance)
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
        return np.where(k, 2, 1) * signs * bessel.bessel_table(self._radius * offsets, length)

    def _keep_terms(self, offsets: np.ndarray, tolerance: float, progress: Report) -> Probes:
        per_series = slots_to_keep_all(self._radius * offsets[-1], tolerance, 1)
        length, origins = 2 * per_series, len(self._origins)
        parts: tuple[list[np.ndarray], ...] = ([], [])
        for done, origin in enumerate(self._origins):
            slots = tuple(side[done * per_series : (done + 1) * per_series] for side in self._pool)
            for k in self._polynomials.terms(self._state[origin], origin, length, slots):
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
        room, negligible = 2 * len(waiting[0]), min(0.1 * tolerance / error_growth(_LEAPS), 0.1)
        sums, terms = [addresses(side)[slots] for side in self._pool], [*map(addresses, waiting)]
        for done, origin in enumerate(origins):
            weights = factor * self._weights(offsets, length, origin)
            # Early probes need fewer terms, and every term spared saves a pass over the probe.
            matter = np.cumsum(np.abs(weights[:, ::-1]), axis=1)[:, ::-1] > negligible
            for k in self._polynomials.terms(self._state[origin], origin, length, waiting):
                if k % room == 0 or k == length:
                    first = (k - 1) // room * room
                    moving = matter[:, first]
                    for odd in range(min(k - first, 2)):
                        side = (origin + odd) % 2
                        latest = np.ascontiguousarray(weights[moving, first + odd : k : 2])
                        full, size = terms[side][: latest.shape[1]], len(self._state[side])
                        combine_at(sums[side][moving], keep[side], latest, full, size)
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
        if problem.action > 2 * _MOST_SHORT_SLOTS:
            return math.inf
        return max(
            slots_to_keep_all(problem.action, STATE_SHARE * problem.tol, problem.start_sides), 2
        )

    def best_slots(self, problem: Problem, most: float) -> int:
        cached = min(_CACHED_NUMBERS // problem.vector_length, _MOST_SHORT_SLOTS)
        most = min(most, max(cached, _MOST_SLOTS))
        if (slots := self._slots_to_keep_all(problem)) <= most:
            return int(slots)
        if cached > _MOST_SLOTS:
            return int(max(most, self.min_slots))
        probes = max(
            problem.schedule.most_probes(_PREFERRED_ACTION),
            min(problem.schedule.most_probes(_MAX_ACTION), _FEW_SLOTS - term_slots(_FEW_SLOTS)),
        )
        return int(max(min((5 * probes + 1) // 3, most), self.min_slots))

    def memory(self, problem: Problem, slots: int, build: PetscBuild) -> Memory:
        return Memory(vectors=slots, operands=slots)

    def work(self, problem: Problem, slots: int) -> Work:
        products = self._slots_to_keep_all(problem) if problem.action else 0.0
        if products <= slots:
            multiply_adds = products**2 / 4 * problem.vector_length
            return Work(
                products,
                1,
                multiply_adds,
                serial_seconds=_SECONDS_PER_SOLVE,
                seconds_per_solve=_SECONDS_PER_SOLVE,
            )
        batch, longest = term_slots(slots), longest_action(slots)
        span = problem.schedule.typical_action(longest, slots - batch)
        outputs = len(problem.times) - 1
        # A span ends at the longest action, or where its slots are full.
        spans = min(
            problem.action / span, problem.action / longest + max(outputs / (slots - batch), 1)
        )
        span, probes = problem.action / spans, min(slots - batch, math.ceil(outputs / spans))
        # A series from one side alone, as in a leap or from a real start, takes half the products.
        leaps = 0.9 * (spans - 1) * problem.schedule.is_even
        halved = min(leaps + (problem.start_sides == 1), spans)
        products = (spans - halved / 2) * series_length(span, STATE_SHARE * problem.tol / spans)
        moving = _MOVING_SHARE * probes
        return Work(
            products,
            passes=1 + 2 * moving / batch,  # each batch of terms reads and writes them
            multiply_adds=products * moving * problem.vector_length,
            serial_seconds=spans * _SECONDS_PER_SOLVE + products / batch * _SECONDS_PER_BATCH,
            seconds_per_solve=_SECONDS_PER_SOLVE,
        )

    def propagator(
        self, hamiltonian: Hamiltonian, state: np.ndarray, slots: int, comm: Comm
    ) -> Chebyshev:
        compile_once(comm, bessel)
        return Chebyshev(hamiltonian, state, slots)


SOLVER: Solver = _Needs()
