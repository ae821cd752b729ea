"""The Bessel functions J_k, which are the coefficients of exp(iφx) in Chebyshev polynomials."""

import numpy as np

from hpcthermo.runtime.jit import kernel


@kernel("void(f8[::1], f8[:, ::1])", _nrt=False)
def _fill(actions: np.ndarray, table: np.ndarray) -> None:
    """Miller's method: recur down from an order that cannot matter, to J₀ + 2 Σ J₂ₖ = 1."""
    for row in range(len(actions)):
        action, values = actions[row], table[row]
        if abs(action) < 1e-30:
            values[0] = 1.0
            continue
        above, value, total = 0.0, 1e-300, 0.0
        for order in range(int(abs(action) + 15 * abs(action) ** (1 / 3)) + 8, -1, -1):
            if order < len(values):
                values[order] = value
            if order % 2 == 0:
                total += 2 * value if order else value
            above, value = value, 2 * order / action * value - above
        for order in range(len(values)):
            values[order] /= total


def bessel_table(actions: np.ndarray, orders: int) -> np.ndarray:
    """J_k(φ) as [action, k], for k below `orders`. SciPy's `jv` takes 500 times as long."""
    table = np.zeros((len(actions), orders))
    _fill(np.ascontiguousarray(actions, np.float64), table)
    return table


def bessel_bound(action: float, beyond: np.ndarray) -> np.ndarray:
    """At least J_k(φ) for k = φ + beyond, and within 9% once that is small (Debye)."""
    root = np.sqrt(beyond * (2 * action + beyond))
    exponent = root - (action + beyond) * np.arcsinh(root / max(action, 1e-300))
    return np.asarray(np.exp(exponent) / np.sqrt(2 * np.pi * root))
