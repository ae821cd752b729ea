"""The entanglement entropy between each of a run's regions and the other sites."""

import functools
import math

import numpy as np

from hpcthermo.basis.scatter import KEPT_BYTES
from hpcthermo.quantum.entanglement.cut import Cut
from hpcthermo.quantum.entanglement.entropies import Entropies
from hpcthermo.quantum.entanglement.needs import Needs
from hpcthermo.quantum.observables.protocol import Batch, Cost, Observable, Rows
from hpcthermo.quantum.problem import Problem
from hpcthermo.quantum.unfolded import amplitudes, real_amplitudes, source_of

#: From a microstate, the columns of the compressed matrix begin at this, and double whenever Ωt
#: times the bonds that are cut grows by 2.
_FIRST_COLUMNS = 14
#: The cost is averaged over so many of the snapshot times.
_SAMPLED = 16


@functools.lru_cache(4)
def _needs(problem: Problem) -> list[Needs]:
    regions, group = problem.measured.regions, problem.permutations
    # A single state has no use for routes that are kept.
    kept = KEPT_BYTES // len(regions) * (len(problem.measured.snapshot_index) > 1)
    sizes = problem.states, len(group), problem.components == 2, problem.tol, kept
    return [Needs(Cut(problem.diagram, region, group), *sizes) for region in regions]


class Entropy(Observable):
    works_in_sector = True
    takes_states = True

    def cost(self, ranks: int, batches: float) -> Cost:
        needs = _needs(self.problem)
        times = self.problem.times[self.index[:: 1 + len(self.index) // _SAMPLED]]
        work = (each.seconds(self._columns(each.cut, times), self.taken, ranks) for each in needs)
        return Cost(
            seconds=sum(work),
            kept=sum(each.kept(ranks) for each in needs),
            passing=max(each.passing(ranks) for each in needs),
        )

    def _columns(self, cut: Cut, times: np.ndarray) -> list[float]:
        problem = self.problem
        if not problem.initial.is_microstate and problem.initial.kind != "ground":
            return [math.inf]
        inside = np.isin(problem.lattice.bonds, cut.columns.sites)
        bonds = max(2, np.count_nonzero(inside[:, 0] != inside[:, 1]))
        doublings = problem.couplings.waveforms.omega.peak * times * bonds / 2
        return list(_FIRST_COLUMNS * 2 ** doublings.clip(max=64))

    def prepare(self) -> None:
        source = source_of(self.hamiltonian.space)
        self._regions = [
            Entropies(source, each.cut, each.tol, self.comm, each.kept_bytes)
            for each in _needs(self.problem)
        ]

    def measure(self, batch: Batch) -> Rows:
        hamiltonian, is_complex = self.hamiltonian, self.hamiltonian.components == 2
        reader = amplitudes if is_complex else real_amplitudes
        states = [reader(hamiltonian, batch.probes.state(probe)) for probe in batch.which]
        found = [region.of(states, is_complex) for region in self._regions]
        return {"entropy": found[0]} if len(found) == 1 else {"entropies": np.stack(found, axis=1)}
