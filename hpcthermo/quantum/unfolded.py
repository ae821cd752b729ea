"""A state by configuration, whether its basis has them all or only a symmetry sector."""

from collections.abc import Sequence

import numpy as np

from hpcthermo.basis.parts import Part
from hpcthermo.basis.scatter import Amplitudes, Scatter, ScatterNeeds, Source
from hpcthermo.basis.space import Space
from hpcthermo.quantum.description import Description
from hpcthermo.quantum.operators.hamiltonian import Hamiltonian
from hpcthermo.runtime.parallel import Comm

_PIECE = 1 << 17


def source_of(space: Space) -> Source:
    return Source(sum(space.sizes), space.occupations, space.permutations)


def amplitudes(hamiltonian: Hamiltonian, sides: Sequence[np.ndarray]) -> Amplitudes:
    """u − iv, which is ψ but for its prefactor."""

    def read(start: int, stop: int) -> np.ndarray:
        values = np.zeros(stop - start, complex)
        for part, side, first in zip(
            (values.real, values.imag), sides, hamiltonian.side_starts, strict=True
        ):
            held = side[max(start - first, 0) : max(stop - first, 0)]
            part[max(first - start, 0) :][: len(held)] = held
        return np.conjugate(values, out=values)

    return read


def real_amplitudes(hamiltonian: Hamiltonian, sides: Sequence[np.ndarray]) -> Amplitudes:
    """iⁿ (u − iv), for one number per state. Phases on single sites change no entanglement."""
    space, even = hamiltonian.space, len(sides[0])

    def read(start: int, stop: int) -> np.ndarray:
        odd = sides[1][max(start - even, 0) : max(stop - even, 0)]
        values = np.concatenate([sides[0][start:stop], odd])
        values *= 1 - (space.excitations[start:stop] & 2).view(np.int8)
        return values

    return read


class Unfolder:
    """Gives this rank the configurations in `local_range` of the canonical order. Collective."""

    def __init__(self, hamiltonian: Hamiltonian, comm: Comm, kept_bytes: int = 0) -> None:
        diagram = hamiltonian.described.diagram
        parts = Part(diagram, diagram.order), Part(diagram, ())
        self._scatter = Scatter(source_of(hamiltonian.space), *parts, comm, kept_bytes)
        self.local_range = self._scatter.row_range

    def unfold(self, read: Amplitudes, dtype: type) -> list[tuple[int, np.ndarray]]:
        """Bounded pieces, each with its first index."""
        values: np.ndarray = np.empty(self._scatter.shape[0], dtype)
        self._scatter.fill(read, values)
        starts = range(0, len(values), _PIECE)
        return [(self.local_range[0] + start, values[start : start + _PIECE]) for start in starts]


def unfolding_cost(
    described: Description, number_bytes: int, count: float, ranks: int, kept_bytes: int = 0
) -> tuple[float, int, int]:
    """For `count` states: seconds on one core, and bytes over all ranks, kept and passing."""
    if not described.layout.symmetric:
        return 0.0, 0, 0
    sizes = described.states, len(described.permutations), described.lattice.sites, kept_bytes
    scatter = ScatterNeeds(*sizes)
    passing = number_bytes * described.diagram.dimension + scatter.passing(ranks)
    return scatter.seconds(count, ranks), scatter.kept(ranks), passing
