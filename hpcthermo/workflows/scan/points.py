"""One point of a scan: read, checked, and given the ranks that suit its size."""

from __future__ import annotations

import hashlib
import json
import warnings
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass, field, replace
from typing import TYPE_CHECKING, Any

from hpcthermo.errors import HpcthermoError, InputError
from hpcthermo.inputs.result_size import result_bytes
from hpcthermo.inputs.scan import Scan
from hpcthermo.model.config import Config
from hpcthermo.planning.fitting import TEAM_STATES, Plan
from hpcthermo.planning.machine import Machine
from hpcthermo.quantum.kept_basis import basis_key
from hpcthermo.runtime.parallel import SerialComm
from hpcthermo.text.notes import InputWarning
from hpcthermo.workflows.predictions.protocol import check_predictions
from hpcthermo.workflows.python_call import plain_options
from hpcthermo.workflows.quench.function_start import with_function_evaluated
from hpcthermo.workflows.quench.job import plan_ahead
from hpcthermo.workflows.reading import read_job

if TYPE_CHECKING:
    from hpcthermo.workflows.spectrum.request import Request

#: What reading, planning and storing a point take, whatever its size.
_SECONDS_BESIDE = 0.01
# A point's attributes, and the bytes of each number in the text of its configuration.
_RECORD_BYTES, _BYTES_PER_CHARACTER = 4096, 2
_SLEPC_SECONDS_PER_STATE = 1e-4
# One rank can go through so many states, to see whether a function gives the same start again.
_FINGERPRINT_STATES = 10**6


@dataclass(frozen=True)
class Need:
    """What all ranks know of a point. `seconds` and `bytes_total` are those of its team."""

    #: A digest of its physics.
    problem: str
    result_bytes: int
    notes: tuple[str, ...]
    ranks: int = 1
    seconds: float = 0.0
    bytes_total: int = 0
    #: The part of `seconds` that no checkpoint divides.
    unbroken_seconds: float = 0.0
    #: Equal for points that can share their basis. Empty for one that cannot.
    basis: str = ""
    petsc: bool = False
    #: Whether it can stop within itself, and resume there.
    can_pause: bool = False


@dataclass(frozen=True, eq=False)
class Point:
    """`machine` is the share of its team. A quench has a `plan`, and a spectrum a `request`."""

    config: Config
    notes: tuple[str, ...]
    need: Need
    machine: Machine
    plan: Plan | None = None
    request: Request | None = None
    #: The options that repeat it.
    options: dict[str, Any] = field(default_factory=dict)


@contextmanager
def at_point(scan: Scan, number: int) -> Iterator[None]:
    """Put the point's values before an error, and give it the attribute `point`."""
    try:
        yield
    except HpcthermoError as error:
        error.args = (f"at {scan.label(number)}: {error}",)
        vars(error)["point"] = number
        raise


def prepare(job: str, scan: Scan, number: int, machine: Machine) -> Point:
    """Not collective. Raises InputError for a point that its own run would refuse."""
    with at_point(scan, number):
        point = _read(job, plain_options(scan.options_of(number))[0], machine)
        if point.config.save_state:
            raise InputError(
                "a scan cannot go with --save-state: its file holds no states.\n"
                "Run the points whose states you need by themselves."
            )
        return _on_its_team(job, point, machine, scan.points)


def _read(job: str, options: dict[str, Any], machine: Machine) -> Point:
    request, own = None, {}
    if job == "spectrum":
        from hpcthermo.workflows.spectrum.request import make_request

        with warnings.catch_warnings():
            warnings.simplefilter("ignore", InputWarning)  # The scan says each note once.
            request = make_request(**options)
        config, notes, own = request.config, list(request.notes), request.options
        size = 8 * request.least_states * (2 * config.lattice.sites + 16)
    else:
        config, notes = read_job("run" if job == "quench" else job, options)
        size = sum(result_bytes(config, with_run=job == "quench").values())
    stored, physics = config.options() | own, json.dumps(config.physics() | own, sort_keys=True)
    size += _RECORD_BYTES + _BYTES_PER_CHARACTER * (len(physics) + len(json.dumps(stored)))
    need = Need(digest(physics), size, tuple(notes))
    return Point(config, tuple(notes), need, machine, request=request, options=stored)


def digest(text: str) -> str:
    return hashlib.sha256(text.encode()).hexdigest()[:16]


def team_sizes(ranks: int) -> list[int]:
    """Powers of two and all ranks, so that every team lies within one of each larger size."""
    return [*(2**power for power in range(ranks.bit_length() - 1)), ranks]


def _on_its_team(job: str, point: Point, machine: Machine, points: int) -> Point:
    """On the largest team that its states and samples keep busy, or a larger one for its memory."""
    sizes = team_sizes(machine.ranks)
    try:
        sized, states = _sized(job, point, _share(machine, 1))
    except InputError:
        if machine.ranks == 1:
            raise
        sized, states = _sized(job, point, machine)
    busy = max(states // TEAM_STATES, 1)
    config = point.config
    if job == "quench" and (config.initial.is_random or config.couplings.disorder):
        busy *= max(min(config.samples, machine.ranks // (points * busy)), 1)
    wanted = max(size for size in sizes if size <= busy)
    for size in sizes[sizes.index(wanted) : -1]:
        try:
            return (
                sized if size == sized.need.ranks else _sized(job, point, _share(machine, size))[0]
            )
        except InputError:
            continue
    return sized if sized.need.ranks == machine.ranks else _sized(job, point, machine)[0]


def _share(machine: Machine, ranks: int) -> Machine:
    return replace(machine.part(machine.ranks // ranks), ranks=ranks)


def _sized(job: str, point: Point, machine: Machine) -> tuple[Point, int]:
    """On all of this machine. Also the number of states that the ranks would divide."""
    sizing = {"quench": _quench, "theory": _theory, "spectrum": _spectrum}[job]
    need = replace(point.need, ranks=machine.ranks)
    point, states = sizing(replace(point, need=need, machine=machine))
    need = replace(point.need, seconds=point.need.seconds + _SECONDS_BESIDE)
    return replace(point, need=need), states


def _quench(point: Point) -> tuple[Point, int]:
    config, problem = point.config, point.need.problem
    plan = plan_ahead(config, point.machine)
    predicting = check_predictions(config, point.machine)
    _ = plan.longest_span  # Now, while the solver still remembers its estimates.
    if config.initial.function is not None and plan.dimension <= _FINGERPRINT_STATES:
        problem = digest(problem + with_function_evaluated(config, SerialComm()).initial.text)
    # Predictions count on the memory of the basis, and teams of samples build their own.
    shares = not config.predict.names and plan.teams == 1
    need = replace(
        point.need,
        problem=problem,
        notes=(*point.notes, *plan.notes),
        seconds=plan.seconds - plan.costs.start_seconds + predicting.seconds,
        bytes_total=max(plan.bytes_total, predicting.bytes_total),
        unbroken_seconds=predicting.seconds,
        basis=basis_key(plan.problem, plan.matrix, plan.shared_memory) if shares else "",
        petsc=plan.needs_petsc,
        can_pause=True,
    )
    return replace(point, need=need, plan=plan), plan.reduced_dimension


def _theory(point: Point) -> tuple[Point, int]:
    from hpcthermo.workflows.theory import check_theory

    check_theory(point.config)
    predicting = check_predictions(point.config, point.machine)
    need = replace(point.need, seconds=predicting.seconds, bytes_total=predicting.bytes_total)
    need = replace(need, can_pause="mps" in point.config.predict.names)
    return replace(point, need=need), 0


def _spectrum(point: Point) -> tuple[Point, int]:
    from hpcthermo.workflows.spectrum.sizing import DENSE_SECONDS_PER_CUBE, choose_eigensolver

    assert point.request is not None
    states = point.request.dimension
    if choose_eigensolver(point.request, point.machine).dense:
        need = replace(point.need, seconds=DENSE_SECONDS_PER_CUBE * states**3)
        return replace(point, need=need), 0
    seconds = _SLEPC_SECONDS_PER_STATE * states / point.machine.ranks
    return replace(point, need=replace(point.need, seconds=seconds, petsc=True)), states
