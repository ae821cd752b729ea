"""What a prediction provides, and how a job asks for all of its own."""

from __future__ import annotations

import importlib
import time
from collections.abc import Callable
from dataclasses import dataclass, field
from typing import Any, Protocol

import numpy as np

from hpcthermo.basis.starts import Starts
from hpcthermo.classical.gas import Gas
from hpcthermo.errors import InputError
from hpcthermo.model.config import Config
from hpcthermo.model.couplings import Couplings
from hpcthermo.planning.machine import Machine
from hpcthermo.runtime.parallel import Comm
from hpcthermo.storage.result import Result


@dataclass(frozen=True)
class Predicted:
    """Datasets by path, and attributes. Only rank 0 needs them."""

    arrays: dict[str, np.ndarray] = field(default_factory=dict)
    attrs: dict[str, Any] = field(default_factory=dict)


class Pause(Protocol):
    def __call__(self, gained: bool = False) -> None:
        """Collective. Raises Stopped if the job must end. `gained`: `kept` has grown."""


@dataclass(frozen=True)
class Request:
    """The same on all ranks. `start_p_n` is [S, N+1]."""

    config: Config
    comm: Comm
    gas: Gas
    starts: Starts
    start_p_n: np.ndarray
    #: Tells the user one line; silent on all ranks but the first.
    say: Callable[[str], None]
    #: To be called every few seconds.
    pause: Pause
    #: ⟨H⟩ at t = 0 by sample, where a run has stored it.
    start_energy: np.ndarray | None = None
    #: On rank 0. What a prediction puts here is saved at a pause, and is here again on resuming.
    kept: Predicted = field(default_factory=Predicted)


@dataclass(frozen=True)
class Needs:
    """The peak memory of all ranks together, and an estimate of the time."""

    bytes_total: int = 0
    seconds: float = 0.0

    def then(self, other: Needs) -> Needs:
        """Of one piece of work after the other."""
        return Needs(max(self.bytes_total, other.bytes_total), self.seconds + other.seconds)


class Predictor(Protocol):
    """It is given a pulse or a phase only if it has a true `follows_pulses`."""

    def check(self, config: Config, machine: Machine) -> Needs:
        """Raises InputError for a job that it cannot do. Quick, and not collective.

        It lists the terms of H that it supports, as `check_terms` does.
        """

    def predict(self, request: Request) -> Predicted:
        """Collective. Paths begin with `NAME/`, and attributes with `NAME_`."""


def _predictor(name: str) -> Predictor:
    predictor: Predictor = importlib.import_module(f"{__package__}.{name}").PREDICTOR
    return predictor


def check_predictions(config: Config, machine: Machine) -> Needs:
    """Refuse now what would otherwise fail after the evolution. Not collective."""
    needs = Needs()
    for name in config.predict.names:
        follows_pulses = getattr(_predictor(name), "follows_pulses", False)
        if config.couplings.varies and not follows_pulses:
            raise InputError(
                f"--predict {name} needs constant couplings.\n"
                "Drop it, or run the pulse with --save-state and quench from state:FILE."
            )
        if config.couplings.pulse and not follows_pulses:
            raise InputError(
                f"--predict {name} takes no --phase.\n"
                "Drop it: a constant phase changes no p_n from a start with one n."
            )
        needs = needs.then(_predictor(name).check(config, machine))
    return needs


def check_terms(name: str, couplings: Couplings, *supported: str) -> None:
    """Refuse a prediction for an H with other than the `supported` fields of its couplings."""
    if others := couplings.beyond(*supported):
        words, flag = others[0]
        raise InputError(f"--predict {name} does not cover {words}.\nDrop it, or drop {flag}.")


def kept_in(earlier: Result, config: Config) -> Predicted:
    """What the predictions of an earlier attempt left in its file."""
    paths = tuple(f"{name}/" for name in config.predict.names)
    names = tuple(f"{name}_" for name in config.predict.names)
    return Predicted(
        {path: earlier[path] for path in earlier if path.startswith(paths)},
        {name: value for name, value in earlier.attrs.items() if name.startswith(names)},
    )


def make_predictions(request: Request) -> Predicted:
    """Collective."""
    together = Predicted()
    for name in request.config.predict.names:
        began = time.perf_counter()
        made = _predictor(name).predict(request)
        together.arrays.update(made.arrays)
        together.attrs.update(made.attrs, **{f"seconds_{name}": time.perf_counter() - began})
    return together
