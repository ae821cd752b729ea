"""A stretch of a pulse, cut at all corners, as the arrays that the kernel takes."""

import functools

import numpy as np
from numpy.polynomial import legendre

from hpcthermo.model.pulse import Pulse


@functools.cache
def _to_powers(degree: int) -> np.ndarray:
    """From a Legendre series to the powers of the same variable."""
    rows = map(legendre.leg2poly, np.eye(degree + 1))
    return np.array([np.pad(row, (0, degree + 1 - len(row))) for row in rows])


class Pieces:
    def __init__(self, pulse: Pulse) -> None:
        self._phase = pulse.phase
        self._waveforms = pulse.omega, pulse.detuning, pulse.course, pulse.phase.slope()
        self._knots = pulse.knots_until(np.inf)

    def up_to(self, now: float, times: np.ndarray) -> tuple[np.ndarray, np.ndarray, np.ndarray]:
        """`curves`, `pieces` and `outputs`, for a state that begins in the laboratory's frame."""
        knots = self._knots
        corners = knots[knots.searchsorted(now, "right") : knots.searchsorted(times[-1])]
        starts = np.append(now, corners)
        lengths = np.diff(starts, append=times[-1])
        phases = self._phase.after(starts, lengths[:, None] * [0, 1])
        turns = np.append(0.0, phases[:-1, 1]) - phases[:, 0]
        piece = corners.searchsorted(times)
        offsets = times - starts[piece]
        at_outputs = self._phase.after(starts[piece], offsets[:, None])
        outputs = np.column_stack([piece, offsets, at_outputs])
        return self._curves(starts), np.column_stack([lengths, turns]), outputs

    def _curves(self, starts: np.ndarray) -> np.ndarray:
        curves = np.zeros((len(starts), 4, max(each.degree for each in self._waveforms) + 3))
        for row, waveform in enumerate(self._waveforms):
            piece, degree = waveform.knots.searchsorted(starts, "right") - 1, waveform.degree
            speeds = 2 / waveform.widths[piece]
            curves[:, row, : degree + 1] = waveform.series[piece] @ _to_powers(degree)
            curves[:, row, -2] = speeds * (starts - waveform.knots[piece]) - 1
            curves[:, row, -1] = speeds
        return curves
