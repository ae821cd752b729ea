"""Choosing the basis, the solver and the form of the matrix."""

import math
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace

import numpy as np

from hpcthermo.errors import InputError
from hpcthermo.model.bond_limit import ALL
from hpcthermo.model.config import Config
from hpcthermo.model.preferences import Preferences
from hpcthermo.model.solvers import SOLVERS
from hpcthermo.planning.bases import problems_for
from hpcthermo.planning.bonds import Limits, bonds_advice
from hpcthermo.planning.chains import chain_advice
from hpcthermo.planning.costs import Costs
from hpcthermo.planning.fastest import Way, advice, quickest
from hpcthermo.planning.fitting import USABLE, Plan, costs_of, fit, in_teams
from hpcthermo.planning.machine import Machine
from hpcthermo.planning.measuring import entropy_bytes
from hpcthermo.planning.radius import radius_advice
from hpcthermo.planning.replicated import SERIES, obstacle_to_whole
from hpcthermo.planning.sharing import notes_on_sharing, refusal_for_want_of_sharing
from hpcthermo.quantum.description import Layout, TooManyStates
from hpcthermo.quantum.evolution import Method
from hpcthermo.quantum.observables.custom import evaluate_custom
from hpcthermo.quantum.problem import Problem
from hpcthermo.quantum.solvers.protocol import Solver, solver_named
from hpcthermo.runtime.memory import address_limits
from hpcthermo.text.units import counted, format_bytes, format_count, format_duration

#: `--solver auto` leaves the default for a solver so many times faster, that saves so many seconds.
_AUTO_FACTOR, _AUTO_SECONDS = 20.0, 60.0
#: A matrix that leaves the solver fewer slots than this is not worth its memory.
_ENOUGH_SLOTS = 4
#: PETSc stores a larger one than this only on request.
_MATRIX_BYTES_PER_RANK = 3 << 30


class NothingFits(InputError):
    """No solver and no form of the matrix would fit in memory."""


def solvers_for(has_petsc: bool) -> list[Solver]:
    """The solvers that are installed, the default first."""
    return [solver for solver in map(solver_named, SOLVERS) if has_petsc or not solver.needs_petsc]


def flag_needing_petsc(asked: Preferences) -> str | None:
    if asked.named_solver and solver_named(asked.named_solver).needs_petsc:
        return f"--solver {asked.solver}"
    return "--matrix sparse" if asked.matrix == "sparse" else None


def matrix_forms(problem: Problem, solver: Solver) -> list[str]:
    """PETSc's matrix, the form that takes less memory, and `whole` where it can gain."""
    forms = ["sparse", "compact" if problem.layout.symmetric else "free"]
    return forms + ["whole"] * (solver.name == SERIES and not obstacle_to_whole(problem))


def _ways(problems: list[Problem], solvers: list[Solver], matrix: str = "auto") -> Iterator[Way]:
    """To use these solvers as `--matrix` allows. Each solver's preferred way comes first."""
    for solver in solvers:
        for problem in problems:
            if matrix == "whole" and not obstacle_to_whole(problem):
                yield problem, Method(solver, matrix)
                continue
            for form in matrix_forms(problem, solver):
                if form == matrix or (
                    matrix == "auto" and (form != "sparse" or solver.needs_petsc)
                ):
                    yield problem, Method(solver, form)


def _allowed_ways(asked: Preferences, problems: list[Problem], machine: Machine) -> list[Way]:
    named = asked.named_solver
    solvers = [solver_named(named)] if named else solvers_for(machine.has_petsc)
    ways = list(_ways(problems, solvers, asked.matrix))
    if not ways and asked.matrix == "whole":
        raise InputError(obstacle_to_whole(problems[0]))
    if not ways:
        raise InputError(
            "--matrix compact is for a symmetry sector, and this run has none.\n"
            "Use --matrix free, which takes still less memory."
        )
    obstacles = [method.solver.obstacle(problem) for problem, method in ways]
    if all(obstacles):
        raise InputError(obstacles[0], about=("solver",))
    return [way for way, obstacle in zip(ways, obstacles, strict=True) if not obstacle]


def allowed_costs(asked: Preferences, problems: list[Problem], machine: Machine) -> list[Costs]:
    """Of all methods that the flags allow, the preferred one first."""
    return [costs_of(asked, *way, machine) for way in _allowed_ways(asked, problems, machine)]


def make_plan(
    config: Config, machine: Machine, layout: Layout | None = None, limits: Limits | None = None
) -> Plan:
    """Refuses what cannot run. A `layout` keeps the basis of a checkpoint or of a saved state."""
    for name, function in config.measured.custom.items():
        evaluate_custom(name, function, np.zeros((2, config.lattice.sites), dtype=np.uint8))
    try:
        problems, notes = problems_for(config, layout, limits)
        return plan_among(config, problems, machine, notes)
    except (TooManyStates, NothingFits) as error:
        if layout is None:
            error.args = (f"{error}{fewer_states_that_fit(config, machine)}",)
        raise


def fewer_states_that_fit(config: Config, machine: Machine) -> str:
    """Lines to end the refusal of a job that is too large, or nothing."""

    def plan(other: Config) -> Plan:
        return plan_among(other, problems_for(other)[0], machine)

    fewer = radius_advice(replace(config, max_bonds=ALL), plan) + bonds_advice(config, plan)
    return fewer + chain_advice(config)


def plan_among(
    asked: Preferences, problems: list[Problem], machine: Machine, notes: Sequence[str] = ()
) -> Plan:
    """Chooses one of these bases, the preferred one first, and a method in it."""
    if not machine.has_petsc and (flag := flag_needing_petsc(asked)):
        raise InputError(
            f"{flag} needs petsc4py and slepc4py, which are not installed.\n"
            "Drop that flag, or see `hpcthermo doctor` for how to install them."
        )
    ways = _allowed_ways(asked, problems, machine)
    if asked.wants_fastest(problems[0].couplings):
        plan = quickest(asked, ways, machine)
    else:
        plan, why = _as_named_or_default(asked, ways, machine)
        notes = [f"the solver is {plan.solver}: {why}", *notes] if plan and why else notes
    every_way = _ways(problems, solvers_for(machine.has_petsc))
    if plan is None:
        fitting = quickest(asked, every_way, machine)
        raise _too_large(allowed_costs(asked, problems, machine), fitting, machine)
    added = _note_on_symmetry(plan, problems[0]) + _note_on_shell(plan)
    added += _note_on_terms(plan) + notes_on_sharing(plan)
    return replace(plan, notes=(*notes, *added), advice=advice(plan, every_way, machine))


def _preferred(fitting: Iterable[Plan]) -> Plan | None:
    """Of one solver's plans, the first that is not cramped and has no large matrix."""
    plans = []
    for plan in fitting:
        plans.append(plan)
        wanted = plan.costs.method.solver.best_slots(plan.problem, _ENOUGH_SLOTS)
        if plan.matrix != "sparse" or (plan.slots >= wanted and not _is_large(plan.costs)):
            return plan
    return plans[0 if plans[0].layout.symmetric else -1] if plans else None


def _is_large(costs: Costs) -> bool:
    return costs.matrix_bytes > _MATRIX_BYTES_PER_RANK * costs.machine.ranks


def _note_on_shell(plan: Plan) -> list[str]:
    asked = plan.costs.asked
    if plan.solver != "mfn" or plan.matrix == "sparse" or asked.matrix != "auto":
        return []
    stored = replace(plan.costs, method=replace(plan.costs.method, matrix="sparse"))
    why = "does not fit"
    if _is_large(stored) and fit(stored):
        why = f"is over {format_bytes(_MATRIX_BYTES_PER_RANK)} a rank; --matrix sparse stores it"
    return [
        f"MFN uses this package's products (--matrix {plan.matrix}), as PETSc's stored H, "
        f"{format_bytes(stored.matrix_bytes)}, {why}"
    ] * (not plan.costs.wants_fastest)


def _note_on_terms(plan: Plan) -> list[str]:
    if plan.costs.asked.matrix != "free" or not plan.costs.matrix_bytes:
        return []
    return [
        f"only the plain flips are free of a matrix: what --terms or --local-omega add to them is "
        f"stored, in about {format_bytes(plan.costs.matrix_bytes)}"
    ]


def _as_named_or_default(
    asked: Preferences, ways: list[Way], machine: Machine
) -> tuple[Plan | None, str]:
    """The plan, if any fits, and why `--solver auto` has left MFN, if it has."""

    def plan_by(name: str) -> Plan | None:
        own = (way for way in ways if way[1].solver.name == name)
        plan = _preferred(filter(None, (fit(costs_of(asked, *way, machine)) for way in own)))
        return in_teams(plan, machine) if plan else None

    first, *others = dict.fromkeys(method.solver.name for _, method in ways)
    plan = plan_by(first)
    if asked.named_solver:
        return plan, ""
    reasons = ["SLEPc is not installed"] * (not machine.has_petsc)
    if plan is None:
        plan = min(filter(None, map(plan_by, others)), key=lambda each: each.price, default=None)
        reasons.append(f"{first} does not fit, and this one makes the best use of the memory")
    elif plan.seconds > _AUTO_SECONDS:
        best = min(filter(None, map(plan_by, others)), key=lambda each: each.seconds, default=plan)
        if plan.seconds >= max(_AUTO_FACTOR * best.seconds, best.seconds + _AUTO_SECONDS):
            short, long = format_duration(best.seconds), format_duration(plan.seconds)
            reasons.append(f"it should take about {short}, and {first} {long}")
            plan = best
    return plan, "; ".join(reasons)


def _note_on_symmetry(plan: Plan, preferred: Problem) -> list[str]:
    if plan.layout.symmetric or not preferred.layout.symmetric:
        return []
    why = "their sector's matrix does not fit"
    if plan.costs.method.solver.obstacle(preferred):
        why = f"--solver {plan.solver} cannot take their sector"
    if plan.costs.wants_fastest:
        why = "the fastest way that fits does without them"
    return [f"the start's symmetries are not used: {why}"]


def _too_large(options: list[Costs], fitting: Plan | None, machine: Machine) -> InputError:
    leanest = min(options, key=lambda costs: costs.least_bytes)
    problem, needed = leanest.problem, leanest.least_bytes / USABLE
    size = f"{problem.lattice.name} has {format_count(problem.diagram.dimension)} states"
    if (most := problem.layout.max_bonds) is not None:
        size += f" with up to {counted(most, 'excited bond')}"
    if needed <= machine.memory and leanest.index_bits > 8 * leanest.build.index_bytes:
        return InputError(
            f"{size}, too many for this PETSc's 32-bit indices.\n"
            "Use a PETSc built with 64-bit indices, or --solver chebyshev --matrix free."
        )
    allowed, slots = machine.memory, leanest.method.solver.min_slots
    if leanest.bytes_on_root(slots) > machine.root_memory:
        needed, allowed = leanest.bytes_on_root(slots), int(machine.root_memory)
    elif cause := refusal_for_want_of_sharing(leanest):
        return InputError(f"{size}. {cause}")
    remedy = "Use more nodes (`hpcthermo plan` says how many) or a smaller lattice."
    if leanest.asked.max_memory == machine.memory:
        remedy = "Raise --max-memory, or choose a smaller lattice."
    if (entropy := entropy_bytes(problem, machine.ranks)) > leanest.least_bytes / 2:
        remedy += f" The entropy takes {format_bytes(entropy)}: less with fewer --entropy-sites."
    if fitting:
        remedy = f"It fits with --solver {fitting.solver} --matrix {fitting.matrix}."
    if machine.root_memory < math.inf:
        remedy += f" Note {address_limits()}, which also counts what libraries only reserve."
    return (InputError if fitting else NothingFits)(
        f"{size}. With --solver {leanest.method.solver.name} it needs at least "
        f"{format_bytes(needed)} of memory, and {format_bytes(allowed)} are allowed.\n"
        f"{remedy}"
    )
