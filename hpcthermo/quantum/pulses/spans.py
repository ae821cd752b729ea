"""Spans that take about equally long, however unevenly a pulse spreads its work over the run."""

from __future__ import annotations

import functools

import numpy as np

from hpcthermo.quantum.problem import Problem

#: Radius × time. A span shorter than this would waste products.
_LEAST_ACTION = 5.0
#: Of the last time, so that rounding leaves every span a length.
SHORTEST = 1e-12
#: The steps of a span cannot be counted beforehand, so a run has about so many to stop between.
SPANS = 16
#: Where that would leave a span only a few steps, it is longer.
FEWEST_SPANS = 4


@functools.lru_cache(1)
def _actions(problem: Problem) -> tuple[np.ndarray, list[np.ndarray]]:
    """Knots, and roughly ∫ radius dt up to each: in all, and where H changes."""
    pulse, terms, last = problem.couplings.waveforms, problem.terms, problem.times[-1]
    knots = pulse.knots_until(last)
    radii = np.full(len(knots) - 1, terms.bounds(0.0, 0.0, 0.0).radius)
    changing = np.zeros(len(radii), dtype=bool)
    half_count, half_local = terms.max_excitations / 2, np.abs(terms.local).sum() / 2
    for waveform, norm in (
        (pulse.omega, terms.flips),
        (pulse.detuning, half_count),
        (pulse.phase.slope(), half_count),
        (pulse.course, half_local),
    ):
        pieces = waveform.knots.searchsorted(knots[:-1], "right") - 1
        radii += norm * np.abs(waveform.series).sum(axis=1)[pieces]
        changing |= waveform.series[:, 1:].any(axis=1)[pieces]
    actions = radii * np.diff(knots)
    return knots, [np.append(0.0, np.cumsum(each)) for each in (actions, actions * changing)]


def shortened(problem: Problem, now: float, span: float) -> float:
    """`span`, or less if from `now` it would hold more of the work than it does of the time."""
    last = float(problem.times[-1])
    if not problem.couplings.pulse or span >= last:
        return span
    (knots, totals), end = _actions(problem), now + span
    for total in totals:
        aim = np.interp(now, knots, total) + max(total[-1] * span / last, _LEAST_ACTION)
        end = min(end, float(np.interp(aim, total, knots, right=np.inf)))
    return max(end - now, SHORTEST * last)
