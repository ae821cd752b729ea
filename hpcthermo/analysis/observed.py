"""The observables of a quench that are one number at each time, and its final state in words."""

from __future__ import annotations

import math
from collections.abc import Iterator

import numpy as np

from hpcthermo.analysis.comparison import mean_excitations, over_samples
from hpcthermo.analysis.drive import moment
from hpcthermo.analysis.regions import MOST_SHOWN, by_region
from hpcthermo.model.datasets import SCALARS
from hpcthermo.storage.result import Result

IMBALANCE = "quantum/imbalance"
CUSTOM = "quantum/custom/"


def derived(result: Result) -> dict[str, np.ndarray]:
    """Observables by sample and time that follow from stored ones, by the path they would have."""
    if "quantum/density" not in result or "initial/occupation" not in result:
        return {}
    excited = result["initial/occupation"].astype(bool)
    if not (excited.any(axis=1) & ~excited.all(axis=1)).all():
        return {}
    return {IMBALANCE: imbalance(result["quantum/density"], excited)}


def imbalance(density: np.ndarray, excited: np.ndarray) -> np.ndarray:
    """The mean `density` [S, T, L] of the sites that began `excited` [S, L], less that of the rest.

    It is 1 at the start, and 0 once the densities have forgotten the start's pattern.
    """
    count = excited.sum(axis=1, keepdims=True)
    weights = np.where(excited, 1 / count, -1 / (excited.shape[1] - count))
    return np.asarray(np.einsum("stk,sk->st", density, weights))


def with_error(samples: np.ndarray) -> str:
    """The mean of some samples, with two digits of its standard error if they differ."""
    mean, error = map(float, over_samples(samples))
    if not error > 1e-7:
        return f"{round(mean, 7) + 0.0:.4g}"
    digits = max(0, 1 - math.floor(math.log10(error)))
    return f"{mean:.{digits}f} ± {error:.{digits}f}"


def final_rows(result: Result) -> Iterator[tuple[str, str]]:
    """The summary's lines on the latest values of a quench."""
    if last := latest(result, result["quantum/p_n"]):
        p_n, when = last
        likeliest = int(over_samples(p_n).mean.argmax())
        text = f"<N> = {with_error(mean_excitations(p_n))} {when}"
        text += f"; most likely n = {likeliest}, with p = {with_error(p_n[:, likeliest])}"
        if len(p_n) > 1:
            text += f" (mean ± standard error of {len(p_n)} samples)"
        yield "final state" if result.complete else "state so far", text
    if "quantum/density" in result and (last := latest(result, result["quantum/density"])):
        density, when = last
        mean = over_samples(density).mean
        ends = [f"{with_error(density[:, k])} (site {k})" for k in (mean.argmin(), mean.argmax())]
        yield "densities", f"from {ends[0]} to {ends[1]} {when}"
    series = derived(result)
    names = [IMBALANCE, *SCALARS, *(name for name in result if name.startswith(CUSTOM))]
    series |= {name: result[name] for name in names if name in result}
    for name, values in series.items():
        if last := latest(result, values):
            word = name.removeprefix(CUSTOM).removeprefix("quantum/")
            yield "observable", f"{word} = {with_error(last[0])} {last[1]}"


def region_rows(result: Result) -> Iterator[tuple[str, str]]:
    """The summary's lines on the latest entropies of a quench that has several regions."""
    regions = by_region(result, "quantum") if "quantum/entropies" in result else []
    for name, values in regions[:MOST_SHOWN]:
        if last := latest(result, values):
            yield "entropy", f"{with_error(last[0])} {last[1]}, of {name}"
    if len(regions) > MOST_SHOWN:
        yield "entropy", f"of {len(regions) - MOST_SHOWN} more regions too"


def latest(result: Result, values: np.ndarray) -> tuple[np.ndarray, str] | None:
    """The samples that have a value at the last time at which any has, and that time in words."""
    known = np.isfinite(values.reshape(*values.shape[:2], -1)[..., 0])
    if not known.any():
        return None
    last = np.flatnonzero(known.any(axis=0))[-1]
    return values[known[:, last], last], f"at t = {moment(result, result.time[last])}"
