"""The polynomial P(y) ≈ exp(iy) that a good set of shears should have.

The product of shears acts on u + iv as P(y) times it, plus F(y) times its conjugate.
Shears keep areas, so |F|² = |P|² − 1, and the error is |P − exp(iy)| + |F|. Hence P alone
fixes the error, and any P with P(0) = 1 and |P| ≥ 1 on the whole real line will do.

Write P = exp(iy) (1 + ρ + iφ). An error ε needs φ of order ε and ρ of order ε². Both are
linear in P's coefficients. Extended precision finds a basis in which φ/ε and ρ/ε² are
well conditioned, and in that basis doubles are enough for the nonlinear fit.
"""

from collections.abc import Callable
from typing import Any

import numpy as np
from flint import arb, arb_mat, arb_poly, fmpz_poly
from scipy.optimize import brentq
from scipy.special import jv

from .factors import squared_roots

# |P|² − 1 is held above this fraction of ε², so that it stays positive between grid points.
MARGIN = 0.01
# The linear fit leaves about this mean residual when its guess of the error is right.
TYPICAL_RESIDUAL = 0.15


def reachable_action(products: int, rate: float) -> float:
    """The action θ at which the linear fit promises an error of about rate · θ."""
    order = 1.8 * products + 1  # a Chebyshev series of this order does about as well
    action = brentq(lambda y: jv(order, y) / y - rate, 1e-12, order)
    slope, previous = 1.4 * np.sqrt((order - 1) ** 2 - min(action, 1.6 * products) ** 2), None
    for _ in range(10):  # secants, on logarithmic scales
        excess = np.log(_linear_fit(products, action, rate * action)[2] / TYPICAL_RESIDUAL)
        if previous is not None:
            slope = (excess - previous[1]) / np.log(action / previous[0])
        previous = action, excess
        action *= np.exp(-excess / slope)
        if abs(excess) < 0.3:
            break
    return float(f"{action:.4g}")


def fit_polynomial(products: int, action: float, error: float) -> arb_poly:
    """The real p for which P(y) = p(iy/θ) is best up to θ = action; `error` is a rough guess."""
    basis, centre, _ = _linear_fit(products, action, error)

    def tabulate(points: np.ndarray) -> np.ndarray:
        rows, target = _deviation_rows(products, action, points)
        table = np.hstack([_doubles(rows * centre - target), _doubles(rows * basis)])
        return table.reshape(2, len(points), -1) / error

    inside = _chebyshev_points(12 * products + 40)
    reach = np.arccosh(max(2.0, 3.0 * products / action))
    outside = np.cosh(reach * np.linspace(0, 1, 4 * products + 200) ** 1.5)
    points = np.concatenate([inside, outside])
    table = tabulate(points)
    for _ in range(8):
        # |P|² − 1 has a double zero at y = 0, so its margin must have one too.
        margin = MARGIN * np.minimum(1, (products * points) ** 2)
        shift = _minimax(table[..., 1:], table[..., 0], error, margin, len(inside))
        p = arb_poly([1, *(centre + basis * _matrix(shift[:, None])).mid().entries()])
        # Should |P| dip below 1 between the points, put more of them there.
        real = [float(root.real) for root in squared_roots(p) if root.imag.is_zero()]
        dips = np.sqrt([-square for square in real if square < 0])
        if not len(dips):
            return p
        extra = np.outer(dips, 1 + np.linspace(-0.3, 0.3, 31) / products).ravel()
        points, table = np.concatenate([points, extra]), np.hstack([table, tabulate(extra)])
    raise ArithmeticError(f"no fit with {products} products keeps |P| ≥ 1 at action {action}")


def _linear_fit(products: int, action: float, error: float) -> tuple[arb_mat, arb_mat, float]:
    """Least squares for ρ/ε² and φ/ε: an orthonormal basis, the solution, its mean residual.

    Each round of QR in doubles takes up to sixteen digits off the condition number.
    """
    size = 2 * products + 1
    points = _chebyshev_points(2 * products + 8)
    rows, target = _deviation_rows(products, action, points)
    weights = np.repeat([error**-2, error**-1], len(points))[:, None] / np.sqrt(len(points))
    # Start from Chebyshev polynomials in y/θ, without their constant terms.
    series = [fmpz_poly.chebyshev_t(n) for n in range(1, size + 1)]
    basis = arb_mat([[abs(term[k]) for term in series] for k in range(1, size + 1)])
    solution = arb_mat(size, 1)
    for _ in range(12):
        q, r = np.linalg.qr(weights * _doubles(rows * basis))
        residual = weights * _doubles(rows * solution - target)
        basis = (basis * _matrix(np.linalg.inv(r))).mid()
        step = q.T @ residual
        solution = (solution - basis * _matrix(step)).mid()
        if np.linalg.norm(step) < 1e6 and np.linalg.cond(r) < 1e6:
            return basis, solution, float(np.linalg.norm(residual - q @ step))
    raise ArithmeticError("the linear fit needs more precision")


def _deviation_rows(products: int, action: float, points: np.ndarray) -> tuple[arb_mat, arb_mat]:
    """A and b such that A c − b is ρ, then φ, at y = θ · points; c is p without its constant."""
    real, imaginary, ones, sines = [], [], [], []
    for point in map(arb, points):
        sin, cos = (point * action).sin_cos()
        ones.append([1 - cos])
        sines.append([sin])
        terms = [(cos, -sin)]
        for _ in range(2 * products + 1):
            terms.append((-point * terms[-1][1], point * terms[-1][0]))
        real.append([term[0] for term in terms[1:]])
        imaginary.append([term[1] for term in terms[1:]])
    return arb_mat(real + imaginary).mid(), arb_mat(ones + sines).mid()


def _minimax(
    slopes: np.ndarray, offsets: np.ndarray, error: float, margin: np.ndarray, inside: int
) -> np.ndarray:
    """The z that keeps |P| above 1, with the least error at the first `inside` points.

    (ρ, φ)/ε = offsets + slopes · z. Ever higher powers of the error stand in for its maximum,
    and an ever stiffer penalty for the constraint.
    """

    def deviations(z: np.ndarray) -> tuple[np.ndarray, ...]:
        rho, phi = offsets + slopes @ z
        return rho, phi, 2 * rho / error + rho**2 + phi**2  # the last is |F|²/ε²

    def gradient(rho: np.ndarray, phi: np.ndarray, at: np.ndarray, keep: float = 1) -> np.ndarray:
        """Of |F|²/ε² at some points, with its quadratic terms multiplied by `keep`."""
        quadratic = rho[at, None] * slopes[0, at] + phi[at, None] * slopes[1, at]
        return 2 * (slopes[0, at] / error + keep * quadratic)

    fitted = np.arange(inside)
    z = np.zeros(slopes.shape[2])
    for power, stiffness in [(1, 1), (1, 10), (2, 30), (4, 100), (8, 300), (16, 1000)]:
        rho, phi, square = deviations(z)
        unit = (abs(phi) + np.sqrt(abs(square) + margin))[:inside].max()
        scale = np.hypot.reduce(gradient(rho, phi, np.arange(len(rho))), axis=1)
        weight = stiffness * scale[inside // 2] / scale / unit**2

        def residuals(
            z: np.ndarray,
            with_jacobian: bool,
            power: int = power,
            unit: float = unit,
            weight: np.ndarray = weight,
        ) -> Any:
            rho, phi, square = deviations(z)
            lack = margin * unit**2 + MARGIN * (rho**2 + phi**2) - square
            size = np.sqrt(np.maximum(square, 0) + margin * unit**2)[:inside]
            total = (abs(phi[:inside]) + size) / unit
            low = np.flatnonzero(lack > 0)
            values = np.concatenate([total**power, (weight * lack)[low]])
            if not with_jacobian:
                return values
            rise = np.sign(phi[:inside, None]) * slopes[1, :inside]
            rise += ((square[:inside] > 0) / (2 * size))[:, None] * gradient(rho, phi, fitted)
            rise *= (power * total ** (power - 1) / unit)[:, None]
            fall = -weight[low, None] * gradient(rho, phi, low, 1 - MARGIN)
            return values, np.vstack([rise, fall])

        z = _least_squares(residuals, z)
    return z


def _least_squares(residuals: Callable[[np.ndarray, bool], Any], z: np.ndarray) -> np.ndarray:
    """Levenberg–Marquardt on the normal equations, for residuals whose number changes."""
    damping = 1.0
    for _ in range(60):
        values, jacobian = residuals(z, True)
        cost, normal, descent = values @ values, jacobian.T @ jacobian, -jacobian.T @ values
        while damping < 1e12:
            trial = z + np.linalg.solve(normal + damping * np.eye(len(z)), descent)
            with np.errstate(over="ignore"):
                lowered = np.sum(residuals(trial, False) ** 2)
            if lowered < cost:
                break
            damping *= 4
        else:
            break
        z, damping = trial, damping / 5
        if lowered > (1 - 1e-5) * cost:
            break
    return z


def _chebyshev_points(count: int) -> np.ndarray:
    """The positive half of 2 · count Chebyshev points."""
    return np.sin(np.pi * (np.arange(count) + 0.5) / (2 * count))


def _doubles(matrix: arb_mat) -> np.ndarray:
    return np.array([float(entry) for entry in matrix.entries()]).reshape(matrix.nrows(), -1)


def _matrix(array: np.ndarray) -> arb_mat:
    return arb_mat(array.tolist())
