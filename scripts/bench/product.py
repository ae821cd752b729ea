"""Time the matrix-free product, bare and with diagonals, and a STREAM triad; print one JSON line.

    mpirun -n 2 python scripts/bench/product.py time chain:32 square:6x6

In place of `time`, `balance` weighs the ranks' parts.
"""

import json
import statistics
import sys
import time
from collections import defaultdict

import numba
import numpy as np

from hpcthermo.basis.blocks.partition import block_work
from hpcthermo.basis.blocks.space import BlockSpace
from hpcthermo.inputs.config import make_config
from hpcthermo.planning.describe import describe
from hpcthermo.quantum.operators.diagonal import NO_DIAGONAL
from hpcthermo.quantum.operators.free import FreeHopping
from hpcthermo.runtime.parallel import world
from hpcthermo.runtime.shared import Groups

# STREAM asks for arrays of four times the last cache.
TRIAD_ELEMENTS = 2**24
TURNS = 7


@numba.njit
def triad(a, b, c):
    for i in range(len(a)):
        a[i] = b[i] + 3.0 * c[i]


def laps(comm, action, repeats):
    for _ in range(repeats):
        comm.barrier()
        began = time.perf_counter()
        action()
        comm.barrier()
        yield time.perf_counter() - began


def sleep_until_all_arrive(comm):
    """A barrier that spins would disturb the rank that is being timed."""
    arrived = comm.Ibarrier()
    while not arrived.Test():
        time.sleep(0.005)


def actions(comm, diagram):
    groups = Groups(comm)
    space = BlockSpace(diagram, groups.comm, groups=groups)
    hopping = FreeHopping(space, groups)
    x, y = zip(*(hopping.allocate(2, size) for size in space.sizes), strict=True)
    for vector in (*x, *y):
        vector[:] = 1.0
    arrays = [np.ones(TRIAD_ELEMENTS) for _ in range(3)]

    fixed = [np.ones(size) for size in space.sizes]
    counts = [np.ones(size, np.uint8) for size in space.sizes]
    constant = [NO_DIAGONAL._replace(fixed=fixed[p], factors=np.ones(4), x=x[p]) for p in (0, 1)]
    pulsed = [constant[p]._replace(counts=counts[p]) for p in (0, 1)]

    def multiply(diagonals):
        for parity, other in ((0, 1), (1, 0)):
            hopping.hop(parity, x[parity], y[other], 1.0, y[other], 0.0, diagonals[other])

    return {
        "state": (lambda: multiply([NO_DIAGONAL] * 2), diagram.dimension),
        "diagonal": (lambda: multiply(constant), diagram.dimension),
        "pulsed": (lambda: multiply(pulsed), diagram.dimension),
        "triad": (lambda: triad(*arrays), TRIAD_ELEMENTS * comm.size),
    }, hopping


def measure(comm, lattice):
    """Median ns per state and per triad element. All take turns, as the machine's speed drifts."""
    diagram = describe(make_config(lattice=lattice)).diagram
    teams = {"one": comm.Split(comm.rank), "all": comm}
    work, hoppings = {}, []
    for name in ["all"] if comm.rank else teams:
        work[name], hopping = actions(teams[name], diagram)
        hoppings.append(hopping)
    times = defaultdict(list)
    for _ in range(TURNS):
        for name, team in teams.items():
            for unit, (action, count) in work.get(name, {}).items():
                repeats = max(1, min(5, 50_000_000 // count))
                times[f"{unit}_{name}"] += [1e9 * t / count for t in laps(team, action, repeats)]
            sleep_until_all_arrive(comm)
    for hopping in hoppings:
        hopping.close()
    return {"sites": diagram.sites} | {key: statistics.median(t) for key, t in times.items()}


def imbalance(comm, lattice):
    """How far the busiest rank lies above the mean, in counted work, links and states."""
    space = BlockSpace(describe(make_config(lattice=lattice)).diagram, comm)
    work = block_work(space.blocks, space.suffixes).sum()
    shares = np.array(comm.allgather((work, sum(space.link_counts()), sum(space.sizes))))
    return (shares.max(axis=0) / shares.mean(axis=0) - 1).tolist()


def main():
    comm, (task, *lattices) = world(), sys.argv[1:]
    answer = {name: {"time": measure, "balance": imbalance}[task](comm, name) for name in lattices}
    if comm.rank == 0:
        print(json.dumps(answer))


if __name__ == "__main__":
    main()
