"""exp(−iHt) as a series of Chebyshev polynomials of H, for many times at once.

From each side of the state runs a *chain* T_k(H) x. Its terms alternate between the sides: even
ones sum to cos(Ht) x, odd ones to sin(Ht) x. A side that is zero needs no chain.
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
_MOST_ROWS = 64
#: A solve should reach this phase, and a longer one if that takes no more than so many vectors.
_PREFERRED_PHASE, _FEW_ROWS = 24.0, 32
#: Longer solves gain little, and put off checkpoints.
MAX_PHASE = 100.0
_LEAPS = 8
_SECONDS_PER_SOLVE, _SECONDS_PER_TERM, _SECONDS_PER_BATCH = 4e-4, 3e-5, 1.2e-4


def series_length(phase: float, tolerance: float) -> int:
    """Terms per chain in a solve that may be followed by leaps."""
    return expansion_terms(phase, tolerance / error_growth(_LEAPS))


def rows_to_keep_all(phase: float, tolerance: float, chains: int) -> int:
    """Vectors that hold every term of one solve."""
    return chains * -(-expansion_terms(phase, tolerance / 2) // 2)


def term_rows(rows: int) -> int:
    """Of so many vectors, those in which terms wait to be summed. The others hold probes."""
    return min(max(rows // 4, 1), 8)


class Chebyshev:
    """A `Propagator` that works in `rows` vectors beside the state.

    If all terms to the end of the run fit, they are kept, and no probe is ever stored.
    Otherwise terms are added to one vector per probe, and a leap needs the chain from u alone.
    """

    def __init__(self, hamiltonian: Hamiltonian, state: np.ndarray, rows: int) -> None:
        self._hamiltonian = hamiltonian
        self._radius = hamiltonian.bounds.radius
        self._state = hamiltonian.sides(state)
        self._pool = tuple(hamiltonian.hopping.allocate(rows, n) for n in hamiltonian.side_sizes)
        self._probe_rows = rows - term_rows(rows)
        self._history = History(self._probe_rows, self._radius, _LEAPS)
        self.restart((0, 1))

    def restart(self, sides: tuple[int, ...]) -> None:
        self._chains = sides
        self._history.forget()

    def _keeps_all(self, duration: float, tolerance: float) -> bool:
        phase = self._radius * duration
        rows = len(self._pool[0])
        return phase < 2 * rows and rows_to_keep_all(phase, tolerance, len(self._chains)) <= rows

    def reach(self, remaining: float, tolerance: float) -> tuple[float, int]:
        if self._keeps_all(remaining, tolerance):
            return remaining, sys.maxsize
        return MAX_PHASE / self._radius, self._probe_rows

    def advance(self, offsets: np.ndarray, tolerance: float, progress: Report) -> Iterator[Probes]:
        if len(offsets) > self._probe_rows or (
            self._history.is_empty and self._keeps_all(offsets[-1], tolerance)
        ):
            yield self._keep_terms(offsets, tolerance, progress)
        else:
            yield self._sum_terms(offsets, tolerance, progress)

    def close(self) -> None:
        """Nothing here outlives its references."""

    def _weights(self, offsets: np.ndarray, length: int, chain: int) -> np.ndarray:
        """[probe, k], from u(t) = cos(Ht) u − sin(Ht) v and v(t) = sin(Ht) u + cos(Ht) v."""
        k = np.arange(length)
        signs = (-1.0) ** (k // 2 + chain * k)
        return np.where(k, 2, 1) * signs * jv(k, self._radius * offsets[:, None])

    def _terms(self, chain: int, length: int, rows: tuple[np.ndarray, ...]) -> Iterator[int]:
        """Yield k once term k is in row k // 2, cyclically, of its side's `rows`."""

        def term(k: int) -> np.ndarray:
            on_side = rows[(chain + k) % 2]
            return on_side[k // 2 % len(on_side)]

        term(0)[:] = self._state[chain]
        yield 0
        for k in range(1, length):
            alpha, beta = (1.0, 0.0) if k == 1 else (2.0, -1.0)
            side = (chain + k - 1) % 2
            self._hamiltonian.apply(
                side, term(k - 1), term(k), alpha / self._radius, term(k - 2), beta
            )
            yield k

    def _keep_terms(self, offsets: np.ndarray, tolerance: float, progress: Report) -> Probes:
        per_chain = rows_to_keep_all(self._radius * offsets[-1], tolerance, 1)
        length, chains = 2 * per_chain, len(self._chains)
        parts: tuple[list[np.ndarray], ...] = ([], [])
        for done, chain in enumerate(self._chains):
            rows = tuple(side[done * per_chain : (done + 1) * per_chain] for side in self._pool)
            for k in self._terms(chain, length, rows):
                progress((done + k / length) / chains)
            weights = self._weights(offsets, length, chain)
            for side in (0, 1):
                parts[side].append(weights[:, (side + chain) % 2 :: 2])
        terms = self._pool[0][: chains * per_chain], self._pool[1][: chains * per_chain]
        by_side = np.hstack(parts[0]), np.hstack(parts[1])
        for side in (0, 1):
            combine([self._state[side]], by_side[side][-1:], terms[side])
        self.restart((0, 1))
        return Probes(terms, weights=by_side)

    def _sum_terms(self, offsets: np.ndarray, tolerance: float, progress: Report) -> Probes:
        waiting = tuple(side[self._probe_rows :] for side in self._pool)
        rows = self._history.mirrored(offsets)
        leaping = rows is not None
        chains: tuple[int, ...]
        if rows is None:
            rows, chains, factor, keep = np.arange(len(offsets)), self._chains, 1, [0.0, 0.0]
        else:
            chains, factor, keep = (0,), 2, list(MIRROR_SIGNS)
            for side in (0, 1):
                self._pool[side][self._history.oldest] = waiting[side][0]

        length = series_length(self._radius * offsets[-1], tolerance)
        batch = len(waiting[0])
        for done, chain in enumerate(chains):
            weights = factor * self._weights(offsets, length, chain)
            for k in self._terms(chain, length, waiting):
                side, count = (chain + k) % 2, k // 2 % batch + 1
                if count == batch or k + 2 >= length:
                    sums = [self._pool[side][row] for row in rows]
                    latest = weights[:, k + 2 - 2 * count : k + 1 : 2]
                    combine(sums, latest, waiting[side][:count], keep[side])
                    keep[side] = 1.0
                progress((done + k / length) / len(chains))

        # The last row is still needed for this span. A leap will put the old state there.
        for side in (0, 1):
            waiting[side][0] = self._state[side]
            self._state[side][:] = self._pool[side][rows[-1]]
        self._chains = (0, 1)
        self._history.remember(rows, offsets, leaping)
        return Probes((self._pool[0], self._pool[1]), rows=rows)


class _Needs:
    name = "chebyshev"
    needs_petsc = False
    takes_steps = False
    min_rows = 2

    def obstacle(self, problem: Problem) -> str | None:
        return None

    def _rows_to_keep_all(self, problem: Problem) -> float:
        if problem.phase > 2 * _MOST_ROWS:
            return math.inf
        return max(rows_to_keep_all(problem.phase, STATE_SHARE * problem.tol, problem.chains), 2)

    def best_rows(self, problem: Problem, most: float) -> int:
        most = min(most, _MOST_ROWS)
        if (rows := self._rows_to_keep_all(problem)) <= most:
            return int(rows)
        probes = max(
            problem.schedule.most_probes(_PREFERRED_PHASE),
            min(problem.schedule.most_probes(MAX_PHASE), _FEW_ROWS - term_rows(_FEW_ROWS)),
        )
        return int(max(min(probes + term_rows(probes * 4 // 3), most), self.min_rows))

    def memory(self, problem: Problem, rows: int, build: PetscBuild) -> Memory:
        return Memory(vectors=rows, operands=rows)

    def work(self, problem: Problem, rows: int) -> Work:
        products = self._rows_to_keep_all(problem) if problem.phase else 0.0
        if products <= rows:
            multiply_adds = products**2 / 4 * problem.vector_length
            serial = products * _SECONDS_PER_TERM
            return Work(
                products,
                1,
                multiply_adds,
                serial_seconds=serial,
                seconds_per_solve=_SECONDS_PER_SOLVE,
            )
        batch = term_rows(rows)
        span = problem.schedule.typical_phase(MAX_PHASE, rows - batch)
        outputs = len(problem.times) - 1
        # A span ends at the longest phase, or where its rows are full.
        spans = min(
            problem.phase / span, problem.phase / MAX_PHASE + max(outputs / (rows - batch), 1)
        )
        span, probes = problem.phase / spans, min(rows - batch, math.ceil(outputs / spans))
        # A series from one side alone, as in a leap or from a real start, takes half the products.
        leaps = 0.9 * (spans - 1) * problem.schedule.is_even
        halved = min(leaps + (problem.chains == 1), spans)
        products = (spans - halved / 2) * series_length(span, STATE_SHARE * problem.tol / spans)
        return Work(
            products,
            passes=2 * probes / batch,  # each batch of terms reads and writes all probes
            multiply_adds=products * probes * problem.vector_length,
            serial_seconds=products * (_SECONDS_PER_TERM + _SECONDS_PER_BATCH / batch),
            seconds_per_solve=_SECONDS_PER_SOLVE,
        )

    def propagator(
        self, hamiltonian: Hamiltonian, state: np.ndarray, rows: int, comm: Comm
    ) -> Chebyshev:
        return Chebyshev(hamiltonian, state, rows)


SOLVER: Solver = _Needs()
