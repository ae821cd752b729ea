"""Samples dealt out to teams of ranks, which meet a few times a second."""

import time
from collections.abc import Callable, Generator, Iterator, Sequence
from contextlib import contextmanager

from hpcthermo.quantum.mps.evolution import History
from hpcthermo.quantum.mps.task import Task
from hpcthermo.runtime.parallel import Comm, SerialComm

#: Collective over a team: `follow` for the sample of this number.
Follow = Callable[[Comm, int], Generator[float, None, History]]

_BETWEEN_MEETINGS = 0.3  # seconds


def teams_for(task: Task, samples: int, ranks: int) -> tuple[int, int]:
    """How many teams of how many ranks finish soonest. Small ones wait less for each other."""

    def rounds(size: int) -> float:
        return -(-samples // (ranks // size)) / size**0.9

    size = min(range(1, task.team_size(ranks) + 1), key=rounds)
    return min(ranks // size, samples), size


@contextmanager
def _team(comm: Comm, size: int) -> Iterator[Comm]:
    if size == 1:
        yield SerialComm()
        return
    team = comm.Split(comm.rank // size)
    try:
        yield team
    finally:
        team.Free()


def in_teams(
    comm: Comm,
    task: Task,
    samples: Sequence[int],
    follow: Follow,
    meet: Callable[[dict[int, History], float], None],
) -> None:
    """Collective, and so is `meet`.

    That gets the samples that are newly finished, whose histories only rank 0 has, and the time
    that the first team has reached.
    """
    teams, size = teams_for(task, len(samples), comm.size)
    number, finished = comm.rank // size, dict[int, History]()
    with _team(comm, size) as team:

        def work() -> Iterator[float]:
            for sample in samples[number::teams] if number < teams else ():
                finished[sample] = yield from follow(team, sample)

        steps, left = work(), len(samples)
        while left:
            until, reached = time.monotonic() + _BETWEEN_MEETINGS, 0.0
            for reached in steps:  # noqa: B007
                if team.bcast(time.monotonic() > until):
                    break
            gathered = comm.gather(finished if team.rank == 0 else {}) or ()
            histories = {sample: each for part in gathered for sample, each in part.items()}
            new = comm.bcast(list(histories))
            left -= len(new)
            meet({sample: histories.get(sample, {}) for sample in new}, reached)
            finished.clear()
