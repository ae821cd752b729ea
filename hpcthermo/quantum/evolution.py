"""A quench in progress: basis, operator, state and propagator, advanced span by span."""

import cmath
from collections.abc import Callable, Iterable, Iterator
from dataclasses import asdict, dataclass

import numpy as np

from hpcthermo.basis.disorder import draw_disorder
from hpcthermo.basis.limited import expanded, range_among_all
from hpcthermo.basis.starts import Starts
from hpcthermo.errors import RunError
from hpcthermo.quantum.observables.measurer import Measurer, Values, joined
from hpcthermo.quantum.observables.protocol import Batch
from hpcthermo.quantum.probes import Probes
from hpcthermo.quantum.problem import Problem
from hpcthermo.quantum.pulses.spans import shortened
from hpcthermo.quantum.schedule import Span
from hpcthermo.quantum.solvers.protocol import Solver
from hpcthermo.quantum.starts.starter import Reader, Start, Starter
from hpcthermo.quantum.state import LocalState, StateHeader
from hpcthermo.quantum.system import BuiltSystem
from hpcthermo.quantum.truncation.estimate import Tally
from hpcthermo.quantum.truncation.watch import Watch
from hpcthermo.quantum.unfolded import Unfolder, amplitudes
from hpcthermo.runtime.parallel import Comm, agreed, together
from hpcthermo.runtime.petsc_options import mfn_tolerance

_FIRST = np.zeros(1, dtype=np.int64)


@dataclass(frozen=True)
class Step:
    """The time reached, and what was measured on the way. The same on every rank."""

    time: float
    values: Values


@dataclass(frozen=True)
class Method:
    """A solver, and the form of the matrix: "sparse", "free", "compact" or "whole"."""

    solver: Solver
    matrix: str

    @property
    def needs_petsc(self) -> bool:
        return self.solver.needs_petsc or self.matrix == "sparse"


@dataclass(frozen=True)
class Settings:
    """How a plan wants a problem solved. `slots` are the solver's vectors for probes."""

    method: Method
    slots: int
    longest_span: float
    #: Whether the ranks of a node read each other's vectors in place.
    shared_memory: bool


class Evolution:
    """Serves any number of samples. Use it in a `with` block. All calls are collective."""

    def __init__(self, problem: Problem, settings: Settings, seed: int, comm: Comm) -> None:
        self._problem, self._settings, self._seed = problem, settings, seed
        self._system = system = BuiltSystem(
            problem, settings.method.matrix, settings.shared_memory, comm
        )
        self._comm, self.space = comm, space = system.comm, system.space
        self.timings, self._timed = system.timings, system.timed
        with self._timed("operator"):
            self._hamiltonian = operator = system.hamiltonian()
            vector = system.hopping.allocate(1, sum(operator.side_sizes))[0]
            self._state = LocalState(operator, vector)
            self._propagator = settings.method.solver.propagator(
                operator, self._state.vector, settings.slots, comm
            )
        with self._timed("observables"):
            self._measurer = Measurer(problem, operator, seed, comm)
        self._starter = Starter(operator, self._state, seed, problem.tol, comm)
        self._watch = None
        if problem.layout.max_bonds is not None:
            with self._timed("truncation"):
                self._watch = Watch(problem, operator, comm)
        self.local_range = space.local_range
        self.chunks = self._state.chunks
        self._time, self._sample, self._fresh = 0.0, 0, True

    def __enter__(self) -> "Evolution":
        return self

    def __exit__(self, _kind: object, error: BaseException | None, _traceback: object) -> None:
        if self._system.may_close_after(error):
            self._propagator.close()
            self._system.close()

    @property
    def products(self) -> float:
        """Products of H with a whole state so far. One with a single side counts half."""
        return self._hamiltonian.applications / 2

    @property
    def bytes_sent(self) -> int:
        """What this rank has sent for those products."""
        return self._system.hopping.bytes_sent + self._hamiltonian.bytes_sent

    @property
    def header(self) -> StateHeader:
        components, prefactor = self._hamiltonian.components, self._state.prefactor
        layout, tally = self._problem.layout, asdict(self._watch.tally) if self._watch else None
        return StateHeader(layout, self.space.dimension, components, prefactor, self._time, tally)

    def start(self, starts: Starts, sample: int) -> None:
        """Begin a sample from any start but a saved state."""
        if (array := self._problem.initial.amplitudes) is not None:
            self.start_from_amplitudes(lambda start, stop: array[start:stop], sample)
        else:
            self._begin(sample, lambda: self._starter.set(self._problem.initial, starts, sample))

    def start_from_columns(self, amplitudes: np.ndarray, sample: int) -> None:
        """Begin from random signs, with size `amplitudes[n]` on every state of column n.

        They must give norm 1, and be zero for all even or for all odd n.
        """
        self._begin(sample, lambda: self._starter.set_columns(amplitudes, sample))

    def start_from_amplitudes(self, read: Reader, sample: int) -> None:
        """Begin a sample from ψ, of which `read(start, stop)` gives pieces in canonical order."""
        setting = self._starter.set_projected if self._watch else self._starter.set_amplitudes
        self._begin(sample, lambda: setting(read))

    def _begin(self, sample: int, set_state: Callable[[], Start]) -> None:
        for observable in self._measurer.observables:
            observable.begin(None)  # the memory of the last start is needed now
        with self._timed("basis"):
            start = set_state()
        for observable in self._measurer.observables:
            observable.begin(start.keep)
        self._ground_energy = start.ground_energy
        if self._watch:
            self._watch.tally = Tally(cut_off=start.cut_off)
        self._time, self._sample, self._fresh = 0.0, sample, True
        self._hamiltonian.time = 0.0
        if width := self._problem.couplings.disorder:
            sites = self._problem.lattice.sites
            self._hamiltonian.set_disorder(draw_disorder(width, sites, self._seed, sample))
        self._propagator.restart(start.sides)

    def start_energy(self) -> float:
        """⟨H⟩ at t = 0. To be called after a start, before the state moves."""
        energy = self._hamiltonian.energy(self._present().state(0), self._time)
        return float(self._comm.allreduce(energy))

    def _start_values(self) -> Values:
        known = {
            "initial/energy": self.start_energy,
            "initial/ground_energy": lambda: self._ground_energy,
        }
        return {path: (_FIRST, np.array([known[path]()])) for path in self._problem.start_values}

    def restore(self, header: StateHeader, read: Reader) -> None:
        """After a start, jump to a later state that `chunks` once gave, under any solver."""
        with together(self._comm):
            self._state.fill(read, header.components, header.prefactor)
        self._time, self._fresh = header.time, False
        self._hamiltonian.time = header.time
        if self._watch and header.tally:
            self._watch.tally = Tally(**header.tally)
        self._propagator.restart((0, 1))

    def amplitudes(self) -> tuple[tuple[int, int], Iterable[tuple[int, np.ndarray]]]:
        """This rank's range of all configurations, and ψ there as (first index, piece)."""
        rows, pieces = self._kept_amplitudes()
        if not self._watch:
            return rows, pieces
        diagram = self._problem.diagram
        return range_among_all(diagram, *rows), expanded(diagram, pieces)

    def _kept_amplitudes(self) -> tuple[tuple[int, int], Iterable[tuple[int, np.ndarray]]]:
        if not self._problem.layout.symmetric:
            return self.local_range, self._state.amplitudes()
        unfolder, state = Unfolder(self._hamiltonian, self._comm), self._state
        read = amplitudes(self._hamiltonian, self._hamiltonian.sides(state.vector))
        pieces = unfolder.unfold(lambda start, stop: state.prefactor * read(start, stop), complex)
        return unfolder.local_range, pieces

    def norm_fault(self) -> str | None:
        """What is wrong with the norm of the present state, if anything."""
        return self._drift_fault(abs(self._state.norm(self._comm) - 1))

    def _drift_fault(self, drift: float) -> str | None:
        is_loosened = self._settings.method.solver.name == "mfn" and mfn_tolerance()
        if drift <= max(self._problem.tol, 1e-9, is_loosened or 0.0):
            return None
        return f"the norm is off by {drift:.1e}, more than the tolerance allows"

    def run(self, progress: Callable[[float], None] | None = None) -> Iterator[Step]:
        """Advance to the last time. Between steps the state may be saved, or the loop left.

        `progress` is told often, and roughly, what time has been reached.
        """
        if self._fresh:
            self._fresh = False
            start = Span(0.0, np.zeros(1), _FIRST, _FIRST)
            yield Step(0.0, self._observe(iter([self._present()]), start) | self._start_values())
        while self._time < self._problem.times[-1]:
            yield self._advance(progress or (lambda _: None))

    def _present(self) -> Probes:
        return Probes(self._hamiltonian.sides(self._state.vector[None]))

    def _advance(self, progress: Callable[[float], None]) -> Step:
        now, last = self._time, float(self._problem.times[-1])
        error_per_time = self._problem.schedule.state_error / last
        longest, capacity = self._propagator.reach(last - now, error_per_time * (last - now))
        longest = min(longest, shortened(self._problem, now, self._settings.longest_span))
        if self._watch:
            longest = min(longest, self._watch.longest_span(now))
        span = self._problem.schedule.next_span(now, longest, capacity)
        duration = span.end - now
        batches = self._propagator.advance(
            span.offsets, error_per_time * duration, lambda done: progress(now + done * duration)
        )
        values = self._observe(batches, span)
        if not self._settings.method.solver.takes_steps:
            self._state.prefactor *= cmath.exp(-1j * self._hamiltonian.bounds.centre * duration)
        self._time = self._hamiltonian.time = span.end
        progress(span.end)
        return Step(span.end, values)

    def _observe(self, batches: Iterator[Probes], span: Span) -> Values:
        """Draw the span's probes from the solver, and measure each batch while it lasts."""
        expected, snapshots, first = [], [], 0
        if span.nodes is not None:
            with self._timed("observables"):
                start = Batch(self._present(), _FIRST, _FIRST - 1, self._sample)
                expected.append(self._measurer.expectations(start))
        while True:
            with self._timed("propagation"):
                probes = next(batches, None)
            if probes is None:
                break
            with self._timed("observables"):
                last = first + len(probes)
                which = span.measured[slice(*np.searchsorted(span.measured, [first, last]))]
                known = self._measurer.snapshots(probes, span.probed[first:last], self._sample)
                snapshots.append(known)
                if len(which):
                    batch = Batch(probes, which - first, span.probed[which], self._sample, known)
                    expected.append(self._measurer.expectations(batch))
            if self._watch:
                with self._timed("truncation"):
                    offsets = span.offsets[first:last]
                    self._watch.sample(probes, span.end - (span.offsets[-1] - offsets))
            first = last
        estimated = self._watch.values() if self._watch else {}
        if not expected:
            return estimated
        measured = {name: np.concatenate([each[name] for each in expected]) for name in expected[0]}
        return self._at_outputs(measured, span) | joined(snapshots) | estimated

    def _at_outputs(self, measured: dict[str, np.ndarray], span: Span) -> Values:
        if span.nodes is not None:
            offsets = self._problem.times[span.outputs] - self._time
            for name, known in measured.items():
                rows = span.interpolate(known.reshape(len(known), -1), offsets)
                rows = rows.reshape(-1, *known.shape[1:])
                measured[name] = rows if name in self._measurer.signed else rows.clip(0)
        if fault := self._drift_fault(float(np.abs(measured["norm"] - 1).max())):
            raise agreed(
                RunError(
                    f"{fault}, so the run was stopped before t = {span.end:g}.\n"
                    "Try another solver.",
                    about=("solver",),
                )
            )
        return {name: (span.outputs, rows) for name, rows in measured.items()}
