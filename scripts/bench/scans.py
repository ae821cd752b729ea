"""A scan of small points, beside a loop over `quench`. As a script it times one of them."""

import json
import sys
import time

import numpy as np
from processes import helper
from tables import header, row

import hpcthermo

POINTS = 200
OPTIONS = {"lattice": "chain:12", "initial": "neel"}


def section(folder, points=POINTS):
    header(f"{points} detunings on ring 12", "ranks", "seconds", "times faster than the loop")
    loop = None
    for way, ranks in (("loop", 1), ("loop in memory", 1), ("scan", 1), ("scan", 2)):
        seconds = helper(ranks, "scans.py", way, points, folder)
        loop = loop or seconds
        row(way, ranks, f"{seconds:.2f}", f"{loop / seconds:.1f}")


def _run(way, values, folder):
    if way == "scan":
        hpcthermo.scan({"detuning": values}, **OPTIONS, output=f"{folder}/scan.h5", overwrite=True)
        return
    for k, value in enumerate(values):
        file = {"output": f"{folder}/{k}.h5", "overwrite": True}
        hpcthermo.quench(detuning=value, **OPTIONS, **file if way == "loop" else {"output": False})


if __name__ == "__main__":
    from mpi4py import MPI

    way, points, folder = sys.argv[1:]
    _run(way, [0.1, 0.2], folder)  # Loading the libraries and kernels is not timed.
    began = time.perf_counter()
    _run(way, np.linspace(0.01, 2, int(points)), folder)
    if MPI.COMM_WORLD.rank == 0:
        print(json.dumps(time.perf_counter() - began))
