"""How far distributions of the excitation number lie apart, and statistics over samples.

NaN marks a value that an unfinished run has not reached. It is carried through, never counted.
"""

from __future__ import annotations

from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike, NDArray

from hpcthermo.classical.master import moment

Floats = NDArray[np.float64]


class Estimate(NamedTuple):
    """A mean over samples and its standard error, which is NaN for a single sample."""

    mean: Floats
    error: Floats


def total_variation(p: ArrayLike, q: ArrayLike) -> Floats:
    """½ Σ_n |p_n − q_n| over the last axis: 0 for equal distributions, 1 for disjoint ones."""
    return np.asarray(0.5 * np.abs(np.subtract(p, q)).sum(axis=-1))


def mean_excitations(p_n: Floats) -> Floats:
    """⟨N⟩ = Σ_n n p_n over the last axis."""
    return np.asarray(moment(p_n, 1))


def over_samples(values: Floats) -> Estimate:
    """Mean and standard error over the first axis, of the samples that have a value."""
    known = np.isfinite(values)
    count = known.sum(axis=0)
    with np.errstate(invalid="ignore", divide="ignore"):
        mean = np.where(known, values, 0.0).sum(axis=0) / count
        squares = np.where(known, (values - mean) ** 2, 0.0).sum(axis=0)
        error = np.sqrt(squares / (count * (count - 1.0)))
    return Estimate(np.asarray(mean), np.asarray(error))


def late(time: Floats) -> NDArray[np.bool_]:
    """The second half of a run, over which long-time means are taken: Ωt ≥ 1.5 by default."""
    return np.asarray(time >= 0.5 * time[-1] * (1 - 1e-12))


def late_distance(time: Floats, quantum: Floats, master: Floats) -> Floats:
    """Each sample's distance from the master equation, averaged over the late times."""
    return total_variation(quantum, master)[:, late(time)].mean(axis=1)


def late_fluctuation(time: Floats, quantum: Floats, master: Floats) -> Floats:
    """Each sample's standard deviation, over the late times, of ⟨N⟩ about the master equation's.

    A constant offset does not count as a fluctuation.
    """
    return mean_excitations(quantum - master)[:, late(time)].std(axis=1)


def late_distance_of_mean(time: Floats, quantum: Floats, master: Floats) -> Estimate:
    """The distance of the sample mean from the master equation, averaged over the late times.

    It is not linear in the samples, so its error comes from the jackknife.
    """
    difference = (quantum - master)[:, late(time)]
    samples = len(difference)
    distance = total_variation(difference.mean(axis=0), 0.0).mean()
    if samples == 1:
        return Estimate(distance, np.asarray(np.nan))
    without_one = (difference.sum(axis=0) - difference) / (samples - 1)
    spread = total_variation(without_one, 0.0).mean(axis=-1).std()
    return Estimate(distance, spread * np.sqrt(samples - 1))
