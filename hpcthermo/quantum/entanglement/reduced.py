"""The reduced density matrix of a few sites."""

from collections.abc import Sequence

import numpy as np

from hpcthermo.basis.diagram import Diagram
from hpcthermo.basis.parts import Part
from hpcthermo.basis.scatter import Amplitudes, Scatter, Source
from hpcthermo.quantum.entanglement.reduction import gram
from hpcthermo.runtime.parallel import Comm, total


class Reduced:
    """ρ[a, b] = Σ_c ψ(a, c) ψ(b, c)*, where the first of `sites` is the highest bit of a and b."""

    def __init__(self, diagram: Diagram, sites: Sequence[int]) -> None:
        self._sites = list(sites)
        self._rest = Part(diagram, set(diagram.order).difference(sites))
        self._region = Part(diagram, sites)

    def needed_bytes(self, ranks: int) -> int:
        """Over all ranks, each of which gets the whole of ρ."""
        order = self._region.dimension
        return 16 * (self._rest.dimension * order + ranks * (4 ** len(self._sites) + 4 * order**2))

    def matrix(self, source: Source, read: Amplitudes, comm: Comm) -> np.ndarray:
        """Collective."""
        scatter = Scatter(source, self._rest, self._region, comm, kept_bytes=0)
        amplitudes = np.zeros(scatter.shape, complex)
        scatter.fill(read, amplitudes)
        bits = [1 << self._sites[::-1].index(site) for site in self._region.sites]
        allowed = self._region.configurations() @ np.array(bits, dtype=np.int64)
        reduced = np.zeros((2 ** len(bits),) * 2, complex)
        reduced[np.ix_(allowed, allowed)] = total(comm, gram(amplitudes)).T
        return reduced
