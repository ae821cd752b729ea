"""Derive the splitting solver's sets of shears, and write them to shears.npz.

    python scripts/derive_shears.py               # the whole table: about seven minutes
    python scripts/derive_shears.py --one 8 1e-10 # one set, as JSON

Needs python-flint, for extended precision. The route, from a polynomial through its roots
to shears, is that of Blanes, Casas and Murua, J. Comput. Phys. 303, 396 (2015). Nothing is
random, but another BLAS ends the fits at slightly different, equally good sets.
"""

import argparse
import json
from decimal import ROUND_CEILING, Context
from typing import NamedTuple

import numpy as np
from flint import ctx
from shears.factors import error_bounds, excess_rounding, factor_into_shears
from shears.polynomial import fit_polynomial, reachable_action

from hpcthermo.quantum.solvers.shears import TABLE, ShearSets

# Products per step, and the errors per unit of action to aim for, as powers of 1/10. The levels
# are closest where the default tolerance needs them. Those beyond 16 serve tiny steps.
FAMILY = [
    (range(1, 5), [*range(3, 14), 14.5, 16, 18]),
    ((5, 6), [*range(4, 10), *np.arange(9.5, 12.1, 0.5), 13, 14, 15, 17]),
    ((7, 10, 11, 12), [*range(4, 10), *np.arange(9.5, 11.6, 0.25), 12, 13, 14, 15, 16.5]),
    ((8,), [*range(4, 10), *np.arange(9.5, 10.6, 0.125), 11, 11.5, 12, 13, 14, 15, 16.5]),
    ((9,), [*range(4, 11), *np.arange(10.5, 12.1, 0.125), 13, 14, 15, 17]),
    (range(13, 17), [4, 6, 8, 9, 10, 10.5, 11, 12, 13, 14.5, 16.5]),
    ((18, 20, 23, 26, 30), [5, 7, 9, 10.5, 11.3, 12.3, 14, 16.5]),
    ((17, 19, 21, 24, 27, 28), [10.5, 11.5]),
    ((36, 46), [6, 9, 10.7, 12, 13.5, 16.5]),
    ((60,), [6, 9, 10.7, 12]),
    ((96,), [11.3, 12.5]),
]


class Derived(NamedTuple):
    products: int
    action: float
    error: float
    slope: float
    weights: list[float]


def derive(products: int, rate: float) -> Derived:
    """A set of 2 · products + 1 shears whose error per unit of action is of the order of `rate`."""
    ctx.prec = 320 + 4 * products
    action = reachable_action(products, rate)
    polynomial = fit_polynomial(products, action, rate * action)
    ctx.prec = 320 + 12 * products  # Euclid's algorithm loses many digits
    return with_bounds(factor_into_shears(polynomial, action), action)


def with_bounds(weights: np.ndarray, action: float) -> Derived:
    """The set with its bounds, raised by any unusual rounding and then to three digits."""
    excess = excess_rounding(weights, action)
    bounds = np.add(error_bounds(weights, action), [excess, excess / action])
    upwards = Context(prec=3, rounding=ROUND_CEILING)
    error, slope = (float(upwards.create_decimal(bound)) for bound in bounds)
    return Derived(len(weights) // 2, action, error, slope, weights.tolist())


def is_needless(one: Derived, sets: list[Derived]) -> bool:
    """Whether another set is as cheap, reaches as far and is as accurate."""
    return any(
        other is not one
        and other.products <= one.products
        and other.action >= one.action
        and other.slope <= one.slope
        and min(other.error, other.slope * one.action) <= one.error
        for other in sets
    )


def write_table(sets: list[Derived]) -> None:
    kept = [one for one in sets if not is_needless(one, sets)]
    numbers = {name: [float(getattr(one, name)) for one in kept] for name in ShearSets._fields[:-1]}
    np.savez_compressed(TABLE, **numbers, weights=np.concatenate([one.weights for one in kept]))


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument(
        "--one",
        nargs=2,
        metavar=("PRODUCTS", "RATE"),
        help="print the set with this many products and about this error per unit of action",
    )
    one = parser.parse_args().one
    if one:
        print(json.dumps(derive(int(one[0]), float(one[1]))._asdict()))
        return
    sets = []
    for sizes, levels in FAMILY:
        for products in sizes:
            for level in levels:
                sets.append(derive(products, 10.0**-level))
                print(*sets[-1][:4], flush=True)
    write_table(sets)


if __name__ == "__main__":
    main()
