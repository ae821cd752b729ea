"""From the polynomial P to shears, and from shears to a bound on their error.

In x = iy the shears are [[1, a x], [0, 1]] and [[1, 0], [b x, 1]]. Their product
[[A, B], [C, D]] has P = (A + D + B + C)/2 and F = (A − D + B − C)/2, both real
polynomials in x, and its unit determinant reads F(x) F(−x) = P(x) P(−x) − 1.
"""

import math

import numpy as np
from flint import acb, acb_poly, arb, arb_poly, ctx, fmpz_poly


def factor_into_shears(p: arb_poly, action: float) -> np.ndarray:
    """Small weights whose product has P(y) = p(iy/θ). It needs |P| ≥ 1 for real y.

    Of each pair of roots ±x of P(x) P(−x) − 1, F takes one. All choices have the same error,
    but most have huge weights, which would amplify rounding. So roots change sides, alone or
    with a neighbour, for as long as that lowers the weights, and then the growth of rounding.
    """
    factors = _root_factors(p)

    def shears(sides: np.ndarray) -> np.ndarray:
        f = arb_poly([0, p[p.degree()]])
        for pair, side in zip(factors, sides, strict=True):
            f *= pair[side]
        return _continued_fraction(p + f, action)

    count = len(factors)
    sides = np.arange(count) % 2
    moves = [slice(k, k + width) for width in (1, 2) for k in range(count + 1 - width)]
    for measure in (lambda weights: abs(weights).sum(), lambda weights: _growth(weights, action)):
        least, improved = measure(shears(sides)), True
        while improved:
            improved = False
            for move in moves:
                other = sides.copy()
                other[move] ^= 1
                if (size := measure(shears(other))) < 0.995 * least:
                    least, sides, improved = size, other, True
    return shears(sides)


def _growth(weights: np.ndarray, action: float) -> float:
    """The squared amplification of rounding errors, at the worst y.

    Rounding is in proportion to the size of the partial product, and so is its later growth.
    """
    y = np.linspace(0, action, 2 * len(weights))
    changed, source = np.ones(len(y), complex), np.full(len(y), 1j)
    total = np.zeros(len(y))
    for k, weight in enumerate(weights):
        changed, source = source, changed - (-1) ** k * weight * y * source
        total += abs(source) ** 4
    return total.max()


def excess_rounding(weights: np.ndarray, action: float) -> float:
    """An estimate of the worst rounding in one step, beyond the ordinary 1e-15 · (θ + 10).

    Long sets pass through large values for y near θ, whichever roots F takes.
    """
    return max(0.0, 2.0**-53 * math.sqrt(_growth(weights, action)) - 1e-15 * (action + 10))


def squared_roots(p: arb_poly) -> list[acb]:
    """x² for each pair of roots ±x of (p(x) p(−x) − 1)/x², largest first."""
    mirrored = arb_poly([c * (-1) ** k for k, c in enumerate(p.coeffs())])
    in_square = (p * mirrored).coeffs()[2::2]
    unit = arb(2) ** ctx.prec / min(abs(in_square[k]).mid() for k in (0, -1))
    integers = fmpz_poly([(c * unit).mid().floor().unique_fmpz() for c in in_square])
    return sorted((root for root, _ in integers.complex_roots()), key=lambda z: -abs(complex(z)))


def _root_factors(p: arb_poly) -> list[list[arb_poly]]:
    """The real monic factors of (p(x) p(−x) − 1)/x², in pairs of mirror images."""
    factors = []
    for square in squared_roots(p):
        real = square.sqrt().real.mid()
        if square.imag.is_zero():
            factors.append([arb_poly([sign * real, 1]) for sign in (1, -1)])
        elif square.imag > 0:
            factors.append([arb_poly([abs(square).mid(), sign * real, 1]) for sign in (2, -2)])
    return factors


def _continued_fraction(row: arb_poly, action: float) -> np.ndarray:
    """The weights, peeled off one by one from A + B by Euclid's algorithm."""
    terms = row.coeffs()
    # Highest power first, so that the two leading terms line up.
    higher, lower = arb_poly(terms[::-2]), arb_poly(terms[-2::-2])
    weights = []
    for _ in range(row.degree()):
        weight = (higher[0].mid() / lower[0].mid()).mid()
        weights.append(float(weight / action))
        higher, lower = lower, (higher - lower * weight).right_shift(1)
    return np.array(weights)


def error_bounds(weights: np.ndarray, action: float) -> tuple[float, float]:
    """Bounds on the error, and on the error divided by |y|, for all |y| ≤ action.

    With exp(iy) cut off far below rounding, the error is the norm of a polynomial matrix of
    degree n. On N Chebyshev points that reaches at least cos(nπ/2N) of its maximum
    (Ehlich and Zeller, 1964).
    """
    one, zero = arb_poly([1]), arb_poly([])
    top, bottom = [one, zero], [zero, one]
    for k, weight in enumerate(weights):
        changed, source = (bottom, top) if k % 2 else (top, bottom)
        for column in (0, 1):
            changed[column] += source[column].left_shift(1) * arb(weight)
    (a, b), (c, d) = top, bottom
    taylor = [arb(1)]
    while len(taylor) <= len(weights) or taylor[-1] * arb(action) ** (len(taylor) - 2) > 1e-30:
        taylor.append(taylor[-1] / len(taylor))
    parts = [(a + d + b + c) * 0.5 - arb_poly(taylor), (a - d + b - c) * 0.5]
    count = 5 * len(taylor)
    y = action * np.sin(np.pi * (np.arange(count) + 0.5) / (2 * count))
    nodes = [acb(0, value) for value in y]
    errors = sum(
        np.array([float(abs(value)) for value in acb_poly(part).evaluate(nodes, algorithm="iter")])
        for part in parts
    )
    # The extra 0.1% covers the rounding of the nodes and the rest of the exponential series.
    margin = 1.001 / math.cos(math.pi * len(taylor) / (4 * count))
    return margin * errors.max(), margin * (errors / y).max()
