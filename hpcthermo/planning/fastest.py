"""The quickest way to run a job: what `--solver fastest` takes, and what advice is measured by."""

from collections.abc import Iterable
from dataclasses import replace

from hpcthermo.model.preferences import Preferences
from hpcthermo.model.solvers import FASTEST
from hpcthermo.planning.fitting import Plan, costs_of, fit, in_teams
from hpcthermo.planning.machine import Machine
from hpcthermo.quantum.evolution import Method
from hpcthermo.quantum.problem import Problem
from hpcthermo.runtime.petsc import PetscBuild

#: A basis, and a method in it.
Way = tuple[Problem, Method]

#: Advice must save this share of a run's time, and so many seconds.
_SHARE_WORTH_SAYING, _SECONDS_WORTH_SAYING = 0.25, 3.0


def _guesses(asked: Preferences, ways: Iterable[Way], machine: Machine) -> list[Plan]:
    """Those that fit if PETSc's build suits them, the quickest first.

    To learn its build, PETSc must be loaded. That takes time, and it may be broken.
    """
    plans = []
    for problem, method in ways:
        costs = costs_of(asked, problem, method, machine, PetscBuild())
        if costs.method.solver.obstacle(problem):
            continue
        if plan := fit(replace(costs, build=PetscBuild(costs.index_bits // 8))):
            plans.append(in_teams(plan, machine))
    return sorted(plans, key=lambda plan: plan.seconds)


def quickest(asked: Preferences, ways: Iterable[Way], machine: Machine) -> Plan | None:
    """None if nothing fits. PETSc is loaded only if a way that needs it looks best."""
    for guess in _guesses(asked, ways, machine):
        if not guess.needs_petsc:
            return guess
        if plan := fit(costs_of(asked, guess.problem, guess.costs.method, machine)):
            return in_teams(plan, machine)
    return None


def advice(plan: Plan, ways: Iterable[Way], machine: Machine) -> str | None:
    """What `--solver fastest` would gain by one of these ways, if that is worth saying."""
    asked = plan.costs.asked
    limit = min((1 - _SHARE_WORTH_SAYING) * plan.seconds, plan.seconds - _SECONDS_WORTH_SAYING)
    if limit <= 0 or (plan.costs.wants_fastest and asked.matrix == "auto"):
        return None
    best = next(iter(_guesses(replace(asked, solver=FASTEST), ways, machine)), plan)
    if best.seconds > limit:
        return None
    flags = f"--solver {FASTEST}" + " without --matrix" * (
        asked.matrix not in ("auto", best.matrix)
    )
    return f"{flags} should be about {plan.seconds / best.seconds:.1f} times as fast"
