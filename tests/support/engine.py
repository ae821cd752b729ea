"""Running `Evolution` by itself, with no result file."""

from dataclasses import dataclass, replace

import numpy as np

from hpcthermo.basis.starts import shell_signs
from hpcthermo.inputs.config import make_config
from hpcthermo.planning.choice import make_plan
from hpcthermo.planning.machine import Machine
from hpcthermo.quantum.evolution import Evolution
from hpcthermo.runtime.parallel import total, world
from support import problems
from support.configured import choose_starts
from support.problems import GENERAL_SOLVERS

METHODS = [{"solver": s, "matrix": m} for s in GENERAL_SOLVERS for m in ("sparse", "free")]


@dataclass
class Run:
    config: object
    plan: object
    values: dict
    final: np.ndarray
    products: float


def evolve(comm=None, slots=None, **options):
    """`slots` overrides how many vectors the propagator gets."""
    comm = comm or world()
    config = make_config(symmetry="off", **options)
    plan = make_plan(config, Machine(comm.size, 2**34, has_petsc=True))
    plan = replace(plan, slots=plan.slots if slots is None else slots)
    values = {name: np.full(shape, np.nan) for name, shape in plan.problem.shapes.items()}
    final = np.zeros(plan.dimension, complex)
    with Evolution(plan.problem, plan.settings, config.seed, comm) as evolution:
        evolution.start(choose_starts(config), 0)
        for step in evolution.run():
            for name, (indices, measured) in step.values.items():
                values[name][indices] = measured
        for start, amplitudes in evolution.amplitudes()[1]:
            final[start : start + len(amplitudes)] = amplitudes
        return Run(config, plan, values, total(comm, final), evolution.products)


def exact(run):
    """Configurations, states and observables of a run, by dense diagonalisation."""
    config, starts = run.config, choose_starts(run.config)
    configs, matrix = problems.dense(config)
    if starts.occupations is None:
        inside = configs.sum(axis=1) == starts.column
        inside &= ~configs[:, config.lattice.bonds].all(axis=2).any(axis=1)
        start = inside * shell_signs(configs, config.seed, 0) / np.sqrt(inside.sum())
    else:
        start = (configs == starts.occupations[0]).all(axis=1).astype(float)
    return configs, *problems.observables(config, configs, matrix, start)


def assert_exact(run):
    """Every stored value, and every final amplitude, is within --tol of the dense answer."""
    configs, states, expected = exact(run)
    for name, values in run.values.items():
        np.testing.assert_allclose(
            values, expected[name], rtol=0, atol=run.config.tol, err_msg=name
        )
    final = run.final[run.plan.problem.diagram.rank(configs)]
    np.testing.assert_allclose(final, states[-1], rtol=0, atol=run.config.tol)
