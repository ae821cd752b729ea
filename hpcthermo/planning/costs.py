"""The memory and time that a method needs for a problem on a machine.

The constants here and in the solvers are fitted to runs on the machine of docs/performance.md.
"""

from dataclasses import dataclass
from functools import cached_property

from hpcthermo.model.preferences import Preferences
from hpcthermo.planning.assembled import Assembled
from hpcthermo.planning.disk import final_states_seconds
from hpcthermo.planning.machine import PROCESS_BYTES, Machine
from hpcthermo.planning.matrix_free import MatrixFree
from hpcthermo.planning.measuring import measuring_bytes, measuring_cost, takes_states
from hpcthermo.planning.replicated import SERIES, Replicated
from hpcthermo.planning.stored import Stored, stored_matrices
from hpcthermo.quantum.evolution import Method
from hpcthermo.quantum.observables.protocol import PER_MULTIPLY_ADD
from hpcthermo.quantum.probes import formed_at_once
from hpcthermo.quantum.problem import Problem
from hpcthermo.quantum.solvers.protocol import Memory
from hpcthermo.quantum.starts.needs import starting_bytes, starting_products
from hpcthermo.quantum.unfolded import unfolding_cost
from hpcthermo.runtime.petsc import PetscBuild

_PETSC_BYTES = 30 << 20
#: Addresses that PETSc's libraries take and never fill, which `ulimit` counts too.
_PETSC_RESERVES = 230 << 20

# Seconds on one core.
START_SECONDS, _TO_START_PETSC = 1.0, 0.2
#: For a call of the operator on one real vector, however short: on one rank, and on several.
_PER_CALL_ALONE, _PER_CALL = 0.55e-4, 1.15e-4
_PER_PASS = 0.5e-9  # over one number of a vector
_PER_FRESH_BYTE = 1.1e-9


@dataclass(frozen=True, eq=False)
class Costs:
    """`slots` is the number of vectors that a propagator gets for its probes.

    With `shared_memory`, the ranks of a node read each other's vectors in place.
    """

    asked: Preferences
    problem: Problem
    method: Method
    machine: Machine
    build: PetscBuild
    shared_memory: bool

    @property
    def wants_fastest(self) -> bool:
        return self.asked.wants_fastest(self.problem.couplings)

    @property
    def vector_bytes(self) -> int:
        return 8 * self.problem.vector_length

    @property
    def _is_stored(self) -> bool:
        return self.method.matrix != "free"

    @cached_property
    def _assembled(self) -> Assembled:
        build = self.build if self.method.matrix == "sparse" else None
        form = Replicated if self.method.matrix == "whole" else Assembled
        return form(self.problem, self.machine.ranks, self.machine.ranks_per_node, build)

    @cached_property
    def _stored(self) -> list[Stored]:
        """Beside a free Σσˣ, those of the terms."""
        problem = self.problem
        measures = "sigma_x" in problem.measured.observe and problem.components == 2
        other_omega = "omega" in dict(problem.initial.changes)
        return stored_matrices(self._assembled, self._is_stored, measures, other_omega)

    @cached_property
    def _free(self) -> MatrixFree:
        groups = self.machine.groups if self.shared_memory else self.machine.ranks
        return MatrixFree(self.problem, self.machine.ranks, 1 if self._is_stored else groups)

    def _solver_memory(self, slots: int) -> Memory:
        return self.method.solver.memory(self.problem, slots, self.build)

    @property
    def index_bits(self) -> int:
        """The width that PETSc's indices need, for the solver's vectors and for the matrix."""
        largest = self._solver_memory(self.method.solver.min_slots).petsc_length
        largest = max([largest, *(each.largest_index for each in self._stored)])
        return 32 if largest < 2**31 else 64

    def bytes_total(self, slots: int) -> int:
        """As if every node were like the fullest."""
        held = self._solver_memory(slots)
        vectors = (1 + held.vectors) * self.vector_bytes + self._root_bytes * self.machine.nodes
        vectors += formed_at_once(slots) * self.vector_bytes * takes_states(self.problem)
        set_up = 0.0 if self._is_stored else self._free.set_up_bytes
        return int(self._fixed_bytes + max(vectors, set_up))

    @property
    def _root_bytes(self) -> int:
        held = self._solver_memory(self.method.solver.min_slots)
        return held.root_bytes

    def bytes_on_root(self, slots: int) -> float:
        """What must fit under rank 0's `ulimit`."""
        others = self.bytes_total(slots) - self._root_bytes * self.machine.nodes
        reserved = _PETSC_RESERVES * self.method.needs_petsc
        return others / self.machine.ranks + self._root_bytes + reserved

    @property
    def matrix_bytes(self) -> float:
        return sum(each.bytes for each in self._stored)

    def bytes_shared(self, slots: int) -> float:
        """The state, the solver's operands, and a copy of any other vector that H is applied to."""
        problem, held = self.problem, self._solver_memory(slots)
        copies = held.multiplies_others or problem.couplings.pulse is not None
        # With no slots, the observables are given the state itself.
        copies |= slots > 0 and measuring_cost(problem, self.machine.ranks).products > 0
        # H takes one parity at a time: half of the states, and a margin.
        copy = 0.6 * 8 * problem.states * copies
        return ((1 + held.operands) * self.vector_bytes + copy) * self.shared_memory

    @property
    def least_bytes(self) -> int:
        return self.bytes_total(self.method.solver.min_slots)

    @cached_property
    def _fixed_bytes(self) -> float:
        problem, ranks = self.problem, self.machine.ranks
        processes = ranks * (PROCESS_BYTES + _PETSC_BYTES * self.method.needs_petsc)
        basis = self._assembled.sector_bytes if problem.layout.symmetric else self._free.basis_bytes
        operator = self.matrix_bytes + (0 if self._is_stored else self._free.operator_bytes)
        diagonal = problem.states * (8 * problem.couplings.has_diagonal)
        if problem.couplings.pulse:
            diagonal = problem.states * (9 + 8 * problem.couplings.pulse.course.varies)
        observables = measuring_bytes(problem, self.asked.samples, ranks)
        observables += unfolding_cost(problem, 16, 1, ranks)[2] * self.asked.save_state
        start = starting_bytes(problem, ranks)
        return processes + basis + operator + diagonal + observables + start + self.asked.held_bytes

    @cached_property
    def traffic(self) -> tuple[int, int]:
        """Bytes that cross the network in one product: from all nodes, and from the busiest."""
        machine = self.machine
        if machine.nodes == 1:
            return 0, 0
        stored = sum(each.vectors_between_nodes for each in self._stored) * self.vector_bytes
        total, busiest = int(stored), int(1.4 * stored / machine.nodes)
        if not self._is_stored:
            components, (by_all, by_one) = self.problem.components, self._free.traffic
            total += components * by_all
            busiest += components * (by_one * self._free.groups // machine.nodes)
        return total, busiest

    def seconds_per_sample(self, slots: int) -> float:
        problem, ranks = self.problem, self.machine.ranks
        work = self.method.solver.work(problem, slots)
        product = sum(each.product_seconds for each in self._stored)
        if self._is_stored:
            diagonal = problem.states * problem.couplings.has_diagonal
            product += diagonal * self._assembled.seconds_per_nonzero
        else:
            product += self._free.product_seconds
        product *= problem.components
        passes = work.passes + 3 * problem.couplings.has_diagonal
        product += problem.vector_length * passes * _PER_PASS
        measuring = measuring_cost(problem, ranks, len(problem.times) / max(slots, 1))
        products = work.products + measuring.products + starting_products(problem)
        divided = products * product + work.multiply_adds * PER_MULTIPLY_ADD + measuring.seconds
        waiting = self.traffic[1] / self.machine.network
        if (self.method.solver.name, self.method.matrix) == (SERIES, "whole"):
            products -= work.products
        if work.calls_operator:
            waiting += problem.components * (_PER_CALL if ranks > 1 else _PER_CALL_ALONE)
        return divided / ranks + products * waiting + work.serial_seconds

    @property
    def start_seconds(self) -> float:
        """What a process takes before its first run."""
        return START_SECONDS + _TO_START_PETSC * self.method.needs_petsc

    def seconds(self, slots: int, teams: int = 1) -> float:
        """For the whole job. Computing scales with the ranks, and messages add to it."""
        asked, problem = self.asked, self.problem
        set_up = sum(each.assembly_seconds for each in self._stored)
        set_up += 0 if self._is_stored else self._free.set_up_seconds
        set_up += self.method.solver.work(self.problem, slots).set_up_seconds
        fresh = (1 + self._solver_memory(slots).vectors) * self.vector_bytes
        set_up += fresh * _PER_FRESH_BYTE / self.machine.ranks
        if asked.save_state:
            ranks, nodes = self.machine.ranks, self.machine.nodes
            set_up += final_states_seconds(problem.saved_dimension, asked.samples, ranks, nodes)
            set_up += unfolding_cost(problem, 16, 1, ranks)[0] / ranks
        repeats = problem.initial.is_random or problem.measured.shots
        samples = -(-asked.samples // teams) if repeats or problem.couplings.disorder else 1
        return self.start_seconds + set_up + asked.uses * samples * self.seconds_per_sample(slots)
