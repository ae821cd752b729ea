"""The error of dropping states, from the weight that is one move away from them.

The *flow* F is Σ_C |ψ_C|² times the number of moves that lead from C to a dropped state. With a
drive Ω, and a gap g to those states, perturbation theory says what is missed: a weight F Ω²/g²,
a shift of the levels that adds up to ∫ F Ω²/g dt, and an amplitude ∫ √F Ω dt wherever the gap
closes or the pulse changes as fast as g. The factors are set against exact runs.
"""

from __future__ import annotations

import math
from dataclasses import dataclass, replace
from typing import NamedTuple

import numpy as np

from hpcthermo.model.couplings import Couplings
from hpcthermo.model.initial import Initial
from hpcthermo.model.measurements import Measurements
from hpcthermo.model.moves import moves
from hpcthermo.model.terms import Terms
from hpcthermo.model.waveform import Waveform

_PROBABILITY, _AMPLITUDE = 3.0, 3.0
#: The drive broadens the levels to about so many times itself.
_BROADENING = 3.0
#: A sudden start doubles the amplitudes that a slow one would give.
_SUDDEN = 4.0
#: Even then a shift shows at first order in the beats between shells, which mostly average out.
_BEATS = 0.12
_GRID, _REMEMBERED = 513, 8


class Stakes(NamedTuple):
    """What a run stores beside probabilities, and what protects those."""

    #: Saved amplitudes, and operators that flip several sites, feel the dropped states at once.
    amplitudes: bool = False
    #: Whether any observable flips one site.
    flips: bool = False
    entropy: bool = False
    #: Whether all stored values are even in V, so that a shift acts only at second order.
    even: bool = False


def stakes_of(
    couplings: Couplings, initial: Initial, measured: Measurements, saves_state: bool
) -> Stakes:
    widths = {len(move.flips) for each in measured.operators.values() for move in moves(each)}
    flips, pulse = "sigma_x" in measured.observe or 1 in widths, couplings.waveforms
    # Changing the sign of V then only conjugates the state, and turns the sign of its odd part.
    only_v = not couplings.beyond("interaction", "local_omega", "pulse")
    even = only_v and initial.is_real and not (pulse.detuning.peak or pulse.phase.peak or flips)
    wide = max(widths, default=0) > 1
    return Stakes(saves_state or wide, flips, "entropy" in measured.observe, even)


@dataclass(frozen=True)
class Tally:
    """What has been missed up to `time`. A checkpoint keeps it."""

    time: float = 0.0
    #: The flow's latest samples. It oscillates, so the largest of them counts.
    flows: tuple[float, ...] = ()
    #: The norm of what the start had among the dropped states.
    cut_off: float = 0.0
    #: The largest F Ω/g and F Ω²/g² so far.
    coherence: float = 0.0
    weight: float = 0.0
    #: The integrals of F Ω²/g and of √F Ω²/g.
    shift: float = 0.0
    root_shift: float = 0.0
    pumped: float = 0.0


def _gaps(
    terms: Terms, bonds: np.ndarray, detuning: np.ndarray, course: np.ndarray, disorder: float
) -> np.ndarray:
    """The least energy that it takes to add bonds, by one move or by a few neighbouring ones."""
    first, second = bonds.T
    energies, others = terms.pairs[first, second], terms.pairs.copy()
    others[first, second] = others[second, first] = 0.0
    spread = disorder + terms.higher_per_site
    least = (terms.fixed - others.clip(0).sum(axis=1) - spread).min()
    most = (terms.fixed - others.clip(None, 0).sum(axis=1) + spread).max()
    local = np.outer([terms.local.min(), terms.local.max()], course)
    detunings = detuning + np.array([least + local.min(axis=0), most + local.max(axis=0)])
    widest, gaps = terms.widest_move, np.full(len(detuning), np.inf)
    for added in range(1, min(widest * np.bincount(bonds.ravel()).max(), 12) + 1):
        for excitations in range(0 if widest == 1 else -widest, added + widest + 1):
            low = added * energies.min() - (excitations * detunings).max(axis=0)
            high = added * energies.max() - (excitations * detunings).min(axis=0)
            gaps = np.minimum(gaps, np.maximum(low, -high))
    return np.asarray(gaps.clip(0))


class Estimator:
    """For one H up to the time `last`. Nothing here is collective or large."""

    def __init__(
        self, terms: Terms, couplings: Couplings, bonds: np.ndarray, last: float, stakes: Stakes
    ) -> None:
        self._stakes, self._sites = stakes, len(terms.fixed)
        pulse = couplings.waveforms
        corners = np.union1d(pulse.outline(last)["time"], np.linspace(0, last, _GRID))
        self._times = times = corners.repeat(2)

        def sampled(waveform: Waveform) -> np.ndarray:
            return np.stack([waveform(corners, before=True), waveform(corners)], axis=1).ravel()

        omega, detuning, phase, course = map(sampled, pulse)
        detuning = detuning - sampled(pulse.phase.slope())
        drive = np.array(terms.drive(np.abs(omega)))
        gaps = _gaps(terms, bonds, detuning, course, couplings.disorder)
        #: Ω/g, which saturates.
        self.mixing = mixing = drive / (np.hypot(gaps, drive) + 1e-300)
        resonant = 1 / (1 + (gaps / (_BROADENING * drive + 1e-30)) ** 4)

        def between(values: np.ndarray) -> np.ndarray:
            return np.asarray(np.maximum(values[1:], values[:-1]))

        steps, drives, mixings = np.diff(times), between(drive), between(mixing)
        # Relative to the drive. Integrating by parts turns each change into an amplitude over g.
        turns = np.where(steps, 0.0, 2 * np.abs(np.sin(np.diff(phase) / 2)))
        tuning = np.abs(np.diff(detuning)) + np.abs(np.diff(course)) * np.abs(terms.local).max()
        changes = turns + (np.abs(np.diff(omega)) + tuning * mixings * (steps > 0)) / (
            drives + 1e-300
        )
        pumps = np.minimum(changes * mixings, np.where(steps, drives * steps, 2.0))
        rates = drives * steps, drives * steps * mixings, pumps + drives * steps * between(resonant)
        self._area, self._shift, self._pumped = (np.append(0.0, np.cumsum(r)) for r in rates)

    def after(self, tally: Tally, time: float, flow: float) -> Tally:
        """With another sample of the flow."""
        flows = (*tally.flows[1 - _REMEMBERED :], flow)
        most, ends = max(flows), [tally.time, time]
        shift, pumped = (
            float(np.ptp(np.interp(ends, self._times, each)))
            for each in (self._shift, self._pumped)
        )
        first, stop = self._times.searchsorted(ends)
        mixing = float(self.mixing[max(first - 1, 0) : stop + 1].max())
        return replace(
            tally,
            time=time,
            flows=flows,
            coherence=max(tally.coherence, most * mixing),
            weight=max(tally.weight, most * mixing**2),
            shift=tally.shift + most * shift,
            root_shift=tally.root_shift + math.sqrt(most) * shift,
            pumped=tally.pumped + math.sqrt(most) * pumped,
        )

    def error(self, tally: Tally) -> float:
        """Of any stored probability, and of other values in proportion to their largest size."""
        stakes, share = self._stakes, 1.0
        if stakes.amplitudes:
            missed = math.sqrt(tally.weight) + tally.pumped
            missed += math.sqrt(self._sites) / 2 * tally.root_shift
            return min(_AMPLITUDE * missed + 2 * tally.cut_off, 1.0)
        if stakes.even:
            area = float(np.interp(tally.time, self._times, self._area))
            share = min(_BEATS + (1 + area) * float(self.mixing.max()) / 2, 1.0)
        missed = _SUDDEN * tally.weight + tally.pumped**2 + share * tally.shift
        if stakes.flips:  # They join the shifted shell to the one below, which is larger by g/Ω.
            missed += _SUDDEN * tally.coherence + tally.shift / (4 * self.mixing.max() + 1e-300)
        error = _PROBABILITY * missed + 2 * tally.cut_off
        if stakes.entropy and 0 < error < 1:
            error *= 1 - math.log(error) / 2
        return min(error, 1.0)
