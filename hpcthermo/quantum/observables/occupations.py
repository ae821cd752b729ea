"""⟨n_k⟩ and ⟨n_j n_k⟩."""

from typing import TYPE_CHECKING, cast

import numpy as np

from hpcthermo.basis.blocks.cut import choose_cut
from hpcthermo.basis.blocks.space import BlockSpace
from hpcthermo.quantum.observables import marginals
from hpcthermo.quantum.observables.protocol import Batch, Cost, Observable, Rows, pieces
from hpcthermo.quantum.operators.hamiltonian import Hamiltonian
from hpcthermo.quantum.probes import Probes
from hpcthermo.runtime.jit import compile_once
from hpcthermo.runtime.parallel import Comm, total

if TYPE_CHECKING:
    from hpcthermo.basis.sectors.space import SectorSpace

#: Weights by probe and suffix that a rank holds at a time.
_MOST_MARGINALS = 1 << 22
# Seconds on one core for each real number and probe: to form and square it, and for each sum.
_PER_WEIGHT, _PER_SUM = 3e-9, 0.05e-9


class Occupations:
    """All calls are collective."""

    def __init__(self, hamiltonian: Hamiltonian, comm: Comm) -> None:
        compile_once(comm, marginals)
        self._hamiltonian, self._space, self._comm = hamiltonian, hamiltonian.space, comm
        self._group = hamiltonian.space.permutations

    def densities(self, probes: Probes, which: np.ndarray) -> np.ndarray:
        """[probe, site]"""
        sums = self._pairs(probes, which, False).diagonal(axis1=1, axis2=2)
        return np.asarray(total(self._comm, sums)[:, self._group].mean(axis=1))

    def correlations(self, probes: Probes, which: np.ndarray) -> np.ndarray:
        """[probe, site, site]"""
        sums = total(self._comm, self._pairs(probes, which, True))
        sums += sums.transpose(0, 2, 1) * (1 - np.eye(sums.shape[1]))
        return np.asarray(sum(sums[:, g[:, None], g] for g in self._group)) / len(self._group)

    def _pairs(self, probes: Probes, which: np.ndarray, both: bool) -> np.ndarray:
        """This rank's part, as `marginals` gives it."""
        space, sites = self._space, self._group.shape[1]
        pairs = np.zeros((len(which), sites, sites))
        if not isinstance(space, BlockSpace):
            words, by_bit = cast("SectorSpace", space).as_words()
            for states, amplitudes in pieces(self._hamiltonian, probes, which):
                marginals.add_words(np.square(amplitudes), words[states], by_bit, both, pairs)
            return pairs
        words, by_bit = space.suffixes.sorted_words, space.suffixes.sites
        tables = space.first_state, space.first_suffix, space.prefix_rows, words
        for first in range(0, len(which), step := max(_MOST_MARGINALS // len(words), 1)):
            some, out = which[first : first + step], pairs[first : first + step]
            by_suffix, crossed = np.zeros((len(some), len(words))), by_bit if both else by_bit[:0]
            for states, amplitudes in pieces(self._hamiltonian, probes, some):
                start = states.start, space.first_state.searchsorted(states.start, "right") - 1
                marginals.add_blocks(amplitudes, *start, *tables, crossed, by_suffix, out)
            marginals.add_words(by_suffix, words, by_bit, both, out)
        return pairs


class _FromMarginals(Observable):
    works_in_sector = True

    def _cost(self, ranks: int, taken: float, sums: float) -> Cost:
        """For so many probes, with so many sums over each state."""
        problem, suffixes = self.problem, 0
        if not problem.layout.symmetric:
            suffixes = choose_cut(problem.diagram, ranks).suffixes
        held = min(self.taken * suffixes, max(_MOST_MARGINALS, suffixes))
        seconds = taken * problem.vector_length * (_PER_WEIGHT + sums * _PER_SUM)
        return Cost(seconds, passing=8 * ranks * held)

    def prepare(self) -> None:
        self._occupations = Occupations(self.hamiltonian, self.comm)


class Density(_FromMarginals):
    """Where the correlations were taken, it is their diagonal."""

    def cost(self, ranks: int, batches: float) -> Cost:
        measured = self.problem.measured
        known = "correlation" in measured.observe and len(measured.snapshot_index) == len(
            self.index
        )
        return self._cost(ranks, 0 if known else self.taken, 16 * self.problem.layout.symmetric)

    def measure(self, batch: Batch) -> Rows:
        outputs, correlations = batch.known.get("correlation", ((), ()))
        if np.array_equal(outputs, batch.outputs):
            return {"density": np.diagonal(correlations, axis1=1, axis2=2)}
        return {"density": self._occupations.densities(batch.probes, batch.which)}


class Correlation(_FromMarginals):
    def cost(self, ranks: int, batches: float) -> Cost:
        return self._cost(ranks, self.taken, 150 if self.problem.layout.symmetric else 20)

    def measure(self, batch: Batch) -> Rows:
        return {"correlation": self._occupations.correlations(batch.probes, batch.which)}
