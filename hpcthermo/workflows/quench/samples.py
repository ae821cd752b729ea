"""Evolving the samples of a quench, one after another or in teams, with pauses to save."""

from __future__ import annotations

import time
from collections.abc import Callable, Iterator
from contextlib import ExitStack
from functools import partial

from hpcthermo.basis.starts import Starts
from hpcthermo.errors import InputError, RunError, Stopped
from hpcthermo.model.config import Config
from hpcthermo.planning.disk import final_states_bytes
from hpcthermo.planning.fitting import Plan
from hpcthermo.quantum.evolution import Evolution, Step
from hpcthermo.quantum.state import StateHeader
from hpcthermo.quantum.truncation.watch import TooNarrow
from hpcthermo.runtime.parallel import abort_on_error, agreed, together
from hpcthermo.storage.checkpoint import Running, write_vector
from hpcthermo.storage.result import AMPLITUDES, Result
from hpcthermo.storage.shards import START_AGAIN, ShardReader
from hpcthermo.text.units import counted, format_bytes, format_duration
from hpcthermo.workflows.predictions.protocol import Predicted, Request, make_predictions
from hpcthermo.workflows.quench.progress import Progress
from hpcthermo.workflows.quench.saving import Saver
from hpcthermo.workflows.quench.stopping import StopPolicy


def equal_starts(
    config: Config, starts: Starts, saved: Result | None, samples: list[int]
) -> dict[int, list[int]]:
    """The `samples` that need evolving, each with the later ones that would only repeat it."""
    one_state = starts.column is None and (saved is None or saved.shape(AMPLITUDES)[0] == 1)
    # Each sample draws its own shots and disorder, also for the same start.
    draws = config.measured.shots or config.couplings.disorder
    groups: dict[object, list[int]] = {}
    for sample in samples:
        key: object = sample
        if not draws and starts.occupations is not None:
            key = starts.occupations[sample].tobytes()
        elif not draws and one_state:
            key = None
        groups.setdefault(key, []).append(sample)
    return {first: repeats for first, *repeats in groups.values()}


class Sampler:
    """Brings every sample that is not `finished` to the last time. All calls are collective."""

    def __init__(
        self,
        config: Config,
        plan: Plan,
        starts: Starts,
        saved: Result | None,
        finished: frozenset[int],
        saver: Saver,
        policy: StopPolicy,
        progress: Progress,
        widen: Callable[[Plan, str], Plan],
    ) -> None:
        self._widen = widen
        self._config, self._plan, self._starts, self._saved = config, plan, starts, saved
        self._saver, self._policy, self._progress = saver, policy, progress
        self._comm, self._states = saver.comm, saver.states
        pending = [sample for sample in range(config.samples) if sample not in finished]
        if running := self._states.running:
            pending.sort(key=lambda sample: sample != running.sample)
        self._repeats = equal_starts(config, starts, saved, pending)
        self._done = len(finished)

    def run(self) -> None:
        """Raises Stopped, with the reason, after writing a checkpoint."""
        self._pending = list(self._repeats)
        while self._pending:
            try:
                self._run_by_plan()
            except TooNarrow as error:
                self._begin_again(str(error))

    def _begin_again(self, fault: str) -> None:
        """The samples that are finished have met the tolerance, and stay."""
        most = self._plan.problem.limit.most
        self._count_usage()
        self._saver.usage.carry_over()
        del self._evolution
        self._plan, self._states.running = self._widen(self._plan, fault), None
        self._saver.attrs |= self._plan.attrs
        if self._saver.record:
            self._saver.record.forget(self._pending[0])
        tried = f"up to {counted(most, 'excited bond')}"
        kept = "all states" if self._plan.layout.max_bonds is None else f"up to {most + 1}"
        self._progress.say(f"with {tried}, {fault}: beginning again with {kept}")

    def _run_by_plan(self) -> None:
        pending = self._pending
        self._teams = self._plan.teams if len(pending) > 1 else 1
        self._number = self._comm.rank * self._teams // self._comm.size
        self._team = self._comm
        with ExitStack() as stack:
            if self._teams > 1:
                self._team = self._comm.Split(self._number)
                stack.callback(self._team.Free)
            self._speaks = self._team.rank == 0
            with abort_on_error(self._comm), together(self._comm), abort_on_error(self._team):
                self._evolution = stack.enter_context(
                    Evolution(
                        self._plan.problem, self._plan.settings, self._config.seed, self._team
                    )
                )
            # Within the stack, since closing the solver would wait for the ranks that did not fail.
            with abort_on_error(self._comm):
                self._pause(advanced=False)
                while pending:
                    wave = pending[: self._teams]
                    if self._teams == 1:
                        self._evolve_with_pauses(wave[0])
                    else:
                        self._evolve_in_teams(wave)
                    del pending[: self._teams]
                    if pending:
                        self._pause(advanced=True)
                self._count_usage()
        del self._evolution  # what follows may need its memory

    def finish(self) -> Result:
        """Write the finished result. Raises Stopped if the final states take too long for that."""
        if self._config.predict.names:
            self._predict()
        if self._states.final:
            # Copying the states takes time and space. If either runs out, only that is left to do.
            self._saver.commit()
            self._policy.evolution_ended()
            size = format_bytes(final_states_bytes(self._states.dimension, self._config.samples))
            self._progress.say(f"copying the final states into the result: {size}")
            for share in self._saver.copy_states():
                self._pause_late(f"with {share:.0%} of the final states copied into the result")
        return self._saver.finish()

    def _predict(self) -> None:
        """The evolution is made safe first. A resumed run then has only this left to do."""
        self._saver.commit()
        self._policy.evolution_ended()
        record = self._saver.record
        gas, start_p_n = self._comm.bcast(record and (record.gas, record.quantum["p_n"][:, 0]))

        def pause(gained: bool = False) -> None:
            # Most predictions begin anew, so an attempt with nothing to keep is not cut short.
            place = "during the predictions, with the evolution done"
            self._pause_late(place, by_clock=gained or bool(self._repeats))

        given = self._config, self._comm, gas, self._starts, start_p_n
        energy = self._comm.bcast(record and record.initial.get("initial/energy"))
        kept = record.kept if record else Predicted()
        predicted = make_predictions(Request(*given, self._progress.say, pause, energy, kept))
        if record:
            record.beyond = predicted

    def _pause_late(self, place: str, by_clock: bool = True) -> None:
        decision = self._policy.decide(advanced=by_clock)
        if decision.checkpoint:
            began = time.monotonic()
            self._saver.commit()
            self._policy.saved(time.monotonic() - began, checkpoint=True)
        if decision.stop:
            raise Stopped(f"stopped {decision.stop} {place}, and a checkpoint.")

    def _evolve_with_pauses(self, sample: int) -> None:
        last, record = len(self._config.times) - 1, self._saver.record
        for step in self._steps(sample, [sample]):
            if record:
                record.enter(sample, step.values)
            if "norm" not in step.values or last not in step.values["norm"][0]:
                self._pause(step.time > 0, sample if step.time > 0 else None)
        self._conclude(sample)

    def _evolve_in_teams(self, wave: list[int]) -> None:
        """The plan forms no teams under --save-state, so there is no final state to keep."""
        history = []
        with together(self._comm), abort_on_error(self._team):
            if self._number < len(wave):
                history = [step.values for step in self._steps(wave[self._number], wave)]
        speaks = self._speaks and self._number < len(wave)
        histories = self._comm.gather((wave[self._number], history) if speaks else None)
        if record := self._saver.record:
            for sample, history in filter(None, histories):
                for values in history:
                    record.enter(sample, values)
        for sample in wave:
            self._conclude(sample)

    def _steps(self, sample: int, wave: list[int]) -> Iterator[Step]:
        if self._saved is None:
            self._evolution.start(self._starts, sample)
        else:
            source = sample % self._saved.shape(AMPLITUDES)[0]
            read = partial(self._saved.amplitudes, sample=source)
            self._evolution.start_from_amplitudes(read, sample)
        running = self._states.running
        if running and running.sample == sample:
            header = StateHeader(
                layout=self._plan.layout,
                dimension=self._plan.reduced_dimension,
                components=running.components,
                prefactor=running.phase,
                time=running.time,
                tally=running.tally,
            )
            reader = ShardReader(self._saver.folder, running.shards, running.components)
            self._evolution.restore(header, reader)
            if fault := self._evolution.norm_fault():
                message = f"the state in {self._saver.folder} is corrupt: {fault}.{START_AGAIN}"
                raise agreed(InputError(message))
        report = self._reporter(wave)
        report(self._evolution.header.time)
        return self._evolution.run(report)

    def _reporter(self, wave: list[int]) -> Callable[[float], None]:
        samples, end = self._config.samples, float(self._config.times[-1])
        share = sum(1 + len(self._repeats[sample]) for sample in wave)
        which = f"sample {self._done + 1} of {samples}, " if share < samples else ""

        def report(reached: float) -> None:
            part = min(1.0, reached / end) if end else 1.0
            place = f"{which}t = {part * end:.3g} of {end:g}"
            self._progress.advance((self._done + share * part) / samples, place)

        return report

    def _conclude(self, sample: int) -> None:
        repeats, saver = self._repeats[sample], self._saver
        if self._config.save_state:
            began = time.monotonic()
            saver.keep_final([sample, *repeats], *self._evolution.amplitudes())
            saver.usage.seconds["saving"] += time.monotonic() - began
        if saver.record:
            saver.record.repeat(sample, repeats)
        self._states.running = None
        self._done += 1 + len(repeats)

    def _pause(self, advanced: bool, under_way: int | None = None) -> None:
        """Save or stop if it is time. `under_way` is the sample whose state the solver holds."""
        decision = self._policy.decide(advanced)
        if not (decision.checkpoint or decision.publish):
            return
        began = time.monotonic()
        self._count_usage()
        if decision.checkpoint:
            self.checkpoint(under_way)
        else:
            self._saver.publish()
        seconds = time.monotonic() - began
        self._saver.usage.seconds["saving"] += seconds
        self._policy.saved(seconds, decision.checkpoint, with_state=under_way is not None)
        if decision.stop:
            raise Stopped(f"stopped {decision.stop} {self._place()}, with a checkpoint.")
        if decision.checkpoint:
            self._progress.say(f"checkpoint {self._place()}, in {format_duration(seconds)}")

    def checkpoint(self, under_way: int | None) -> None:
        """Save the results so far, and the solver's state if it holds the sample `under_way`."""
        if under_way is not None:
            began = time.monotonic()
            self._states.running = self._write_state(under_way)
            self._saver.usage.checkpoint_seconds = time.monotonic() - began
        self._saver.commit()

    def _write_state(self, sample: int) -> Running:
        evolution, folder = self._evolution, self._saver.folder
        header, rows = evolution.header, evolution.local_range
        if fault := evolution.norm_fault():
            raise agreed(
                RunError(
                    f"{fault}, so the state at t = {header.time:g} was not saved, and any earlier "
                    "checkpoint is kept.\nResume with another --solver."
                )
            )
        shards = write_vector(self._comm, folder, rows, header.components, evolution.chunks())
        form = header.components, complex(header.prefactor)
        limited = header.layout.max_bonds, header.tally
        return Running(sample, float(header.time), *form, shards, *limited)

    def _place(self) -> str:
        running, config = self._states.running, self._config
        place = f"at t = {running.time if running else 0:.4g} of {config.times[-1]:g}"
        if config.samples == 1:
            return place
        count = f"with {self._done} of {config.samples} samples done"
        return f"{place}, {count}" if running else count

    def _count_usage(self) -> None:
        usage, evolution = self._saver.usage, self._evolution
        usage.solver_seconds, usage.bytes_sent = evolution.timings, int(evolution.bytes_sent)
        usage.products = evolution.products if self._speaks else 0.0
