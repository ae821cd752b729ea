"""The entropies of a spectrum. After a dense solve, the ranks that stood by take a share."""

import time

import numpy as np

from hpcthermo.quantum.eigen.entanglement import entropies, first_alike
from hpcthermo.quantum.eigen.matrix import SectorMatrix
from hpcthermo.quantum.eigen.unfolding import Unfolding
from hpcthermo.runtime.parallel import Comm, SerialComm
from hpcthermo.workflows.spectrum.findings import Findings
from hpcthermo.workflows.spectrum.request import Request
from hpcthermo.workflows.spectrum.sizing import Eigensolver


def add_entropies(
    request: Request, eigensolver: Eigensolver, findings: Findings | None, comm: Comm
) -> None:
    """Collective. Ranks that had no part in the solve have no `findings`."""
    if not comm.bcast(bool(findings and findings.for_entropies)):
        return
    if findings is None:
        if comm.rank < eigensolver.entropy_ranks:
            unfolding = Unfolding(SectorMatrix(request.system, request.sector, SerialComm()))
            comm.send(entropies(unfolding, comm.recv(source=0), request.entropies), dest=0)
        return
    assert findings.for_entropies
    (unfolding, states), began = findings.for_entropies, time.perf_counter()
    alike = first_alike(unfolding, states, request.config.tol)
    needed, copies = np.unique(alike, return_inverse=True)
    own, *others = np.array_split(needed, eigensolver.entropy_ranks)
    for rank, share in enumerate(others, 1):
        comm.send(states.vectors[:, share], dest=rank)
    shares = [entropies(unfolding, states.vectors[:, own], request.entropies)]
    shares += [comm.recv(source=rank) for rank in range(1, eigensolver.entropy_ranks)]
    found = np.concatenate(shares)[copies]
    if len(request.entropies) == 1:
        findings.arrays["spectrum/entropy"] = found[:, 0]
    else:
        findings.arrays["spectrum/entropies"] = found
    findings.attrs["seconds_observables"] += time.perf_counter() - began
