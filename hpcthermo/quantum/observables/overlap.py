"""The overlap with the start, which the return probability needs, and how the start is kept."""

from collections.abc import Callable, Iterator

import numpy as np

from hpcthermo.basis.space import canonical_ranges
from hpcthermo.quantum.observables.protocol import Batch, Cost, Observable, Rows, StartPieces
from hpcthermo.quantum.operators.hamiltonian import Hamiltonian
from hpcthermo.quantum.probes import Probes
from hpcthermo.runtime.parallel import together, total

PIECE = 1 << 13


def signs_of(hamiltonian: Hamiltonian, state: np.ndarray, side: int) -> StartPieces:
    """For a microstate or a shell, whose amplitudes are 0 or ±a: two bits per state at most."""
    x, kept = hamiltonian.sides(state)[side], []
    for start in range(0, len(x), PIECE):
        if (piece := x[start : start + PIECE]).any():
            kept.append(
                (start, len(piece), abs(piece).max(), np.packbits([piece > 0, piece < 0], 1))
            )

    def pieces() -> Iterator[tuple[int, int, np.ndarray]]:
        for start, length, size, bits in kept:
            positive, negative = np.unpackbits(bits, 1, length).view(np.int8)
            yield side, start, size * (positive - negative)

    return pieces


def copy_of(hamiltonian: Hamiltonian, state: np.ndarray) -> StartPieces:
    """For any start: the pieces of it that are not zero."""
    kept = [
        (side, start, x[start : start + PIECE].copy())
        for side, x in enumerate(hamiltonian.sides(state))
        for start in range(0, len(x), PIECE)
        if x[start : start + PIECE].any()
    ]
    return lambda: iter(kept)


def reread(hamiltonian: Hamiltonian, read: Callable[[int, int], np.ndarray]) -> StartPieces:
    """For a start that `read(start, stop)` gives again, as [state, side] in canonical order."""

    def pieces() -> Iterator[tuple[int, int, np.ndarray]]:
        for start, count, ranges in canonical_ranges(hamiltonian.space):
            values = read(start, start + count)
            for states, places in ranges:
                for first in range(0, len(places), PIECE):
                    for side, x in enumerate(values[places[first : first + PIECE]].T):
                        yield side, states.start + first, x

    return pieces


def overlaps(pieces: StartPieces, probes: Probes, which: np.ndarray, components: int) -> np.ndarray:
    """This rank's part of the real and imaginary part of ⟨start|ψ⟩, with a row per probe."""
    sums = np.zeros((len(which), 2))
    for side, start, values in pieces():
        sums[:, 0] += probes.overlaps(side, which, start, values)
        if components == 2:
            sums[:, 1] += (1 - 2 * side) * probes.overlaps(1 - side, which, start, values)
    return sums


class ReturnProbability(Observable):
    works_in_sector = True

    def cost(self, ranks: int, batches: float) -> Cost:
        return Cost(kept=self.problem.states / 4)

    def begin(self, keep: Callable[[], StartPieces] | None) -> None:
        self._start = keep() if keep else None

    def measure(self, batch: Batch) -> Rows:
        assert self._start
        with together(self.comm):
            parts = overlaps(self._start, batch.probes, batch.which, self.problem.components)
        return {"return_probability": np.square(total(self.comm, parts)).sum(axis=1)}
