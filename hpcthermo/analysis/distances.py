"""The summary's lines on how far the theories lie from the exact result, or from one another."""

from __future__ import annotations

from collections.abc import Iterator

import numpy as np

from hpcthermo.analysis.comparison import late, mean_excitations, over_samples, total_variation
from hpcthermo.analysis.drive import moment
from hpcthermo.analysis.predictions.protocol import history_of, in_words, reports
from hpcthermo.analysis.validity import equilibrium_note, master_note, shows_theory
from hpcthermo.storage.result import Result

Rows = Iterator[tuple[str, str]]

_REFERENCE = "for reference only: "
# Fewer output times are named, since they say nothing of what lies between them.
_FEW_TIMES = 4


def theory_rows(result: Result) -> Rows:
    """The paper's theory, against the exact p_n if the result has it."""
    if not shows_theory(result) or not _reached(result).any():
        return
    if result.kind == "quench":
        mark = _REFERENCE if master_note(result) else ""
        yield "master equation", mark + _over_time(result, result["master/p_n"])
    elif len(rates := result["master/relaxation_rates"]):
        clock = "(∫Ω dt)²" if np.isnan(result.attrs["omega"]) else "Ω²t²"
        yield "slowest mode", f"decays as exp(−{rates[0]:.6g} {clock})"
    mark = _REFERENCE if equilibrium_note(result) else ""
    # With no exact state, a reader could take these for the values of a prediction.
    mark += "the master equation has " * (result.kind == "theory")
    text = _at_the_end(result, result["equilibrium/p_n"])
    yield "equilibrium", f"{mark}{text} at infinite temperature"


def prediction_rows(result: Result) -> Rows:
    """Each prediction's distance, and then its own lines."""
    for name, report in reports(result).items():
        p_n = history_of(result, name)
        if p_n is not None and np.isfinite(_subject(result) - p_n).any():
            if len(result.shape(f"{name}/p_n")) == 2:
                text = _settled(result, p_n)
            else:
                text = _over_time(result, p_n, report.trusted_until(result))
            against = "against the master equation: " if result.kind == "theory" else ""
            yield in_words(name), against + text
        yield from report.rows(result)


def _subject(result: Result) -> np.ndarray:
    return result["quantum/p_n" if result.kind == "quench" else "master/p_n"]


def _reached(result: Result) -> np.ndarray:
    return np.asarray(np.isfinite(_subject(result)[..., 0]).any(axis=0))


def _over_time(result: Result, p_n: np.ndarray, trusted_until: float = np.inf) -> str:
    distance = total_variation(over_samples(_subject(result) - p_n).mean, 0.0)
    known = np.isfinite(distance)
    time, distance = result.time[known], distance[known]
    text = f"distance {_figure(distance.max())} at most"
    if len(time) < _FEW_TIMES:
        text += " over the times " + ", ".join(moment(result, each) for each in time)
    elif late(time).sum() > 1:
        text += f", {_figure(distance[late(time)].mean())} on average"
        text += f" for t ≥ {moment(result, time[-1] / 2)}"
    if time[0] < trusted_until < time[-1]:
        text += f", {_figure(distance[time <= trusted_until].max())} at most while it is trusted"
    averaged = ", sample mean" if len(p_n) > 1 and result.kind == "quench" else ""
    return f"{text} (total variation{averaged})"


def _figure(distance: float) -> str:
    return f"{distance:.1e}" if 0 < distance < 1e-3 else f"{distance:.3f}"


def _at_the_end(result: Result, steady: np.ndarray) -> str:
    last = np.flatnonzero(_reached(result))[-1]
    p_n = over_samples(_subject(result)[:, last]).mean
    return _apart(result, p_n, steady, f"at t = {moment(result, result.time[last])}")


def _settled(result: Result, steady: np.ndarray) -> str:
    """An ensemble describes the mean over late times, and no single moment."""
    time = result.time[_reached(result)]
    times = np.flatnonzero(_reached(result))[late(time)]
    p_n = over_samples(_subject(result)[:, times]).mean.mean(axis=0)
    when = f"from the mean over t ≥ {moment(result, time[-1] / 2)}"
    if len(times) == 1:
        when = f"at t = {moment(result, time[-1])} alone"
    when += f" (infinite temperature: {total_variation(p_n, result['equilibrium/p_n']):.3f})"
    return _apart(result, p_n, over_samples(steady[:, 0]).mean, when) + " in the ensemble"


def _apart(result: Result, p_n: np.ndarray, steady: np.ndarray, when: str) -> str:
    own, other = (mean_excitations(p) / result.attrs["sites"] for p in (p_n, steady))
    distance = total_variation(p_n, steady)
    return f"distance {distance:.3f} {when}; <N>/L = {own:.4f} against {other:.4f}"
