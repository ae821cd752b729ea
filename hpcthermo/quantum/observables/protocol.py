"""What an observable provides: its cost before a run, and its measurement during one."""

import importlib
from abc import ABC, abstractmethod
from collections.abc import Callable, Iterator
from dataclasses import dataclass, field

import numpy as np

from hpcthermo.model.datasets import Dataset
from hpcthermo.quantum.operators.hamiltonian import Hamiltonian
from hpcthermo.quantum.probes import Probes
from hpcthermo.quantum.problem import Problem
from hpcthermo.runtime.parallel import Comm

#: Seconds on one core, in dense algebra.
PER_MULTIPLY_ADD = 0.075e-9
#: Amplitudes formed at a time, over all probes: they stay in cache.
_PIECE = 1 << 17

#: By dataset name, a row for each probe.
Rows = dict[str, np.ndarray]
#: By dataset name: indices on its time axis, and a row of values for each.
Values = dict[str, tuple[np.ndarray, np.ndarray]]
#: Gives the parts of a start that are not zero: the side, the first position on it, the values.
StartPieces = Callable[[], Iterator[tuple[int, int, np.ndarray]]]


@dataclass(frozen=True)
class Cost:
    """Bytes are summed over all ranks. Work is that of one sample on one core."""

    seconds: float = 0.0
    #: With H, beside those seconds.
    products: float = 0.0
    kept: float = 0.0
    #: Held only during a measurement.
    passing: float = 0.0


@dataclass(frozen=True)
class Batch:
    """The probes to measure, and the index of each one's output time, or −1."""

    probes: Probes
    which: np.ndarray
    outputs: np.ndarray
    sample: int
    #: For expectation values: what was just taken at chosen times among the same probes.
    known: Values = field(default_factory=dict)


class Observable(ABC):
    """Measures the datasets that name its class in `model/datasets.py`.

    Building it is cheap, since plans do that too. `open` and all after it is collective.
    """

    works_in_sector = False
    #: If not, interpolated values are clipped at 0.
    is_signed = False
    #: Whether it calls `Probes.state` at snapshots. Such observables share the states formed.
    takes_states = False

    def __init__(self, problem: Problem, dataset: Dataset) -> None:
        self.problem, self.dataset = problem, dataset
        self.index = problem.measured.index(dataset, len(problem.times))
        #: About how many probes of a sample it measures.
        self.taken: float = len(self.index)
        if dataset.times == "outputs":
            self.taken = min(self.taken, 2 * problem.action + 30)

    @abstractmethod
    def cost(self, ranks: int, batches: float) -> Cost:
        """An estimate, if the solver gives a sample's probes in so many batches."""

    def open(self, hamiltonian: Hamiltonian, seed: int, comm: Comm) -> None:
        self.hamiltonian, self.seed, self.comm = hamiltonian, seed, comm
        self.prepare()

    def prepare(self) -> None:  # noqa: B027
        """Build what all samples need."""

    def begin(self, keep: Callable[[], StartPieces] | None) -> None:  # noqa: B027
        """A sample begins, and `keep` gives its start. With None, the last sample has ended."""

    @abstractmethod
    def measure(self, batch: Batch) -> Rows:
        """The same on every rank."""


def observables_of(problem: Problem) -> list[Observable]:
    """New ones, for all its datasets."""
    datasets = problem.measured.datasets(problem.couplings.blockaded).values()
    found = []
    for source, dataset in {dataset.source: dataset for dataset in datasets}.items():
        module, name = source.split(".")
        kind = getattr(importlib.import_module(f"{__package__}.{module}"), name)
        found.append(kind(problem, dataset))
    return found


def pieces(
    hamiltonian: Hamiltonian, probes: Probes, which: np.ndarray, longest: int = _PIECE
) -> Iterator[tuple[slice, np.ndarray]]:
    """Ranges of local states on either side, each with amplitudes[probe, state]."""
    length = min(max(_PIECE // len(which) // 8 * 8, 256), longest)
    for side, size in enumerate(hamiltonian.side_sizes):
        read, first = probes.reader(side, which), hamiltonian.side_starts[side]
        for start in range(0, size, length):
            stop = min(start + length, size)
            yield slice(first + start, first + stop), read(start, stop)
