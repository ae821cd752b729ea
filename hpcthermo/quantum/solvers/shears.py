"""Sequences of shears that evolve a state in place, and the choice of the cheapest.

With ψ = u − iv and H real, exp(−iHτ) rotates (u, v) by the angle y = τE in each eigenspace.
The shears u −= aτHv and v += bτHu need no second vector, and cost half a product each.
A *set* is a list of 2m + 1 weights a, b, a, …, a whose shears together come close to that
rotation for all |y| up to the set's largest action. The last shear of one step merges with the
first of the next, so a step costs m products. scripts/derive_shears.py derives the sets.
"""

import math
from functools import cache
from pathlib import Path
from typing import NamedTuple

import numpy as np

#: An array for each field of `ShearSets`, with the weights of all sets one after another.
TABLE = Path(__file__).with_name("shears.npz")
# Rounding the weights to doubles already costs about this error per unit of action.
ROUNDING_RATE = 5e-16
# So many of the most economical sets are tried for the repeated step.
_CANDIDATES = 12


class ShearSets(NamedTuple):
    """All sets, one entry each.

    For |y| ≤ action, a set is off the rotation by at most min(error, slope · |y|) in norm.
    The longest sets amplify rounding near their largest action, and their bounds allow for it.
    """

    products: np.ndarray
    action: np.ndarray
    error: np.ndarray
    slope: np.ndarray
    weights: list[np.ndarray]


@cache
def shear_sets() -> ShearSets:
    """The stored sets, unpacked on first use."""
    with np.load(TABLE) as stored:
        columns = [stored[name] for name in ShearSets._fields]
    ends = np.cumsum(2 * columns[0].astype(int) + 1)
    return ShearSets._make([*columns[:-1], np.split(columns[-1], ends[:-1])])


def shear_sequence(action: float, tolerance: float) -> np.ndarray:
    """The weights c of the cheapest shears that evolve a state over a time T.

    `action` is r·T, where [−r, r] holds the spectrum of H. For k = 0, 1, 2, … apply
    u −= c[k]·T·H v if k is even, and v += c[k]·T·H u if k is odd. Their number is odd, or zero
    if the action is. A state of norm 1 ends within `tolerance` of the exact one, apart from
    rounding of up to about 1e-15 · (action + 10). A tolerance below ROUNDING_RATE · action is
    raised to that.
    """
    if action == 0:
        return np.empty(0)
    sets = shear_sets()
    repeated, repeats, last = _cheapest_steps(action, tolerance)
    reach = repeats * sets.action[repeated] + sets.action[last]
    step, closing = (sets.weights[k] * (sets.action[k] / reach) for k in (repeated, last))
    weights = np.concatenate([np.tile(step[:-1], repeats), closing])
    stride = len(step) - 1
    weights[stride : repeats * stride + 1 : stride] += step[-1]
    return weights


def product_count(action: float, tolerance: float) -> float:
    """The cost of `shear_sequence` in products of H with a complex vector: half its length."""
    if action == 0:
        return 0.0
    products = shear_sets().products
    repeated, repeats, last = _cheapest_steps(action, tolerance)
    return float(repeats * products[repeated] + products[last] + 0.5)


def _cheapest_steps(action: float, tolerance: float) -> tuple[int, int, int]:
    """A set, how often to repeat it (perhaps never), and the set for one last step.

    All steps shrink by the same factor to fit the action. Errors εₖ compound to at most
    Π(1 + εₖ) − 1, which stays below the tolerance if Σ εₖ ≤ log(1 + tolerance).
    """
    if not (0 < action < math.inf and tolerance >= 0):
        raise ValueError(f"no shears for action {action} and tolerance {tolerance}")
    sets = shear_sets()
    rate = min(max(math.log1p(tolerance) / action, ROUNDING_RATE), 1.0)
    usable = np.flatnonzero((sets.error <= rate * sets.action) & (sets.action < action))
    economical = usable[np.argsort((sets.products / sets.action)[usable], kind="stable")]
    # Rows try the repeated set, and columns the last. The most accurate set meets any rate.
    rows = np.append(economical[:_CANDIDATES], sets.slope.argmin())[:, None]
    repeats = np.ceil(np.maximum(action - sets.action, 0) / sets.action[rows])
    reach = repeats * sets.action[rows] + sets.action
    # Errors are per unit of action here, so that tiny steps do not underflow.
    flat, sloped = sets.error / max(action, 1e-100), sets.slope * sets.action
    spent = repeats * np.minimum(flat[rows], sloped[rows] / reach)
    spent += np.minimum(flat, sloped / reach)
    # Among equally cheap choices, the most accurate wins.
    cost = repeats * sets.products[rows] + sets.products + 0.5 * spent / rate
    row, last = np.unravel_index(np.where(spent <= rate, cost, np.inf).argmin(), cost.shape)
    return int(rows[row, 0]), int(repeats[row, last]), int(last)
