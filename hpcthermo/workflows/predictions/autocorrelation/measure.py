"""C(t) of a stand-in, from random vectors on the solvers of a run."""

from collections.abc import Callable
from contextlib import ExitStack
from dataclasses import replace

import numpy as np

from hpcthermo.basis.counts import column_counts
from hpcthermo.classical.master import moment
from hpcthermo.errors import InputError
from hpcthermo.inputs.config import MAX_SAMPLES
from hpcthermo.model.config import Config
from hpcthermo.model.couplings import Couplings
from hpcthermo.model.initial import Initial
from hpcthermo.model.lattice import Lattice
from hpcthermo.planning.choice import plan_among
from hpcthermo.planning.describe import takes_real_states
from hpcthermo.planning.fitting import Plan
from hpcthermo.planning.machine import Machine
from hpcthermo.quantum.description import describe_system
from hpcthermo.quantum.evolution import Evolution
from hpcthermo.quantum.problem import pose
from hpcthermo.quantum.typicality import pieces
from hpcthermo.runtime.parallel import Comm, abort_on_error, together, total
from hpcthermo.runtime.petsc import start_petsc

_PIECES = 4
_RANDOM_SIGNS = Initial("shell", "shell")


def plan_for(
    config: Config, lattice: Lattice, times: np.ndarray, vectors: int, machine: Machine
) -> Plan:
    """How to evolve so many vectors on a part of a stand-in, by the method that `config` asks."""
    asked = replace(config, samples=_PIECES * vectors, checkpoint_every=None, save_state=False)
    couplings = Couplings(omega=config.couplings.omega)
    try:
        system = describe_system(lattice, couplings, real=takes_real_states(asked))
        return plan_among(asked, [pose(system, _RANDOM_SIGNS, times, config.tol)], machine)
    except InputError as error:
        raise InputError(
            f"--predict autocorrelation cannot evolve {lattice.name}: {error}\n"
            "--predict-sites sets the size of that lattice."
        ) from None


def covariances(
    plan: Plan, vectors: int, seed: int, comm: Comm, pause: Callable[[], None]
) -> np.ndarray:
    """Collective. Each vector's estimate [vector, T] of the covariance of N(t) and N(0)."""
    problem, teams = plan.problem, plan.teams
    parts = pieces(column_counts(problem.diagram))
    tasks = [(vector, piece) for vector in range(vectors) for piece in parts]
    sums = np.zeros((vectors, len(problem.times)))
    number = comm.rank * teams // comm.size
    if plan.needs_petsc:
        with together(comm):
            start_petsc((), comm)
    with ExitStack() as stack:
        team = comm
        if teams > 1:
            team = comm.Split(number)
            stack.callback(team.Free)
        with abort_on_error(comm), together(comm), abort_on_error(team):
            evolution = stack.enter_context(Evolution(problem, plan.settings, seed, team))
        for first in range(0, len(tasks), teams):
            with abort_on_error(comm), together(comm), abort_on_error(team):
                for vector, piece in tasks[first : first + teams][number : number + 1]:
                    # Signs that no `shell:` sample shares, or its noise would count as agreement.
                    evolution.start_from_columns(piece.amplitudes, MAX_SAMPLES + vector)
                    for step in evolution.run():
                        if "p_n" in step.values and team.rank == 0:
                            outputs, p_n = step.values["p_n"]
                            sums[vector, outputs] += piece.weight * moment(p_n, 1)
                        if teams == 1:
                            pause()
            pause()
    return total(comm, sums)
