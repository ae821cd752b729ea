import numpy as np
import pytest

from hpcthermo.quantum.vectors import combine, squared_norm_at


@pytest.mark.parametrize("outputs", [1, 4, 7])
@pytest.mark.parametrize("length", [0, 5, 8, 1301])
def test_combine_is_a_matrix_product(outputs, length):
    rng = np.random.default_rng(length)
    weights, terms = rng.normal(size=(outputs, 3)), rng.normal(size=(3, length))
    sums = np.full((outputs, length), np.nan)
    combine(sums, weights, terms)
    np.testing.assert_allclose(sums, weights @ terms, atol=1e-13)
    combine(list(sums), weights, list(terms), keep=2.0)
    np.testing.assert_allclose(sums, 3 * weights @ terms, atol=1e-13)


@pytest.mark.parametrize("length", [0, 5, 8, 1301])
def test_squared_norm(length):
    x, y = np.random.default_rng(length).normal(size=(2, length))
    squared = squared_norm_at(x.ctypes.data, -0.3, y.ctypes.data, length)
    assert squared == pytest.approx(np.sum((x - 0.3 * y) ** 2), rel=1e-13)
