"""The coordinate y in which diffusion is constant, and the potential U(y) that drives it."""

from dataclasses import dataclass

import numpy as np

from hpcthermo.classical.birth_death import scaled_time
from hpcthermo.classical.fokker_planck import (
    Coefficients,
    Density,
    deposit,
    drift_and_diffuse,
    ring_coefficients,
)

_MIN_QUADRATURE_CELLS = 20_000


class Landscape:
    """y(x) = ∫dx/√D from the lower end, its inverse, the force and the potential.

    All are tabulated by the trapezoidal rule on a grid much finer than the solver's.
    """

    def __init__(self, coefficients: Coefficients) -> None:
        self.coefficients = coefficients
        nodes = coefficients.grid()
        cells = len(nodes) - 1
        x = np.linspace(nodes[0], nodes[-1], cells * max(4, _MIN_QUADRATURE_CELLS // cells) + 1)
        drift, diffusion = coefficients.drift(x), coefficients.diffusion(x)
        jacobian = self.jacobian(x)
        self._x, self._y = x, _integral(jacobian, x)
        # F̃ = J [F − ½ ∂(DJ)/∂y], where DJ = √D and J ∂/∂y = ∂/∂x.
        self._force = jacobian * drift - np.gradient(np.sqrt(diffusion), x, edge_order=2) / 2
        potential = np.log(diffusion) / 4 - _integral(drift / diffusion, x)
        self._potential = potential - potential.min()

    @property
    def y_max(self) -> float:
        return float(self._y[-1])

    def jacobian(self, x: np.ndarray) -> np.ndarray:
        """J = dy/dx = 1/√D. The two densities are related by p(x) = J π(y)."""
        return self.coefficients.diffusion(x) ** -0.5

    def y(self, x: np.ndarray) -> np.ndarray:
        return np.interp(x, self._x, self._y)

    def x(self, y: np.ndarray) -> np.ndarray:
        return np.interp(y, self._y, self._x)

    def force(self, y: np.ndarray) -> np.ndarray:
        """F̃(y) = −dU/dy."""
        return np.interp(y, self._y, self._force)

    def potential(self, y: np.ndarray) -> np.ndarray:
        """U(y), zero at its minimum. The stationary density is proportional to exp(−2U)."""
        return np.interp(y, self._y, self._potential)


def solve_in_y(
    landscape: Landscape,
    start: np.ndarray,
    times: np.ndarray,
    omega: float = 1.0,
    refinement: int | None = None,
) -> Density:
    """π(y, t) under ∂π/∂t = −2Ω²t [∂_y F̃ − ½∂_y²] π, from Σ_n start[s, n] δ(y − y(n/L))."""
    coefficients = landscape.coefficients
    y = np.linspace(0, landscape.y_max, len(coefficients.grid(refinement)))
    mass = deposit(start, landscape.y(np.arange(start.shape[1]) / coefficients.sites), y)
    tau = scaled_time(times, omega)
    # The mean force over a cell, because F̃ jumps wherever D has a kink.
    force = -np.gradient(landscape.potential(y), y, edge_order=2)
    return drift_and_diffuse(y, force, np.ones_like(y), mass, tau)


@dataclass(frozen=True)
class QuadraticFit:
    """y/√(2L) ≈ a₁x + a₂x² on rings. In this scaling the coefficients do not depend on L."""

    a1: float
    a2: float

    def y(self, x: np.ndarray, sites: int) -> np.ndarray:
        return np.sqrt(2 * sites) * (self.a1 * x + self.a2 * x**2)

    def x(self, y: np.ndarray, sites: int) -> np.ndarray:
        root = np.sqrt(self.a1**2 + 4 * self.a2 * y / np.sqrt(2 * sites))
        return (root - self.a1) / (2 * self.a2)


def quadratic_fit() -> QuadraticFit:
    """Least squares on 0 ≤ x ≤ ½."""
    sites = 50  # any length gives the same fit
    x = (np.arange(5000) + 0.5) / 10_000
    scaled = Landscape(ring_coefficients(sites)).y(x) / np.sqrt(2 * sites)
    a1, a2 = np.linalg.lstsq(np.column_stack([x, x**2]), scaled, rcond=None)[0]
    return QuadraticFit(float(a1), float(a2))


def _integral(values: np.ndarray, x: np.ndarray) -> np.ndarray:
    return np.append(0.0, np.cumsum((values[1:] + values[:-1]) / 2 * np.diff(x)))
