"""The parts of H that may change in time."""

from __future__ import annotations

from typing import NamedTuple

import numpy as np

from hpcthermo.model.pulse_parts import WAVEFORMS
from hpcthermo.model.waveform import Waveform

# Points by which a curved piece is drawn.
_POINTS_PER_CURVE = 4


class Pulse(NamedTuple):
    """Ω(t), Δ(t), φ(t), and the factor of the local detuning."""

    omega: Waveform
    detuning: Waveform
    phase: Waveform
    course: Waveform

    @property
    def jumps(self) -> np.ndarray:
        """The times at which any of them is not continuous."""
        return np.unique(np.concatenate([waveform.jumps for waveform in self]))

    def reversed(self, mirror: float) -> Pulse:
        """The pulse of H*(mirror − t), under which the conjugate state retraces its path."""
        return Pulse(
            *(each.reversed(mirror, sign) for each, sign in zip(self, (1, 1, -1, 1), strict=True))
        )

    def knots_until(self, last: float) -> np.ndarray:
        """The times at which a piece of any of them begins, and then `last`."""
        knots = np.concatenate([[last], *(waveform.knots for waveform in self)])
        return np.unique(knots[knots <= last])

    def outline(self, last: float) -> dict[str, np.ndarray]:
        """A polyline through all four up to the time `last`. The time of a jump comes twice."""
        corners = [np.array([0.0, last])]
        for waveform in self:
            points = _POINTS_PER_CURVE if waveform.degree > 1 else 1
            inside = waveform.widths[:-1, None] * np.arange(points) / points
            corners += [(waveform.knots[:-1, None] + inside).ravel(), waveform.knots[-1:]]
        after = np.unique(np.concatenate(corners))
        after, jumps = after[after <= last], self.jumps[self.jumps <= last]
        order = np.argsort(np.append(jumps, after), kind="stable")
        return {"time": np.append(jumps, after)[order]} | {
            name: np.append(waveform(jumps, before=True), waveform(after))[order]
            for name, waveform in zip(WAVEFORMS, self, strict=True)
        }
