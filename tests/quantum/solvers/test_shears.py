import json
import math

import numpy as np
import pytest
from scipy.linalg import expm
from support import launch

from hpcthermo.quantum.solvers.shears import (
    ROUNDING_RATE,
    product_count,
    shear_sequence,
    shear_sets,
)

EXTENDED = np.finfo(np.longdouble).eps


def deviation(weights, y, precision=np.longdouble):
    """The spectral norm of K(y) − rotation(y)."""
    y = np.asarray(y, dtype=precision)
    u, v = np.eye(2, dtype=precision)[:, :, None] * np.ones_like(y)
    for k, weight in enumerate(weights):
        if k % 2:
            v += weight * y * u
        else:
            u -= weight * y * v
    a, b, c, d = u[0] - np.cos(y), u[1] + np.sin(y), v[0] - np.sin(y), v[1] - np.cos(y)
    return (np.hypot(a + d, b - c) + np.hypot(a - d, b + c)).astype(float) / 2


def check_set(products, action, error, slope, weights):
    assert len(weights) == 2 * products + 1
    # Even in y, unlike the grid that the bounds come from, and then closer at both ends.
    ends = np.geomspace(1e-3, 1, 30) / (products + 1)
    y = action * np.concatenate([np.linspace(0, 1, 30 * int(products) + 1)[1:], ends, 1 - ends])
    errors = deviation(weights, y)
    noise = 8 * EXTENDED * len(weights)
    assert error / 1.5 - noise <= errors.max() <= error + noise
    assert np.all(errors <= slope * y + noise)
    assert np.any(errors >= slope * y / 1.5 - noise)
    assert deviation(weights, y, float).max() <= error + 1e-15 * (action + 10)


def evolve(weights, matrix, state):
    u, v = state.real.copy(), -state.imag
    for k, weight in enumerate(weights):
        if k % 2:
            v += weight * (matrix @ u)
        else:
            u -= weight * (matrix @ v)
    return u - 1j * v


def random_problem(rng, size=24):
    """A symmetric matrix of norm 1, and a unit vector."""
    matrix = rng.standard_normal((size, size))
    matrix += matrix.T
    state = rng.standard_normal(size) + 1j * rng.standard_normal(size)
    return matrix / np.linalg.norm(matrix, 2), state / np.linalg.norm(state)


def test_every_stored_bound_holds_and_is_tight():
    for one in zip(*shear_sets(), strict=True):
        check_set(*one)


def test_rounding_is_ordinary_or_far_below_the_bound():
    matrix, state = random_problem(np.random.default_rng(0))
    sets = shear_sets()
    for action, error, weights in zip(sets.action, sets.error, sets.weights, strict=True):
        there = evolve(weights, action * matrix, state)
        # Undoing the shears is exact but for rounding, whatever the set's own error.
        back = evolve(-weights[::-1], action * matrix, there)
        assert np.linalg.norm(back - state) < 1e-15 * (4 + action) + 0.01 * error


def test_sequences_agree_with_the_matrix_exponential():
    rng = np.random.default_rng(1)
    for _ in range(150):
        matrix, state = random_problem(rng)
        action, tolerance = 10 ** rng.uniform(-3, 2.7), 10 ** rng.uniform(-16, -1)
        exact = expm(-1j * action * matrix) @ state
        found = evolve(shear_sequence(action, tolerance), action * matrix, state)
        assert np.linalg.norm(found - exact) <= tolerance + 2e-15 * (1 + action)


def test_the_tolerance_holds_over_the_whole_spectrum():
    rng = np.random.default_rng(2)
    for _ in range(150):
        action = 10 ** rng.uniform(-2, 2.5)
        tolerance = action * 10 ** rng.uniform(-14, -3)
        weights = shear_sequence(action, tolerance)
        assert len(weights) % 2 == 1
        assert len(weights) == 2 * product_count(action, tolerance)
        assert deviation(weights, np.linspace(-action, action, 200)).max() <= tolerance


@pytest.mark.parametrize("rate", [1e-6, 1e-11, 1e-14, 0])
def test_tiny_steps_are_cheap_and_their_error_shrinks_with_them(rate):
    for action in [1e-300, *np.geomspace(1e-12, 0.1, 45)]:
        weights = shear_sequence(action, rate * action)
        assert len(weights) <= 15
        allowed = max(rate, ROUNDING_RATE) * action + min(8 * EXTENDED, action**2)
        assert deviation(weights, [action / 2, action]).max() <= allowed


@pytest.mark.parametrize(
    ("action", "tolerance", "most"),
    [(1.0, 3e-11, 7.5), (2.3, 1.3e-10, 8.5), (2.8, 3e-11, 10.5), (8, 1e-10, 15.5)],
)
def test_cost_of_short_steps(action, tolerance, most):
    assert product_count(action, tolerance) <= most


def test_cost_of_long_steps_at_the_default_tolerance():
    for action in np.geomspace(60, 5000, 60):
        assert product_count(action, 1e-9) <= 0.95 * action
    assert product_count(1e7, 1e-9) <= 1.1e7


def test_no_time_needs_no_shears():
    assert shear_sequence(0.0, 1e-9).shape == (0,)
    assert product_count(0.0, 1e-9) == 0


@pytest.mark.parametrize("bad", [(-1, 1e-9), (math.inf, 1e-9), (math.nan, 1e-9), (1, math.nan)])
def test_meaningless_requests_are_refused(bad):
    with pytest.raises(ValueError, match="no shears"):
        shear_sequence(*bad)


def test_the_script_derives_a_stored_set_again():
    pytest.importorskip("flint")
    done = launch.python(launch.TESTS.parent / "scripts/derive_shears.py", "--one", "8", "1e-10")
    assert done.returncode == 0, done.stderr
    derived = json.loads(done.stdout)
    check_set(**derived)
    sets = shear_sets()
    (stored,) = np.flatnonzero((sets.products == 8) & (sets.action == derived["action"]))
    assert derived["error"] == pytest.approx(sets.error[stored], rel=0.1, abs=0)
