"""Bit strings drawn from a distributed state, as a measurement of every site would give them."""

from collections.abc import Callable, Iterable, Iterator
from functools import partial

import numpy as np

from hpcthermo.basis.diagram import Diagram
from hpcthermo.basis.scatter import KEPT_BYTES
from hpcthermo.basis.space import canonical_ranges
from hpcthermo.basis.starts import random_words
from hpcthermo.quantum.observables.protocol import Batch, Cost, Observable, Rows
from hpcthermo.quantum.operators.hamiltonian import Hamiltonian
from hpcthermo.quantum.probes import Probes
from hpcthermo.quantum.unfolded import Unfolder, amplitudes, unfolding_cost
from hpcthermo.runtime.parallel import Comm, total


def _weights(
    probes: Probes, probe: int, hamiltonian: Hamiltonian
) -> Iterator[tuple[int, np.ndarray]]:
    """|ψ|² in bounded pieces of the canonical order, each with its first index."""
    readers = [probes.reader(side, np.array([probe])) for side in (0, 1)]
    for start, count, ranges in canonical_ranges(hamiltonian.space):
        weights = np.zeros(count)
        for parity, (states, places) in enumerate(ranges):
            for side in (0, 1) if hamiltonian.components == 2 else (parity,):
                first = hamiltonian.side_starts[side]
                weights[places] += readers[side](states.start - first, states.stop - first)[0] ** 2
        yield start, weights


def uniform_draws(seed: int, key: tuple[int, int], count: int) -> np.ndarray:
    """Numbers in [0, 1) that depend on the seed and the key alone."""
    stream = np.random.PCG64(random_words(seed, key, 2))
    return np.asarray((stream.random_raw(count) >> np.uint64(11)) / 2.0**53)


def draw_shots(
    probes: Probes,
    probe: int,
    hamiltonian: Hamiltonian,
    diagram: Diagram,
    draws: np.ndarray,
    comm: Comm,
) -> np.ndarray:
    """Collective. One row of occupations for each of the `draws`, which are uniform on [0, 1)."""
    return _look_up(partial(_weights, probes, probe, hamiltonian), diagram, draws, comm)


def _look_up(
    pieces: Callable[[], Iterable[tuple[int, np.ndarray]]],
    diagram: Diagram,
    draws: np.ndarray,
    comm: Comm,
) -> np.ndarray:
    """In the cumulative probability along the canonical order, which no ranks or sector change."""
    weight = sum(weights.sum() for _, weights in pieces())
    borders = np.cumsum([0.0, *comm.allgather(weight)])
    goals = np.minimum(draws * borders[-1], np.nextafter(borders[-1], 0))
    here = np.flatnonzero((borders[comm.rank] <= goals) & (goals < borders[comm.rank + 1]))
    here = here[np.argsort(goals[here])]
    ascending = goals[here]

    chosen = np.zeros(len(draws), dtype=np.int64)
    before, found, last_possible = borders[comm.rank], 0, 0
    for start, weights in pieces():
        cumulative = before + np.cumsum(weights)
        stop = int(np.searchsorted(ascending, cumulative[-1]))
        inside = np.searchsorted(cumulative, ascending[found:stop], side="right")
        chosen[here[found:stop]] = start + inside
        if cumulative[-1] > before:
            last_possible = start + int(cumulative.argmax())
        before, found = cumulative[-1], stop
    chosen[here[found:]] = last_possible  # left over by rounding
    return diagram.unrank(total(comm, chosen))


class Shots(Observable):
    works_in_sector = True

    @property
    def _kept_bytes(self) -> int:
        return KEPT_BYTES * (len(self.index) > 1)

    def cost(self, ranks: int, batches: float) -> Cost:
        on_all_ranks = ranks * self.problem.measured.shots
        kept = on_all_ranks * self.taken * self.problem.lattice.sites
        seconds, routes, passing = unfolding_cost(
            self.problem, 8, self.taken, ranks, self._kept_bytes
        )
        passing += 8 * self.problem.vector_length * self.problem.layout.symmetric
        return Cost(seconds, kept=kept + routes, passing=60 * on_all_ranks + passing)

    def prepare(self) -> None:
        if self.problem.layout.symmetric:
            self._unfolder = Unfolder(self.hamiltonian, self.comm, self._kept_bytes)

    def measure(self, batch: Batch) -> Rows:
        rows = []
        for probe, output in zip(batch.which, batch.outputs.tolist(), strict=True):
            draws = uniform_draws(self.seed, (batch.sample, output), self.problem.measured.shots)
            rows.append(self._draw(batch.probes, probe, draws))
        return {"shots": np.array(rows)}

    def _draw(self, probes: Probes, probe: int, draws: np.ndarray) -> np.ndarray:
        diagram = self.problem.diagram
        if not self.problem.layout.symmetric:
            return draw_shots(probes, probe, self.hamiltonian, diagram, draws, self.comm)
        read = amplitudes(self.hamiltonian, probes.state(probe))
        sizes = self._unfolder.unfold(lambda start, stop: np.abs(read(start, stop)), float)
        return _look_up(lambda: ((at, x**2) for at, x in sizes), diagram, draws, self.comm)
