"""The same quench in QuSpin, as fast as we know how to make it. Runs in QuSpin's own venv.

    python quspin_quench.py PROBLEM.json ANSWER.json

The basis steps from one allowed state straight to the next, the matrix is real CSR, and
expm_multiply_parallel reuses its work array. OMP_NUM_THREADS sets the threads.
"""

import json
import re
import sys
import time
from pathlib import Path

import numpy as np
from numba import carray, cfunc, njit, uint64
from quspin.basis import spin_basis_general
from quspin.basis.user import map_sig_64, next_state_sig_64, op_sig_64, user_basis
from quspin.operators import hamiltonian
from quspin.tools.evolution import expm_multiply_parallel

ONE = np.uint64(1)
NO_CHECKS = {"check_symm": False, "check_herm": False, "check_pcon": False}


def blockaded_basis(problem):
    """Site k is bit k."""
    sites = problem["sites"]
    neighbours = np.zeros(sites, dtype=np.uint64)
    for i, j in problem["bonds"]:
        neighbours[i] |= np.uint64(1 << j)
        neighbours[j] |= np.uint64(1 << i)

    # One operator string per site takes all of a ring's deformation, at the cost of one look-up.
    distances, strengths = np.array(problem["deformation"] or [(0, 0.0)]).T.copy()
    distances, deformed = distances.astype(np.int64), bool(problem["deformation"])

    @cfunc(op_sig_64)
    def flip(pointer, _letter, site, _sites, masks):
        operand = carray(pointer, 1)[0]
        if operand.state & masks[site]:
            operand.matrix_ele = 0
            return 0
        if deformed:
            factor = 1.0
            for k in range(len(distances)):
                for other in (site + distances[k], site + sites - distances[k]):
                    factor -= strengths[k] * (
                        2.0 * (operand.state >> uint64(other % sites) & ONE) - 1
                    )
            operand.matrix_ele *= factor
        operand.state ^= ONE << uint64(site)
        return 0

    @cfunc(next_state_sig_64)
    def next_state(state, _counter, sites, masks):
        for site in range(sites):
            bit = ONE << uint64(site)
            if not state & (bit | masks[site]):
                return state | bit
            state &= ~bit
        return state

    symmetries = {}
    if problem.get("neel_symmetries"):

        @cfunc(map_sig_64)
        def shift_by_two(state, sites, _sign, _arguments):
            return (state << uint64(2) | state >> uint64(sites - 2)) & (ONE << uint64(sites)) - ONE

        @cfunc(map_sig_64)
        def reflect(state, sites, _sign, _arguments):
            for width, mask in (
                (1, 0x5555555555555555),
                (2, 0x3333333333333333),
                (4, 0x0F0F0F0F0F0F0F0F),
                (8, 0x00FF00FF00FF00FF),
                (16, 0x0000FFFF0000FFFF),
                (32, 0x00000000FFFFFFFF),
            ):
                state = (state & uint64(mask)) << uint64(width) | state >> uint64(width) & uint64(
                    mask
                )
            state >>= uint64(64 - sites)
            return (state << ONE | state >> uint64(sites - 1)) & (ONE << uint64(sites)) - ONE

        unused = np.zeros(1, dtype=np.uint64)
        symmetries = {
            "T_block": (shift_by_two, sites // 2, 0, unused),
            "P_block": (reflect, 2, 0, unused),
        }

    return user_basis(
        np.uint64,
        sites,
        {"op": flip, "op_args": neighbours},
        allowed_ops={"x"},
        pcon_dict={
            "Np": 0,
            "next_state": next_state,
            "next_state_args": neighbours,
            "get_Ns_pcon": lambda *_: problem["dimension"],
            "get_s0_pcon": lambda *_: 0,
        },
        Ns_block_est=problem["reduced_dimension"] + 1,
        **symmetries,
    )


@njit
def add_weights(psi, excitations, p_n):
    for state in range(len(psi)):
        p_n[excitations[state]] += psi[state].real ** 2 + psi[state].imag ** 2


def main():
    problem = json.loads(Path(sys.argv[1]).read_text())
    began, sites = time.perf_counter(), problem["sites"]
    terms = [["x", [[1.0, site] for site in range(sites)]]]
    if problem["interaction"] is None:
        basis = blockaded_basis(problem)
        start = sum(1 << site for site in problem["excited"])
    else:
        # n_i n_j = (1 + z_i + z_j + z_i z_j) / 4. A constant changes no probability.
        quarter = problem["interaction"] / 4
        terms.append(["zz", [[quarter, i, j] for i, j in problem["bonds"]]])
        terms.append(["z", [[quarter, site] for bond in problem["bonds"] for site in bond]])
        basis = spin_basis_general(sites, pauli=1)
        start = sum(1 << sites - 1 - site for site in problem["excited"])
    matrix = hamiltonian(terms, [], basis=basis, dtype=np.float64, **NO_CHECKS).tocsr()
    psi = (basis.states == start).astype(np.complex128)
    excitations = np.bitwise_count(basis.states)
    set_up = time.perf_counter() - began

    step = expm_multiply_parallel(matrix, a=-1j * problem["dt"], dtype=np.complex128)
    work = np.empty(2 * len(psi), dtype=np.complex128)
    p_n = np.zeros((problem["times"], excitations.max() + 1))
    origin, returns = int(np.argmax(psi.real)), []
    for index, row in enumerate(p_n):
        if index:
            step.dot(psi, work_array=work, overwrite_v=True, tol=problem["tol"] / len(p_n))
        add_weights(psi, excitations, row)
        returns.append(abs(psi[origin]) ** 2)
    peak = 1024 * int(re.search(r"VmHWM:\s*(\d+)", Path("/proc/self/status").read_text())[1])
    answer = {"p_n": p_n.tolist(), "peak_memory": peak, "seconds_set_up": set_up}
    answer["returns"] = returns
    Path(sys.argv[2]).write_text(json.dumps(answer))


if __name__ == "__main__":
    main()
