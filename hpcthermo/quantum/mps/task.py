"""The steps and the cutoff that a tolerance asks for, and what they will cost."""

import math
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from hpcthermo.model.waveform import Waveform
from hpcthermo.quantum.mps.chain import Chain, configurations
from hpcthermo.quantum.mps.counting import MOST_ROWS
from hpcthermo.quantum.mps.gates import SHARES

#: The twin that checks a state has twice its step, so many times its cutoff,
TWIN_CUTOFF = 8
#: and this share of its limit on the bond dimension.
TWIN_LIMIT = 0.75
# A stretch with fewer cells would keep its rank waiting more than working.
_SHORTEST_STRETCH = 24
# Seconds on one core, per gate and per cell of a measurement: fixed, and times (states × χ)³.
_PER_GATE, _PER_MEASUREMENT = (24e-6, 1.5e-10), (110e-6, 6e-10)


@dataclass(frozen=True, eq=False)
class Task:
    """Follow a chain to the output `times`, with no bond dimension above `limit`."""

    chain: Chain
    times: np.ndarray
    tol: float
    limit: int

    @cached_property
    def growth(self) -> float:
        """Errors of ⟨N⟩ add up as L, and the width of p_n is √L."""
        return math.sqrt(max(self.chain.sites / 24, 1))

    @cached_property
    def _lateness(self) -> float:
        return max(self.chain.scales[0] * float(self.times[-1]) / 3, 1)

    @cached_property
    def cutoff(self) -> float:
        """The smallest Schmidt value kept. The error that it leaves is a few times as large."""
        return min(self.tol / (16 * self.growth * self._lateness**0.5), 1e-3)

    @cached_property
    def twin_step(self) -> float:
        """The longest one. Its error in the PXP model is about (Ω step)⁴ / 500."""
        drive, shift = self.chain.scales
        if not drive:
            return math.inf
        rate = drive + shift / 2
        size = drive * rate**3 * self.growth * self._lateness / 500
        return float(min((1.5 * self.tol / size) ** 0.25, 0.8 / rate))

    @cached_property
    def _breaks(self) -> np.ndarray:
        """The times that no step may pass."""
        last, error = float(self.times[-1]), self.tol / self.growth
        breaks = np.concatenate([_breaks(each, error) for each in self.chain.couplings.waveforms])
        return breaks[breaks < last]

    @property
    def fewest_steps(self) -> float:
        return float(self.times[-1]) * 2 / self.twin_step

    @cached_property
    def grids(self) -> tuple[np.ndarray, np.ndarray]:
        """The times between the steps of the state, and of its twin, which may pass outputs."""
        longest, times = self.twin_step, self.times.tolist()
        stops = [0.0]
        for time, following in zip(times, [*times[1:], math.inf], strict=True):
            if following - stops[-1] > longest or following == math.inf:
                stops.append(time)
        marks = np.union1d(stops, self._breaks)
        twin = _divided(marks, np.ceil(np.diff(marks) / longest - 1e-9))
        marks = np.union1d(twin, self.times)
        around = np.diff(twin)[twin.searchsorted(marks[:-1], "right") - 1]
        return _divided(marks, np.ceil(np.diff(marks) / around / 0.51)), twin

    def bond_dimension(self, times: np.ndarray) -> np.ndarray:
        """A fit to what the PXP model needs. Disorder and detunings lower it."""
        chain, digits = self.chain, -math.log10(self.cutoff)
        area = chain.scales[0] * times
        logs = 0.3 * area + 0.28 * digits * (1 - np.exp(-area / 1.2)) + 0.15
        most = math.inf if chain.closed else chain.sites / 2 * math.log(self._states) / 2 - 0.5
        logs = logs * (1 if chain.couplings.blockaded else 1.2)
        return np.asarray(np.exp(logs.clip(0, max(min(math.log(self.limit), most), 0))))

    @property
    def _states(self) -> int:
        return len(configurations(self.chain.least_cell, self.chain.couplings.blockaded))

    def team_size(self, ranks: int) -> int:
        """How many of these ranks can share one sample."""
        return max(min(ranks, self.chain.cells // _SHORTEST_STRETCH), 1)

    def seconds(self) -> float:
        """Of one sample on one core."""
        chain, work = self.chain, 1 if self.chain.is_real else 3

        def cost(times: np.ndarray, fixed: float, cubic: float, smaller: float = 1) -> float:
            orders = self._states * self.bond_dimension(times) * smaller
            return float((fixed + cubic * work * orders**3).sum())

        steps, twins = (grid[1:] for grid in self.grids)
        gates = cost(steps, *_PER_GATE) + cost(twins, *_PER_GATE, TWIN_LIMIT)
        fixed, cubic = _PER_MEASUREMENT
        # A short ring takes many rows to span.
        rows = min(1 + (6 * self._lateness * 24 / chain.sites) * chain.closed, MOST_ROWS)
        measuring = 1.3 * cost(self.times, fixed, cubic * rows)
        return chain.cells * (gates * len(SHARES) / 2 + measuring)

    def memory(self, team_size: int) -> int:
        """Roughly the most bytes on a rank of a team."""
        chain = self.chain
        entries = min(1.5 * float(self.bond_dimension(self.times[-1:])[0]), self.limit) ** 2
        per_cell = (8 if chain.is_real else 16) * 2 * (self._states + 1) * entries
        per_cell += 16 * 48 * self._states**4
        angles = min(chain.sites / 2, 13 + 4 * chain.sites**0.5)
        rows = 16 * entries * (4 * angles * (MOST_ROWS if chain.sites < 100 else 3) + 200)
        history = 8 * len(self.times) * 3 * chain.sites
        return int(chain.cells / team_size * per_cell + rows + 2 * history)


def _breaks(waveform: Waveform, error: float) -> np.ndarray:
    """Its jumps and corners, and as many knots of a curve as its fourth derivative asks for."""
    knots = waveform.knots
    if waveform.degree < 4:
        return knots
    slope = waveform.slope()
    after, before = slope(knots), slope(knots, before=True)
    corners = abs(after - before) > 1e-4 * np.maximum(abs(after), error**0.5)
    steps = np.append(0, np.cumsum((abs(waveform.series[:-1, 4]) * 3 / error) ** 0.25))
    curve = np.interp(np.arange(steps[-1]), steps, knots)
    return np.concatenate([knots[corners], waveform.jumps, curve])


def _divided(marks: np.ndarray, parts: np.ndarray) -> np.ndarray:
    """With each gap between two marks in so many equal parts."""
    parts = parts.clip(1).astype(int)
    within = np.arange(parts.sum()) - (parts.cumsum() - parts).repeat(parts)
    inside = marks[:-1].repeat(parts) + within * (np.diff(marks) / parts).repeat(parts)
    return np.unique(np.append(inside, marks[-1]))
