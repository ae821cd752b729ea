"""exp(−iHt) of the terms around each cut between two cells, and the order of these gates."""

from collections.abc import Iterator
from functools import lru_cache

import numpy as np

from hpcthermo.quantum.mps.chain import FACTORS, Chain, configurations

#: By the cell on the left of its cut.
Layer = dict[int, np.ndarray]

# With a factor of i per excitation taken out of ψ, which makes the gates of the PXP model real.
_MATRICES = {
    "1": np.eye(2),
    "X": np.array([[0, -1j], [1j, 0]]),
    "Y": np.array([[0, 1], [1, 0]]),
    "Z": np.diag([-1, 1]),
    "N": np.diag([0, 1]),
}
# The shares of a step that even and odd cuts take in turn: the scheme of fourth order by Omelyan,
# Mryglod and Folk (2002).
_XI, _LAMBDA, _CHI = 0.1786178958448091, -0.2123418310626054, -0.06626458266981849
_HALF = (_XI, 0.5 - _LAMBDA, _CHI, _LAMBDA)
SHARES = np.array([*_HALF, 1 - 2 * (_XI + _CHI), *_HALF[::-1]])
# Under a pulse the order is kept if each layer takes H at the time that the other kind has reached.
_CLOCKS = np.array([SHARES[:k][::-1][::2].sum() for k in range(len(SHARES))])


@lru_cache(maxsize=256)
def _matrix(sizes: tuple[int, int], blockaded: bool, letters: str) -> np.ndarray:
    """A product with a letter for each site of two cells, among their allowed configurations."""
    left, right = (configurations(size, blockaded) for size in sizes)
    states = np.hstack([left.repeat(len(right), axis=0), np.tile(right, (len(left), 1))])
    allowed = ~(blockaded & (states[:, 1:] & states[:, :-1]).any(axis=1))
    matrix = np.outer(allowed, allowed).astype(complex)
    for letter, excited in zip(letters, states.T, strict=True):
        matrix *= _MATRICES[letter][excited[:, None], excited]
    return matrix


def _parts(chain: Chain, cell: int, disorder: np.ndarray) -> np.ndarray:
    """[factor, state, state]: H from the middle of this cell to the middle of the next.

    A term right on a middle is shared with the cut beyond. The last entry projects on the states
    that the blockade allows.
    """
    sizes, blockaded = (chain.size(cell), chain.size(cell + 1)), chain.couplings.blockaded
    width = sum(sizes)
    low = sizes[0] / 2 if chain.closed or cell else -1
    high = width - sizes[1] / 2 if chain.closed or cell + 2 < chain.cells else width + 1
    allowed = _matrix(sizes, blockaded, "1" * width)
    parts = np.zeros((len(FACTORS) + 1, *allowed.shape), complex)
    parts[-1] = allowed
    for place in range(width):
        site = (chain.edges[cell] + place) % chain.sites
        for letters, factor, value in chain.terms(site, disorder[site]):
            middle = place + len(letters) / 2
            if value and low <= middle <= high:
                matrix = _matrix(sizes, blockaded, ("1" * place + letters).ljust(width, "1"))
                parts[factor] += value / (1 + (middle in (low, high))) * matrix
    return parts


class Gates:
    """Those of the cuts on the right of some `cells`. Equal cuts share their gates."""

    def __init__(self, chain: Chain, cells: range, disorder: np.ndarray) -> None:
        self._chain = chain
        distinct: dict[tuple[int, int], dict[bytes, list[int]]] = {}
        for cell in cells:
            if chain.closed or cell + 1 < chain.cells:
                parts = _parts(chain, cell, disorder)
                of_kind = distinct.setdefault((cell % 2, parts.shape[-1]), {})
                of_kind.setdefault(parts.tobytes(), []).append(cell)
        self._stacks = [
            (odd, np.frombuffer(b"".join(alike), complex).reshape(len(alike), -1, order, order))
            for (odd, order), alike in distinct.items()
        ]
        self._cells = [list(alike.values()) for alike in distinct.values()]
        self._layer = lru_cache(maxsize=2 * len(SHARES))(self._exponentials)

    def step(self, start: float, end: float) -> Iterator[tuple[int, Layer]]:
        """The layers of one step, each with the parity of its cells."""
        factors = self._chain.factors(np.minimum(start + (end - start) * _CLOCKS, end)).tolist()
        length = float(f"{end - start:.11e}")  # so that steps which differ by rounding share gates
        for k, share in enumerate(SHARES):
            yield k % 2, self._layer(k % 2, share * length, tuple(factors[k]))

    def _exponentials(self, parity: int, duration: float, factors: tuple[float, ...]) -> Layer:
        layer: Layer = {}
        for (odd, parts), cells in zip(self._stacks, self._cells, strict=True):
            if odd == parity:
                energies, vectors = np.linalg.eigh(np.einsum("f,cfij->cij", factors, parts[:, :-1]))
                turned = vectors * np.exp(-1j * duration * energies)[:, None]
                # The projector removes what truncation has put on forbidden states.
                gates = parts[:, -1] @ turned @ vectors.conj().swapaxes(1, 2)
                gates = gates.real.copy() if self._chain.is_real else gates
                for gate, alike in zip(gates, cells, strict=True):
                    layer |= dict.fromkeys(alike, gate)
        return layer
