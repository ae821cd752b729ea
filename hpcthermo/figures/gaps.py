"""Output times that lie too far apart for a figure to fill in what happened between them."""

from __future__ import annotations

import numpy as np

# Shares of the time axis: the widest gap that is bridged, and how far values reach into wider ones.
_WIDEST, _REACH = 0.18, 0.025


def is_logarithmic(time: np.ndarray) -> bool:
    """Whether the times crowd so near 0 that a linear axis would hide half of them."""
    return len(time) > 3 and bool(np.median(time[1:]) < time[-1] / 8)


def _places(time: np.ndarray) -> np.ndarray:
    """From 0 to 1 along the axis. A logarithmic one begins at the second time."""
    along = np.log(np.maximum(time, time[1])) if is_logarithmic(time) else time
    return np.asarray((along - along[0]) / (np.ptp(along) or 1))


def wide_gaps(time: np.ndarray, known: np.ndarray) -> np.ndarray:
    """For ascending indices of the times that have values: whether each gap must stay empty."""
    return np.diff(_places(time)[known]) > _WIDEST


def broken(values: np.ndarray, wide: np.ndarray) -> np.ndarray:
    """With NaN in each wide gap of the first axis, which interrupts a line or a map."""
    return np.insert(values.astype(float), np.flatnonzero(wide) + 1, np.nan, axis=0)


def cell_edges(time: np.ndarray, known: np.ndarray) -> np.ndarray:
    """The edges of a map's cells for `broken` values. Beside a wide gap a cell is narrow."""
    if len(time) == 1:
        return time[0] + np.array([-0.5, 0.5])
    centres, wide = time[known], wide_gaps(time, known)
    inner = np.stack([centres[1:] + centres[:-1]] * 2, axis=1) / 2
    if is_logarithmic(time):
        factor = (time[-1] / time[1]) ** _REACH
        narrow = np.stack([centres[:-1] * factor, centres[1:] / factor], axis=1)
        end = centres[-1] * factor
    else:
        reach = _REACH * np.ptp(time)
        narrow = np.stack([centres[:-1] + reach, centres[1:] - reach], axis=1)
        end = centres[-1] + reach
    inner[wide] = narrow[wide]
    kept = np.stack([np.ones_like(wide), wide], axis=1)
    start = max(centres[0] - _REACH * np.ptp(time), time[0])
    return np.concatenate([[start], inner[kept], [min(end, time[-1])]])
