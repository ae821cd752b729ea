"""From the keywords of a `System` to its couplings, for as long a time as is asked of it."""

from __future__ import annotations

import math
from collections.abc import Iterator, Mapping
from dataclasses import replace
from typing import Any

from hpcthermo.errors import InputError
from hpcthermo.inputs.config import make_config
from hpcthermo.inputs.couplings import make_couplings, read_local_detuning, read_waveforms
from hpcthermo.inputs.keywords import SystemOptions
from hpcthermo.inputs.options import NAMES, check_names
from hpcthermo.inputs.programs.expand import expand_program
from hpcthermo.model.couplings import Couplings
from hpcthermo.model.solvers import FASTEST

_KEYWORDS = tuple(SystemOptions.__annotations__)


def _check_keywords(options: Mapping[str, Any]) -> None:
    if of_job := [name for name in options if name in NAMES and name not in _KEYWORDS]:
        raise InputError(
            f"{of_job[0]} belongs to a whole quench, and not to a System.\n"
            "A start goes to system.state(), a time to evolve(), and a State measures itself."
        )
    check_names(options, _KEYWORDS)


class Reading:
    """`config` holds the lattice and the method. `couplings` hold up to the time `until`.

    A formula, a function or a waveform that repeats is known only as far as it was followed.
    """

    def __init__(self, options: Mapping[str, Any]) -> None:
        _check_keywords(options)
        # An iterator, such as zip(times, values), can be read only once.
        listed = {
            name: list(value) if isinstance(value, Iterator) else value
            for name, value in options.items()
            if value is not None
        }
        self._given, notes = expand_program({"solver": FASTEST} | listed)
        self._given["initial"] = "vacuum"
        try:
            self.config = config = make_config(**self._given)
        except InputError:  # A function need not be defined up to the usual last time.
            self.config = config = make_config(**self._given | {"t_max": 0})
        self.notes = [*notes, *config.lattice.notes, *config.notes]
        self.couplings, self.until = config.couplings, math.inf
        if config.couplings.pulse or config.couplings.flat_so_far:
            self._sources = read_waveforms(self._given)
            self._local = read_local_detuning(self._given, config.lattice)[0]
            self._keep(config.couplings, float(config.times[-1]))

    def extend(self, time: float) -> None:
        """Follow the waveforms up to this time, and as far again if they allow it."""
        try:
            self._keep(self._couplings_until(2 * time), 2 * time)
        except InputError:
            self._keep(self._couplings_until(time), time)

    def _couplings_until(self, time: float) -> Couplings:
        lattice, tol = self.config.lattice, self.config.tol
        return make_couplings(lattice, self._given, self._sources, self._local, time, tol)

    def _keep(self, couplings: Couplings, until: float) -> None:
        # What is flat so far may change later, so it needs a solver for pulses from the start.
        self.couplings, self.until = replace(couplings, pulse=couplings.waveforms), until
