"""The master equation for the distribution p_n of the number of excitations."""

import numpy as np

from hpcthermo.classical.birth_death import propagate, scaled_time
from hpcthermo.classical.rates import Rates


def solve_master(
    rates: Rates, start: np.ndarray, times: np.ndarray, omega: float = 1.0
) -> np.ndarray:
    """p_n(t) [S, T, N+1] from p_n(0) [S, N+1], under ∂p/∂t = 2Ω²t W p."""
    return propagate(rates, start, scaled_time(times, omega))


def relaxation_rates(rates: Rates) -> np.ndarray:
    """The N non-zero eigenvalues λ of −W, ascending. Each mode decays as exp(−λΩ²t²).

    The currents between columns obey a tridiagonal equation with just these eigenvalues,
    and detailed balance makes it symmetric.
    """
    from scipy.linalg import eigvalsh_tridiagonal

    diagonal = rates.up[:-1] + rates.down[1:]
    if len(diagonal) < 2:
        return diagonal
    return eigvalsh_tridiagonal(diagonal, np.sqrt(rates.up[1:-1] * rates.down[1:-1]))


def moment(p_n: np.ndarray, order: int) -> np.ndarray:
    """⟨N^order⟩ = Σ_n n^order p_n, over the last axis."""
    return p_n @ np.arange(p_n.shape[-1], dtype=float) ** order
