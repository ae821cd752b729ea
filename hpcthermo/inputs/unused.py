"""Options that a job accepts and does not use. Each is named in a note, never dropped silently."""

from __future__ import annotations

from collections.abc import Iterable, Mapping
from contextlib import suppress
from typing import Any

from hpcthermo.inputs.options import NAMES, flag_of
from hpcthermo.inputs.times import DT, T_MAX
from hpcthermo.model.bond_limit import finite_bonds
from hpcthermo.model.config import Config
from hpcthermo.model.datasets import AT_SNAPSHOTS

_MODEL = ("lattice", "boundary", "radius", "omega", "detuning", "interaction", "c6", "initial")
_SHARED = (*_MODEL, "local_omega", "terms", "samples", "seed", "output", "overwrite", "scan")
_PULSE = ("program", "phase", "local_detuning", "local_course", "disorder", "time_unit")
_PREDICTING = ("predict", "vectors", "predict_sites", "bond_dimension")
_STOPPING = ("checkpoint_every", "wall_time", "resume")
# What `theory` uses only for its predictions.
_METHOD = ("solver", "matrix", "tol", "max_memory", "shared_memory")
# Named by what is used, so that a new option counts as unused until it is entered here.
_USED = {
    "run": NAMES,
    "theory": (*_SHARED, *_PULSE, *_PREDICTING, "t_max", "dt", "times", "measure"),
    "spectrum": (
        *_SHARED,
        *_PULSE,
        "max_memory",
        "observe",
        "entropy_sites",
        "custom",
        "measure",
        "save_state",
    ),
}
# Values that ask for nothing. A stored configuration spells them out; a spectrum's has t_max = 0.
_NEUTRAL: dict[str, tuple[object, ...]] = {
    "samples": (1,),
    "seed": (0,),
    "t_max": (T_MAX, 0),
    "dt": (DT,),
    "observe": ("", "none", "p_n"),
    "snapshot_times": ("all",),
    "shots": (0,),
    "phase": (0,),
    "disorder": (0,),
    "predict": ("", "none"),
    "shot_times": ("last",),
    "solver": ("auto",),
    "matrix": ("auto",),
    "symmetry": ("auto",),
    "shared_memory": ("auto", True),
    "max_bonds": ("all",),
    "tol": (1e-8,),
    "modulation": (False,),
    "overwrite": (False,),
    "resume": (False,),
    "save_state": (False,),
}


def unused_notes(command: str, options: Mapping[str, Any], config: Config) -> list[str]:
    """What `command` leaves unused of the `options` that made `config`, one reason a note."""
    asked = [name for name in NAMES if not _is_neutral(name, options.get(name))]
    used = used_by(command, bool(config.predict.names))
    foreign = [name for name in asked if name not in used]
    notes = [f"{command} does not use {listed(foreign)}"] if foreign else []
    return notes + [
        f"{flag_of(name)} has no effect {reason}"
        for name, reason in _idle(command, config).items()
        if name in asked and name not in foreign
    ]


def used_by(command: str, predicting: bool = True) -> tuple[str, ...]:
    """Those of `NAMES` that can have an effect on "run", "theory" or "spectrum"."""
    return _USED[command] + (_METHOD + _STOPPING) * (command == "theory" and predicting)


def listed(names: Iterable[str]) -> str:
    """Options as a user gives them. `custom` exists only in Python."""
    return ", ".join(name if name == "custom" else flag_of(name) for name in names)


def _idle(command: str, config: Config) -> dict[str, str]:
    """The options that the others leave with nothing to do, and why."""
    idle, measured = {}, config.measured
    predicted = set(config.predict.names)
    by_vectors = predicted & {"autocorrelation", "thermal"}
    draws = by_vectors or config.couplings.disorder or measured.shots
    if command == "theory" and not (predicted or config.couplings.disorder):
        idle["seed"] = "in theory, which draws nothing at random"
    elif not config.initial.is_random and not draws:
        idle["seed"] = "without a random start" + " or shots" * (command == "run")
    is_fixed = not (config.initial.is_random or config.initial.kind == "state")
    if command == "run" and is_fixed and not (config.couplings.disorder or measured.shots):
        idle["samples"] = "but to repeat one run: give a random start, --disorder or --shots"
    if not by_vectors:
        idle["vectors"] = "without --predict autocorrelation or thermal"
    if not predicted & {"autocorrelation", "light_cone"}:
        idle["predict_sites"] = "without --predict autocorrelation or light_cone"
    if command == "theory" and "thermal" not in predicted:
        idle["measure"] = "in theory without --predict thermal"
    if config.couplings.terms and not config.couplings.terms.in_basis:
        idle["terms"] = "under the blockade, which forbids each of its products"
    if not config.couplings.waveforms.omega.peak and "omega" not in dict(config.initial.changes):
        idle["local_omega"] = "where Ω is 0"
    if config.max_bonds is not None and not len(finite_bonds(config.lattice, config.couplings)):
        idle["max_bonds"] = "without bonds of finite energy"
    if "mps" not in predicted:
        unused = ("bond_dimension", *_STOPPING * (command == "theory"))
        idle |= dict.fromkeys(unused, "without --predict mps")
    if not config.couplings.local:
        idle["local_course"] = "where the local detuning is 0"
    if measured.observe.isdisjoint(AT_SNAPSHOTS) and not measured.operators:
        *others, last = AT_SNAPSHOTS
        idle["snapshot_times"] = f"without --observe {', '.join(others)} or {last}"
    if config.resume and (command == "run" or "mps" in predicted):
        idle["overwrite"] = "beside --resume, which never replaces a result"
    elif config.output is None:
        idle["overwrite"] = "without -o: the result gets a fresh name"
    return idle


def _is_neutral(name: str, value: Any) -> bool:
    if value is None or (isinstance(value, list | tuple | set | Mapping) and not value):
        return True
    if isinstance(value, str):
        value = value.strip().lower()
        with suppress(ValueError):
            value = float(value)
    return isinstance(value, str | int | float) and value in _NEUTRAL.get(name, ())
