"""What `State.evolve` costs beside the solver's own work. Prints JSON when run under MPI."""

import json
import statistics
import time

from processes import helper
from tables import header, row

CALLS, STEP = 60, 0.05


def measure():
    import hpcthermo

    began = time.perf_counter()
    with hpcthermo.System(lattice="chain:32") as system:
        psi, built = system.state("random:9"), time.perf_counter()
        for _ in range(CALLS):
            psi.evolve(STEP)
        seconds = time.perf_counter() - built
        # Private, since only a benchmark needs the count.
        products = system._opened._engine._hamiltonian.applications / 2
    with hpcthermo.System(lattice="chain:12", detuning=0.3) as small:
        psi, laps = small.state("neel"), []
        for _ in range(CALLS):
            start = time.perf_counter()
            psi.evolve(0.5)
            laps.append(time.perf_counter() - start)
    return [built - began, seconds, products, statistics.median(laps)]


def section(folder):
    steps = f"{CALLS} steps of {STEP}"
    header("ranks", "ring 32: set-up", steps, "products", "ms each", "ring 12: ms a call")
    helper(1, "library.py")  # compiles
    for ranks in (1, 2):
        set_up, seconds, products, small = helper(ranks, "library.py")
        each = f"{1e3 * seconds / products:.1f}"
        row(ranks, f"{set_up:.2f}", f"{seconds:.1f}", f"{products:g}", each, f"{1e3 * small:.2f}")


if __name__ == "__main__":
    from mpi4py import MPI

    found = measure()
    if MPI.COMM_WORLD.rank == 0:
        print(json.dumps(found))
