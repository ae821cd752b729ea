"""Ways to sweep a connected graph with a short front, among which `ordering` chooses."""

from __future__ import annotations

import heapq
import itertools
from collections.abc import Iterator, Sequence

import numpy as np

Neighbours = Sequence[Sequence[int]]

_CORNERS = 4


def sweeps(neighbours: Neighbours, positions: np.ndarray | None) -> Iterator[list[int]]:
    """Orders of all sites. The kinds take turns, so the first few already cover them all."""
    corners = _corners(neighbours)
    kinds = [
        _between_corners(neighbours, corners),
        _from_straight_lines(neighbours, corners),
        (_greedy(neighbours, corner, newest) for corner in corners for newest in (False, True)),
        (_small_branches_first(neighbours, corner) for corner in corners[:1]),
        iter(()) if positions is None else _across_positions(neighbours, positions, corners),
    ]
    for turn in itertools.zip_longest(*kinds):
        yield from filter(None, turn)


def breadth_first(neighbours: Neighbours, seeds: Sequence[int]) -> dict[int, int]:
    """Each reachable site, in the order found, with the site it was found from (a seed: itself)."""
    parent = {seed: seed for seed in seeds}
    queue = list(parent)
    for site in queue:
        for other in neighbours[site]:
            if other not in parent:
                parent[other] = site
                queue.append(other)
    return parent


def _distances(neighbours: Neighbours, seeds: Sequence[int]) -> list[int]:
    distance = [0] * len(neighbours)
    for site, parent in breadth_first(neighbours, seeds).items():
        distance[site] = distance[parent] + (site != parent)
    return distance


def _corners(neighbours: Neighbours) -> list[int]:
    """Far-flung sites with few bonds. On an open grid these are its corners."""
    sites = range(len(neighbours))
    fewest = min(map(len, neighbours))
    sparse = [site for site in sites if len(neighbours[site]) <= fewest]
    corners = [sparse[0]]
    for found in range(_CORNERS):
        distance = _distances(neighbours, corners)
        pool = [site for site in sparse if distance[site]] if found else []
        far = max(pool or sites, key=lambda site: (distance[site], -len(neighbours[site])))
        corners = [*corners, far] if found else [far]
    return list(dict.fromkeys(corners))


def _row_by_row(neighbours: Neighbours, row: Sequence[int]) -> list[int]:
    """`row`, then the sites next to it in the same direction, and so on."""
    return list(breadth_first(neighbours, row))


def _between_corners(neighbours: Neighbours, corners: list[int]) -> Iterator[list[int]]:
    """Start from a side. From a corner alone the front would be a diagonal, with more states."""
    sides = []
    for index, corner in enumerate(corners):
        parent = breadth_first(neighbours, [corner])
        for other in corners[index + 1 :]:
            side = [other]
            while side[-1] != corner:
                side.append(parent[side[-1]])
            sides.append(side)
    for side in sorted(sides, key=len):
        yield _row_by_row(neighbours, side)
    for corner in corners:
        yield _row_by_row(neighbours, [corner])


def _from_straight_lines(neighbours: Neighbours, corners: list[int]) -> Iterator[list[int]]:
    """Start from a line, which on a torus or a cylinder closes around it."""
    for corner in corners:
        lines = [_straight_line(neighbours, corner, second) for second in neighbours[corner][:6]]
        for line in sorted(lines, key=len):
            yield _row_by_row(neighbours, line)
            yield _one_way(neighbours, line)


def _straight_line(neighbours: Neighbours, first: int, second: int) -> list[int]:
    """Walk on while some step shares no neighbour with the site before, as a turn would."""
    line, seen = [first, second], {first, second}
    while True:
        behind = {line[-2], *neighbours[line[-2]]}
        steps = [site for site in neighbours[line[-1]] if site not in behind]
        ahead = [site for site in steps if len(behind.intersection(neighbours[site])) == 1]
        if len(ahead) != 1 or ahead[0] in seen:
            return line
        line.append(ahead[0])
        seen.add(ahead[0])


def _one_way(neighbours: Neighbours, line: list[int]) -> list[int]:
    """Leave a closed line on one side only, and come back to it around the torus."""
    beside = {other for site in line for other in neighbours[site]}.difference(line)
    if not beside:
        return line
    within = [[other for other in others if other in beside] for others in neighbours]
    side = breadth_first(within, [min(beside)])
    second = [other for site in line for other in neighbours[site] if other in side]
    cut = list(neighbours)
    for site in line:
        cut[site] = []
    # The last pass collects whatever the line cuts off.
    return _row_by_row(neighbours, _row_by_row(cut, line + second))


def _greedy(neighbours: Neighbours, start: int, newest: bool) -> list[int]:
    """Always take the site that lengthens the front least; of equals, the oldest or the newest."""
    waiting = [len(others) for others in neighbours]
    growth = [2 * degree for degree in waiting]
    found: dict[int, int] = {}
    done: dict[int, None] = {}
    heap: list[tuple[int, int, int]] = []

    def improve(site: int, gain: int) -> None:
        growth[site] -= gain
        if site in found and site not in done:
            heapq.heappush(heap, (growth[site], found[site], site))

    def discover(site: int) -> None:
        found[site] = -len(found) if newest else len(found)
        improve(site, 0)
        for other in neighbours[site]:
            improve(other, 2)

    discover(start)
    while heap:
        site = heapq.heappop(heap)[2]
        if site in done:
            continue
        done[site] = None
        for other in neighbours[site]:
            waiting[other] -= 1
            if other not in found:
                discover(other)
        for other in (site, *neighbours[site]):
            # A visited site leaves the front together with its last waiting neighbour.
            if other in done and waiting[other] == 1:
                improve(next(last for last in neighbours[other] if last not in done), 1)
    return list(done)


def _small_branches_first(neighbours: Neighbours, root: int) -> list[int]:
    """Depth first. On a tree the front then holds at most log₂ L sites."""
    parent = breadth_first(neighbours, [root])
    size = dict.fromkeys(parent, 1)
    for site in reversed(parent):
        size[parent[site]] += size[site]
    order, stack = [], [root]
    while stack:
        order.append(site := stack.pop())
        branches = [other for other in neighbours[site] if parent[other] == site]
        stack += sorted(branches, key=size.__getitem__, reverse=True)
    return order


def _across_positions(
    neighbours: Neighbours, positions: np.ndarray, corners: list[int]
) -> Iterator[list[int]]:
    """Along each axis, and in a plane also in rows parallel to the bonds at the corners."""
    points = (positions - positions.min(axis=0)) / np.ptp(positions, axis=0).max()
    for axes in itertools.permutations(range(points.shape[1])):
        yield np.lexsort(points.round(6).T[list(axes)]).tolist()
    if points.shape[1] == 2:
        x, y = points.T
        for corner in corners[:2]:
            for other in neighbours[corner][:3]:
                dx, dy = points[other] - points[corner]
                yield np.lexsort((x * dx + y * dy, (y * dx - x * dy).round(7))).tolist()
