"""States per excitation number, in floating point, for lattices of any size."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from hpcthermo.basis.diagram import Diagram
from hpcthermo.errors import InputError

MAX_ENTRIES = 4_000_000_000
MAX_LAYER_ENTRIES = 40_000_000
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


def counting_cost(layers: Sequence[np.ndarray]) -> tuple[int, int]:
    """The table entries that `count_paths` computes in all, and the most in one layer."""
    most_excitations = np.zeros(int(layers[-1].max()) + 1)
    sizes = []
    for arms in reversed(layers):
        following = np.append(most_excitations, -np.inf)
        most_excitations = following[arms[:, 0]]
        for arm in range(1, arms.shape[1]):
            most_excitations = np.maximum(most_excitations, following[arms[:, arm]] + 1)
        sizes.append(len(arms) * (1 + int(most_excitations.max(initial=0))))
    return sum(sizes), max(sizes)


def log_column_counts(diagram: Diagram) -> np.ndarray:
    """ln ν_n for n = 0 … N, where ν_n counts the states with n excitations."""
    entries, layer_entries = counting_cost(diagram.children)
    if entries > MAX_ENTRIES or layer_entries > MAX_LAYER_ENTRIES:
        raise InputError(
            f"this lattice of {diagram.sites} sites is too large to count by excitation number: "
            f"that takes {entries:.1e} table entries, {layer_entries:.1e} at once, and the limits "
            f"are {MAX_ENTRIES:.0e} and {MAX_LAYER_ENTRIES:.0e}.\n"
            "Choose a shorter or narrower lattice."
        )
    return count_paths(diagram.children).log()
