"""The tower of scars: almost evenly spaced levels that carry a start and make it revive."""

import numpy as np
from numpy.typing import NDArray

from hpcthermo.storage.result import Result

Floats = NDArray[np.float64]

# Overlaps this far below the largest are rounding errors or zero by symmetry.
OVERLAP_RANGE = 1e-12
# The return probability that counts as a revival. Néel on a ring of 26, momentum 0: 0.86.
MIN_REVIVAL = 0.4
MIN_RUNGS = 4
# The share of the start that the eigenstates must hold, for their revival to be the start's.
_MIN_SHARE = 0.9
# In units of one over the start's spread in energy. That revival is at 9, or 17 with all momenta.
_TIMES = np.linspace(0, 24, 481)
# The gaps shrink towards the ends of a tower. Each lies within these multiples of the one before.
_NEXT_GAP = (0.7, 1.3)


def level_weights(result: Result) -> tuple[NDArray[np.intp], Floats, Floats]:
    """The levels that carry the start: their numbers, energies and the start's weight on them.

    Only the sum over a degenerate level is independent of the basis.
    """
    levels = result["spectrum/level"]
    overlaps = np.bincount(levels, result["spectrum/overlap"]).astype(np.float64)
    energies = np.bincount(levels, result["spectrum/energy"]) / np.bincount(levels)
    carrying = np.flatnonzero(overlaps > OVERLAP_RANGE * overlaps.max())
    return carrying, energies[carrying], overlaps[carrying]


def is_degenerate(result: Result) -> NDArray[np.bool_]:
    """Whether each eigenstate shares its energy with another."""
    levels = result["spectrum/level"]
    return np.bincount(levels)[levels] > 1


def holds_start(result: Result) -> bool:
    """Whether the eigenstates that were found carry nearly all of the start in this sector."""
    return bool(result["spectrum/overlap"].sum() > _MIN_SHARE * result.attrs["start_weight"])


def tower_states(result: Result) -> NDArray[np.intp]:
    """The eigenstates that are a rung of the start's tower by themselves.

    In a degenerate level the rung is a superposition of the eigenstates that were chosen.
    """
    levels, energies, overlaps = level_weights(result)
    rungs = levels[tower_levels(energies, overlaps)] if holds_start(result) else levels[:0]
    return np.flatnonzero(np.isin(result["spectrum/level"], rungs) & ~is_degenerate(result))


def tower_levels(energies: Floats, overlaps: Floats) -> list[int]:
    """The indices of the tower's levels, ascending; none if the start has no tower.

    The first revival gives the spacing. From the heaviest level the tower goes on both ways, for
    as long as the level one gap further outweighs all others within half a gap of it.
    """
    spacing = _revival_frequency(energies, overlaps / overlaps.sum())
    if spacing is None:
        return []
    heaviest = int(overlaps.argmax())
    rungs = [heaviest]
    for direction in (-1, 1):
        rung, gap = heaviest, spacing
        while (found := _next_rung(energies, overlaps, rung, direction * gap)) is not None:
            rung, gap = found, abs(energies[found] - energies[rung])
            rungs.append(rung)
    # Among very few levels, any start revives.
    return sorted(rungs) if MIN_RUNGS <= len(rungs) <= len(energies) / 2 else []


def _revival_frequency(energies: Floats, weights: Floats) -> float | None:
    """2π over the time of the first revival of the return probability, if there is one."""
    if len(energies) < MIN_RUNGS:
        return None
    times = _TIMES / np.sqrt(weights @ (energies - weights @ energies) ** 2)
    returned = np.array([abs(weights @ np.exp(-1j * energies * time)) ** 2 for time in times])
    inner = returned[1:-1]
    peaks = (inner > returned[:-2]) & (inner >= returned[2:]) & (inner >= MIN_REVIVAL)
    return float(2 * np.pi / times[1:-1][peaks][0]) if peaks.any() else None


def _next_rung(energies: Floats, overlaps: Floats, rung: int, step: float) -> int | None:
    gaps = (energies - energies[rung]) / step
    candidates = np.flatnonzero((gaps >= _NEXT_GAP[0]) & (gaps <= _NEXT_GAP[1]))
    if not len(candidates):
        return None
    best = candidates[overlaps[candidates].argmax()]
    return int(best) if overlaps[best] >= overlaps[abs(gaps - gaps[best]) < 0.5].max() else None
