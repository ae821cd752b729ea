"""p_n of a matrix product state, as the Fourier transform of G(θ) = ⟨exp(−iθN)⟩.

G is the trace of a product of transfer matrices, one per cell. Its leading eigenvalue alone will
not do on a ring. But the product over a long stretch has a low rank, so a few rows span it: each
rank finds those at its end, and takes its neighbour's through its own cells.
"""

import functools
import math
from typing import NamedTuple

import numpy as np

from hpcthermo.quantum.mps.state import Stretch, passed

# The rows at the end of a stretch are found from so many of its last cells.
_LAST_CELLS = 48
MOST_ROWS = 32
# Rows go through the cells in pieces that stay in the processor's cache.
_PIECE_BYTES = 2**19


class Counted(NamedTuple):
    """`missed` estimates the error that the few rows and the trace itself leave in p_n.

    `wrapped` is the size of the correlations that reach round a ring.
    """

    p_n: np.ndarray
    missed: float
    wrapped: float


class Counter:
    """Keeps from one time to the next how many rows and how wide a window of n it takes."""

    def __init__(self, stretch: Stretch, columns: int) -> None:
        self._stretch, self._columns = stretch, columns
        self._window, self._rows = min(columns, 25), 3
        self._excitations = [stretch.chain.states(cell).sum(axis=1) for cell in stretch.cells]

    def count(self, mean: float, fineness: float) -> Counted:
        """Collective, given ⟨N⟩. Schmidt values and errors below `fineness` are neglected."""
        self._look_at_state(fineness)
        while True:
            window = self._window
            theta = 2 * np.pi * np.arange(window // 2 + 1) / window
            product, missed, wrapped = self._product(theta)
            generating = np.einsum("tii->t", product)
            lowest = min(max(round(mean) - window // 2, 0), self._columns - window)
            near = np.fft.irfft(generating * np.exp(1j * theta * lowest), window)
            # Weight outside the window would be folded into it, so its ends must be empty.
            ends = abs(near[:3]).sum() * (lowest > 0)
            ends += abs(near[-3:]).sum() * (lowest + window < self._columns)
            if not ends > max(fineness, missed):
                break
            self._window = min(self._columns, math.ceil(1.3 * window))
        p_n = np.zeros(self._columns)
        p_n[lowest : lowest + window] = near.clip(0) / near.clip(0).sum()
        return Counted(p_n, missed + abs(generating[0] - 1), wrapped)

    def _look_at_state(self, fineness: float) -> None:
        """The diagonal of the weights falls about as the Schmidt values do."""
        stretch, self._negligible = self._stretch, fineness / 8
        kept = [max(np.count_nonzero(abs(w.diagonal()) > fineness), 1) for w in stretch.weights]
        self._first = max(len(kept) - _LAST_CELLS, 0)
        self._gauges = {
            k: _root(stretch.weights[k][: kept[k], : kept[k]]) for k in {0, self._first}
        }
        self._end = passed(stretch.team, self._gauges[0], -1)
        after = [*kept[1:], len(self._end)]
        self._tensors = [t[:a, :, :b] for t, a, b in zip(stretch.tensors, kept, after, strict=True)]

    def _product(self, theta: np.ndarray) -> tuple[np.ndarray, float, float]:
        """[θ, row, row]: the product round the chain; the size of what it omits; `wrapped`."""
        team = self._stretch.team
        basis, sizes, missed = self._span(theta)
        # At θ = 0 all rows but the first carry correlations, which fall exponentially.
        turns = len(self._tensors) / (len(self._tensors) - self._first)
        wrapped = min(4 * float(sizes[0, 1:].sum()), 1) ** turns
        matters = sizes > self._negligible
        basis = (basis * matters[..., None])[:, : max(matters.sum(axis=1).max(), 1)]
        rows = self._through(0, passed(team, basis, 1), theta)
        shares = team.allgather((rows @ basis.conj().swapaxes(1, 2), missed, wrapped))
        factors, misses, wraps = zip(*shares, strict=True)
        return functools.reduce(np.matmul, factors), sum(misses), math.prod(wraps)

    def _span(self, theta: np.ndarray) -> tuple[np.ndarray, np.ndarray, float]:
        """Orthonormal rows [θ, row, entry] at the end, their sizes, and the size of the rest."""
        if self._end.size == 1:
            return np.ones((len(theta), 1, 1)), np.ones((len(theta), 1)), 0.0
        entries = self._gauges[self._first].size
        while True:
            count = min(self._rows, entries)
            trials = np.random.default_rng(0).standard_normal((count, entries))
            trials = np.eye(count) if count == entries else trials / math.sqrt(count)
            rows = self._through(self._first, np.tile(trials, (len(theta), 1, 1)), theta)
            _, sizes, basis = np.linalg.svd(rows, full_matrices=False)
            if count >= min(entries, self._end.size):
                return basis, sizes, 0.0
            # The last size alone may be small by chance.
            rests = np.arange(1, count + 1) * sizes.max(axis=0)
            if rests[-2] <= 10 * self._negligible or count == MOST_ROWS:
                self._rows = min(int(np.count_nonzero(rests > self._negligible)) + 2, count)
                return basis, sizes, float(rests[-2])
            self._rows = min(math.ceil(1.3 * count), MOST_ROWS)

    def _through(self, first: int, rows: np.ndarray, theta: np.ndarray) -> np.ndarray:
        """Rows [θ, row, entry] from the cell `first` to the end. Those that fade are dropped."""
        tensors, gauge = self._tensors[first:], self._gauges[first]
        flat = rows.reshape(-1, len(gauge), len(gauge))
        result = np.zeros((len(flat), self._end.size), complex)
        excitations = np.arange(self._stretch.chain.largest_cell + 1)
        waves = np.exp(-1j * np.outer(excitations, theta.repeat(rows.shape[1])))
        inverse = np.linalg.inv(self._end)[:, None]
        piece = max(_PIECE_BYTES // (16 * max(tensor.size for tensor in tensors)), 16)
        for start in range(0, len(flat), piece):
            live = np.arange(start, min(start + piece, len(flat)))
            moving = flat[live].transpose(1, 2, 0).astype(complex, "C")
            moving = _transferred(moving, gauge[:, None])
            for k, tensor in enumerate(tensors):
                if k % 4 == 0:
                    stays = np.linalg.norm(moving, axis=(0, 1)) > self._negligible / 30
                    live, moving = live[stays], moving.compress(stays, axis=2)
                    if not len(live):
                        break
                    phases = waves[:, live]
                moving = _transferred(moving, tensor, phases[self._excitations[first + k]])
            else:
                result[live] = _transferred(moving, inverse).reshape(self._end.size, -1).T
        return result.reshape(*rows.shape[:2], -1)


def _root(weights: np.ndarray) -> np.ndarray:
    """To the square roots of the Schmidt values, which weigh both ends of a stretch alike."""
    _, values, vectors = np.linalg.svd(weights)
    return np.asarray(np.sqrt(values)[:, None] * vectors)


def _transferred(
    rows: np.ndarray, tensor: np.ndarray, phases: np.ndarray | None = None
) -> np.ndarray:
    """Σ_s phases[s] B_s† E B_s for each E = rows[:, :, k]. A real tensor takes real products."""
    a, s, b = tensor.shape
    matrix = tensor.transpose(2, 1, 0).reshape(b, s * a)
    half = matrix.conj().reshape(b * s, a) @ rows.view(tensor.dtype).reshape(a, -1)
    if phases is not None:
        by_state = half.view(complex).reshape(b, s, a, -1)
        by_state[:, 1:] *= phases[1:, None]  # the first state has no excitation
    return np.asarray(matrix @ half.reshape(b, s * a, -1)).view(complex)
