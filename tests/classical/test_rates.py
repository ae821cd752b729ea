import numpy as np
import pytest
from support import brute

from hpcthermo.classical import ring
from hpcthermo.classical.rates import equilibrium, rates


@pytest.mark.parametrize("seed", range(8))
def test_rates_are_mean_numbers_of_links(seed):
    rng = np.random.default_rng(seed)
    states = brute.configurations(10, brute.random_graph(rng, 10, 0.3))
    linked = brute.hamiltonian(states, 1.0).real
    n = states.sum(axis=1, dtype=int)
    counts = np.bincount(n)
    up = np.bincount(n, (linked * (n > n[:, None])).sum(axis=1)) / counts
    down = np.bincount(n, (linked * (n < n[:, None])).sum(axis=1)) / counts
    np.testing.assert_allclose(rates(np.log(counts)).up, up, rtol=1e-13)
    np.testing.assert_allclose(rates(np.log(counts)).down, down, rtol=1e-13)
    np.testing.assert_allclose(equilibrium(np.log(counts)), counts / len(states), rtol=1e-13)


@pytest.mark.parametrize("sites", [3, 8, 25, 10_000])
def test_detailed_balance_of_the_closed_forms(sites):
    p, closed = equilibrium(ring.log_counts(sites)), ring.rates(sites)
    forward, backward = p[:-1] * closed.up[:-1], p[1:] * closed.down[1:]
    np.testing.assert_allclose(forward, backward, rtol=1e-10, atol=1e-300)
    assert p.sum() == pytest.approx(1, abs=1e-14)
