"""The paper's closed forms, which hold on rings of three or more sites: hard dimers."""

import math

import numpy as np

from hpcthermo.classical.rates import Rates


def log_counts(sites: int) -> np.ndarray:
    """ln ν_n, with ν_n = L/(L−n) · C(L−n, n)."""
    n = np.arange(sites // 2 + 1)
    log_factorial = np.array([math.lgamma(k + 1) for k in range(sites + 1)])
    log_binomial = log_factorial[sites - n] - log_factorial[n] - log_factorial[sites - 2 * n]
    return np.log(sites / (sites - n)) + log_binomial


def rates(sites: int) -> Rates:
    """T(n→n−1) = n and T(n→n+1) = (L−2n−1)(L−2n)/(L−n−1)."""
    n = np.arange(sites // 2 + 1, dtype=float)
    up = (sites - 2 * n - 1) * (sites - 2 * n) / (sites - n - 1)
    return Rates(up=np.append(up[:-1], 0.0), down=n)


def drift(x: np.ndarray) -> np.ndarray:
    """F(x) = (1 − 5x + 5x²)/(1 − x)."""
    return (1 - 5 * x + 5 * x**2) / (1 - x)


def diffusion(x: np.ndarray, sites: int) -> np.ndarray:
    """D(x) = (1 − 3x + 3x²)/((1 − x) L)."""
    return (1 - 3 * x + 3 * x**2) / ((1 - x) * sites)
