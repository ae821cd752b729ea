"""The time to measure a sum of L two-site terms, in matrix-free products with the same state.

mpirun -n 2 python scripts/bench/operators.py chain:32     # prints one JSON line
"""

import json
import statistics
import sys

from processes import helper
from product import laps
from tables import header, row

from hpcthermo.inputs.config import make_config
from hpcthermo.operators import parse
from hpcthermo.quantum.description import describe_system
from hpcthermo.quantum.operators.applied import Expectation, parts_of
from hpcthermo.quantum.system import BuiltSystem
from hpcthermo.runtime.parallel import world

SUMS = ("sum(N0 N2)", "sum(Z0 Z7)", "sum(X0 X1)", "sum(X0 X1 + Y0 Y1)", "sum(Y0 Z2)", "sum(X0 X7)")
TURNS = 5


def section(_folder, lattice="chain:32"):
    reports = [helper(ranks, "operators.py", lattice) for ranks in (1, 2)]
    header(f"on {lattice}", "ms, 1 rank", "products", "ms, 2 ranks", "products")
    for name in reports[0]:
        cells = [(1e3 * each[name], each[name] / each["product"]) for each in reports]
        row(f"`{name}`", *(f"{cell:.1f}" for pair in cells for cell in pair))


def median_seconds(lattice):
    """With one real number per state. All take turns, as the machine's speed drifts."""
    config = make_config(lattice=lattice)
    described = describe_system(config.lattice, config.couplings)
    with BuiltSystem(described, "free", True, world()) as system:
        space, hopping = system.space, system.hopping
        x, y = zip(*(hopping.allocate(2, size) for size in space.sizes), strict=True)
        for vector in (*x, *y):
            vector[:] = 1.0

        def multiply():
            for parity, other in ((0, 1), (1, 0)):
                hopping.hop(parity, x[parity], y[other], 1.0, y[other], 0.0)

        actions, states = {"product": multiply}, [parts_of(space, x, components=1)]
        for text in SUMS:
            expectation = Expectation(space, parse(text, lattice), system.comm)
            actions[text] = lambda expectation=expectation: expectation(states)
        times = {name: [] for name in actions}
        for _ in range(TURNS):
            for name, action in actions.items():
                times[name] += laps(system.comm, action, 5 if name == "product" else 1)
    return {name: statistics.median(seconds) for name, seconds in times.items()}


if __name__ == "__main__":
    report = median_seconds(sys.argv[1])
    if world().rank == 0:
        print(json.dumps(report))
