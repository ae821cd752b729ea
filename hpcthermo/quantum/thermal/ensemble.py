"""What is known of a Gibbs ensemble, and its error bars."""

from typing import NamedTuple

import numpy as np

from hpcthermo.quantum.thermal.temperature import is_cold
from hpcthermo.quantum.typicality import student_factor

#: The jackknife leaves out one of at most so many batches of vectors.
MAX_BATCHES = 32


class Gibbs(NamedTuple):
    """At one energy. `values` and `errors` hold p_n, the site densities, ⟨N⟩, and then
    the Hermitian operators that were asked for."""

    beta: float
    beta_error: float
    values: np.ndarray
    errors: np.ndarray
    #: The random vectors behind it; none if it is exact.
    vectors: int = 0


def features(occupations: np.ndarray, columns: int) -> np.ndarray:
    """[configuration, value]: what is averaged, in the order of `Gibbs.values`."""
    table = np.zeros((len(occupations), columns + occupations.shape[1] + 1))
    excitations = occupations.sum(axis=1, dtype=np.int64)
    table[np.arange(len(table)), excitations] = 1.0
    table[:, columns:-1], table[:, -1] = occupations, excitations
    return table


def in_true_units(beta: float, radius: float) -> float:
    return float(np.copysign(np.inf, beta) if is_cold(np.array(beta)) else beta / radius)


def replicas_of(vectors: int) -> np.ndarray:
    """[replica, vector]: which vectors count. Replica 0 has all, and each other lacks one batch."""
    batches = min(vectors, MAX_BATCHES)
    return np.asarray(np.arange(vectors) % batches != np.arange(-1, batches)[:, None])


def jackknife(estimates: np.ndarray, replicas: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
    """From [replica, value]: the values without their bias of order 1/vectors, and their errors.

    Batches may differ in size (Busing, Meijer and van der Leeden, 1999).
    """
    left_out = 1 - replicas[1:].mean(axis=1)[:, None]
    pseudo = (1 / left_out - 1) * (estimates[0] - estimates[1:])
    shift = (left_out * pseudo).sum(axis=0)
    variance = ((pseudo - shift) ** 2 / (1 / left_out - 1)).mean(axis=0)
    return estimates[0] + shift, np.sqrt(variance)


def from_replicas(
    betas: np.ndarray,
    values: np.ndarray,
    replicas: np.ndarray,
    shape: tuple[int, int],
    radius: float,
) -> Gibbs:
    """Each replica has its own β, so the errors include that of the temperature.

    `shape` is the length of p_n and the number of sites.
    """
    columns, mean_n = shape[0], sum(shape)
    vectors, widened = replicas.shape[1], student_factor(len(replicas) - 1)
    values, errors = jackknife(values, replicas)
    errors *= widened
    # Removing the bias can push a value that is lost in its error out of its range.
    values[:mean_n] = values[:mean_n].clip(0, 1)
    values[:columns] /= values[:columns].sum()
    values[mean_n] = values[:columns] @ np.arange(columns)
    if is_cold(betas).any():
        error = 0.0 if is_cold(betas).all() else np.inf
        return Gibbs(in_true_units(betas[0], radius), error, values, errors, vectors)
    (beta,), (error,) = jackknife(betas[:, None] / radius, replicas)
    return Gibbs(float(beta), float(error) * widened, values, errors, vectors)
