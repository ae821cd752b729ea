"""exp(Wτ) for a chain with jumps between neighbours, by uniformisation.

With Λ at least the largest escape rate, K = 1 + W/Λ is a stochastic matrix, and exp(Wτ) is the
mean of K^k over a Poisson number k of jumps. Only non-negative numbers are added and multiplied,
so the result is positive and keeps its accuracy however far from equilibrium the start lies.
An expansion in eigenvectors would cancel terms of size 1/√p_eq: 10^1045 on a ring of 10,000.
"""

import numpy as np

from hpcthermo.classical.rates import Rates
from hpcthermo.runtime.jit import kernel

# Up to here squaring a dense matrix beats stepping, and needs no compiled code.
MAX_DENSE_STATES = 400
_SERIES_TERMS = 20  # for at most one jump on average: 1/20! is below rounding
_MAX_JUMPS = 2.0**60
_JUMPS_PER_STRIDE = 20_000.0
_SETTLED, _IDEMPOTENT = 1e-10, 1e-12
# Smaller numbers are dropped, because subnormal products slow the processor a hundredfold.
_NEGLIGIBLE = 1e-150


def scaled_time(times: np.ndarray, omega: float) -> np.ndarray:
    """τ = Ω²t², in which the paper's overall rate 2Ω²t becomes 1."""
    with np.errstate(over="ignore"):
        return (omega * np.asarray(times, dtype=float)) ** 2


def propagate(rates: Rates, start: np.ndarray, tau: np.ndarray) -> np.ndarray:
    """Probabilities [S, T, X] from those [S, X] at τ = 0. `tau` [T] is ascending."""
    # The margin keeps the diagonal of K positive, so that K^k cannot oscillate.
    clock = 1.01 * float((rates.up + rates.down).max()) or 1.0
    step = Rates(rates.up / clock, rates.down / clock)
    jumps = clock * np.minimum(tau, _MAX_JUMPS / clock)
    distinct, which = np.unique(np.asarray(start, dtype=float), axis=0, return_inverse=True)
    if start.shape[1] <= MAX_DENSE_STATES:
        solution = _by_squaring(step, distinct, jumps)
    else:
        solution = np.stack([_by_stepping(step, row, jumps) for row in distinct])
    return solution[which.ravel()]


def _series(step: Rates, start: np.ndarray, jumps: np.ndarray) -> np.ndarray:
    """[T, S, X] after a mean number of jumps [T], each at most 1."""
    stay = 1 - step.up - step.down
    terms = np.empty((_SERIES_TERMS, *start.shape))
    terms[0] = start
    for k in range(1, _SERIES_TERMS):
        np.multiply(terms[k - 1], stay / k, out=terms[k])
        terms[k, :, 1:] += terms[k - 1, :, :-1] * (step.up[:-1] / k)
        terms[k, :, :-1] += terms[k - 1, :, 1:] * (step.down[1:] / k)
    weights = np.exp(-jumps)[:, None] * jumps[:, None] ** np.arange(_SERIES_TERMS)
    return np.tensordot(weights, terms, axes=1)


def _stochastic(power: np.ndarray) -> np.ndarray:
    """Each squaring would double a leak."""
    power[power < _NEGLIGIBLE] = 0
    return np.asarray(power / power.sum(axis=1, keepdims=True))


def _by_squaring(step: Rates, start: np.ndarray, jumps: np.ndarray) -> np.ndarray:
    """Each binary digit of the number of jumps is one matrix, shared by all times."""
    states = start.shape[1]
    whole = jumps.astype(np.int64)
    solution = _series(step, start, jumps - whole)
    powers = [_stochastic(_series(step, np.eye(states), np.ones(1))[0])]
    while whole.max(initial=0) >> len(powers):
        powers.append(_stochastic(powers[-1] @ powers[-1]))
        if np.allclose(powers[-1], powers[-2], rtol=_IDEMPOTENT, atol=_NEGLIGIBLE):
            whole = np.minimum(whole, 1 << len(powers) - 1)  # more jumps change nothing
    for digit, power in enumerate(powers):
        odd = whole >> digit & 1 == 1
        moved = solution[odd].reshape(-1, states) @ power
        solution[odd] = np.where(moved < _NEGLIGIBLE, 0, moved).reshape(-1, *start.shape)
    return solution.swapaxes(0, 1)


def _by_stepping(step: Rates, start: np.ndarray, jumps: np.ndarray) -> np.ndarray:
    """From each time to the next, until the distribution has settled."""
    diagonals = np.roll(step.up, 1), 1 - step.up - step.down, np.roll(step.down, -1)
    settled = _stationary(step) * start.sum()
    solution = np.empty((len(jumps), len(start)))
    p, reached = np.ascontiguousarray(start), 0.0
    for index, target in enumerate(jumps):
        while reached < target:
            # The distance to the stationary distribution never grows again.
            if np.abs(p - settled).sum() < _SETTLED:
                solution[index:] = settled
                return solution
            stop = min(target, reached + _JUMPS_PER_STRIDE)
            p = _mean_over_jumps(p, *diagonals, _poisson(stop - reached))
            p *= start.sum() / p.sum()
            reached = stop
        solution[index] = p
    return solution


def _stationary(step: Rates) -> np.ndarray:
    """The distribution in detailed balance, which avoids states that can only be left."""
    up, down = np.maximum(step.up[:-1], _NEGLIGIBLE), np.maximum(step.down[1:], _NEGLIGIBLE)
    log_ratio = np.log(up / down)
    # Summed outwards from the peak, where the rounding errors would matter most.
    peak = int(np.argmax(np.append(0.0, np.cumsum(log_ratio))))
    below = -np.cumsum(log_ratio[:peak][::-1])[::-1]
    weights = np.exp(np.concatenate([below, [0.0], np.cumsum(log_ratio[peak:])]))
    return weights / weights.sum()


def _poisson(mean: float) -> np.ndarray:
    """Poisson probabilities from 0 to where the tail is below rounding."""
    mode = int(mean)
    above = np.cumprod(mean / np.arange(mode + 1, mode + int(9 * mean**0.5) + _SERIES_TERMS))
    below = np.cumprod(np.arange(mode, 0, -1) / mean)[::-1]
    weights = np.concatenate([below, [1.0], above])
    weights[weights < 1e-20] = 0
    return weights / weights.sum()


@kernel("f8[::1](f8[::1], f8[::1], f8[::1], f8[::1], f8[::1])")
def _mean_over_jumps(
    p: np.ndarray,
    from_below: np.ndarray,
    stay: np.ndarray,
    from_above: np.ndarray,
    weights: np.ndarray,
) -> np.ndarray:
    """Σ_k weights[k] K^k p, where K has the three given diagonals.

    Two rows take turns, each with a zero at both ends. So one loop over shifted views covers
    the whole chain, and it vectorises.
    """
    states = len(p)
    rows = np.zeros((2, states + 2))
    rows[0, 1:-1] = p
    mean = np.zeros(states)
    for k, weight in enumerate(weights):
        row, following = rows[k % 2], rows[1 - k % 2, 1:-1]
        below, here, above = row[:-2], row[1:-1], row[2:]
        if weight > 0:
            for i in range(states):
                mean[i] += weight * here[i]
        for i in range(states):
            value = from_below[i] * below[i] + stay[i] * here[i] + from_above[i] * above[i]
            following[i] = value if value > _NEGLIGIBLE else 0.0
    return mean
