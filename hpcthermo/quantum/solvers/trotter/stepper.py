"""Split steps, as passes over the rows and the columns of the state in turn."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from hpcthermo.basis.blocks.space import BlockSpace
from hpcthermo.quantum.operators.free import FreeHopping
from hpcthermo.quantum.operators.hamiltonian import Hamiltonian
from hpcthermo.quantum.pulses.fits import Fit
from hpcthermo.quantum.solvers.trotter import kernel, moves, scheme
from hpcthermo.quantum.solvers.trotter.strips import Action, Strips, matrix_bits
from hpcthermo.quantum.vectors import empty_rows
from hpcthermo.runtime.jit import compile_once
from hpcthermo.runtime.parallel import Comm
from hpcthermo.runtime.simd import LANES


class Half(NamedTuple):
    """The diagonal of H as a strip sees it. *Inner* bits number its lines; the rest are *outer*."""

    #: The inner bits that stand for sites.
    sites: int
    #: [inner, outer] pair energies.
    between: np.ndarray
    #: The energy of the pairs among the outer bits, for each of their configurations; and the
    #: constant in H.
    outer_pairs: np.ndarray
    #: The fixed and the local detunings, of the inner and then of the outer bits.
    fields: np.ndarray
    inner_pairs: np.ndarray


def _pair_table(pairs: np.ndarray) -> np.ndarray:
    """Σ_{i<j} pairs[i, j] n_i n_j, by the number whose bits are the n."""
    table = np.zeros(1)
    for bit, energies in enumerate(pairs):
        field = np.zeros(1)
        for energy in energies[:bit]:
            field = np.append(field, field + energy)
        table = np.append(table, table + field)
    return table


def _half(
    pairs: np.ndarray, fields: np.ndarray, inner: np.ndarray, outer: np.ndarray, sites: int
) -> Half:
    return Half(
        int((inner < sites).sum()),
        pairs[np.ix_(inner, outer)],
        _pair_table(pairs[np.ix_(outer, outer)]),
        fields.take(np.append(inner, outer), axis=1),
        _pair_table(pairs[np.ix_(inner, inner)]),
    )


class SplitSteps:
    """A `Stepper` for all 2^L states. Building it is collective."""

    order = scheme.ORDER
    solves = False

    def __init__(self, hamiltonian: Hamiltonian, state: np.ndarray, comm: Comm) -> None:
        compile_once(comm, kernel, moves)
        space = hamiltonian.space
        assert isinstance(space, BlockSpace)
        self._hamiltonian, self._sides = hamiltonian, state.reshape(2, sum(space.sizes))
        self._site_of_bit = np.array(space.diagram.order[::-1])
        sites = space.diagram.sites
        shared = isinstance(hamiltonian.hopping, FreeHopping) and space.routing.groups == 1
        self._strips = Strips(sites, space, comm, shared)
        self.vector = self._strips.own.ravel()
        self._scratch = empty_rows(2, 2 * LANES << matrix_bits(sites)[1]).ravel()
        self._halves: list[Half] = []

    def load(self) -> None:
        terms, order = self._hamiltonian.terms, self._site_of_bit
        row_bits, column_bits = matrix_bits(len(order))
        unused = 0, row_bits + column_bits - len(order)
        pairs = np.pad(terms.pairs[np.ix_(order, order)], unused)
        fields = np.pad([terms.fixed[order], terms.local[order]], ((0, 0), unused))
        low, high = np.split(np.arange(len(pairs)), [column_bits])
        self._halves = [
            _half(pairs, fields, *bits, len(order)) for bits in ((low, high), (high, low))
        ]
        for half in self._halves:
            half.outer_pairs[:] += terms.constant
        self._strips.load(self._sides)

    def store(self, state: np.ndarray) -> None:
        self._strips.store(state.reshape(self._sides.shape))

    def step(self, fits: Sequence[Fit], tolerance: float) -> None:
        """There is no series to cut short, so the tolerance is of no use."""
        walks = self._strips.along_rows, self._strips.along_columns
        table = scheme.passes(fits)
        for number, stage in enumerate(table):
            walks[number % 2](self._action(stage, self._halves[number % 2]))
        self._hamiltonian.applications += len(table)  # a pass costs about half a product
        self._hamiltonian.bytes_sent = self._strips.bytes_sent

    def _action(self, stage: np.ndarray, half: Half) -> Action:
        tables = *half[:-1], np.exp(-1j * stage[1] * half.inner_pairs), self._scratch
        return lambda strips, first: kernel.run_pass(strips, first, stage, *tables)

    def close(self) -> None:
        self._strips.close()
