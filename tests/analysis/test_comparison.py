import numpy as np
import pytest
from scipy import stats
from scipy.spatial.distance import cityblock

from hpcthermo.analysis import comparison

TIME = np.linspace(0, 3, 7)


def test_total_variation_is_half_the_city_block_distance():
    p, q = np.random.default_rng(1).dirichlet(np.ones(6), (2, 20))
    expected = [cityblock(a, b) / 2 for a, b in zip(p, q, strict=True)]
    assert comparison.total_variation(p, q) == pytest.approx(expected)
    assert comparison.total_variation([1, 0], [0, 1]) == 1


def test_samples_that_have_no_value_are_left_out():
    values = np.random.default_rng(2).normal(size=(5, 4))
    values[3:, 1] = values[1:, 2] = values[:, 3] = np.nan
    mean, error = comparison.over_samples(values)
    assert mean[:3] == pytest.approx([values[:, 0].mean(), values[:3, 1].mean(), values[0, 2]])
    assert error[:2] == pytest.approx([stats.sem(values[:, 0]), stats.sem(values[:3, 1])])
    assert np.isnan([error[2], error[3], mean[3]]).all()


def two_columns(upper):
    upper = np.asarray(upper, dtype=float)
    return np.stack([1 - upper, upper], axis=-1)


def test_only_the_second_half_counts_and_an_offset_is_no_fluctuation():
    master = two_columns(np.full((1, 7), 0.5))
    quantum = two_columns([[1, 1, 1, 0.6, 0.8, 0.6, 0.8]])
    assert comparison.late_distance(TIME, quantum, master) == pytest.approx([0.2])
    assert comparison.late_fluctuation(TIME, quantum, master) == pytest.approx([0.1])


def test_the_jackknife_gives_the_standard_error_where_the_distance_is_linear():
    offsets = np.random.default_rng(3).uniform(0.1, 0.4, 9)
    quantum = two_columns(0.5 + offsets[:, None] * np.ones(7))
    estimate = comparison.late_distance_of_mean(TIME, quantum, np.full_like(quantum, 0.5))
    assert estimate == pytest.approx((offsets.mean(), stats.sem(offsets)))


def test_opposite_samples_cancel_in_the_distance_of_the_mean():
    quantum = two_columns([[0.3] * 7, [0.7] * 7])
    master = np.full_like(quantum, 0.5)
    assert comparison.late_distance_of_mean(TIME, quantum, master).mean == pytest.approx(0)
    assert comparison.late_distance(TIME, quantum, master) == pytest.approx([0.2, 0.2])
