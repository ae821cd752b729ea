"""⟨σˣ_k⟩ of every site. In a sector it comes from products with A = Σσˣ.

Let s be the sign (−1)^{n_k}. It anticommutes with σˣ_k and commutes with every other flip, so
s A s = A − 2σˣ_k. The product of those signs over all the sites that symmetries carry k to keeps
a state in the sector, and gives the sum over these equal sites.
"""

import sys
from collections.abc import Sequence

import numpy as np

from hpcthermo.basis.blocks.cut import choose_cut
from hpcthermo.basis.blocks.space import BlockSpace
from hpcthermo.quantum.observables.links import Links
from hpcthermo.quantum.observables.protocol import Batch, Cost, Observable, Rows
from hpcthermo.quantum.operators.hamiltonian import Hamiltonian
from hpcthermo.runtime.jit import READ_ONLY, compile_once, kernel
from hpcthermo.runtime.parallel import Comm, total

_PIECE = 1 << 12
_SECONDS_PER_LINK = 1e-9
#: Per rank: the links within blocks while they are sorted, and the blocks fetched from others.
_BYTES_PER_SUFFIX, _FETCHED_BYTES = 200, 32 << 20


@kernel(f"void(u1[::1], {READ_ONLY}, f8[::1])")
def _with_signs(bits: np.ndarray, x: np.ndarray, y: np.ndarray) -> None:
    """y = −x where the state's bit is set, and x elsewhere. y may be x."""
    for i in range(len(y)):
        y[i] = x[i] * (1.0 - 2.0 * (bits[i >> 3] >> (i & 7) & 1))


class _Signs:
    """Holds a bit per state for each class of equal sites. All calls are collective."""

    def __init__(self, hamiltonian: Hamiltonian, comm: Comm) -> None:
        compile_once(comm, sys.modules[__name__])
        self._space, self._hop, self._comm = hamiltonian.space, hamiltonian.hopping.hop, comm
        _, self._class_of_site, self._class_sizes = np.unique(
            self._space.permutations.min(axis=0), return_inverse=True, return_counts=True
        )
        even, odd = self._space.sizes
        self._signs = self._sign_bits(0, even), self._sign_bits(even, odd)

    def _sign_bits(self, first: int, states: int) -> np.ndarray:
        """[class, byte]: whether a class has an odd number of excitations, for each state."""
        by_class = np.argsort(self._class_of_site)
        firsts = np.cumsum(self._class_sizes) - self._class_sizes
        bits = np.empty((len(firsts), -(-states // 8)), dtype=np.uint8)
        for start in range(0, states, _PIECE):
            stop = min(start + _PIECE, states)
            odd = self._space.occupations(first + start, first + stop).T[by_class]
            odd = np.bitwise_xor.reduceat(odd, firsts)
            bits[:, start // 8 : -(-stop // 8)] = np.packbits(odd, axis=1, bitorder="little")
        return bits

    def sigma_x(self, sides: Sequence[np.ndarray]) -> np.ndarray:
        """By site. It takes half a product with H for each class."""
        even, odd = self._space.sizes
        source, image = np.empty(even), np.empty(odd)
        sums = np.zeros(len(self._class_sizes))
        # ⟨x|A|x⟩ is twice the part that leads from even n to odd n.
        for x in sides:
            self._hop(0, x[:even], image, 1.0, image, 0.0)
            sums += x[even:] @ image
            for number, (even_signs, odd_signs) in enumerate(zip(*self._signs, strict=True)):
                _with_signs(even_signs, x[:even], source)
                self._hop(0, source, image, 1.0, image, 0.0)
                _with_signs(odd_signs, image, image)
                sums[number] -= x[even:] @ image
        return np.asarray(total(self._comm, sums) / self._class_sizes)[self._class_of_site]


class SigmaX(Observable):
    """It vanishes where the state is real on even n and imaginary on odd n."""

    works_in_sector = True

    @property
    def takes_states(self) -> bool:  # type: ignore[override]
        return self.problem.components == 2

    def cost(self, ranks: int, batches: float) -> Cost:
        problem = self.problem
        if not self.takes_states:
            return Cost()
        if not problem.layout.symmetric:
            passing = ranks * _BYTES_PER_SUFFIX * choose_cut(problem.diagram, ranks).suffixes
            passing += min(ranks * _FETCHED_BYTES, 8 * problem.vector_length * (ranks - 1))
            return Cost(self.taken * problem.links * _SECONDS_PER_LINK, passing=passing)
        classes = len(set(problem.permutations.min(axis=0).tolist()))
        return Cost(
            products=self.taken * (classes + 1) / 2,
            kept=problem.states * classes / 8,
            passing=7 * problem.vector_length,
        )

    def prepare(self) -> None:
        if self.takes_states:
            space = self.hamiltonian.space
            self._way = (
                Links(space)
                if isinstance(space, BlockSpace)
                else _Signs(self.hamiltonian, self.comm)
            )

    def measure(self, batch: Batch) -> Rows:
        rows = np.zeros((len(batch.which), self.problem.lattice.sites))
        for row, probe in zip(rows, batch.which, strict=True) if self.takes_states else ():
            row[:] = self._way.sigma_x(batch.probes.state(probe))
        return {"sigma_x": rows}
