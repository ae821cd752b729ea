import numpy as np
import pytest
from scipy.linalg import expm
from scipy.stats import binom

from hpcthermo.classical.birth_death import MAX_DENSE_STATES, propagate, scaled_time
from hpcthermo.classical.rates import Rates


def independent_spins(sites):
    n = np.arange(sites + 1.0)
    return Rates(up=sites - n, down=n)


@pytest.mark.parametrize("states", [1, 2, 7, 60, MAX_DENSE_STATES + 1])
def test_random_chains_against_the_matrix_exponential(states):
    rng = np.random.default_rng(states)
    up, down = rng.uniform(0.1, 5, (2, states))
    up[-1] = down[0] = 0
    generator = np.diag(up[:-1], 1) + np.diag(down[1:], -1) - np.diag(up + down)
    start = rng.dirichlet(np.ones(states), size=3)
    tau = np.array([0, 1e-9, 0.3, 0.3, 40])
    expected = np.stack([start @ expm(generator * value) for value in tau], axis=1)
    np.testing.assert_allclose(propagate(Rates(up, down), start, tau), expected, atol=1e-13)


@pytest.mark.parametrize("sites", [300, 3000])
def test_start_far_from_equilibrium_keeps_relative_accuracy(sites):
    """The vacuum has weight 2^−sites in equilibrium."""
    tau = np.array([0, 1e-4, 0.05, 1, 9])
    p = propagate(independent_spins(sites), np.eye(1, sites + 1), tau)[0]
    expected = binom.pmf(np.arange(sites + 1), sites, -np.expm1(-2 * tau)[:, None] / 2)
    np.testing.assert_allclose(p, expected, rtol=1e-9, atol=1e-18)
    assert p.min() >= 0
    np.testing.assert_allclose(p.sum(axis=1), 1, rtol=0, atol=1e-13)


@pytest.mark.parametrize("sites", [20, 1000])
def test_endless_times_give_the_equilibrium_at_once(sites):
    tau = scaled_time(np.array([0, 500, 1e200]), 2.0)
    p = propagate(independent_spins(sites), np.eye(1, sites + 1), tau)[0]
    for row in p[1:]:
        np.testing.assert_allclose(row, binom.pmf(np.arange(sites + 1), sites, 0.5), atol=1e-13)


def test_repeated_starts_keep_their_places():
    start = np.eye(5)[[1, 4, 1, 0]]
    p = propagate(independent_spins(4), start, np.array([0, 0.5]))
    np.testing.assert_array_equal(p[:, 0], start)
    np.testing.assert_array_equal(p[0], p[2])
