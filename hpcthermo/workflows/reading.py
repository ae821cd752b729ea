"""From a job's options to its `Config`, with all that the user should hear about them."""

from __future__ import annotations

from collections.abc import Mapping
from typing import Any

from hpcthermo.errors import InputError
from hpcthermo.inputs.config import make_config
from hpcthermo.inputs.initial import saved_state_path
from hpcthermo.inputs.options import check_names, flag_of
from hpcthermo.inputs.programs.expand import expand_program
from hpcthermo.inputs.result_size import check_result_size
from hpcthermo.inputs.unused import unused_notes
from hpcthermo.model.config import Config
from hpcthermo.model.initial import Initial
from hpcthermo.model.lattice import Lattice
from hpcthermo.model.pulse_parts import WAVEFORMS
from hpcthermo.storage.result import Result, load
from hpcthermo.workflows.start_notes import notes_on_start


def read_job(command: str, options: Mapping[str, Any]) -> tuple[Config, list[str]]:
    """The job of "run" or "theory", and the notes on its input. Not collective.

    A start from `state:FILE` brings its lattice and its unit, unless the options name a lattice.
    """
    check_names(options)
    given = {name: value for name, value in options.items() if value is not None}
    has_program = "program" in given
    given, program_notes = expand_program(given)
    saved = _saved_start(given) if command == "run" else None
    if saved is not None and saved.kind == "scan":
        saved.amplitudes()  # refuses it by name
    if saved is not None and "lattice" not in given:
        geometry = ("lattice", "boundary", "radius", "time_unit")
        given = {name: saved.config[name] for name in geometry if name in saved.config} | given
    config = make_config(**given)
    check_result_size(config, with_run=command == "run")
    notes = [*program_notes, *config.lattice.notes, *config.notes]
    notes += unused_notes(command, given, config)
    notes += [] if has_program else _cut_short(config)
    return config, notes if saved is None else notes + notes_on_start(saved, config)


def what_was_read(lattice: Lattice) -> str:
    """The start of a job's first line, by which a user sees that the lattice is the right one."""
    sites, bonds = lattice.sites, len(lattice.bonds)
    size = f"{sites:,} site{'s' * (sites != 1)}, {bonds:,} bond{'s' * (bonds != 1)}"
    return f"{lattice.name}: {size}" + (f", read from {lattice.form}" if lattice.form else "")


def _cut_short(config: Config) -> list[str]:
    """A note if pairs go on after the last time, which may come from a stored configuration."""
    if not config.couplings.pulse:
        return []
    last, options = float(config.times[-1]), config.options()
    ends = {
        flag_of(name): max(pair[0] for pair in options[name] if isinstance(pair, list))
        for name in WAVEFORMS
        if isinstance(options.get(name), list)
    }
    later = [f"{flag} goes on to {end:g}" for flag, end in ends.items() if end > last * (1 + 1e-9)]
    return [f"the run stops at t = {last:g}, and {', '.join(later)}: see --t-max"] if later else []


def _saved_start(given: Mapping[str, Any]) -> Result | None:
    if isinstance(initial := given.get("initial"), Initial):
        saved: Result | None = initial.in_memory
        return saved
    path = saved_state_path(initial)
    try:
        return None if path is None else load(path)
    except InputError:
        if "lattice" in given:  # A plan, or a run that is already finished, can do without it.
            return None
        raise
