"""The size of a quench, from counts alone."""

import math
from dataclasses import replace

from hpcthermo.model.config import Config
from hpcthermo.model.preferences import Preferences
from hpcthermo.quantum.description import describe_system
from hpcthermo.quantum.problem import Problem, pose
from hpcthermo.quantum.solvers.protocol import solver_named
from hpcthermo.quantum.starts.needs import check_start
from hpcthermo.quantum.truncation.estimate import stakes_of


def takes_real_states(asked: Preferences) -> bool:
    """Whether the solver, if one is named, can do with one number per state."""
    return not (asked.named_solver and solver_named(asked.named_solver).takes_steps)


def describe(
    config: Config, order: tuple[int, ...] | None = None, max_bonds: int | None = None
) -> Problem:
    """The problem with no symmetry."""
    real, tol = config.initial.is_real and takes_real_states(config), config.tol
    system = describe_system(config.lattice, config.couplings, order, real, max_bonds)
    check_start(config.initial, config.lattice, config.couplings, system.saved_dimension)
    # The estimate is about twice the error or more, which leaves half of tol to the solver.
    must_meet = max_bonds is not None and not isinstance(config.max_bonds, int)
    return replace(
        pose(system, config.initial, config.times, tol / (1 + must_meet), config.measured),
        start_values=_start_values(config),
        stakes=stakes_of(config.couplings, config.initial, config.measured, config.save_state),
        allowed_truncation=tol if must_meet else math.inf,
    )


def _start_values(config: Config) -> tuple[str, ...]:
    """Runs that format 1 knows keep its datasets."""
    initial = config.initial
    if initial.kind == "ground":
        return "initial/energy", "initial/ground_energy"
    is_new = initial.has_amplitudes and initial.path is None
    return ("initial/energy",) if is_new or "thermal" in config.predict.names else ()
