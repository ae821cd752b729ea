"""How many steps a pulse will take, roughly, for a plan."""

from __future__ import annotations

import functools
import math

import numpy as np

from hpcthermo.quantum.problem import Problem
from hpcthermo.quantum.pulses.fits import Fitter
from hpcthermo.quantum.pulses.spans import FEWEST_SPANS
from hpcthermo.quantum.pulses.stepper import KNOTS_SHARE, SEEN_DEGREE
from hpcthermo.runtime.parallel import SerialComm

# Fitted to sweeps and periodic drives: the error of Magnus steps per unit of time is about this,
# times √L, the rate of change of H, the fifth power of a flip's energy, and the step's sixth.
_MAGNUS_ERROR = 1e-7
_NODES, _BINS = 256, 32
_FEW_CORNERS, _TRIES, _MOST_CROSSED = 32, 4, 128
#: Outputs per step. Fewer hardly shorten the steps.
_WORTH_PASSING = 0.25


@functools.lru_cache(4)
def _typical(problem: Problem) -> tuple[np.ndarray, np.ndarray]:
    """Shares of the run, and [share, 3] the means of |Ω|, Δ and |course| in each.

    Every piece of the pulse counts, so a short and strong one is not missed.
    """
    pulse, last = problem.couplings.waveforms, float(problem.times[-1]) or 1.0
    knots = pulse.knots_until(last)
    widths, nodes = np.diff(knots), max(_NODES // len(knots), 2)
    times = (knots[:-1, None] + widths[:, None] * (np.arange(nodes) + 0.5) / nodes).ravel()
    detuning = pulse.detuning(times) - pulse.phase.slope()(times)
    order = np.argsort(detuning)  # so that its two signs do not cancel in a mean
    weights = np.repeat(widths / last / nodes, nodes)[order]
    bins = (_BINS * (np.cumsum(weights) - weights / 2)).astype(int)
    values = np.abs(pulse.omega(times)), detuning, np.abs(pulse.course(times))
    shares = np.bincount(bins, weights)
    sums = np.array([np.bincount(bins, weights * each[order]) for each in values]).T
    return shares[shares > 0], sums[shares > 0] / shares[shares > 0, None]


@functools.lru_cache(4)
def mean_radius(problem: Problem) -> float:
    """Half the width of the spectrum, averaged over the run."""
    shares, means = _typical(problem)
    return float(shares @ [problem.terms.bounds(*values).radius for values in means])


def _changing_share(problem: Problem) -> float:
    """The part of the run in which H changes."""
    last, shares = float(problem.times[-1]), []
    for waveform in problem.couplings.waveforms:
        within = np.minimum(waveform.widths, last - waveform.knots).clip(0)
        shares.append(within[waveform.series[:, 1:].any(axis=1)].sum() / last)
    return min(float(sum(shares)), 1.0)


def pace(problem: Problem) -> float:
    """The angular frequency of a sine that moves as much as the busiest waveform does."""
    last = float(problem.times[-1])
    varying = (each for each in problem.couplings.waveforms if each.varies)
    return max((math.pi * w.travel(last) / last / np.ptp(w.limits) for w in varying), default=0.0)


def stops(problem: Problem, passed: int) -> float:
    """The jumps and outputs at which a step must end, if it can pass so many outputs."""
    jumps = problem.couplings.waveforms.jumps
    return (len(problem.times) - 1) / (passed + 1) + int(jumps.searchsorted(problem.times[-1]))


@functools.lru_cache(8)
def corner_steps(problem: Problem, degree: int, share: float) -> float:
    """The steps that end on corners, since a fit cannot cross them within this share of the error.

    It tries to, from a few of them.
    """
    last, pulse = float(problem.times[-1]), problem.couplings.waveforms
    knots = pulse.knots_until(last)
    corners = len(knots) - 2 - int(pulse.jumps.searchsorted(last))
    if corners <= _FEW_CORNERS:
        return max(corners, 0)
    fitter, steps = Fitter(pulse, problem.terms, SerialComm()), []
    error_rate = share * problem.schedule.state_error / last
    for first in ((np.arange(_TRIES) + 0.5) / _TRIES * (corners - _FEW_CORNERS)).astype(int):
        start, stop = knots[first], knots[min(first + _MOST_CROSSED, len(knots) - 1)]
        end = fitter.followed_until(start, stop, degree, error_rate)
        steps.append((end < stop) * corners / (1 + len(fitter.knots_between(start, end))))
    return float(np.mean(steps))


def outputs_per_step(problem: Problem, steps: float) -> int:
    """How many outputs it pays to pass, if the error alone would call for so many steps."""
    between = (len(problem.times) - 2) / max(steps, FEWEST_SPANS)
    return math.ceil(between) if between > _WORTH_PASSING else 0


def checked_steps(problem: Problem, steps: float, passed: int) -> tuple[float, float]:
    """The whole steps of `Doubling`, and all of their parts."""
    corners = corner_steps(problem, SEEN_DEGREE, KNOTS_SHARE)
    wholes = math.hypot(steps, stops(problem, passed), corners)
    return wholes, max(2 * wholes, stops(problem, 0) + steps / 2)


@functools.lru_cache(4)
def magnus_steps(problem: Problem) -> tuple[float, float]:
    """The whole steps that the error calls for, and the part of the run that they cover."""
    last, pulse, terms = float(problem.times[-1]), problem.couplings.waveforms, problem.terms
    if not last or not (share := _changing_share(problem)):
        return 0.0, 0.0
    shares, means = _typical(problem)
    omega, detuning, course = shares @ np.abs(means)
    energy = terms.flip_energy(omega, detuning, course) / 2 + pace(problem)
    on_sites = pulse.detuning.travel(last) + pulse.phase.slope().travel(last)
    on_sites += np.abs(terms.local).max() * pulse.course.travel(last)
    change = np.abs(terms.omega_factors).max() * pulse.omega.travel(last) * energy
    change += on_sites * terms.drive(omega)
    error = _MAGNUS_ERROR * math.sqrt(problem.lattice.sites) * change * energy**4
    return float(share * last * (error / problem.tol) ** (1 / 6)) + 2, share
