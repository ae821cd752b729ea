"""What an open `System` holds, and what its states share."""

from __future__ import annotations

import gc
import weakref
from collections.abc import Mapping
from dataclasses import replace
from functools import cached_property
from typing import TYPE_CHECKING, Any

import numpy as np

from hpcthermo.basis.disorder import draw_disorder
from hpcthermo.errors import InputError
from hpcthermo.inputs.config import check_action
from hpcthermo.library.engine import Engine
from hpcthermo.library.reading import Reading
from hpcthermo.model.bond_limit import AUTO
from hpcthermo.model.config import Config
from hpcthermo.model.initial import Initial
from hpcthermo.planning.bonds import bonds_advice, wider_limits
from hpcthermo.planning.choice import NothingFits, plan_among
from hpcthermo.planning.describe import takes_real_states
from hpcthermo.planning.fitting import Plan
from hpcthermo.planning.machine import inspect_machine
from hpcthermo.quantum.description import TooManyStates, describe_system
from hpcthermo.quantum.observables.distribution import Columns
from hpcthermo.quantum.observables.occupations import Occupations
from hpcthermo.quantum.problem import pose
from hpcthermo.quantum.system import BuiltSystem
from hpcthermo.runtime.parallel import Comm, together
from hpcthermo.runtime.petsc import start_petsc
from hpcthermo.text.notes import warn
from hpcthermo.text.units import format_bytes
from hpcthermo.text.values import whole
from hpcthermo.workflows.agreement import check_same_on_all_ranks

if TYPE_CHECKING:
    from hpcthermo.quantum.entanglement.entropies import Entropies

#: The plan is for so many calls of `evolve`: by a time 1/Ω, or through a whole pulse.
_SHORT_CALLS, _WHOLE_PULSES = 100, 5
#: The solver leaves room for so many states.
_LEAST_STATES = 2
#: MPI counts in 31 bits.
_MOST_GATHERED = 2**31 - 1
#: A start of which the plan knows only that it has one real number per state.
_ANY_START = Initial("sites", "vacuum")


class Opened:
    """All is collective. `hamiltonian` serves to measure: it has two real numbers per state."""

    def __init__(self, options: Mapping[str, Any], comm: Comm) -> None:
        with together(comm):
            self._reading = Reading(options)
        self.config = config = self._reading.config
        check_same_on_all_ranks(comm, config.options() | config.physics())
        self.tol = config.tol
        self.machine = inspect_machine(comm, config.max_memory, config.shared_memory)
        with together(comm):
            self.plan = plan = self._make_plan()
            if plan.needs_petsc:
                start_petsc((), comm)
        if comm.rank == 0:
            warn(self._reading.notes)
        self.system = BuiltSystem(plan.problem, plan.matrix, plan.shared_memory, comm)
        self.comm = self.system.comm
        disorder = draw_disorder(config.couplings.disorder, config.lattice.sites, config.seed, 0)
        self.hamiltonian = self.system.hamiltonian(replace(plan.problem, components=2))
        self.hamiltonian.set_disorder(disorder)
        self._engine = Engine(self.system, plan.settings, config.tol, disorder)
        self._vectors: weakref.WeakValueDictionary[int, np.ndarray] = weakref.WeakValueDictionary()
        #: How often shots were drawn, so that each call has a stream of its own.
        self.draws = 0
        #: The region of the last entropy with its routes, and the bytes that those take.
        self.last_region: tuple[set[int], Entropies] | None = None
        self.kept_bytes = 0

    def _make_plan(self) -> Plan:
        config = self.config
        if config.max_bonds == AUTO:
            raise InputError(
                'max_bonds="auto" needs the start and the last time, which a System does not know.'
                '\nGive a number, such as the attrs["max_bonds"] of a quench.'
            )
        try:
            return self._plan_for(config)
        except (TooManyStates, NothingFits) as error:
            error.args = (f"{error}{bonds_advice(config, self._plan_for, estimates=False)}",)
            raise

    def _plan_for(self, config: Config) -> Plan:
        couplings = self._reading.couplings
        most = (
            wider_limits(config, config.max_bonds)[0] if isinstance(config.max_bonds, int) else None
        )
        system = describe_system(config.lattice, couplings, None, takes_real_states(config), most)
        duration, uses = 1 / (couplings.waveforms.omega.peak or 1.0), _SHORT_CALLS
        if couplings.pulse and self._reading.until:
            duration, uses = self._reading.until, _WHOLE_PULSES
        problem = pose(system, _ANY_START, np.array([0.0, duration]), config.tol)
        held = _LEAST_STATES * 16 * system.states
        return plan_among(replace(config, uses=uses, held_bytes=held), [problem], self.machine)

    @cached_property
    def columns(self) -> Columns:
        return Columns(self.hamiltonian, self.comm)

    @cached_property
    def occupations(self) -> Occupations:
        return Occupations(self.hamiltonian, self.comm)

    def _room(self) -> int:
        """The bytes, over all ranks, that neither the solver nor a living state takes."""
        beyond_plan = len(self._vectors) - _LEAST_STATES
        taken = self.plan.bytes_total + self.kept_bytes + beyond_plan * 16 * self.plan.dimension
        return self.machine.memory - taken

    def has_room(self, size: float) -> bool:
        """For so many more bytes, over all ranks."""
        if self._room() < size:
            gc.collect()
        return all(self.comm.allgather(self._room() >= size))

    def new_vector(self) -> np.ndarray:
        """Zeros [u, v] for another state."""
        if not self.has_room(size := 16 * self.plan.dimension):
            raise InputError(
                f"another state of {format_bytes(size)} does not fit beside those that exist, in "
                f"the {format_bytes(self.machine.memory)} allowed.\n"
                "Drop the states that you no longer need, or give the system more memory."
            )
        return self._counted(np.zeros(sum(self.hamiltonian.side_sizes)))

    def _counted(self, vector: np.ndarray) -> np.ndarray:
        self._vectors[id(vector)] = vector
        return vector

    def gathered_range(self, start: object, stop: object, item_bytes: int) -> tuple[int, int]:
        """A range of the basis, for which every rank can hold so many bytes per configuration."""
        dimension = self.plan.dimension
        with together(self.comm):
            last = dimension if stop is None else whole(stop, "stop", 0, dimension)
            first = whole(start, "start", 0, last)
        check_same_on_all_ranks(self.comm, {"start": first, "stop": last})
        size = item_bytes * (last - first)
        if last - first > _MOST_GATHERED or not self.has_room(size * self.comm.size):
            raise InputError(
                f"these {last - first:,} configurations would take {format_bytes(size)} on every "
                "rank, which does not fit.\nTake them piece by piece, with start and stop."
            )
        return first, last

    def evolved(self, vector: np.ndarray, now: float, duration: float) -> np.ndarray:
        """The vector after the duration. It may be the same array."""
        reading, end = self._reading, now + duration
        if reading.couplings.pulse and end < 0:
            raise InputError(
                f"the pulse begins at t = 0, so a state at t = {now:g} cannot go back by "
                f"{-duration:g}."
            )
        if end > reading.until:
            with together(self.comm):
                reading.extend(end)
            self._engine.follow(reading.couplings)
        last = max(now, end) if reading.couplings.pulse else abs(duration)
        check_action(self.config.lattice, reading.couplings, last)
        return self._counted(self._engine.evolved(vector, now, duration))

    def close(self) -> None:
        self._engine.close()
        self.system.close()
