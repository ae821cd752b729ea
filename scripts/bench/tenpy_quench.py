"""The PXP ring in TeNPy, as fast as we know how to make it. Runs in TeNPy's own venv.

    python tenpy_quench.py PROBLEM.json ANSWER.json

Two atoms make one site of three states, so that H joins only neighbours. The ring is the unit cell
of an infinite chain, evolved by TEBD of fourth order with one step per output. It measures
densities and entropies. It is spared p_n, which TeNPy does not have, and any estimate of its error.
"""

import json
import sys
from pathlib import Path

import numpy as np
from tenpy.algorithms.tebd import TEBDEngine
from tenpy.linalg import np_conserved as npc
from tenpy.models.lattice import Chain
from tenpy.models.model import NearestNeighborModel
from tenpy.networks.mps import MPS
from tenpy.networks.site import Site

# Of the states gg, rg and gr: whether the first and the second atom are excited.
FIRST, SECOND = np.diag([0.0, 1, 0]), np.diag([0.0, 0, 1])


def flip(state):
    matrix = np.zeros((3, 3))
    matrix[0, state] = matrix[state, 0] = 1
    return matrix


def solve(problem):
    bits = np.array(problem["occupation"])
    site = Site(npc.LegCharge.from_trivial(3), first=FIRST, second=SECOND)
    lattice = Chain(len(bits) // 2, site, bc="periodic", bc_MPS="infinite")
    matrix = np.kron(flip(2), np.eye(3) - FIRST) + np.kron(np.eye(3) - SECOND, flip(1))
    legs = [site.leg, site.leg, site.leg.conj(), site.leg.conj()]
    labels = ["p0", "p1", "p0*", "p1*"]
    bond = npc.Array.from_ndarray(matrix.reshape(3, 3, 3, 3), legs, labels=labels)
    model = NearestNeighborModel(lattice, [bond] * lattice.N_sites)
    start = (bits[::2] + 2 * bits[1::2]).tolist()
    psi = MPS.from_lat_product_state(lattice, [[state] for state in start])
    options = {"order": "4_opt", "dt": problem["dt"], "N_steps": 1}
    options["trunc_params"] = {"chi_max": 128, "svd_min": problem["cutoff"], "trunc_cut": None}
    engine, densities, entropies = TEBDEngine(psi, model, options), [], []
    for step in range(problem["times"]):
        if step:
            engine.run()
        pairs = [psi.expectation_value(name) for name in ("first", "second")]
        densities.append(np.ravel(pairs, "F").tolist())
        entropies.append(psi.entanglement_entropy().tolist())
    return {"density": densities, "entropy": entropies, "bond_dimension": int(max(psi.chi))}


if __name__ == "__main__":
    asked, answered = map(Path, sys.argv[1:])
    answered.write_text(json.dumps(solve(json.loads(asked.read_text()))))
