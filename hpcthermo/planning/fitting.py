"""One method, fitted into a machine's memory."""

import bisect
from dataclasses import dataclass, replace
from functools import cached_property

from hpcthermo.model.preferences import Preferences
from hpcthermo.planning.costs import Costs
from hpcthermo.planning.machine import Machine
from hpcthermo.quantum.description import Layout
from hpcthermo.quantum.evolution import Method, Settings
from hpcthermo.quantum.problem import Problem
from hpcthermo.quantum.pulses.magnus import suited_to
from hpcthermo.runtime.petsc import PetscBuild, petsc_build

#: The part of the allowed memory that a plan may count on; the rest covers its own error.
USABLE = 0.92
#: Memory is spent while time × (memory + a few GiB) to a power falls. Unasked, twice as much must
#: save about two fifths of the time; within `--max-memory` or for the fastest way, a fifteenth.
_THRIFT_UNASKED, _THRIFT_ASKED, _FEW_BYTES = 0.8, 0.1, 4 << 30
#: Less than this is not worth saving.
_LITTLE_MEMORY = 256 << 20
#: A signal to stop is answered only between spans.
_SPAN_SECONDS = 120.0
#: Shorter spans waste products. The second action holds even under the user's time limits.
_EFFICIENT_ACTION, _LEAST_ACTION = 15.0, 5.0
#: Below so many states per rank, messages cost more than they save.
TEAM_STATES = 100_000
#: Teams cannot stop in the middle of a sample, so samples must be short.
_TEAM_SECONDS = 10.0


@dataclass(frozen=True, eq=False)
class Plan:
    """How a quench will run. With several `teams`, `costs` are those of one."""

    costs: Costs
    slots: int
    teams: int = 1
    nodes_of_all_teams: int | None = None
    #: To be said before the run.
    notes: tuple[str, ...] = ()
    #: What `--solver fastest` would gain, if that is much.
    advice: str | None = None

    @property
    def problem(self) -> Problem:
        return self.costs.problem

    @property
    def layout(self) -> Layout:
        return self.problem.layout

    @property
    def solver(self) -> str:
        return self.costs.method.solver.name

    @property
    def matrix(self) -> str:
        return self.costs.method.matrix

    @property
    def nodes(self) -> int:
        return self.nodes_of_all_teams or self.costs.machine.nodes

    @property
    def shared_memory(self) -> bool:
        """Whether any ranks read each other's vectors in place."""
        return self.costs.shared_memory

    @property
    def needs_petsc(self) -> bool:
        return self.costs.method.needs_petsc

    @property
    def dimension(self) -> int:
        return self.problem.diagram.dimension

    @property
    def reduced_dimension(self) -> int:
        return self.problem.states

    @property
    def group_order(self) -> int:
        return len(self.problem.permutations)

    @property
    def max_excitations(self) -> int:
        return self.problem.max_excitations

    @property
    def attrs(self) -> dict[str, object]:
        """What a result says of it."""
        sizes = ("dimension", "reduced_dimension", "group_order")
        method = ("solver", "matrix", "nodes", "shared_memory")
        return {name: getattr(self, name) for name in sizes + method}

    @property
    def bytes_total(self) -> int:
        return self.teams * self.costs.bytes_total(self.slots)

    @cached_property
    def seconds(self) -> float:
        """An estimate."""
        return self.costs.seconds(self.slots, self.teams)

    @property
    def price(self) -> float:
        """Lower for the better plan: time counts most, but memory is not free."""
        asked = self.costs.asked
        thrift = _THRIFT_ASKED if asked.max_memory or self.costs.wants_fastest else _THRIFT_UNASKED
        return float(self.seconds * (self.bytes_total + _FEW_BYTES) ** thrift)

    @property
    def settings(self) -> Settings:
        return Settings(self.costs.method, self.slots, self.longest_span, self.shared_memory)

    @cached_property
    def longest_span(self) -> float:
        """A run stops only between spans, so they must be short beside its time limits."""
        asked, radius = self.costs.asked, self.problem.bounds.radius
        seconds = self.costs.seconds_per_sample(self.slots)
        pace = float(self.problem.times[-1]) / seconds if seconds else 0.0
        spans = [max(pace * _SPAN_SECONDS, _EFFICIENT_ACTION / radius)]
        for limit in (asked.checkpoint_every, asked.wall_time and asked.wall_time / 4):
            if limit is not None:
                spans.append(max(pace * limit, _LEAST_ACTION / radius))
        return min(spans)


def costs_of(
    asked: Preferences,
    problem: Problem,
    method: Method,
    machine: Machine,
    build: PetscBuild | None = None,
) -> Costs:
    """With shared memory, where there is anyone to share it with. By default for this PETSc."""
    build = build or (petsc_build() if method.needs_petsc else PetscBuild())
    shared = method.matrix == "free" and machine.ranks > machine.nodes
    method = replace(method, solver=suited_to(problem, method.solver))
    return Costs(asked, problem, method, machine, build, shared)


def fit(costs: Costs) -> Plan | None:
    """The best plan with this method in its machine's memory, if there is one."""
    solver = costs.method.solver
    if costs.index_bits > 8 * costs.build.index_bytes or solver.obstacle(costs.problem):
        return None
    ways = [costs]
    wanted = solver.best_slots(costs.problem, float("inf"))
    if costs.bytes_shared(wanted) > costs.machine.shareable:
        ways.append(replace(costs, shared_memory=False))
    plans = [plan for way in ways for plan in _candidates(way, wanted)]
    if len(plans) < 2:
        return next(iter(plans), None)
    return min(plans, key=lambda plan: plan.price)


def in_teams(plan: Plan, machine: Machine) -> Plan:
    """Small samples run side by side, each on a few ranks."""
    asked, problem = plan.costs.asked, plan.problem
    if not (problem.initial.is_random or problem.couplings.disorder) or asked.save_state:
        return plan
    team_size = max(plan.reduced_dimension // TEAM_STATES, 1)
    teams = min(asked.samples, machine.ranks // team_size)
    if teams < 2:
        return plan
    each = fit(costs_of(asked, plan.problem, plan.costs.method, machine.part(teams)))
    if each is None or each.costs.seconds_per_sample(each.slots) > _TEAM_SECONDS:
        return plan
    return replace(each, teams=teams, nodes_of_all_teams=machine.nodes)


def _candidates(costs: Costs, wanted: int) -> list[Plan]:
    """With the most slots that fit and are of use, and with fewer."""
    solver, machine = costs.method.solver, costs.machine

    def too_many(slots: int) -> bool:
        too_large = costs.bytes_total(slots) > USABLE * machine.memory
        too_large |= costs.bytes_on_root(slots) > machine.root_memory
        return too_large or costs.bytes_shared(slots) > machine.shareable

    room = bisect.bisect_left(range(wanted + 1), True, lo=solver.min_slots, key=too_many) - 1
    if room < solver.min_slots:
        return []
    counts = [wanted if room == wanted else solver.best_slots(costs.problem, room)]
    while (fewer := counts[-1] * 3 // 4) >= max(solver.min_slots, 1):
        if costs.bytes_total(counts[-1]) - costs.least_bytes < _LITTLE_MEMORY:
            break
        counts.append(fewer)
    return [Plan(costs, slots) for slots in counts]
