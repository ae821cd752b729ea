"""⟨σˣ_k⟩ of every site, from the product with A = Σσˣ that the evolution has anyway.

Let s be the sign (−1)^{n_k}. It anticommutes with σˣ_k and commutes with every other flip, so
s A s = A − 2σˣ_k. In a sector, s is the product of those signs over all the sites that symmetries
carry k to. That keeps a state in the sector, and gives the sum over these equal sites.
"""

import sys

import numpy as np

from hpcthermo.quantum.observables.protocol import Batch, Cost, Observable, Rows
from hpcthermo.quantum.probes import Probes
from hpcthermo.runtime.jit import READ_ONLY, compile_once, kernel
from hpcthermo.runtime.parallel import total

_PIECE = 1 << 12


@kernel(f"void(u1[::1], {READ_ONLY}, f8[::1])")
def _with_signs(bits: np.ndarray, x: np.ndarray, y: np.ndarray) -> None:
    """y = −x where the state's bit is set, and x elsewhere. y may be x."""
    for i in range(len(y)):
        y[i] = x[i] * (1.0 - 2.0 * (bits[i >> 3] >> (i & 7) & 1))


class SigmaX(Observable):
    """Holds a bit per state for each class of equal sites."""

    works_in_sector = True

    def cost(self, ranks: int, batches: float) -> Cost:
        problem = self.problem
        if problem.components == 1:
            return Cost()
        classes = len(set(problem.permutations.min(axis=0).tolist()))
        return Cost(
            products=self.taken * (classes + 1) / 2,
            kept=problem.states * classes / 8,
            passing=15 * problem.vector_length,
        )

    def prepare(self) -> None:
        hamiltonian, space = self.hamiltonian, self.hamiltonian.space
        _, self._class_of_site, self._class_sizes = np.unique(
            space.permutations.min(axis=0), return_inverse=True, return_counts=True
        )
        if hamiltonian.components == 2:
            compile_once(self.comm, sys.modules[__name__])
            even, odd = space.sizes
            self._signs = self._sign_bits(0, even), self._sign_bits(even, odd)

    def _sign_bits(self, first: int, states: int) -> np.ndarray:
        """[class, byte]: whether a class has an odd number of excitations, for each state."""
        by_class = np.argsort(self._class_of_site)
        firsts = np.cumsum(self._class_sizes) - self._class_sizes
        bits = np.empty((len(firsts), -(-states // 8)), dtype=np.uint8)
        for start in range(0, states, _PIECE):
            stop = min(start + _PIECE, states)
            odd = self.hamiltonian.space.occupations(first + start, first + stop).T[by_class]
            if len(firsts) < len(odd):
                odd = np.bitwise_xor.reduceat(odd, firsts)
            bits[:, start // 8 : -(-stop // 8)] = np.packbits(odd, axis=1, bitorder="little")
        return bits

    def measure(self, batch: Batch) -> Rows:
        return {"sigma_x": np.array([self._by_site(batch.probes, p) for p in batch.which])}

    def _by_site(self, probes: Probes, probe: int) -> np.ndarray:
        """By site. It takes half a product with H for each class of sites."""
        hamiltonian = self.hamiltonian
        if hamiltonian.components == 1:  # real on even n and imaginary on odd n
            return np.zeros(len(self._class_of_site))
        even, odd = hamiltonian.space.sizes
        source, image = np.empty(even), np.empty(odd)
        sums = np.zeros(len(self._class_sizes))
        # ⟨x|A|x⟩ is twice the part that leads from even n to odd n.
        for x in probes.state(probe):
            hamiltonian.hopping.hop(0, x[:even], image, 1.0, image, 0.0)
            sums += x[even:] @ image
            for number, (even_signs, odd_signs) in enumerate(zip(*self._signs, strict=True)):
                _with_signs(even_signs, x[:even], source)
                hamiltonian.hopping.hop(0, source, image, 1.0, image, 0.0)
                _with_signs(odd_signs, image, image)
                sums[number] -= x[even:] @ image
        return np.asarray(total(self.comm, sums) / self._class_sizes)[self._class_of_site]
