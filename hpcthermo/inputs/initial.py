"""The start, from the value of `--initial`."""

from __future__ import annotations

import os
import re
from collections.abc import Mapping
from operator import length_hint
from pathlib import Path

import numpy as np

from hpcthermo.errors import InputError
from hpcthermo.inputs.starts import amplitudes, microstates
from hpcthermo.inputs.starts.ground import ground
from hpcthermo.inputs.starts.microstates import split_name
from hpcthermo.inputs.starts.superposition import is_superposition, superposition
from hpcthermo.model.initial import Initial
from hpcthermo.model.lattice import Lattice
from hpcthermo.text.spelling import shown, suggestion
from hpcthermo.text.values import items, path_of, site_list, whole

_NAMES = ("random", "shell", *microstates.NAMES, "cat", "ground", "state")
_SYNONYMS = {"empty": "vacuum", "zero": "vacuum", "checkerboard": "neel", "ghz": "cat"}
_FORMS = (
    "Give random, random:7, shell:7, vacuum, neel, z3, sites:0,3,7, bits:0101, a sum such as "
    "neel+antineel, ground:detuning=2 or state:FILE.h5."
)


def make_initial(spec: object, lattice: Lattice, blockaded: bool) -> Initial:
    """The start that `spec` names: text, excited sites, a 0 or 1 for every site, or amplitudes."""
    if isinstance(spec, Initial):
        return spec
    if isinstance(spec, os.PathLike):
        return _saved_state(spec)
    if isinstance(spec, Mapping):
        return amplitudes.from_mapping(spec, lattice, blockaded)
    if callable(spec):
        return amplitudes.from_function(spec)
    if isinstance(spec, str):
        initial = _parse(spec, lattice, blockaded)
    else:
        initial = _from_list(spec, lattice)
    if blockaded:
        microstates.check_blockade(initial, lattice)
    return initial


def saved_state_path(spec: object) -> Path | None:
    """The file that a start comes from, if any. It is known before the lattice is."""
    if isinstance(spec, str):
        name, argument = split_name(spec)
        return _saved_state(argument).path if name == "state" and argument else None
    return _saved_state(spec).path if isinstance(spec, os.PathLike) else None


def _parse(spec: str, lattice: Lattice, blockaded: bool) -> Initial:
    name, argument = split_name(spec)
    if name == "state" and argument:
        return _saved_state(argument)
    if name == "amplitudes":
        raise amplitudes.not_stored(spec)
    if name == "ground" and ("=" in spec or not is_superposition(spec)):
        return ground(argument, lattice, blockaded)
    if is_superposition(spec):
        return superposition(spec, lattice, blockaded)
    if name in ("random", "shell"):
        if argument is None:
            return Initial(name, name)
        column = whole(argument, f"the n of --initial {name}:n", 0, lattice.sites)
        return Initial(name, f"{name}:{column}", excitations=column)
    if initial := microstates.microstate(spec, lattice):
        return initial
    hint = "" if name in _NAMES else suggestion(name, _NAMES, _SYNONYMS)
    if len(spec) == lattice.sites and set(spec) <= {"0", "1"}:
        hint = "For one bit a site, put bits: in front."
    raise InputError(f"--initial {shown(spec)} names no start.\n" + f"{hint} {_FORMS}".strip())


def _from_list(spec: object, lattice: Lattice) -> Initial:
    if np.isscalar(spec):
        raise InputError(f"--initial {shown(spec)} names no start.\n{_FORMS}")
    try:
        entries = items(spec, "--initial")
        # Three or more zeros and ones cannot be distinct sites, so they are occupations.
        binary = all(np.isscalar(entry) and entry in (0, 1) for entry in entries)
        if binary and (len(entries) > 2 or any(isinstance(e, bool | np.bool_) for e in entries)):
            return microstates.from_bits("".join("1" if e else "0" for e in entries), lattice)
        return microstates.from_sites(site_list(entries, "--initial", lattice.sites))
    except InputError as error:
        if length_hint(spec) > lattice.sites:
            hint = 'For a state vector, give initial={"amplitudes": array}.'
            raise InputError(f"{error} {hint}") from None
        raise


def _saved_state(name: object) -> Initial:
    path = Path(os.path.abspath(path_of(name, "--initial state:")))
    file_id = None
    if (repeated := re.fullmatch(r"(.+)#([0-9a-f]{16})", str(path))) and not os.path.isfile(path):
        path, file_id = Path(repeated[1]), repeated[2]
    if not str(path).isprintable():
        raise InputError(f"the name {shown(path)} cannot be stored as text. Rename the file.")
    if not os.path.isfile(path):
        raise InputError(
            f"there is no file {path} to start from.\nName the result of a run with --save-state."
        )
    return Initial("state", f"state:{path}", path=path, file_id=file_id)
