"""The states at many times, held in few vectors.

With X = H / radius and φ = radius · t, a state moves by cos φX and sin φX. As functions of t these
are smooth, so the states at any number of times span only about φ/π + 20 dimensions, to within
the tolerance. Which combinations span them follows from the functions alone, before the solve.
"""

import math
from dataclasses import dataclass

import numpy as np

from hpcthermo.quantum.bessel import bessel_table
from hpcthermo.quantum.schedule import expansion_terms


def series(actions: np.ndarray) -> np.ndarray:
    """Chebyshev coefficients [action, order]: the even orders of cos φX, the odd ones of sin φX."""
    orders = np.arange(expansion_terms(float(actions.max()), 0.0) // 2 * 2 + 2)
    factors = (-1) ** (orders // 2) * (2 - (orders == 0))
    return np.asarray(bessel_table(actions, len(orders)) * factors)


@dataclass(frozen=True)
class Frame:
    """On each side, the state at time j is `bases[side][j] @ slots`, for orthonormal columns."""

    bases: tuple[np.ndarray, np.ndarray]
    #: Whether the slots are the states themselves.
    is_direct: bool


def choose_frame(
    coefficients: np.ndarray, sides: tuple[int, ...], slots: int, tolerance: float
) -> Frame | None:
    """A frame within so many slots for the times of a `series`, if there is one.

    The start is zero except on `sides`. One side of the state is then a sum of cosines alone, and
    the other of sines, which need fewer slots than a mixture.
    """
    if len(coefficients) <= slots:
        return Frame((np.eye(len(coefficients)),) * 2, is_direct=True)
    orders = np.arange(coefficients.shape[1])
    if len(sides) == 2:
        bases = [_basis(coefficients, orders, tolerance)] * 2
    else:
        parities = (orders[side ^ sides[0] :: 2] for side in (0, 1))
        bases = [_basis(coefficients[:, each], each, tolerance) for each in parities]
    fits = max(basis.shape[1] for basis in bases) <= slots
    return Frame((bases[0], bases[1]), is_direct=False) if fits else None


def _basis(coefficients: np.ndarray, orders: np.ndarray, tolerance: float) -> np.ndarray:
    """As few columns as give every time's function within the tolerance, for |X| ≤ 1."""
    left, singular, right = np.linalg.svd(coefficients, full_matrices=False)
    # On this grid of angles, a polynomial comes within 8% of its largest value.
    angles = np.linspace(0, np.pi, 4 * orders[-1] + 2)
    largest = 1.09 * np.abs(right @ np.cos(np.outer(orders, angles))).max(axis=1)
    dropped = np.cumsum((np.abs(left) * singular * largest)[:, ::-1], axis=1).max(axis=0)
    basis = left[:, : max(np.count_nonzero(dropped > tolerance), 1)]
    # Turn it so that the slots' polynomials have falling degrees: the solve finishes some early.
    matter = np.abs(coefficients).max(axis=0) > 1e-3 * tolerance
    matter[: basis.shape[1]] = True
    return np.asarray(basis @ np.linalg.qr(basis.T @ coefficients[:, matter][:, ::-1])[0])


def most_slots(action: float, tolerance: float, sides: int) -> int:
    """A fitted bound on what `choose_frame` needs for any times up to an action."""
    digits, growth = -math.log10(min(tolerance, 1e-3)), math.log(action + 2)
    if sides == 1:
        beyond = 0.31 * digits + 0.2 + growth * (0.17 * digits + 0.3)
    else:
        beyond = 0.45 * digits + 0.6 + growth * (0.3 * digits + 0.55)
    return math.ceil(action / math.pi + beyond)
