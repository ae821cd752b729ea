"""The whole expansion, shared among ranks: evolve each distinct patch once, and add them up."""

import itertools
import math
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from functools import cached_property

import numpy as np
from scipy import sparse

from hpcthermo.basis.diagram import build_diagram
from hpcthermo.model.grids import Grid
from hpcthermo.quantum.patches.cover import Cover, Patch, Pattern, Placements, widest_pattern
from hpcthermo.quantum.patches.distribution import CUMULANTS, Assembly
from hpcthermo.quantum.patches.evolution import PatchHamiltonian, Sampling, energy_radius
from hpcthermo.runtime.parallel import Comm, total

# Starts are evolved together, as long as the terms of their series fit into these bytes.
_MOST_STARTS, _SERIES_BYTES = 16, 2**26
# Batches or output times that a rank works through between two pauses.
_ROUND = 8


@dataclass(frozen=True, eq=False)
class Task:
    """A constant H under the blockade, with `detunings` [sample, site], and a patch `width`."""

    grid: Grid
    width: int
    omega: float
    detunings: np.ndarray
    times: np.ndarray

    @property
    def is_exact(self) -> bool:
        """Whether one patch holds the whole lattice."""
        return max(self.grid.extents) <= self.width

    @property
    def widths(self) -> tuple[int, int]:
        """The width, and the one it is compared with. On chains, even and odd ones alternate."""
        step = 0 if self.is_exact else 2 if self.grid.kind == "chain" else 1
        return self.width, self.width - step

    @cached_property
    def widest(self) -> Pattern:
        return widest_pattern(self.grid, self.width)

    @cached_property
    def states(self) -> int:
        """No patch has more."""
        rows, columns = self.widest.shape
        sites = np.arange(rows * columns).reshape(rows, columns)
        order = (sites.T if rows < columns else sites).ravel().tolist()
        return build_diagram(sites.size, self.widest.bonds(), order).dimension

    @cached_property
    def sampling(self) -> Sampling:
        return Sampling(self.times, energy_radius(self.widest, self.omega, self.detunings))

    @property
    def patch_columns(self) -> int:
        return math.ceil(len(self.widest.cells) / 2) + 1

    @property
    def batch(self) -> int:
        return min(max(_SERIES_BYTES // (8 * self.sampling.terms * self.states), 1), _MOST_STARTS)

    def memory(self) -> int:
        """Roughly the most bytes that a rank needs."""
        size, nodes = len(self.widest.cells), len(self.sampling.nodes)
        is_chain = self.grid.kind == "chain"
        patches = placed = self.detunings.size * (4 if is_chain else 7)
        if self.is_exact:
            patches = placed = len(self.detunings)
        numbers = 24 * patches + 80 * size * placed
        if is_chain and np.ptp(self.detunings) == 0:
            patches = min(patches, 3 * self.states)
        series = self.states * (8 * self.sampling.terms * self.batch + 30 * size)
        tables = patches * (24 * nodes * self.patch_columns + 50 * size + 500)
        results = 8 * self.detunings.size * (4 * nodes + 5 * len(self.times))
        return numbers + series + tables + results + 24 * nodes * len(self.times)


@dataclass(frozen=True)
class Expansion:
    """Arrays [sample, time, ...] at the full width, with their differences to the narrower one.

    `density_error` is the largest over the sites, and `p_n_error` a distance.
    """

    cumulants: np.ndarray
    cumulants_error: np.ndarray
    density: np.ndarray
    density_error: np.ndarray
    p_n: np.ndarray
    p_n_error: np.ndarray
    patches: int


def expand(
    comm: Comm,
    task: Task,
    occupations: np.ndarray,
    columns: int,
    pause: Callable[[], None] = lambda: None,
) -> Expansion:
    """Collective, and so is `pause`. From `occupations` [sample, site], for n below `columns`."""
    cover = Cover(task.detunings)
    terms, assemblies = [], []
    for occupation, detunings in zip(occupations, task.detunings, strict=True):
        state = cover.state(occupation, detunings)
        terms.append(cover.terms(task.grid, state, task.widths))
        assemblies.append(Assembly.of(task.grid, task.widths, terms[-1]))
        pause()
    patches = cover.patches
    of_patches, densities = _evolve(comm, task, patches, terms, pause)
    densities = task.sampling.interpolation @ densities

    history = (len(occupations), len(task.times))
    cumulants = np.zeros((*history, 2, CUMULANTS))
    p_n, p_n_error = np.zeros((*history, columns)), np.zeros(history)
    for mine in _rounds(comm, math.prod(history), pause):
        at = sample, time = divmod(mine, len(task.times))
        now = task.sampling.interpolation[time]
        assembly = assemblies[sample]
        found = assembly.at_one_time(now @ of_patches[assembly.patches], columns)
        cumulants[at], p_n[at], p_n_error[at] = found
    cumulants = total(comm, cumulants)
    return Expansion(
        cumulants[:, :, 0],
        abs(cumulants[:, :, 0] - cumulants[:, :, 1]),
        densities[0],
        abs(densities[0] - densities[1]).max(axis=-1),
        total(comm, p_n),
        total(comm, p_n_error),
        len(patches),
    )


def _rounds(comm: Comm, count: int, pause: Callable[[], None]) -> Iterator[int]:
    """Collective. This rank's share of so many pieces of work, dealt out in turn."""
    for first in range(0, count, _ROUND * comm.size):
        yield from range(first + comm.rank, min(first + _ROUND * comm.size, count), comm.size)
        pause()


def _batches(patches: list[Patch], size: int) -> list[list[int]]:
    """Patches of one H and one parity. Similar costs follow each other, so ranks keep in step."""

    def kind(number: int) -> tuple[object, ...]:
        pattern, start = patches[number]
        return -len(pattern.cells), pattern, start.bit_count() % 2

    batches = []
    for _, group in itertools.groupby(sorted(range(len(patches)), key=kind), key=kind):
        alike = list(group)
        batches += [alike[first : first + size] for first in range(0, len(alike), size)]
    return batches


def _evolve(
    comm: Comm,
    task: Task,
    patches: list[Patch],
    terms: list[list[Placements]],
    pause: Callable[[], None],
) -> tuple[np.ndarray, np.ndarray]:
    """Collective. p_n [patch, node, n], and the summed densities [width, sample, node, site]."""
    nodes, size = len(task.sampling.nodes), len(task.widest.cells)
    spread = _spreading(terms, len(patches), size, task.grid.sites)
    p_n = np.zeros((len(patches), nodes, task.patch_columns))
    densities = np.zeros((spread.shape[1], nodes))
    batches, hamiltonian = _batches(patches, task.batch), None
    for mine in _rounds(comm, len(batches), pause):
        numbers = batches[mine]
        pattern = patches[numbers[0]].pattern
        if hamiltonian is None or hamiltonian.pattern != pattern:
            hamiltonian = PatchHamiltonian(pattern, task.omega, task.sampling)
        columns, local = hamiltonian.measure([patches[number].start for number in numbers])
        p_n[numbers, :, : columns.shape[-1]] = columns
        for number, density in zip(numbers, local, strict=True):
            ends = spread.indptr[number * size :][: len(pattern.cells) + 1]
            for site, span in enumerate(itertools.starmap(slice, itertools.pairwise(ends))):
                densities[spread.indices[span]] += spread.data[span, None] * density[:, site]
    densities = total(comm, densities).reshape(2, len(terms), task.grid.sites, nodes)
    return total(comm, p_n), densities.swapaxes(-1, -2)


def _spreading(
    terms: list[list[Placements]], patches: int, size: int, sites: int
) -> sparse.csr_matrix:
    """[(patch, its site), (width, sample, site)]: with which sign each density counts where."""
    rows, columns, signs = [], [], []
    for sample, placed in enumerate(terms):
        for term, width in itertools.product(placed, range(2)):
            which, place = np.nonzero((term.sites >= 0) & (term.signs[:, width, None] != 0))
            rows.append(term.patch[which] * size + place)
            columns.append(term.sites[which, place] + np.int64(width * len(terms) + sample) * sites)
            signs.append(term.signs[which, width].astype(float))
    places = np.concatenate(rows), np.concatenate(columns)
    shape = patches * size, 2 * len(terms) * sites
    return sparse.csr_matrix((np.concatenate(signs), places), shape)
