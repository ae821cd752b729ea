"""One sample from its start to the last time, beside a coarser twin that shows its error."""

from collections.abc import Generator, Iterator
from dataclasses import dataclass, replace

import numpy as np

from hpcthermo.quantum.mps.counting import Counter
from hpcthermo.quantum.mps.gates import Gates
from hpcthermo.quantum.mps.state import Stretch
from hpcthermo.quantum.mps.task import TWIN_CUTOFF, TWIN_LIMIT, Task
from hpcthermo.runtime.parallel import Comm

#: Arrays by time, under the names of their datasets.
History = dict[str, np.ndarray]

_ATTEMPTS = 3
# A step shorter than this, in units of 1/Ω, adds less to a Schmidt value, so it must drop less.
_SHORT_STEP = 0.02


@dataclass(frozen=True)
class _Seen:
    p_n: np.ndarray
    density: np.ndarray
    entropy: np.ndarray
    missed: float
    wrapped: float
    lost: float
    bond_dimension: int


class _Path:
    """A state on its own `grid` of times."""

    def __init__(
        self, stretch: Stretch, gates: Gates, grid: np.ndarray, cutoff: float, columns: int
    ) -> None:
        self._stretch, self._gates, self._grid, self._cutoff = stretch, gates, grid, cutoff
        self._counter, self._done = Counter(stretch, columns), 0

    def advance(self, time: float) -> Iterator[None]:
        """Collective. Yields after each layer of gates."""
        drive = self._stretch.chain.scales[0]
        while (start := self._grid[self._done]) < time:
            self._done += 1
            end = self._grid[self._done]
            cutoff = self._cutoff * min(drive * (end - start) / _SHORT_STEP, 1)
            for parity, layer in self._gates.step(start, end):
                self._stretch.apply(parity, layer, cutoff)
                yield

    def look(self, harmless: float) -> _Seen:
        """Collective. The measurement may neglect Schmidt values that are `harmless`."""
        stretch = self._stretch
        own = stretch.by_site(), stretch.lost, max(map(len, stretch.weights))
        by_site, lost, sizes = zip(*stretch.team.allgather(own), strict=True)
        density, entropy = np.hstack(by_site)
        p_n, missed, wrapped = self._counter.count(density.sum(), max(2 * self._cutoff, harmless))
        return _Seen(p_n, density, entropy, missed, wrapped, sum(lost), max(sizes))


def follow(
    task: Task, team: Comm, occupation: np.ndarray, disorder: np.ndarray, columns: int
) -> Generator[float, None, History]:
    """Collective. Yields the time reached wherever it can pause, and returns the history.

    It starts again with finer steps and a lower cutoff, if these are what misses the tolerance.
    """
    aim = task
    for _ in range(_ATTEMPTS):
        history, curable = yield from _attempt(aim, task.tol, team, occupation, disorder, columns)
        if curable <= task.tol:
            break
        aim = replace(aim, tol=aim.tol * max(task.tol / curable / 2, 0.02))
    within = np.maximum(history["p_n_error"], history["density_error"]) <= task.tol
    return history | {"trusted_until": np.max(task.times * within)}


def _attempt(
    task: Task, tol: float, team: Comm, occupation: np.ndarray, disorder: np.ndarray, columns: int
) -> Generator[float, None, tuple[History, float]]:
    """Also returns the error before the limit or the ring's length had any part in it."""
    chain, times, (grid, twin_grid) = task.chain, task.times, task.grids
    stretch = Stretch(chain, team, occupation, task.limit)
    gates = Gates(chain, stretch.cells, disorder)
    state = _Path(stretch, gates, grid, task.cutoff, columns)
    coarse = Stretch(chain, team, occupation, int(TWIN_LIMIT * task.limit))
    twin = _Path(coarse, gates, twin_grid, TWIN_CUTOFF * task.cutoff, columns)
    # Both may drop the same Schmidt value, which their difference does not show.
    unseen = 2 * task.cutoff * np.array([task.growth, 1, 2])
    history: list[_Seen] = []
    errors, error = np.zeros((len(times), 3)), np.zeros(3)
    curable, harmless, checked = 0.0, 0.0, 0
    for time, is_check in zip(times.tolist(), np.isin(times, twin_grid), strict=True):
        for _ in state.advance(time):
            yield time
        history.append(seen := state.look(harmless))
        if is_check:
            for _ in twin.advance(time):
                yield time
            other = twin.look(harmless)
            apart = np.array(
                [
                    abs(seen.p_n - other.p_n).sum() / 2,
                    abs(seen.density - other.density).max(),
                    abs(seen.entropy - other.entropy).max(),
                ]
            )
            # The twin's error is some eight times the state's, unless the limit holds both back.
            found = apart * (2 if seen.lost else 0.5) + seen.lost + unseen * (time > 0)
            found[0] += max(each.missed for each in history[checked:])
            # The trace that gives p_n feels the ring's length only through what was truncated.
            # Its share is a fit to rings of 4 to 20 sites.
            share = (2 / chain.sites) ** 3 + seen.wrapped / 40
            found += seen.wrapped * np.array([share, 1, 1])
            found[0] += min(seen.wrapped, unseen[0])
            error = np.maximum(error, found)
            errors[checked : len(history)], checked = error, len(history)
            if not (seen.lost or other.lost) and seen.wrapped < tol / 2:
                curable = error[:2].max()
            harmless = min(max(error[0] / 10, seen.wrapped / 2000) / task.growth, 0.01)
    errors[times == 0] = 0
    names = "p_n", "density", "entropy", "bond_dimension"
    arrays = {name: np.array([getattr(each, name) for each in history]) for name in names}
    errors[:, :2] = errors[:, :2].clip(None, 1)
    return arrays | {f"{name}_error": errors[:, k] for k, name in enumerate(names[:3])}, curable
