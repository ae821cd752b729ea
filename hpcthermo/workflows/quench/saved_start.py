"""`--initial state:FILE`: the final state of one run as the start of another."""

from __future__ import annotations

import numpy as np

from hpcthermo.errors import InputError
from hpcthermo.model.config import Config
from hpcthermo.storage.result import AMPLITUDES, Result, load, name_of


def open_saved_start(config: Config) -> Result:
    """The result that holds the start. Raises InputError unless its basis is this run's."""
    path, output, lattice = config.initial.path, config.output, config.lattice
    saved: Result = config.initial.in_memory if path is None else load(path)
    saved.amplitudes(0, 0)  # Says why, if it holds no state.
    name = name_of(saved)
    if path and output and output.exists() and output.samefile(path):
        raise InputError(
            f"{name} is both the start and the output, so a stopped run would lose its start.\n"
            "Choose another -o."
        )
    blockaded = bool(np.isinf(saved.attrs["interaction"]))
    if blockaded != config.couplings.blockaded:
        raise InputError(
            f"the state in {name} has V = {saved.attrs['interaction']:g}, and this run has "
            f"V = {config.couplings.interaction:g}. A blockade and a finite V have different "
            "bases.\nMake --interaction finite in both runs, or infinite in both."
        )
    if saved.attrs["sites"] != lattice.sites or (
        blockaded and not np.array_equal(saved["lattice/bonds"], lattice.bonds.reshape(-1, 2))
    ):
        raise InputError(
            f"the state in {name} is on {saved.attrs['lattice']} ({saved.attrs['boundary']}), "
            f"whose sites or bonds differ from those of {lattice.name} ({lattice.boundary}).\n"
            "Give the --lattice and --boundary, or the --program, and the --radius of that run."
        )
    states = saved.shape(AMPLITUDES)[0]
    if 1 < states < config.samples:
        raise InputError(
            f"{name} holds {states} states, too few for {config.samples} samples.\n"
            f"Give --samples {states} or fewer."
        )
    return saved
