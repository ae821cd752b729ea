import numpy as np
import pytest
from scipy.special import jv

from hpcthermo.quantum.bessel import bessel_bound, bessel_table

ACTIONS = np.array([1e-200, 1e-29, 1e-9, 0.3, 2.404825557695773, 7.0, 64.0, 384.5])


def test_the_table_equals_scipys_functions():
    actions = np.concatenate([[0], ACTIONS, -ACTIONS])
    for orders in (1, 5, 600):
        expected = jv(np.arange(orders), actions[:, None])
        np.testing.assert_allclose(bessel_table(actions, orders), expected, rtol=0, atol=2e-14)


@pytest.mark.parametrize("action", [*ACTIONS[2:], 1e5])
def test_the_bound_holds_and_is_tight_where_a_series_ends(action):
    orders = np.arange(int(action) + 1, int(action + 12 * action ** (1 / 3)) + 5)
    true = jv(orders, action)
    ratios = bessel_bound(action, orders - action) / true
    assert (ratios >= 1).all() and (ratios[true < 1e-3] < 1.09).all()
