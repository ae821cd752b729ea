"""Which times one solve covers, so that the cost does not grow with the number of outputs.

An expectation value oscillates no faster than the spectrum is wide. Where outputs lie denser than
that requires, they are interpolated from a few Chebyshev nodes, within the tolerance.
"""

import math
from dataclasses import dataclass

import numpy as np
from numpy.polynomial import chebyshev

from hpcthermo.quantum.bessel import bessel_bound

#: Shares of `tol`. A state error ε moves a probability by 2ε, interpolation amplifies that by
#: less than 4, and adds an error of its own.
STATE_SHARE = 1 / 10
_PULSED_STATE_SHARE = 2 / 5
_INTERPOLATION_SHARE = 1 / 10
#: Over a longer action, the dense algebra of interpolating would cost more than it saves.
_MOST_INTERPOLATED = 500.0


def state_share(pulsed: bool) -> float:
    """The share of the tolerance that the norm of the state's error may take."""
    return _PULSED_STATE_SHARE if pulsed else STATE_SHARE


def expansion_terms(action: float, tolerance: float) -> int:
    """How many Chebyshev terms give exp(i·action·x) on [−1, 1] within the tolerance."""
    beyond = np.arange(1, int(15 * action ** (1 / 3)) + 30) - action % 1
    tails = 2 * np.cumsum(bessel_bound(action, beyond)[::-1])[::-1]
    return max(2, int(action) + 1 + int(np.argmax(tails <= max(tolerance, 1e-17))))


def node_count(action: float, tol: float) -> int:
    """Nodes, beside the one at its start, to interpolate over a span of radius × time = action."""
    return expansion_terms(action, _INTERPOLATION_SHARE * tol / 2)


@dataclass(frozen=True)
class Span:
    """One solve: it ends at `end`, and gives the state at `offsets` from its start.

    `outputs` are the indices of the output times that it covers. The offsets ascend, and `probed`
    has the output that each is, or −1. If there are `nodes`, those probes serve to interpolate all
    outputs.
    """

    end: float
    offsets: np.ndarray
    outputs: np.ndarray
    probed: np.ndarray
    nodes: np.ndarray | None = None

    @property
    def measured(self) -> np.ndarray:
        """The probes at which expectation values are taken."""
        return np.flatnonzero(self.probed >= 0) if self.nodes is None else self.nodes

    def interpolate(self, values: np.ndarray, offsets: np.ndarray) -> np.ndarray:
        """Rows of values at the start and at the nodes, carried to other offsets."""
        scaled = 2 * np.append(0, self.offsets[self.measured]) / self.offsets[-1] - 1
        degree = len(scaled) - 1
        series = np.linalg.solve(chebyshev.chebvander(scaled, degree), values)
        return chebyshev.chebvander(2 * offsets / self.offsets[-1] - 1, degree) @ series


class Schedule:
    """`exact` marks the output times at which the state itself is needed."""

    def __init__(
        self, times: np.ndarray, exact: np.ndarray, radius: float, tol: float, pulsed: bool = False
    ) -> None:
        """Under a pulse, expectation values have no bound on their frequencies: all are exact."""
        self.times, self.exact, self.radius, self.tol = times, exact | pulsed, radius, tol
        #: The norm of the error that the state may gather over the whole run.
        self.state_error = state_share(pulsed) * tol

    @property
    def is_even(self) -> bool:
        """Whether the outputs are equally spaced, but for the last."""
        steps = np.diff(self.times)[:-1]
        return bool(np.allclose(steps, steps[:1], rtol=1e-9, atol=0))

    def most_probes(self, action: float) -> int:
        """How many probes a span of this action takes."""
        longest, times = action / self.radius, self.times
        # Spans differ by an output or so; on an uneven grid, look at the densest one as well.
        reached = times.searchsorted(times + longest) - range(len(times))
        starts = {0.0, float(times[reached.argmax()])} - {float(times[-1])}
        return max((len(self.next_span(t, longest).offsets) for t in starts), default=0) + 1

    def typical_action(self, most: float, capacity: float) -> float:
        """The action of a run's spans, if it may be `most` and there is room for so many probes."""
        first = self.radius * self.next_span(0.0, most / self.radius, capacity).end
        between_outputs = self.radius * float(self.times[-1]) / (len(self.times) - 1)
        return max(first, min(between_outputs, most))  # an uneven grid begins with short ones

    def _span(self, now: float, end: float) -> Span:
        """The cheaper way to serve the outputs in (now, end]."""
        outputs = np.arange(*np.searchsorted(self.times, [now, end], side="right"))
        exact = outputs[self.exact[outputs]]
        action = self.radius * (end - now)
        nodes = node_count(action, self.tol) if action <= _MOST_INTERPOLATED else len(outputs)
        if len(exact) + nodes < len(outputs):
            spread = (1 - np.cos(np.pi * np.arange(1, nodes + 1) / nodes)) / 2
            offsets = np.append(self.times[exact] - now, (end - now) * spread)
            order = np.argsort(offsets, kind="stable")
            probed = np.append(exact, np.full(nodes, -1))[order]
            return Span(end, offsets[order], outputs, probed, np.flatnonzero(probed < 0))
        probes, probed = self.times[outputs], outputs
        if end not in probes[-1:]:
            probes, probed = np.append(probes, end), np.append(probed, -1)
        return Span(end, probes - now, outputs, probed)

    def next_span(self, now: float, longest: float, capacity: float = math.inf) -> Span:
        """One of as few equal solves as reach the end; a shorter one if probes are too many."""
        last = float(self.times[-1])
        solves = math.ceil((last - now) / longest * (1 - 1e-9))
        end = last if solves <= 1 else now + (last - now) / solves
        nearest = float(self.times[np.abs(self.times - end).argmin()])
        if abs(nearest - end) < 1e-9 * (end - now):  # rounding must not cost a probe
            end = nearest
        span = self._span(now, end)
        # Ending on an output saves a probe, and lets the next span mirror this one.
        latest = float(self.times[span.outputs[-1]]) if len(span.outputs) else now
        if span.nodes is None and latest > (now + end) / 2:
            span = self._span(now, end := latest)
        if len(span.offsets) <= capacity:
            return span
        on_grid = float(self.times[span.outputs[int(capacity) - 1]])
        while (end := now + 0.9 * (end - now)) > on_grid:
            if len((span := self._span(now, end)).offsets) <= capacity:
                return span
        return self._span(now, on_grid)
