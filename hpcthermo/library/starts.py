"""Any start of a quench, as the vector of a `State`."""

from __future__ import annotations

from dataclasses import replace
from functools import partial

import numpy as np

from hpcthermo.basis.starts import choose_starts
from hpcthermo.errors import InputError
from hpcthermo.inputs.initial import make_initial
from hpcthermo.inputs.starts.amplitudes import with_fingerprint
from hpcthermo.library.opened import Opened
from hpcthermo.quantum.starts.function import fingerprint
from hpcthermo.quantum.starts.needs import check_start
from hpcthermo.quantum.starts.starter import Starter
from hpcthermo.quantum.state import LocalState
from hpcthermo.runtime.parallel import together
from hpcthermo.storage.result import name_of
from hpcthermo.text.spelling import shown
from hpcthermo.text.values import whole
from hpcthermo.workflows.agreement import check_same_on_all_ranks
from hpcthermo.workflows.python_call import plain_start
from hpcthermo.workflows.quench.saved_start import open_saved_start


def start_vector(opened: Opened, spec: object, own_seed: object) -> np.ndarray:
    """Collective."""
    hamiltonian, comm = opened.hamiltonian, opened.comm
    described, saved = hamiltonian.described, None
    lattice, couplings = described.lattice, described.couplings
    with together(comm):
        initial = make_initial(plain_start(spec), lattice, couplings.blockaded)
        check_start(initial, lattice, couplings, described.states)
        seed = opened.config.seed if own_seed is None else whole(own_seed, "seed", 0, 2**63 - 1)
        if own_seed is not None and not initial.is_random:
            raise InputError(f"the start {shown(initial.text)} is not random, so it takes no seed.")
        starts = choose_starts(lattice, initial, 1, seed)
        rows = initial.superposition.occupations if initial.superposition else starts.occupations
        if (
            rows is not None
            and (bonds := described.limit.excited(rows).max()) > described.limit.most
        ):
            raise InputError(f"the start has {bonds} excited bonds, more than max_bonds keeps.")
        if initial.kind == "state":
            saved = open_saved_start(replace(opened.config, initial=initial))
            if tuple(saved["state/site_order"].tolist()) != described.layout.order:
                raise InputError(
                    f"the state in {name_of(saved)} numbers its configurations in another order of "
                    "the sites.\nGive the system the lattice and the boundary of that run."
                )
    check_same_on_all_ranks(comm, {"initial": initial.text, "seed": seed})
    if initial.function is not None:
        initial = with_fingerprint(initial, fingerprint(initial.function, described.diagram, comm))
    vector = opened.new_vector()
    starter = Starter(hamiltonian, LocalState(hamiltonian, vector), seed, opened.tol, comm)
    if saved is None:
        starter.set(initial, starts, 0)
    elif described.layout.max_bonds is None:
        starter.set_amplitudes(partial(saved.amplitudes, sample=0))
    else:
        starter.set_projected(partial(saved.amplitudes, sample=0))
    return vector
