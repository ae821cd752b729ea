"""All points of a scan, checked before any runs, and dealt out to teams of ranks."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np

from hpcthermo.errors import InputError
from hpcthermo.inputs.result_size import MAX_RESULT_BYTES
from hpcthermo.inputs.scan import Scan
from hpcthermo.inputs.scan_values import storable
from hpcthermo.planning.machine import Machine
from hpcthermo.runtime.parallel import Comm, together
from hpcthermo.text.units import format_bytes
from hpcthermo.workflows.scan.points import Need, Point, prepare

# A rank keeps so many of the points that it has checked. It reads the others again to run them.
_KEPT_POINTS = 1000
_MOST_NOTES = 12
# A point stays with the rank that checked it, unless that makes the scan longer by this factor.
_IMBALANCE = 1.05


@dataclass(frozen=True, eq=False)
class Survey:
    """The same on all ranks, but for the points that this rank has `prepared`."""

    job: str
    scan: Scan
    machine: Machine
    needs: list[Need]
    prepared: dict[int, Point]
    #: The options that repeat the scan, JSON-able.
    options: dict[str, Any]

    @property
    def file_bytes(self) -> int:
        """Every point is padded to the largest."""
        return len(self.needs) * max(need.result_bytes for need in self.needs)

    @property
    def notes(self) -> list[str]:
        """Each once, with the points that it concerns."""
        counts = Counter(note for need in self.needs for note in dict.fromkeys(need.notes))
        notes = list(self.scan.notes)
        for note, count in counts.most_common(_MOST_NOTES):
            first = next(k for k, need in enumerate(self.needs) if note in need.notes)
            others = f" and {count - 1} more" * (count > 1)
            where = f"at {self.scan.label(first)}{others}: "
            notes.append(where * (count < len(self.needs)) + note)
        if len(counts) > _MOST_NOTES:
            notes.append(f"{len(counts) - _MOST_NOTES} more notes are stored with their points")
        return notes


def take_survey(job: str, scan: Scan, comm: Comm, machine: Machine) -> Survey:
    """Collective. The ranks share the checking. Raises InputError if any point is refused."""
    needs: dict[int, Need] = {}
    prepared: dict[int, Point] = {}
    common: dict[str, Any] | None = None
    with together(comm):
        for number in range(comm.rank, scan.points, comm.size):
            point = prepare(job, scan, number, machine)
            _check_file_size(scan, point.need)
            needs[number], common = point.need, _agreeing(common, point.options)
            if len(prepared) < _KEPT_POINTS:
                prepared[number] = point
    for theirs in comm.allgather(needs):
        needs |= theirs
    for theirs in comm.gather(common) or ():
        common = _agreeing(common, theirs)
    options = comm.bcast(_repeating(scan, common or {}))
    return Survey(job, scan, machine, [needs[k] for k in sorted(needs)], prepared, options)


def _check_file_size(scan: Scan, need: Need) -> None:
    if (size := scan.points * need.result_bytes) > MAX_RESULT_BYTES:
        raise InputError(
            f"{scan.points:,} points of up to {format_bytes(need.result_bytes)} would take about "
            f"{format_bytes(size)}, and one file is limited to {format_bytes(MAX_RESULT_BYTES)}.\n"
            "Ask for fewer times, samples or observables, or split the scan."
        )


def _agreeing(one: dict[str, Any] | None, other: dict[str, Any] | None) -> dict[str, Any] | None:
    if one is None or other is None:
        return other if one is None else one
    return {name: value for name, value in one.items() if other.get(name) == value}


def _repeating(scan: Scan, common: dict[str, Any]) -> dict[str, Any]:
    """The user's options. One that all points read alike is spelt out, and so needs no file."""
    has_program = "program" in scan.options.keys() | scan.values.keys()
    options = {
        name: common[name]
        if name in common and not has_program and not scan.fills(name)
        else storable(value)
        for name, value in scan.options.items()
        if name != "custom"
    }
    return options | {"scan": storable(scan.values)}


def deal(
    needs: Sequence[Need], pending: Iterable[int], ranks: int
) -> tuple[dict[int, int], np.ndarray]:
    """The first rank of each point's team, in the order of running; and each rank's seconds.

    Large teams go first, and then split up. Points with one basis follow each other.
    """
    order = sorted(pending, key=lambda k: (-needs[k].ranks, -needs[k].seconds, k))
    firsts, load = {}, np.zeros(ranks)
    for number in order:
        size = needs[number].ranks
        teams = load[: ranks // size * size].reshape(-1, size)
        team = int(teams.max(axis=1).argmin())
        teams[team] = teams[team].max() + needs[number].seconds
        firsts[number] = team * size
    if order and needs[order[0]].ranks == 1:
        unmoved = np.bincount(np.array(order) % ranks, [needs[k].seconds for k in order], ranks)
        if unmoved.max() <= _IMBALANCE * load.max():
            firsts, load = {number: number % ranks for number in order}, unmoved.astype(float)
    earliest: dict[str, int] = {}
    for number, need in enumerate(needs):
        earliest.setdefault(need.basis, number)
    order.sort(key=lambda k: (-needs[k].ranks, earliest[needs[k].basis], k))
    return {number: firsts[number] for number in order}, load


def teams_in_words(needs: Sequence[Need]) -> str:
    """As in "3 points on 4 ranks each, 40 on 1"."""
    (size, count), *others = sorted(Counter(need.ranks for need in needs).items(), reverse=True)
    first = f"{count:,} point{'s' * (count > 1)} on {size} rank{'s' * (size > 1)}"
    return ", ".join([first + " each" * (count > 1), *(f"{n:,} on {size}" for size, n in others)])
