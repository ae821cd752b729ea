"""States per excitation number, in floating point, for lattices of any size."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from hpcthermo.basis.diagram import Diagram

# One layer multiplies a scaled count by far less than 2^60, so 16 of them cannot overflow.
_LAYERS_PER_RESCALING = 16


@dataclass(frozen=True)
class ScaledCounts:
    """Counts as mantissa · 2^exponent. They never overflow, and are exact below 2^53."""

    mantissa: np.ndarray
    exponent: np.ndarray

    def log(self) -> np.ndarray:
        with np.errstate(divide="ignore"):
            return np.log(self.mantissa) + self.exponent * np.log(2.0)

    def integers(self) -> np.ndarray | None:
        """The counts themselves, or None if one is too large to be exact."""
        mantissa, exponent = np.frexp(self.mantissa)
        exponent = np.where(mantissa > 0, exponent + self.exponent, 0)
        return np.ldexp(mantissa, exponent).astype(np.int64) if exponent.max() <= 53 else None


def count_paths(layers: Sequence[np.ndarray]) -> ScaledCounts:
    """Paths from node 0 of the first layer through all layers, by number of excitations.

    Row i of a layer lists the nodes that follow node i, or -1. The first arm leaves the site
    empty and every other arm excites it. Each excitation number has its own power of two,
    because the columns of one lattice can differ by thousands of orders of magnitude.
    """
    # The extra last row stays zero, so that the arm -1 needs no mask.
    counts = np.ones((int(layers[-1].max()) + 2, 1))
    counts[-1] = 0
    exponent = np.zeros(1, dtype=np.int64)
    shift = np.ones(1)
    for done, arms in enumerate(reversed(layers), start=1):
        excited = counts[arms[:, 1]]
        for arm in range(2, arms.shape[1]):
            excited += counts[arms[:, arm]]
        columns = counts.shape[1]
        if excited[:, -1].any():
            exponent, shift = np.append(exponent, exponent[-1]), np.append(shift, 1.0)
        excited *= shift[:columns]
        earlier = np.zeros((len(arms) + 1, len(exponent)))
        earlier[:-1, :columns] = counts[arms[:, 0]]
        earlier[:-1, 1:] += excited[:, : len(exponent) - 1]
        counts = earlier
        if done % _LAYERS_PER_RESCALING == 0:
            gain = np.frexp(counts.max(axis=0))[1]
            counts *= np.ldexp(1.0, -gain)
            exponent = exponent + gain
            shift = np.append(np.ldexp(1.0, -np.diff(exponent).astype(np.int32)), 1.0)
    return ScaledCounts(counts[0], exponent)


def log_column_counts(diagram: Diagram) -> np.ndarray:
    """ln ν_n for n = 0 … N, where ν_n counts the states with n excitations."""
    return count_paths(diagram.children).log()


def counting_cost(layers: Sequence[np.ndarray], columns: int) -> tuple[int, int]:
    """Roughly the table entries that `count_paths` computes, and the most in one layer."""
    sizes = [
        len(arms) * (1 + columns * remaining // len(layers))
        for remaining, arms in enumerate(reversed(layers), start=1)
    ]
    return sum(sizes), max(sizes)
