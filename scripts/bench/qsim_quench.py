"""A quench at finite V as a circuit for qsim: `qsim_quench.py PROBLEM.json ANSWER.json`.

Each step is a symmetric splitting of fourth order. The diagonal is a layer of controlled phases,
and the drive a layer of rotations. The state goes on from one output time to the next.
"""

import json
import resource
import sys
import time
from pathlib import Path

import cirq
import numpy as np
import qsimcirq

_JUMP = 1 / (2 - 2 ** (1 / 3))
#: The first half of each scheme's weights, for the outer layer and for the inner one.
SCHEMES = {
    "yoshida": ([_JUMP / 2], [_JUMP]),
    # S6 of Blanes and Moan, J. Comput. Appl. Math. 142, 313 (2002).
    "blanes-moan": (
        [0.0792036964311957, 0.353172906049774, -0.0420650803577195],
        [0.209515106613362, -0.143851773179818],
    ),
}


def weights(scheme):
    """Both layers' weights, each summing to 1. The outer one has one more."""
    first, second = SCHEMES[scheme]
    if len(first) == len(second):
        middle = 0.5 - sum(first)
        return [*first, middle, middle, *first[::-1]], [*second, 1 - 2 * sum(second), *second[::-1]]
    middle = 0.5 - sum(second)
    return [*first, 1 - 2 * sum(first), *first[::-1]], [*second, middle, middle, *second[::-1]]


def circuit(problem, qubits):
    """From one output to the next. Phases at either end are merged across steps."""
    steps, (outer, inner) = problem["steps"], weights(problem["scheme"])
    step, gates, carried = problem["dt"] / steps, [], 0.0

    def phases(duration):
        gate = cirq.CZPowGate(exponent=-problem["interaction"] * duration / np.pi)
        return [gate(qubits[i], qubits[j]) for i, j in problem["bonds"]]

    for _ in range(steps):
        for diagonal, drive in zip(outer, inner, strict=False):
            gates += phases((carried + diagonal) * step)
            gates += [cirq.rx(2 * drive * step)(qubit) for qubit in qubits]
            carried = 0.0
        carried = outer[-1]
    return cirq.Circuit(gates + phases(carried * step))


def main(asked, answered):
    problem = json.loads(Path(asked).read_text())
    sites = problem["sites"]
    qubits = cirq.LineQubit.range(sites)
    between_outputs = qsimcirq.QSimCircuit(circuit(problem, qubits))
    options = qsimcirq.QSimOptions(max_fused_gate_size=problem["fused"], cpu_threads=2)
    simulator = qsimcirq.QSimSimulator(options, circuit_memoization_size=1)
    state = np.zeros(2**sites, np.complex64)
    state[sum(1 << sites - 1 - site for site in problem["excited"])] = 1

    # n is a sum over the two halves of the sites, so p_n comes from two small products.
    low, high = (
        np.eye(bits + 1, dtype=np.float32)[np.bitwise_count(np.arange(2**bits))]
        for bits in (sites // 2, sites - sites // 2)
    )
    counts = np.add.outer(np.arange(high.shape[1]), np.arange(low.shape[1])).ravel()
    p_n, began = [], time.perf_counter()
    for output in range(problem["times"]):
        if output:
            state = simulator.simulate(between_outputs, initial_state=state).final_state_vector
        squares = (state.real**2 + state.imag**2).reshape(len(high), len(low))
        found = np.bincount(counts, (high.T.astype(float) @ (squares @ low)).ravel())
        p_n.append((found / found.sum()).tolist())  # single precision lets the norm drift
    peak = 1024 * resource.getrusage(resource.RUSAGE_SELF).ru_maxrss
    Path(answered).write_text(
        json.dumps({"p_n": p_n, "peak_memory": peak, "seconds": time.perf_counter() - began})
    )


if __name__ == "__main__":
    main(*sys.argv[1:])
