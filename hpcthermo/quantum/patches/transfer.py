"""G(θ) = ⟨exp(−iθN)⟩ of a short chain, as a product of small matrices.

The plain expansion multiplies G of the patches and divides by that of their overlaps. It keeps one
eigenvalue of the chain's transfer matrix, and fails where a second is as large, which is where an
overlap's G can vanish. Moving each end of a patch inwards by 0, 1, 2, ... sites makes its G a
matrix, and the same formula with these keeps several eigenvalues (a cross approximation).
"""

import functools
from dataclasses import dataclass

import numpy as np

from hpcthermo.model.grids import Grid
from hpcthermo.quantum.patches.cover import Cover

#: On longer chains a second eigenvalue matters less, and the damping's bias adds up.
LONGEST = 256
# Singular values below this fraction of a matrix's norm are damped when it is inverted. Some are
# always zero: the site beside a frozen excitation is blocked, so leaving it out changes nothing.
_DAMPINGS = (1e-4, 1e-3)
# Less damping is more accurate, but a G that it raises by this much has met a false pole.
_POLE = 0.01


def _ends(width: int) -> int:
    """How many places an end takes. A third of each patch stays between the two."""
    return max(width // 3, 1)


def ends_alike(wide: int, narrow: int) -> bool:
    """Whether two widths keep equally many eigenvalues, so that both miss the next one."""
    return _ends(wide) == _ends(narrow)


def other_ends(wide: int, narrow: int) -> int:
    """Another number of places for the ends of the wide patches, within `stretch_sizes`."""
    return _ends(wide) + (1 if ends_alike(wide, narrow) else -1)


def stretch_sizes(wide: int, narrow: int) -> range:
    """The sizes of all patches that the two widths need."""
    return range(min(width - 2 * _ends(width) + 1 for width in (wide, narrow)), wide + 1)


def product(
    values: np.ndarray, stretches: np.ndarray, width: int, steps: int | None, ends: int = 0
) -> np.ndarray:
    """G [θ] from the patches' `values` [θ, patch]: of a ring of `steps` sites, or an open chain."""
    sites, inwards = stretches.shape[1], np.arange(ends or _ends(width))
    left, both = inwards[:, None], inwards[:, None] + inwards
    first = np.arange(steps or sites - width + 1)[:, None, None]
    patches = values[:, stretches[width - both, (first + left) % sites]]
    overlaps = values[:, stretches[width - 1 - both, (first + 1 + left) % sites]]
    adjoint = overlaps.conj().swapaxes(-1, -2)
    gram = adjoint @ overlaps
    norms = np.einsum("...ii", gram).real[..., None, None] + 1e-100

    def multiplied(damping: float) -> np.ndarray:
        damped = gram + damping**2 * norms * (left == inwards)
        factors = patches @ np.linalg.solve(damped, adjoint)
        if steps is None:
            factors[:, -1] = patches[:, -1]
        total = functools.reduce(np.matmul, factors.swapaxes(0, 1))
        return np.asarray(total[:, 0, 0] if steps is None else np.einsum("...ii", total))

    fine, coarse = (multiplied(damping) for damping in _DAMPINGS)
    return np.where(abs(fine) > abs(coarse) + _POLE, coarse, fine)


@dataclass(frozen=True)
class TrialRing:
    """A piece of a ring, closed on itself: its `whole` patch and the `stretches` of two turns."""

    whole: int
    stretches: np.ndarray


def trial_rings(cover: Cover, state: np.ndarray, size: int) -> list[TrialRing]:
    """Rings of `size` sites that together hold every site of a longer ring's `state`."""
    rings = []
    for first in range(0, len(state), size):
        piece = state.take(range(first, first + size), mode="wrap")
        piece[0] -= piece[0] & piece[-1] & 1
        (whole,) = cover.terms(Grid("chain", (size,), "periodic"), piece, [size])
        twice = Grid("chain", (2 * size,), "periodic")
        stretches = cover.stretches(twice, np.tile(piece, 2), stretch_sizes(size, size))
        rings.append(TrialRing(int(whole.patch[0]), stretches))
    return rings


def winding_error(values: np.ndarray, rings: list[TrialRing], sites: int) -> np.ndarray:
    """[θ]: the part of a ring's G that no open patch shows, so that all widths miss it alike.

    A ring sums over every eigenvalue of the transfer matrix, also over those that the ends of a
    patch do not couple to. Their share is measured on small rings, and falls exponentially.
    """
    size = rings[0].stretches.shape[1] // 2
    missed = [abs(values[:, r.whole] - product(values, r.stretches, size, size)) for r in rings]
    return np.prod(np.minimum(missed, 1), axis=0) ** (sites / (size * len(rings)))
