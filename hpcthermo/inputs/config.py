"""A job's options, checked before any heavy work."""

from __future__ import annotations

import re
from collections.abc import Mapping
from typing import Any

import numpy as np

from hpcthermo.errors import InputError
from hpcthermo.inputs.couplings import (
    make_couplings,
    read_local_detuning,
    read_waveforms,
    tail_strength,
)
from hpcthermo.inputs.initial import make_initial
from hpcthermo.inputs.lattices.make import make_lattice
from hpcthermo.inputs.measure import check_name, read_measure
from hpcthermo.inputs.options import OF_PROGRAM, check_names, flag_of
from hpcthermo.inputs.regions import read_regions
from hpcthermo.inputs.times import DT, T_MAX, even_times, listed_times, round_step, time_indices
from hpcthermo.model.bond_limit import ALL as ALL_BONDS
from hpcthermo.model.bond_limit import AUTO
from hpcthermo.model.config import Config
from hpcthermo.model.couplings import Couplings
from hpcthermo.model.datasets import ALL, OBSERVABLES
from hpcthermo.model.lattice import Lattice
from hpcthermo.model.measurements import Measurements, OfOccupations, Regions
from hpcthermo.model.predictions import PREDICTIONS, Predictions
from hpcthermo.model.solvers import FASTEST, SOLVERS
from hpcthermo.text.spelling import choice, keyword, shown
from hpcthermo.text.units import parse_bytes, parse_duration
from hpcthermo.text.values import items, path_of, real, switch, whole

MAX_SAMPLES = 100_000
MAX_BONDS = 10_000
MAX_VECTORS = 10_000
MAX_SHOTS = 10_000_000
# Energy × time. The number of matrix products is proportional to it.
MAX_ACTION = 1e7
_MICROSECONDS = {"µs": "us", "μs": "us"}
_OBSERVABLE_ALIASES = {
    "densities": "density",
    "correlations": "correlation",
    "fidelity": "return_probability",
    "entanglement": "entropy",
    "sigmax": "sigma_x",
}


def make_config(**options: Any) -> Config:
    """Check the options, which `Options` lists. The defaults give the paper's Fig. 1d."""
    check_names(options)
    given = {name: value for name, value in options.items() if value is not None}
    if "program" in given:  # `expand_program` replaces it for the jobs that take one.
        raise InputError(
            "only run, plan and theory take a program.\n"
            "Give its atoms with --lattice, and constant couplings with their own flags."
        )
    if "scan" in given:
        raise InputError("only run, theory, spectrum and plan take --scan. Drop it.")
    for name in OF_PROGRAM:
        if given.get(name, False) is not False:
            raise InputError(
                f"{flag_of(name)} says how to read a program, so it needs --program.\n"
                "A result keeps its pulse and not its program: give the program's file again."
            )
    get = given.get
    tail = bool(tail_strength(get("c6", 0)))
    lattice = make_lattice(get("lattice", "chain:25"), get("boundary"), get("radius"), tail)
    sources = read_waveforms(given)
    times, dt = _times(given, max(source.end for source in sources))
    method = _method(given)
    local, notes = read_local_detuning(given, lattice)
    if dt and "dt" not in given and 0 < times[-1] < dt:
        notes = (*notes, f"only 0 and the last time are stored: --dt is {dt:g}, so lower it")
    regions, on_regions = read_regions(given.get("entropy_sites"), lattice)
    couplings = make_couplings(lattice, given, sources, local, float(times[-1]), method["tol"])
    config = Config(
        lattice=lattice,
        couplings=couplings,
        initial=make_initial(get("initial", "random"), lattice, couplings.blockaded),
        samples=whole(get("samples", 1), "--samples", 1, MAX_SAMPLES),
        seed=whole(get("seed", 0), "--seed", 0, 2**63 - 1),
        times=times,
        dt=dt,
        measured=_measurements(given, lattice, regions, times),
        time_unit=choice(get("time_unit"), "--time-unit", ("us",), _MICROSECONDS)
        if "time_unit" in given
        else None,
        predict=_predictions(given),
        notes=(*(note for source in sources for note in source.notes), *on_regions, *notes),
        **method,
        **_files(given),
    )
    check_action(lattice, couplings, float(times[-1]))
    _check_max_bonds(config)
    return config


def _times(given: dict[str, Any], end: float) -> tuple[np.ndarray, float | None]:
    """`end` is that of the t:value pairs, or 0. DT suits only some of their possible units."""
    if "times" not in given:
        dt = round_step(end) if end and not 1 <= end <= 100 else DT
        return even_times(given.get("t_max", end or T_MAX), given.get("dt", dt))
    if "t_max" in given or "dt" in given:
        raise InputError("--times and --t-max or --dt both set the times. Give one or the other.")
    return listed_times(given["times"]), None


def _measurements(
    given: dict[str, Any], lattice: Lattice, regions: Regions, times: np.ndarray
) -> Measurements:
    asked = {_observable(word) for word in items(given.get("observe", ()), "--observe")}
    observe = asked.intersection(OBSERVABLES).union(ALL if "all" in asked else ())
    if "entropy_sites" in given:
        observe.add("entropy")
    shots = whole(given.get("shots", 0), "--shots", 0, MAX_SHOTS)
    if "shot_times" in given and not shots:
        raise InputError("--shot-times has no use without shots. Add --shots N.")
    shot_index = time_indices(given.get("shot_times", "last"), "--shot-times", times)
    snapshots = time_indices(given.get("snapshot_times", "all"), "--snapshot-times", times)
    operators, texts = read_measure(given.get("measure", {}), lattice)
    return Measurements(
        observe=frozenset(observe),
        regions=regions,
        snapshot_index=snapshots,
        shots=shots,
        shot_index=shot_index if shots else shot_index[:0],
        custom=_custom(given.get("custom", {})),
        operators=operators,
        operator_texts=texts,
    )


def _observable(word: object) -> str:
    known = (*OBSERVABLES, "p_n", "all", "none")
    if pauli := re.fullmatch(r"(?:sigma|σ|s)?_?([yz])", keyword(shown(word))):
        raise InputError(
            f"{shown(word)} is not among the built-in observables of --observe.\n"
            f"Those are {', '.join(OBSERVABLES)}. "
            f"--measure takes any operator, as in {pauli[1]}={pauli[1].upper()}0."
        )
    return choice(word, "--observe", known, _OBSERVABLE_ALIASES)


def _custom(functions: object) -> dict[str, OfOccupations]:
    if not isinstance(functions, Mapping) or not all(map(callable, functions.values())):
        raise InputError(
            "custom must map names to Python functions of the occupations, "
            'as in custom={"edge": lambda n: n[:, 0]}.'
        )
    for name in functions:
        check_name(name)
    return dict(functions)


def _predictions(given: dict[str, Any]) -> Predictions:
    asked = {
        choice(word, "--predict", (*PREDICTIONS, "none"))
        for word in items(given.get("predict", ()), "--predict")
    }

    def count(name: str, most: int, least: int = 2) -> int | None:
        return whole(given[name], flag_of(name), least, most) if name in given else None

    names = tuple(name for name in PREDICTIONS if name in asked)
    sizes = count("predict_sites", 1000), count("bond_dimension", 4096, least=4)
    return Predictions(names, count("vectors", MAX_VECTORS), *sizes)


def _auto_or_off(given: dict[str, Any], name: str) -> str:
    mode = given.get(name, "auto")
    if isinstance(mode, bool):
        mode = "auto" if mode else "off"
    return choice(mode, flag_of(name), ("auto", "off"), {"on": "auto", "none": "off"})


def _max_bonds(value: object) -> int | str:
    if isinstance(value, str) and value.strip()[:1].isalpha():
        return choice(value, "--max-bonds (unless it is a number)", (AUTO, ALL_BONDS))
    return whole(value, "--max-bonds", 0, MAX_BONDS)


def _check_max_bonds(config: Config) -> None:
    is_blockade = config.couplings.blockaded and len(config.lattice.bonds)
    if is_blockade and isinstance(config.max_bonds, int) and config.max_bonds:
        remedy = "Give a finite --interaction."
        if config.couplings.c6:
            remedy = "With --radius 0, the closest pairs serve as bonds at their true energies."
        raise InputError(f"--max-bonds needs a finite V, and this run has a blockade.\n{remedy}")


def _method(given: dict[str, Any]) -> dict[str, Any]:
    solver = choice(given.get("solver", "auto"), "--solver", (*SOLVERS, "auto", FASTEST))
    tol = real(given.get("tol", 1e-8), "--tol", smallest=0)
    if not 1e-14 <= tol <= 0.1:
        raise InputError(f"--tol must lie between 1e-14 and 0.1, not at {tol:g}.")
    forms = "auto", "sparse", "free", "compact", "whole"
    matrices = {"matrix_free": "free", "aij": "sparse"}
    return {
        "solver": None if solver == "auto" else solver,
        "matrix": choice(given.get("matrix", "auto"), "--matrix", forms, matrices),
        "symmetry": _auto_or_off(given, "symmetry"),
        "shared_memory": _auto_or_off(given, "shared_memory") == "auto",
        "max_bonds": _max_bonds(given["max_bonds"]) if "max_bonds" in given else None,
        "tol": tol,
        "max_memory": parse_bytes(given["max_memory"]) if "max_memory" in given else None,
    }


def job_settings(options: Mapping[str, Any]) -> dict[str, Any]:
    """The fields of `Config` that say where and how long a job runs, which a scan has once."""
    given = {name: value for name, value in options.items() if value is not None}
    names = ("max_memory", "shared_memory")
    method = _method({name: given[name] for name in names if name in given})
    return _files(given) | {name: method[name] for name in names}


def _files(given: dict[str, Any]) -> dict[str, Any]:
    def duration(name: str, flag: str) -> float | None:
        return parse_duration(given[name], flag) if name in given else None

    return {
        "output": path_of(given["output"], "-o") if "output" in given else None,
        "overwrite": switch(given.get("overwrite", False), "--overwrite"),
        "checkpoint_every": duration("checkpoint_every", "--checkpoint-every"),
        "wall_time": duration("wall_time", "--wall-time"),
        "resume": switch(given.get("resume", False), "--resume"),
        "save_state": switch(given.get("save_state", False), "--save-state"),
    }


def check_action(lattice: Lattice, couplings: Couplings, end: float) -> None:
    """Refuse an evolution to the time `end` that would hardly ever finish."""
    name, energy = max(couplings.scales(lattice).items(), key=lambda item: item[1])
    if not energy * end <= MAX_ACTION:
        remedy = "Check that energies and times are in matching units (hbar = 1)."
        if name == "interaction":
            remedy = "For a perfect blockade give --interaction inf."
        raise InputError(
            f"{flag_of(name)} brings an energy of {energy:g} and the last time is {end:g}. The "
            f"work grows with their product, which is limited to {MAX_ACTION:g}.\n{remedy}"
        )
    if not (turned := couplings.waveforms.phase.travel(end)) <= MAX_ACTION:
        raise InputError(
            f"--phase turns by {turned:g} radians in all. The work grows with that angle, which is "
            f"limited to {MAX_ACTION:g}.\nCheck its units. For a jump, give its time twice."
        )
