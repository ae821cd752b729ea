"""The option `program`, replaced by the plain options that it stands for."""

from __future__ import annotations

import os
import warnings
from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from typing import Any, NamedTuple

from hpcthermo.errors import InputError
from hpcthermo.inputs.lattices.graph import check_positions
from hpcthermo.inputs.options import OF_PROGRAM, flag_of
from hpcthermo.inputs.programs import braket, document, pulser_file, pulser_sequence, wrappers
from hpcthermo.inputs.programs.program import Program
from hpcthermo.inputs.programs.pulser_variables import built, given_values
from hpcthermo.inputs.text_file import read_text
from hpcthermo.inputs.times import listed_times, round_step
from hpcthermo.text.spelling import folded, printable, shown
from hpcthermo.text.values import path_of, real, switch

SET_BY_PROGRAM = (
    *("lattice", "boundary", "c6", "time_unit"),
    *("omega", "detuning", "phase", "local_detuning", "local_course"),
)
_SAME_TIME = 1e-9


class _Choices(NamedTuple):
    task: object
    variables: dict[str, Any]
    modulation: bool


def expand_program(given: Mapping[str, Any]) -> tuple[dict[str, Any], list[str]]:
    """The options with `program` spelt out, and notes. `given` holds no None."""
    options = dict(given)
    if "program" not in options:
        return options, []
    source = options.pop("program")
    _check_beside(options)
    task, variables, modulation = (options.pop(name, None) for name in OF_PROGRAM)
    choices = _Choices(
        task,
        {} if variables is None else given_values(variables),
        modulation is not None and switch(modulation, "--modulation"),
    )
    name, program = _read(source, choices)
    check_positions(name, program.positions, lambda atom: f"atom {shown(program.labels[atom])}")
    notes = [*program.notes, *_additions(options)]
    if program.shots and "shots" not in options:
        notes.append(f"the task's shots are not drawn: --shots {program.shots} does that")
    if "interaction" not in options:
        notes += _blockade_note(program, real(options.get("radius", 0), "--radius"))
    end = _last_time(options, program.duration)
    if end < program.duration * (1 - _SAME_TIME):
        notes.append(f"the run stops at {end:g} µs, and the program lasts {program.duration:g} µs")
    lattice = {"name": name, "positions": program.positions.tolist(), "labels": program.labels}
    spelt = {
        "lattice": lattice,
        "radius": 0.0,
        "c6": program.c6,
        "omega": program.omega,
        "detuning": program.detuning,
        "initial": "vacuum",
        "time_unit": "us",
    }
    if program.phase:
        spelt["phase"] = program.phase
    if program.local is not None:
        weights, course = program.local
        if course and weights.any():
            spelt |= {"local_detuning": weights.tolist(), "local_course": course}
    if "times" not in options:
        spelt |= {"t_max": end, "dt": round_step(end or program.duration)}
    return spelt | options, notes


def _check_beside(options: Mapping[str, Any]) -> None:
    """Refuse the options that would contradict a program."""
    if clashes := [flag_of(name) for name in SET_BY_PROGRAM if name in options]:
        raise InputError(
            f"--program sets the atoms, the couplings and the units, so it cannot go with "
            f"{', '.join(clashes)}.\nChange the program, or run it and vary its result: "
            f"hpcthermo run RESULT.h5 {clashes[0]} ..."
        )
    if "interaction" in options and not real(options.get("radius", 0), "--radius"):
        raise InputError(
            "--interaction is the energy of atoms within --radius, and the atoms of a program "
            "interact by C6/r^6.\nDrop --interaction, or add a --radius in µm."
        )


def _additions(options: Mapping[str, Any]) -> list[str]:
    """Notes on the options that make the run differ from the program."""
    notes = []
    start = options.get("initial", "vacuum")
    if not isinstance(start, str) or folded(start) != "vacuum":
        notes.append("--initial replaces the program's start, which is the vacuum")
    if real(options.get("disorder", 0), "--disorder"):
        notes.append("--disorder adds to the program's detunings, in rad/µs")
    if "terms" in options:
        notes.append("--terms adds to the program's H, in rad/µs")
    if "local_omega" in options:
        notes.append("--local-omega multiplies the program's drive")
    return notes


def _last_time(options: Mapping[str, Any], duration: float) -> float:
    if "times" in options:
        flag, end = "--times", float(listed_times(options["times"])[-1])
    else:
        flag, end = "--t-max", real(options.get("t_max", duration), "--t-max")
    if end > duration * (1 + _SAME_TIME):
        raise InputError(
            f"{flag} reaches {end:.10g} µs, but the program ends at {duration:.10g} µs.\n"
            "To go on from there, add a delay or a pulse to the program."
        )
    return end


def _blockade_note(program: Program, radius: float) -> list[str]:
    """A blockade stands for the energy C6/r⁶, which it overstates most for the farthest pair."""
    from scipy.spatial.distance import pdist

    distances = pdist(program.positions)
    within = distances[distances <= radius]
    if not len(within):
        return []
    weakest = abs(program.c6) / within.max() ** 6
    return [
        f"--radius forbids pairs whose C6/r⁶ is as low as {weakest:.3g} rad/µs, which changes the "
        "results unless that is far above Ω and Δ"
    ]


def _read(source: Any, choices: _Choices) -> tuple[str, Program]:
    """A name for the program's atoms, and the program."""
    is_text = isinstance(source, str) and source.lstrip().startswith("{")
    if isinstance(source, str | os.PathLike) and not is_text:
        path = path_of(source, "--program")
        text = read_text(path)
        with _about(printable(path)):
            return printable(path.name), _from_document(document.from_text(text), choices)
    with _about("the program"):
        if is_text:
            return "program", _from_document(document.from_text(source), choices)
        if isinstance(source, Mapping):
            return "program", _from_document(document.from_mapping(source), choices)
        return "program", _from_object(source, choices)


@contextmanager
def _about(name: str) -> Iterator[None]:
    """Put the program's name before a refusal."""
    try:
        yield
    except InputError as error:
        raise InputError(f"cannot run {name}: {error}") from None


def _from_document(found: dict[str, Any], choices: _Choices) -> Program:
    task = wrappers.unwrap(found, choices.task)
    if braket.recognises(task.document):
        if choices.variables or choices.modulation:
            flag = "--variables" if choices.variables else "--modulation"
            raise InputError(f"{flag} is for Pulser sequences, and this is none. Drop {flag}.")
        program = braket.read(task.document)
    elif pulser_file.recognises(task.document):
        variables = (given_values(task.variables) if task.variables else {}) | choices.variables
        program = _from_pulser(task.document, variables, choices.modulation)
    else:
        raise InputError(
            "it is neither a Braket program, which has setup and hamiltonian, nor a Pulser "
            "sequence, which has operations, nor a task, batch or result that holds one.\n"
            "If it holds only atoms, give it after --lattice."
        )
    shots = task.shots if isinstance(task.shots, int) else 0
    return program._replace(notes=(*task.notes, *program.notes), shots=shots)


def _from_pulser(found: dict[str, Any], variables: dict[str, Any], modulation: bool) -> Program:
    with warnings.catch_warnings(record=True) as caught:
        warnings.simplefilter("always")
        sequence, notes = pulser_file.sequence_in(found, variables)
        program = pulser_sequence.read(sequence, modulation)
    # Pulser warns when it changes a sequence, as when it rounds a duration to the device's clock.
    said = [" ".join(str(each.message).split()) for each in caught if each.category is UserWarning]
    notes += [f"Pulser says: {printable(text)}" for text in list(dict.fromkeys(said))[:5]]
    return program._replace(notes=(*program.notes, *notes))


def _from_object(source: Any, choices: _Choices) -> Program:
    """The SDKs' objects are known by their classes' names, so that neither SDK is imported."""
    classes = {(kind.__module__.split(".")[0], kind.__name__) for kind in type(source).__mro__}
    if ("pulser", "Sequence") in classes:
        pulser_sequence.check_pulser()
        wrappers.refuse_task(choices.task)
        return pulser_sequence.read(built(source, choices.variables), choices.modulation)
    if ("braket", "AnalogHamiltonianSimulation") in classes:
        try:
            source = source.to_ir()
        except (TypeError, ValueError) as error:
            raise InputError(f"Braket cannot write it: {shown(error)}") from None
    elif ("braket", "Program") not in classes:
        raise InputError(
            f"it is of the type {type(source).__name__}.\nGive a file, JSON text or a dictionary, "
            "Braket's AnalogHamiltonianSimulation or Program, or Pulser's Sequence."
        )
    return _from_document(document.from_text(source.json()), choices)
