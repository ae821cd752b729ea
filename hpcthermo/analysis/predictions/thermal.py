"""What a summary says of the Gibbs ensemble: its temperature and its density."""

from __future__ import annotations

from collections.abc import Iterator

import numpy as np

from hpcthermo.analysis.comparison import late, mean_excitations
from hpcthermo.analysis.predictions.protocol import Report, few_vectors_note
from hpcthermo.quantum.typicality import FEWEST_VECTORS
from hpcthermo.storage.result import Result

_NOT_CONVERGED = (
    "the temperature is too low beside the width of the spectrum. "
    "If a large V or C6 widens it, blockade those pairs instead"
)


def late_mean(time: np.ndarray, p_n: np.ndarray) -> np.ndarray:
    """[sample, n]: the mean over the late times. NaN for a sample that has not finished."""
    return np.asarray(p_n[:, late(time)].mean(axis=1))


def value_with_error(value: float, error: float) -> str:
    """With two digits of the error."""
    if not np.isfinite(error):
        return f"{value:.3g}, with an unknown error"
    if error <= 1e-9 * max(abs(value), 1e-6):
        return f"{value:.6g}"
    digits = max(1 - int(np.floor(np.log10(error))), 0)
    return f"{value:.{digits}f} ± {error:.{digits}f}"


def _temperature(energy: np.ndarray, beta: np.ndarray, error: np.ndarray) -> str:
    low, high = energy.min(), energy.max()
    energies = "E = " + " to ".join(dict.fromkeys([f"{low:.6g}", f"{high:.6g}"]))
    if len(np.unique(beta)) > 1:
        text = f"β = {beta.min():.4g} to {beta.max():.4g} over the samples, at {energies}"
        return text + (f"; errors up to {error.max():.2g}" if error.any() else "")
    if np.isinf(beta[0]):
        edge = "lowest" if beta[0] > 0 else "highest"
        return f"β = {beta[0]:+}: {energies} is the {edge} level, and the ensemble is that level"
    text = f"β = {value_with_error(beta[0], error[0])} at {energies}"
    if beta[0] == 0:
        return f"{text}: infinite temperature"
    return text + (f", so T = {1 / beta[0]:.3g}" if abs(beta[0]) > 3 * error[0] else "")


def _filling(result: Result, known: np.ndarray) -> str:
    sites, vectors = result.attrs["sites"], result["thermal/vectors"][known].max()
    mean = mean_excitations(result["thermal/p_n"][known]).mean() / sites
    # Samples may share their vectors, so their errors need not average out.
    error = result["thermal/mean_n_error"][known].mean() / sites
    source = f"from {vectors} random vectors" if vectors else "exact, with no random vectors"
    averaged = ", sample mean" if known.sum() > 1 else ""
    return f"<N>/L = {value_with_error(mean, error)} ({source}{averaged})"


def rows(result: Result) -> Iterator[tuple[str, str]]:
    energy, beta, error = (result[f"thermal/{name}"] for name in ("energy", "beta", "beta_error"))
    known = ~np.isnan(beta)
    if known.any():
        yield "temperature", _temperature(energy[known], beta[known], error[known])
        yield "Gibbs ensemble", _filling(result, known)
    if np.isinf(error).any():
        yield "note", "the random vectors disagree too much to bound β: raise --vectors"
    if 0 < (vectors := result["thermal/vectors"].max()) < FEWEST_VECTORS:
        yield "note", f"thermal: {few_vectors_note(vectors)}"
    if not known.all():
        missing = f"{(~known).sum()} of {len(known)} samples"
        yield "note", f"no Gibbs ensemble was found for {missing}: {_NOT_CONVERGED}"


def columns(result: Result, axes: tuple[str, ...]) -> dict[str, np.ndarray]:
    """The thermal value of each operator, beside its history."""
    if axes != ("sample", "time"):
        return {}
    paths = [path for path in result if path.startswith("thermal/measure")]
    return {path: np.repeat(result[path][:, None], len(result.time), axis=1) for path in paths}


REPORT = Report(rows=rows, columns=columns)
