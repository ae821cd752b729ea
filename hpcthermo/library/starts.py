"""Any start of a quench, as the vector of a `State`."""

from __future__ import annotations

from dataclasses import replace
from functools import partial

import numpy as np

from hpcthermo.basis.starts import Starts, choose_starts
from hpcthermo.errors import InputError
from hpcthermo.inputs.initial import make_initial
from hpcthermo.inputs.starts.amplitudes import with_fingerprint
from hpcthermo.library.opened import Opened
from hpcthermo.model.initial import Initial
from hpcthermo.planning.bonds import check_start_is_kept
from hpcthermo.quantum.description import Description
from hpcthermo.quantum.starts.function import fingerprint
from hpcthermo.quantum.starts.needs import check_start
from hpcthermo.quantum.starts.starter import Reader, Starter
from hpcthermo.quantum.state import LocalState
from hpcthermo.quantum.truncation.watch import TooNarrow
from hpcthermo.runtime.parallel import together
from hpcthermo.storage.result import name_of
from hpcthermo.text.notes import warn
from hpcthermo.text.spelling import shown
from hpcthermo.text.values import whole
from hpcthermo.workflows.agreement import check_same_on_all_ranks
from hpcthermo.workflows.python_call import plain_start
from hpcthermo.workflows.quench.saved_start import open_saved_start


def start_vector(opened: Opened, spec: object, own_seed: object) -> np.ndarray:
    """Collective."""
    hamiltonian, comm = opened.hamiltonian, opened.comm
    described = hamiltonian.described
    lattice, couplings = described.lattice, described.couplings
    with together(comm):
        initial = make_initial(plain_start(spec), lattice, couplings.blockaded)
        read = _reader_of_all_states(initial, described)
        if read is None:
            check_start(initial, lattice, couplings, described.states)
        seed = opened.config.seed if own_seed is None else whole(own_seed, "seed", 0, 2**63 - 1)
        if own_seed is not None and not initial.is_random:
            raise InputError(f"the start {shown(initial.text)} is not random, so it takes no seed.")
        starts = choose_starts(lattice, initial, 1, seed)
        _check_kept(initial, starts, described)
        if initial.kind == "state":
            saved = open_saved_start(replace(opened.config, initial=initial))
            read = partial(saved.amplitudes, sample=0)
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
    if read is None:
        starter.set(initial, starts, 0)
    elif described.layout.max_bonds is None:
        starter.set_amplitudes(read)
    else:
        _project(opened, starter, read)
    return vector


def _reader_of_all_states(initial: Initial, described: Description) -> Reader | None:
    """Under a limit on bonds an array has an amplitude for each state kept, or for each of all."""
    array, kept, every = initial.amplitudes, described.states, described.saved_dimension
    if array is None or kept == every or len(array) == kept:
        return None
    if len(array) != every:
        raise InputError(
            f"the start has {len(array):,} amplitudes.\nGive one for each of the {kept:,} rows of "
            f"system.basis(), or for each of all {every:,} configurations."
        )
    return lambda start, stop: array[start:stop]


def _check_kept(initial: Initial, starts: Starts, described: Description) -> None:
    limit = described.limit
    rows = initial.superposition.occupations if initial.superposition else starts.occupations
    if rows is not None:
        check_start_is_kept(int(limit.excited(rows).max()), limit.most)
    if starts.column is not None and starts.column > described.max_excitations:
        raise InputError(
            f"--max-bonds {limit.most} keeps no configuration with {starts.column} excitations.\n"
            "Give more, or a start with fewer excitations."
        )


def _project(opened: Opened, starter: Starter, read: Reader) -> None:
    asked = f"--max-bonds {opened.config.max_bonds}"
    try:
        dropped = starter.set_projected(read).cut_off ** 2
    except TooNarrow as error:
        raise InputError(f"{asked} is too few: {error}.\nGive more, or all.") from None
    if dropped > opened.tol and opened.comm.rank == 0:
        warn([f"{asked} drops a weight of {dropped:.2g} from the start; the rest is normalised"])
