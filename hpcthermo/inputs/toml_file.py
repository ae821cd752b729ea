"""Options from and to TOML."""

from __future__ import annotations

import os
import re
import sys
from collections.abc import Iterator, Mapping, Sequence
from pathlib import Path
from typing import Any

from hpcthermo.errors import InputError
from hpcthermo.inputs.lattices.built_in import names_a_file
from hpcthermo.inputs.options import NAMES, check_names
from hpcthermo.inputs.text_file import read_text
from hpcthermo.inputs.waveforms import read
from hpcthermo.model.pulse_parts import WAVEFORMS
from hpcthermo.text.spelling import keyword, printable, shown


def read_options(path: Path, extra: Sequence[str] = ()) -> dict[str, Any]:
    """The options in a configuration file. Tables such as [time] only group their keys.

    Files that it names as input are looked for beside it. `extra` names further valid keys.
    """
    name, known = printable(path), (*NAMES, *extra)
    options: dict[str, Any] = {}
    for key, value in _entries(_parse(read_text(path), name)):
        if keyword(key) not in known:
            check_names([key], known, f"{name}: ")
        if keyword(key) in options:
            raise InputError(f"{name} sets {keyword(key)} twice. Keep one of the two.")
        options[keyword(key)] = value
    if not options:
        raise InputError(f'{name} sets no option.\nGive it lines such as lattice = "chain:12".')
    for key in ("checkpoint_every", "wall_time", "max_memory"):
        # As text, so that a bare number is asked for its unit, as on the command line.
        if key in options:
            options[key] = str(options[key])
    lattice, initial = options.get("lattice"), options.get("initial")
    if isinstance(lattice, str) and lattice.strip():
        beside = _beside(path, lattice)
        if names_a_file(lattice) or os.path.isfile(beside):
            options["lattice"] = beside
    if isinstance(initial, str) and (saved := re.fullmatch(r"(?i)\s*state\s*:\s*(.+)", initial)):
        options["initial"] = f"state:{_beside(path, saved[1])}"
    if isinstance(program := options.get("program"), str) and re.match(r"\s*[^\s{]", program):
        options["program"] = _beside(path, program)
    for key in options.keys() & {*WAVEFORMS, "local_detuning", "local_omega"}:
        if isinstance(text := options[key], str):
            beside = _beside(path, text)
            if read.names_a_file(text, beside):
                options[key] = beside
    return options


def _beside(path: Path, name: str) -> Path:
    return path.parent / os.path.expanduser(name)


def _parse(text: str, name: str) -> dict[str, Any]:
    if sys.version_info >= (3, 11):
        import tomllib
    else:
        import tomli as tomllib

    if text.lstrip().startswith("{"):
        raise InputError(
            f"{name} is JSON, and a configuration file is TOML.\n"
            "Give a Braket or Pulser program after --program, and a lattice after --lattice."
        )
    try:
        return tomllib.loads(text.replace("\xa0", " "))
    except (ValueError, RecursionError) as error:
        number = re.search(r"line (\d+)", str(error))
        line = text.split("\n")[int(number[1]) - 1] if number else text.rstrip().split("\n")[-1]
        raise InputError(
            f"{name} is not valid TOML: {printable(error)}: {shown(line)}\n{_remedy(line)}"
        ) from None


def _remedy(line: str) -> str:
    if "\\" in line:
        return "Write paths with /, or in single quotes."
    if re.search("[“”„‘’]", line):
        return 'Replace the curly quotes by straight ones (").'
    if re.search(r"=\s*-?\d+,\d", line):
        return "Numbers take a decimal point, and lists take brackets: times = [0, 0.5, 1]."
    if re.match(r"\s*[-+(\d]", line):
        return "If this file is a lattice, give it after --lattice."
    return 'Each line reads like dt = 0.1, resume = true or lattice = "chain:12", each key once.'


def _entries(table: Mapping[str, Any]) -> Iterator[tuple[str, Any]]:
    for key, value in table.items():
        is_value = keyword(key) in ("variables", "scan", "measure") or not isinstance(value, dict)
        if is_value or read.is_table(value):
            yield key, value
        elif keyword(key) != "lattice" or "lattice" in value:
            yield from _entries(value)
        else:
            # Keys written below [lattice] land in that table, whether they are its own or not.
            options = {name: entry for name, entry in value.items() if keyword(name) in NAMES}
            yield from options.items()
            yield key, {name: entry for name, entry in value.items() if name not in options}
