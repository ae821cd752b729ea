"""A run's observables together: which of them is taken at which probe."""

import numpy as np

from hpcthermo.quantum.observables.protocol import Batch, Observable, Rows, Values, observables_of
from hpcthermo.quantum.operators.hamiltonian import Hamiltonian
from hpcthermo.quantum.probes import Probes
from hpcthermo.quantum.problem import Problem
from hpcthermo.runtime.parallel import Comm


def joined(parts: list[Values]) -> Values:
    """Values from different times as one."""
    values = {}
    for name in dict.fromkeys(name for part in parts for name in part):
        indices, rows = zip(*(part[name] for part in parts if name in part), strict=True)
        values[name] = np.concatenate(indices), np.concatenate(rows)
    return values


class Measurer:
    """All calls are collective."""

    def __init__(self, problem: Problem, hamiltonian: Hamiltonian, seed: int, comm: Comm) -> None:
        self.observables = observables_of(problem)
        for observable in self.observables:
            observable.open(hamiltonian, seed, comm)
        self._always = [each for each in self.observables if each.dataset.times == "outputs"]
        self._chosen = [each for each in self.observables if each.dataset.times != "outputs"]
        self._of_states = [
            each for each in self._chosen if each.takes_states and each.dataset.times == "snapshots"
        ]
        self._snapshot_index = problem.measured.snapshot_index
        #: The datasets among the expectation values so far that may be negative.
        self.signed: set[str] = set()

    def expectations(self, batch: Batch) -> Rows:
        """Those that all outputs get. They are band-limited in time, so may be interpolated."""
        found: Rows = {}
        for observable in self._always:
            found |= (rows := observable.measure(batch))
            self.signed.update(rows if observable.is_signed else ())
        return found

    def snapshots(self, probes: Probes, outputs: np.ndarray, sample: int) -> Values:
        """Those taken at chosen times. `outputs` has each probe's output time, or −1."""
        parts = []
        for observable in self._chosen:
            which = np.flatnonzero(np.isin(outputs, observable.index))
            if len(which) and observable not in self._of_states:
                parts.append(_taken(observable, Batch(probes, which, outputs[which], sample)))
        if self._of_states and len(which := np.flatnonzero(np.isin(outputs, self._snapshot_index))):
            for run, formed, rows in probes.whole(which):
                batch = Batch(formed, rows, outputs[which[run]], sample)
                parts += [_taken(observable, batch) for observable in self._of_states]
        return joined(parts)


def _taken(observable: Observable, batch: Batch) -> Values:
    places = batch.outputs
    if observable.dataset.times == "shots":
        places = np.searchsorted(observable.index, places)
    return {name: (places, rows) for name, rows in observable.measure(batch).items()}
