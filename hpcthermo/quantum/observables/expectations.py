"""Expectation values that one pass over the state gives, for all probes of a span at once."""

from collections.abc import Iterator

import numpy as np

from hpcthermo.errors import InputError
from hpcthermo.model.measurements import Observable
from hpcthermo.quantum.observables import gram
from hpcthermo.quantum.observables.overlap import StartPieces, overlaps
from hpcthermo.quantum.operators.hamiltonian import Hamiltonian, by_state
from hpcthermo.quantum.probes import Probes
from hpcthermo.quantum.problem import Problem
from hpcthermo.runtime.jit import kernel
from hpcthermo.runtime.parallel import Comm, together, total

#: Amplitudes formed at a time, over all probes: they stay in cache.
_PIECE = 1 << 18


@kernel(
    "void(Array(f8, 2, 'C', readonly=True), i8[::1], i8[::1], f8[:, ::1])",
    fastmath={"reassoc", "contract"},
)
def _sum_squares(
    amplitudes: np.ndarray, ends: np.ndarray, labels: np.ndarray, sums: np.ndarray
) -> None:
    """By the labels of runs of states, which the basis keeps long enough to vectorise."""
    for probe in range(len(amplitudes)):
        start = 0
        for run in range(len(ends)):
            weight = 0.0
            for state in range(np.uint64(start), np.uint64(ends[run])):
                weight += amplitudes[probe, state] ** 2
            sums[probe, labels[run]] += weight
            start = ends[run]


def _runs(labels: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
    """Where each run of equal labels ends, and its label."""
    last = np.append(np.flatnonzero(labels[1:] != labels[:-1]), len(labels) - 1)
    return last + 1, labels[last].astype(np.int64)


def evaluate_custom(name: str, function: Observable, occupations: np.ndarray) -> np.ndarray:
    """A user's observable on rows of occupations."""
    # In bytes, 2n − 1 would be 255 and products would wrap. The copy is the function's own.
    values = np.asarray(function(occupations.astype(np.int64)))
    if values.shape != (len(occupations),) or values.dtype.kind not in "biuf":
        raise InputError(
            f"the observable {name!r} must return one real number per row of its argument, but "
            f"gave {values.dtype} of shape {values.shape} for {len(occupations)} rows."
        )
    return values


class Expectations:
    """Quadratic forms of the state. They are band-limited in time, so may be interpolated."""

    def __init__(self, problem: Problem, hamiltonian: Hamiltonian, comm: Comm) -> None:
        self._problem, self._hamiltonian, self._comm = problem, hamiltonian, comm
        self._space = space = hamiltonian.space
        self._labels = space.excitations
        self._bins = (problem.max_excitations + 1, 1)
        if not problem.couplings.blockaded:
            self._bins = (problem.max_excitations + 1, len(problem.lattice.bonds) + 1)
            self._labels = by_state(space, problem.lattice.excited_bonds, np.uint16)
            self._labels += space.excitations[:].astype(np.uint16) * np.uint16(self._bins[1])
        #: To be set at each start, if the return probability is wanted.
        self.start: StartPieces | None = None

    def _pieces(
        self, probes: Probes, which: np.ndarray, length: int
    ) -> Iterator[tuple[slice, np.ndarray]]:
        """Ranges of local states on either side, each with amplitudes[probe, state]."""
        for side, size in enumerate(self._hamiltonian.side_sizes):
            read, first = probes.reader(side, which), self._hamiltonian.side_starts[side]
            for start in range(0, size, length):
                stop = min(start + length, size)
                states = slice(first + start, first + stop)
                yield states, read(start, stop)

    def measure(self, probes: Probes, which: np.ndarray) -> dict[str, np.ndarray]:
        """Collective. Values by dataset name, with a row per probe."""
        problem, count = self._problem, len(which)
        wants_density = "density" in problem.measured.observe
        bins = np.zeros((count, self._bins[0] * self._bins[1]))
        density = np.zeros((count, problem.lattice.sites))
        custom = np.zeros((count, len(problem.measured.custom)))
        overlap = np.zeros((count, 2))
        if self.start is not None:
            with together(self._comm):
                overlap = overlaps(self.start, probes, which, self._hamiltonian.components)
        length = max(_PIECE // count // 8 * 8, 256)
        if wants_density or problem.measured.custom:
            length = min(length, 4096)
        by_gram = not (wants_density or problem.measured.custom) and self._gram(probes, which, bins)
        for states, amplitudes in () if by_gram else self._pieces(probes, which, length):
            _sum_squares(amplitudes, *_runs(self._labels[states]), bins)
            if wants_density or problem.measured.custom:
                occupations = self._space.occupations(states.start, states.stop)
                weights = np.square(amplitudes)
                if wants_density:
                    density += weights @ occupations.astype(np.float64)
                if problem.measured.custom:
                    custom += weights @ self._custom_values(occupations)

        sums = total(self._comm, np.hstack([density, custom, overlap, bins]))
        edges = np.cumsum([density.shape[1], custom.shape[1], 2])
        density, custom, overlap, bins = np.split(sums, edges, axis=1)
        by_bonds = bins.reshape(count, *self._bins)
        values = {"p_n": by_bonds.sum(axis=2), "norm": np.sqrt(bins.sum(axis=1))}
        if not problem.couplings.blockaded:
            values["p_n_bonds"] = by_bonds
        if wants_density:
            values["density"] = density[:, self._space.permutations].mean(axis=1)
        if "return_probability" in problem.measured.observe:
            values["return_probability"] = np.square(overlap).sum(axis=1)
        return values | {
            f"custom/{name}": custom[:, k] for k, name in enumerate(problem.measured.custom)
        }

    def _gram(self, probes: Probes, which: np.ndarray, p_n: np.ndarray) -> bool:
        """Fill in this rank's part of p_n from Gram matrices, if that is the cheaper way."""
        sums = [found for side in (0, 1) if (found := probes.as_sums(side, which))]
        if not (sums and self._problem.couplings.blockaded and 2 * len(which) > len(sums[0][0])):
            return False
        for (terms, weights), first in zip(sums, self._hamiltonian.side_starts, strict=True):
            p_n += gram.column_weights(terms, weights, self._labels, first, p_n.shape[1])
        return True

    def _custom_values(self, occupations: np.ndarray) -> np.ndarray:
        """A symmetric state stands for its whole orbit."""
        values = np.zeros((len(occupations), len(self._problem.measured.custom)))
        for permutation in self._space.permutations:
            for column, (name, function) in enumerate(self._problem.measured.custom.items()):
                values[:, column] += evaluate_custom(name, function, occupations[:, permutation])
        return values / len(self._space.permutations)

    def correlations(self, probes: Probes, which: np.ndarray) -> np.ndarray:
        """Collective. ⟨n_j n_k⟩ per probe."""
        sites = self._problem.lattice.sites
        sums = np.zeros((len(which), sites, sites))
        for states, amplitudes in self._pieces(probes, which, 1024):
            excited = self._space.occupations(states.start, states.stop).astype(np.float64)
            for probe, row in enumerate(amplitudes):
                weighted = excited * row[:, None]
                sums[probe] += weighted.T @ weighted
        sums = total(self._comm, sums)
        group = self._space.permutations
        return np.asarray(sum(sums[:, g[:, None], g] for g in group)) / len(group)

    def energy(self, probes: Probes, probe: int) -> float:
        """Collective. ⟨H⟩, which vanishes identically where one real number per state suffices."""
        if self._hamiltonian.components == 1:
            return 0.0
        energy = self._hamiltonian.energy(probes.state(probe))
        return float(self._comm.allreduce(energy))
