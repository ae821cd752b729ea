"""The flags that describe a job, shared by the commands that take one.

Values stay text here. `make_config` checks them, so flags, TOML and Python get the same messages.
"""

from __future__ import annotations

import argparse
import os
from collections.abc import Iterable, Sequence
from typing import Any

from hpcthermo.cli.notes import say_notes
from hpcthermo.cli.parser import ListAction
from hpcthermo.errors import InputError
from hpcthermo.inputs.options import NAMES, flag_of
from hpcthermo.model.predictions import PREDICTIONS
from hpcthermo.model.solvers import SOLVERS
from hpcthermo.text.spelling import printable

# Per group its title, then each option's placeholder (None for a switch) and help.
_GROUPS: dict[str, tuple[str, dict[str, tuple[str | None, str]]]] = {
    "model": (
        "model: H = Omega sum(X_k) - Delta sum(n_k) + V sum_bonds(n_i n_j)",
        {
            "lattice": (
                "NAME",
                "chain:25 (default), square:6x6, triangular:5x5, honeycomb:3x3, kagome:2x3, "
                "a file of bonds, or a file of coordinates with --radius",
            ),
            "boundary": ("KIND", "periodic (default), open, or cylinder, which wraps x only"),
            "radius": (
                "R",
                "blockade radius; built-in lattices have nearest neighbours 1 apart. "
                "With --c6 it may be 0, or left out for your own atoms: no blockade",
            ),
            "omega": ("OMEGA", "drive, half the Rabi frequency (default 1)"),
            "detuning": ("DELTA", "detuning (default 0)"),
            "interaction": ("V", "energy of two excited neighbours (default inf: the PXP model)"),
            "c6": ("C6", "add C6/r^6 between excited sites that share no bond (default 0)"),
            "initial": (
                "STATE",
                "random (default), random:7 (one configuration with 7 excitations), shell:7 (all "
                "of them, with random signs), vacuum, neel, z3, sites:0,3,7, bits:0101, a sum of "
                "these such as neel-antineel or vacuum+0.5i*neel, cat (neel+antineel), ground or "
                "ground:detuning=2,omega=1 (the ground state of H(0), with these couplings "
                "changed), or state:FILE from --save-state",
            ),
            "local_detuning": ("LIST", "one value per site, or a file of them, added to Delta"),
            "disorder": ("W", "add detunings uniform in [-W, W], drawn anew for each sample"),
            "samples": ("S", "number of random starts, or of draws of the disorder (default 1)"),
            "seed": ("N", "seed of all that is random (default 0)"),
        },
    ),
    "pulse": (
        "pulses: --omega, --detuning, --phase and --local-course take a number or a waveform.\n"
        "  That is t:value pairs joined linearly (0:0,0.3:2,4:2; a time given twice is a jump;\n"
        "  end with ,repeat for a periodic drive), a file of two columns, or a formula such as\n"
        "  '1+0.5*cos(2*t)'",
        {
            "phase": ("PHI", "the drive is Omega (exp(i PHI) |r><g| + h.c.) (default 0)"),
            "local_course": ("F", "the factor of --local-detuning (default 1)"),
            "program": (
                "FILE",
                "a Braket, QuEra, Bloqade or Pulser program in JSON: it sets the atoms, the "
                "couplings, the pulse, the start and the last time",
            ),
            "task": ("N", "which task of a Bloqade batch to run"),
            "variables": ("LIST", "values for a Pulser sequence's variables, as in a=9,b=0.5"),
            "modulation": (None, "smooth a Pulser sequence's pulses as its device does"),
        },
    ),
    "time": (
        "output times",
        {
            "t_max": ("T", "last time (default: where the t:value pairs end, or else 3)"),
            "dt": ("DT", "time between outputs (default 0.05); no effect on accuracy"),
            "times": (
                "LIST",
                "in place of --t-max and --dt: ascending times, as in 0,0.5,2, or a grid as in "
                "log:0.1:1e5:200 or lin:0:10:101 (first, last, count)",
            ),
            "time_unit": (
                "UNIT",
                "us: times are microseconds; tables that state units are converted",
            ),
        },
    ),
    "observables": (
        "observables (p_n is always stored)",
        {
            "observe": (
                "LIST",
                "any of density, correlation, return_probability, entropy, energy (these five are "
                "all), and sigma_x",
            ),
            "entropy_sites": (
                "LIST",
                "sites whose entanglement with the rest is taken, as in 0-3,8 (default: below L/2)",
            ),
            "snapshot_times": (
                "LIST",
                "take correlation, entropy and energy only at these output times (default all)",
            ),
            "shots": ("N", "draw N bit strings from the state"),
            "shot_times": ("LIST", "the output times at which to draw them (default last)"),
        },
    ),
    "predictions": (
        "theories beyond the paper's",
        {
            "predict": ("LIST", "; ".join(f"{name}: {text}" for name, text in PREDICTIONS.items())),
            "vectors": ("N", "random vectors for autocorrelation and thermal (default: by size)"),
            "predict_sites": (
                "N",
                "sites of the small lattices on which autocorrelation and light_cone work",
            ),
        },
    ),
    "method": (
        "method",
        {
            "solver": (
                "NAME",
                "auto (default: mfn, unless it does not fit or another is far faster; fastest "
                "under a pulse); fastest: whichever of these should take the least time; "
                + "; ".join(f"{name}: {text}" for name, text in SOLVERS.items()),
            ),
            "matrix": (
                "FORM",
                "sparse: PETSc stores H and distributes it; free: nothing is stored; compact: a "
                "symmetry sector in less memory; auto (default): sparse for mfn, unless H is large",
            ),
            "symmetry": ("MODE", "auto (default: use the start's symmetries) or off"),
            "tol": ("TOL", "bound on the error of each stored probability (default 1e-8)"),
            "max_memory": ("SIZE", "for the whole job, as in 20G (default: what is available)"),
            "shared_memory": ("MODE", "auto (default: a node's ranks share their vectors) or off"),
        },
    ),
    "output": (
        "output",
        {
            "output": ("FILE", "the HDF5 result (default: a fresh name)"),
            "overwrite": (None, "replace the file if it exists"),
        },
    ),
    "checkpoints": (
        "checkpoints (durations as in 90s, 30m or 1-12:00:00)",
        {
            "checkpoint_every": ("TIME", "write a checkpoint this often"),
            "wall_time": ("TIME", "checkpoint and stop before then (default: Slurm's limit)"),
            "resume": (None, "continue from the checkpoint of -o, or start if there is none"),
            "save_state": (None, "keep the final state, for load() and --initial state:FILE"),
        },
    ),
}
# They describe the allocation that a result was computed in, and not the result.
_NOT_REPEATED = ("max_memory", "shared_memory", "checkpoint_every", "wall_time")


def add_problem_flags(
    parser: argparse.ArgumentParser, groups: Iterable[str] = tuple(_GROUPS)
) -> None:
    """Add the optional configuration file and the flags of the named groups."""
    parser.add_argument(
        "config",
        nargs="?",
        metavar="CONFIG",
        help="a TOML file with the flags' names as keys, or a result to repeat; flags override it",
    )
    for title, options in (_GROUPS[group] for group in groups):
        section = parser.add_argument_group(title)
        for name, (metavar, text) in options.items():
            spellings = ["-o", "--output"] if name == "output" else [flag_of(name)]
            if metavar is None:
                section.add_argument(*spellings, action="store_true", default=None, help=text)
            else:
                action: Any = ListAction if metavar == "LIST" else "store"
                section.add_argument(*spellings, action=action, metavar=metavar, help=text)


def options_from(args: argparse.Namespace, extra: Sequence[str] = ()) -> dict[str, Any]:
    """As `options_and_notes`, but it says the notes at once."""
    options, notes = options_and_notes(args, extra)
    say_notes(notes)
    return options


def options_and_notes(
    args: argparse.Namespace, extra: Sequence[str] = ()
) -> tuple[dict[str, Any], list[str]]:
    """The configuration file's options, overridden by the flags, and notes on those left out.

    `extra` names the command's own options, which are taken from both as well.
    """
    given = _given(args, extra)
    if args.config is None:
        return given, []
    stored, left_out = _stored(args.config, extra, given)
    left_out += _of_another_lattice(stored, given)
    if "program" in given and "program" not in stored:
        from hpcthermo.inputs.programs.expand import SET_BY_PROGRAM

        its_own = (*SET_BY_PROGRAM, "interaction", "t_max", "dt", "times")
        left_out += [name for name in its_own if name in stored and name not in left_out]
    replaced = ["t_max", "dt"] if "times" in given else []
    if "t_max" in given or "dt" in given:
        replaced.append("times")
    options = {name: value for name, value in stored.items() if name not in left_out + replaced}
    names = ", ".join(name for name in left_out if name not in given)
    return options | given, [f"not taken from {printable(args.config)}: {names}"] if names else []


def run_arguments(args: argparse.Namespace) -> list[str]:
    """Arguments that give `run` this job: the file, the job's flags and PETSc's options."""
    arguments = [] if args.config is None else [args.config]
    for name, value in _given(args).items():
        if value is True:
            arguments.append(flag_of(name))
        elif value.startswith("-"):
            arguments.append(f"{flag_of(name)}={value}")
        else:
            arguments += [flag_of(name), value]
    return arguments + args.petsc_options


def _given(args: argparse.Namespace, extra: Sequence[str] = ()) -> dict[str, Any]:
    values = {name: getattr(args, name, None) for name in (*NAMES, *extra)}
    return {name: value for name, value in values.items() if value is not None}


def _of_another_lattice(stored: dict[str, Any], given: dict[str, Any]) -> list[str]:
    """The file's options that lose their meaning beside --lattice."""
    from hpcthermo.inputs.lattices.built_in import is_built_in

    # Built-in lattices and users' own have different units of length, and only one has a boundary.
    if len({is_built_in(side["lattice"]) for side in (stored, given) if "lattice" in side}) < 2:
        return []
    return [name for name in ("boundary", "radius") if name in stored]


def _stored(
    name: str, extra: Sequence[str], given: dict[str, Any]
) -> tuple[dict[str, Any], list[str]]:
    """The options in a TOML or result file, and the names of those that are not repeated."""
    from hpcthermo.inputs.toml_file import read_options
    from hpcthermo.text.values import path_of

    path = path_of(name, "CONFIG")
    if not _is_result(path):
        return read_options(path, extra), []
    from hpcthermo.storage.result import load

    result = load(path)
    if "merged_from" in result.attrs and "seed" not in given:
        raise InputError(
            f"{printable(path)} joins runs with different seeds, so no single run repeats it.\n"
            "Repeat the files that went into it, or give a --seed for new samples."
        )
    repeated = {*NAMES, *extra}.difference(_NOT_REPEATED)
    options = {key: value for key, value in result.config.items() if key in repeated}
    left_out = [key for key in result.config if key not in repeated]
    left_out += ["custom"] * any("/custom/" in name for name in result)
    return options | {"output": path} if given.get("resume") else options, left_out


def _is_result(path: os.PathLike[str]) -> bool:
    if os.fspath(path).lower().endswith((".h5", ".hdf5")):
        return True
    # Only regular files: peeking at a pipe would use up its first bytes.
    if not (os.path.isfile(path) and os.access(path, os.R_OK)):
        return False
    with open(path, "rb") as file:
        return file.read(4) == b"\x89HDF"
