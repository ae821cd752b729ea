"""The option `scan`: which parameters vary, and the options of each point."""

from __future__ import annotations

import math
import os
import re
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import islice
from pathlib import Path
from typing import Any

import numpy as np

from hpcthermo.errors import InputError
from hpcthermo.inputs.options import check_names, flag_of, option_hint
from hpcthermo.inputs.scan_values import MAX_POINTS, as_text, coordinates, read_values
from hpcthermo.inputs.waveforms.formula import FUNCTIONS, parse_formula
from hpcthermo.model.pulse_parts import WAVEFORMS
from hpcthermo.text.spelling import keyword, printable, shown, tidy
from hpcthermo.text.values import MAX_ITEMS

MAX_PARAMETERS = 6
#: They concern the job that runs the points, and no single point.
OF_THE_JOB = ("output", "overwrite", "resume", "wall_time", "checkpoint_every")
_NOT_SCANNED = (*OF_THE_JOB, "scan", "max_memory", "shared_memory", "save_state")
_WORD = re.compile(r"(?<![\w.{])[^\W\d]\w*")
_BRACES = re.compile(r"\{([^\W\d][\w-]*)\}")


@dataclass(frozen=True, eq=False)
class Scan:
    """Points are numbered through the grid of all `values`, the last parameter fastest."""

    values: dict[str, list[Any]]
    #: What all points share, with the parameters still unfilled.
    options: dict[str, Any]
    #: The parameters that are options, and those that are variables of the program.
    of_options: tuple[str, ...]
    of_program: tuple[str, ...]
    notes: tuple[str, ...]

    @property
    def shape(self) -> tuple[int, ...]:
        return tuple(map(len, self.values.values()))

    @property
    def points(self) -> int:
        return math.prod(self.shape)

    @cached_property
    def coordinates(self) -> dict[str, np.ndarray]:
        return {name: coordinates(values) for name, values in self.values.items()}

    def _places(self, point: int) -> Iterator[tuple[str, int]]:
        return zip(self.values, map(int, np.unravel_index(point, self.shape)), strict=True)

    def label(self, point: int) -> str:
        """For a message."""
        found = ((name, self.coordinates[name][k].item()) for name, k in self._places(point))
        return ", ".join(
            f"{name} = {shown(value.decode()) if isinstance(value, bytes) else as_text(value)}"
            for name, value in found
        )

    def options_of(self, point: int) -> dict[str, Any]:
        values = {name: self.values[name][k] for name, k in self._places(point)}
        options = self.options | {name: values[name] for name in self.of_options}
        symbols = {name: value for name, value in values.items() if name not in self.of_options}
        options = {name: _filled(value, values) for name, value in options.items()}
        for name in options.keys() & WAVEFORMS:
            options[name] = _with_symbols(options[name], symbols)
        if self.of_program:
            from hpcthermo.inputs.programs.pulser_variables import given_values

            fixed = given_values(options["variables"]) if "variables" in options else {}
            options["variables"] = fixed | {name: values[name] for name in self.of_program}
        return options

    def fills(self, option: str) -> bool:
        """Whether a parameter enters the value of this option."""
        value = self.options.get(option)
        found = _in_braces(value) | (_symbols(value) if option in WAVEFORMS else set())
        return option in self.of_options or not found.isdisjoint(self.values)


def read_scan(options: Mapping[str, Any], known: Sequence[str]) -> Scan:
    """`known` names the options of the command. No point is read yet."""
    check_names(options, known)
    shared = {
        name: list(islice(value, MAX_ITEMS + 1)) if isinstance(value, Iterator) else value
        for name, value in options.items()
        if value is not None
    }
    values = _parameters(shared.pop("scan", None), known)
    if (points := math.prod(map(len, values.values()))) > MAX_POINTS:
        raise InputError(
            f"the scan has {points:,} points, and the limit is {MAX_POINTS:,}.\n"
            "Give fewer values, or split it into several scans."
        )
    for name in _NOT_SCANNED:
        if name in values or not _in_braces(shared.get(name)).isdisjoint(values):
            raise InputError(
                f"{flag_of(name)} holds for the whole scan, which writes one file, so it cannot "
                "vary between the points.\nGive it one value."
            )
    shared = {name: value for name, value in shared.items() if name not in OF_THE_JOB}
    everything = {name: [shared.get(name), *values.get(name, ())] for name in known}
    in_braces = _in_braces(everything)
    in_formulas = {n for name in WAVEFORMS for v in everything[name] for n in _symbols(v)}
    # Where it stands in braces and its option is given too, a name is no more than a name.
    of_options = [n for n in values if n in known and not (n in in_braces and n in shared)]
    others = [n for n in values if n not in of_options and n not in in_braces | in_formulas]
    if others and "program" not in shared.keys() | values.keys():
        hint = option_hint(others[0], known, flag_of)
        if not hint or ("lattice" in hint and len(others[0]) <= 5):
            hint = f"Put it in braces where it belongs, as in --lattice 'chain:{{{others[0]}}}'."
        raise InputError(
            f"the scanned name {shown(others[0])} is no option, and no option's text holds it.\n"
            + hint
        )
    notes = [f"the scan takes the place of {flag_of(n)}" for n in of_options if n in shared]
    shared = {name: value for name, value in shared.items() if name not in of_options}
    return Scan(values, shared, tuple(of_options), tuple(others), tuple(notes))


def _parameters(given: object, known: Sequence[str]) -> dict[str, list[Any]]:
    pairs: list[tuple[Any, Any]] = list(given.items()) if isinstance(given, Mapping) else []
    if not pairs:
        for entry in given if isinstance(given, list | tuple) and given else [given]:
            if not isinstance(entry, str) or "=" not in entry:
                raise InputError(
                    f"a scan needs a name and its values, not {shown(entry)}.\nWrite them as in "
                    'detuning=0,0.5,1 or detuning=lin:0:2:21; in Python {"detuning": [0, 1]}.'
                )
            name, _, text = tidy(entry).partition("=")
            pairs.append((name, text))
    if len(pairs) > MAX_PARAMETERS:
        raise InputError(f"a scan has up to {MAX_PARAMETERS} parameters, not {len(pairs)}.")
    found = {}
    for spelt, values in pairs:
        name = str(spelt).strip()
        name = keyword(name).lstrip("_") if keyword(name).lstrip("_") in known else name
        if not (name.isidentifier() and len(name) <= 40):
            raise InputError(
                f"{shown(spelt)} cannot name a parameter.\n"
                "Use up to 40 letters, digits and underscores, with a letter first."
            )
        if name in found:
            raise InputError(
                f"the scan names {printable(name)} twice. Join its values in one list."
            )
        found[name] = read_values(name, values)
    return found


def _name(in_braces: str, values: Mapping[str, Any]) -> str:
    """{t-max} stands for the parameter t_max."""
    return in_braces if in_braces in values else in_braces.replace("-", "_")


def _in_braces(value: object) -> set[str]:
    if isinstance(value, str | os.PathLike):
        return {name.replace("-", "_") for name in _BRACES.findall(as_text(value))}
    if isinstance(value, Mapping | list | tuple):
        entries = value.values() if isinstance(value, Mapping) else value
        return {n for each in entries if not isinstance(each, float) for n in _in_braces(each)}
    return set()


def _filled(value: Any, values: Mapping[str, Any]) -> Any:
    """With each {NAME} in its text replaced. One that is all of the text becomes the value."""
    if _in_braces(value).isdisjoint(values):
        return value
    if isinstance(value, Mapping):
        return {key: _filled(entry, values) for key, entry in value.items()}
    if isinstance(value, list | tuple):
        return [_filled(entry, values) for entry in value]
    if isinstance(value, str) and (alone := _BRACES.fullmatch(value.strip())):
        return values[_name(alone[1], values)]

    def text_of(found: re.Match[str]) -> str:
        text = as_text(values.get(_name(found[1], values), found[0]))
        is_raised = re.match(r"\s*(\^|\*\*)", found.string[found.end() :])
        return f"({text})" if is_raised and text.startswith("-") else text

    text = _BRACES.sub(text_of, as_text(value))
    return text if isinstance(value, str) else Path(text)


def _symbols(value: object) -> set[str]:
    """The names of a formula that have no meaning of their own."""
    if not isinstance(value, str):
        return set()
    text = _BRACES.sub("1", tidy(value))
    names = set(_WORD.findall(text)) - {"t", "pi", "π", *FUNCTIONS}
    numeric = _WORD.sub(lambda word: "pi" if word[0] in names else word[0], text)
    return names if names and parse_formula(numeric) else set()


def _with_symbols(value: Any, symbols: Mapping[str, Any]) -> Any:
    if not (names := _symbols(value) & symbols.keys()):
        return value
    if (text := tidy(value)) in names:
        return symbols[text]
    return _WORD.sub(lambda w: f"({as_text(symbols[w[0]])})" if w[0] in names else w[0], text)
