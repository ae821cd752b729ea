"""A run's observables together: which of them is taken at which probe."""

import numpy as np

from hpcthermo.quantum.observables.protocol import Batch, Rows, observables_of
from hpcthermo.quantum.operators.hamiltonian import Hamiltonian
from hpcthermo.quantum.probes import Probes
from hpcthermo.quantum.problem import Problem
from hpcthermo.runtime.parallel import Comm

#: By dataset name: indices on its time axis, and a row of values for each.
Values = dict[str, tuple[np.ndarray, np.ndarray]]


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
        values: Values = {}
        for observable in self._chosen:
            if len(which := np.flatnonzero(np.isin(outputs, observable.index))):
                rows = observable.measure(Batch(probes, which, places := outputs[which], sample))
                if observable.dataset.times == "shots":
                    places = np.searchsorted(observable.index, places)
                values |= {name: (places, rows[name]) for name in rows}
        return values
