"""The size of a quench, from counts alone."""

from dataclasses import replace

from hpcthermo.model.config import Config
from hpcthermo.model.preferences import Preferences
from hpcthermo.quantum.description import describe_system
from hpcthermo.quantum.problem import Problem, pose
from hpcthermo.quantum.solvers.protocol import solver_named
from hpcthermo.quantum.starts.needs import check_start


def takes_real_states(asked: Preferences) -> bool:
    """Whether the solver, if one is named, can do with one number per state."""
    return not (asked.named_solver and solver_named(asked.named_solver).takes_steps)


def describe(config: Config, order: tuple[int, ...] | None = None) -> Problem:
    """The unreduced problem."""
    real = config.initial.is_real and takes_real_states(config)
    system = describe_system(config.lattice, config.couplings, order, real)
    check_start(config.initial, config.lattice, config.couplings, system.states)
    return replace(
        pose(system, config.initial, config.times, config.tol, config.measured),
        start_values=_start_values(config),
    )


def _start_values(config: Config) -> tuple[str, ...]:
    """Runs that format 1 knows keep its datasets."""
    initial = config.initial
    if initial.kind == "ground":
        return "initial/energy", "initial/ground_energy"
    is_new = initial.has_amplitudes and initial.path is None
    return ("initial/energy",) if is_new or "thermal" in config.predict.names else ()
