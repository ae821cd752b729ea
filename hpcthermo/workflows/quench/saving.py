"""Putting a run's work on the disk: results so far, checkpoints, and the finished file."""

from __future__ import annotations

import time
from collections import defaultdict
from collections.abc import Iterable, Iterator, Mapping
from contextlib import contextmanager, suppress
from pathlib import Path
from typing import Any

import numpy as np

from hpcthermo.errors import HpcthermoError, RunError
from hpcthermo.model.config import Config
from hpcthermo.runtime.memory import peak_memory
from hpcthermo.runtime.parallel import Comm, on_root
from hpcthermo.storage import checkpoint, draft
from hpcthermo.storage.checkpoint import States
from hpcthermo.storage.output import FilledDraft, Output, checkpoint_folder, described
from hpcthermo.storage.result import Result, load
from hpcthermo.storage.space import check_space, free_bytes
from hpcthermo.text.units import format_bytes
from hpcthermo.workflows.quench.record import Record

AMPLITUDE_BYTES = 16


class Usage:
    """Time and traffic of this attempt, on top of the `earlier` ones' attributes."""

    def __init__(self, started: float, earlier: Mapping[str, Any]) -> None:
        self.started = started
        self.seconds: dict[str, float] = defaultdict(float)
        # The solver's counts. Only one rank of each team reports products.
        self.solver_seconds: Mapping[str, float] = {}
        self.products = 0.0
        self.bytes_sent = 0
        # What the shards of the latest checkpoint took, which the next attempt keeps back.
        self.checkpoint_seconds: float | None = None
        self._earlier, self._carried = earlier, (0, 0.0)

    def carry_over(self) -> None:
        """Keep the solver's counts, as another one takes over."""
        for stage, seconds in self.solver_seconds.items():
            self.seconds[stage] += seconds
        self._carried = self._carried[0] + self.bytes_sent, self._carried[1] + self.products
        self.solver_seconds, self.products, self.bytes_sent = {}, 0.0, 0

    def attrs(self, comm: Comm) -> dict[str, Any]:
        """Collective."""
        own = self._carried[0] + self.bytes_sent, self._carried[1] + self.products
        shares = comm.allgather((peak_memory(), *own))
        memory, sent, products = map(list, zip(*shares, strict=True))
        seconds = {**self.seconds, "total": time.monotonic() - self.started}
        seconds |= {name: seconds.get(name, 0.0) + s for name, s in self.solver_seconds.items()}
        sums = {f"seconds_{phase}": value for phase, value in seconds.items()}
        sums |= {"products": float(sum(products)), "attempts": 1}
        for name, value in self._earlier.items():
            if name in sums or name.startswith("seconds_"):
                sums[name] = sums.get(name, 0) + value
        return sums | {
            "ranks": comm.size,
            "checkpoint_seconds": self.checkpoint_seconds,
            "peak_memory": sum(memory),
            "peak_memory_per_rank": memory,
            "bytes_sent_per_rank": sent,
        }


class ResultWriter:
    """What only rank 0 has: the claimed output, and the record that goes into it."""

    def __init__(self, config: Config, output: Output, record: Record) -> None:
        self.config, self.output, self.record = config, output, record
        self.folder = checkpoint_folder(output.path)

    def check_space(self, states: States, checkpoint_bytes: int) -> list[str]:
        """Refuse a run whose result cannot fit on the disk. Returns a warning if one is due."""
        config, path = self.config, self.output.path
        needed = sum(values.nbytes for values in self.record.arrays().values())
        if config.save_state:
            # Each state waits in shards until it is copied into the result.
            needed += AMPLITUDE_BYTES * states.dimension * (2 * config.samples - len(states.final))
            needed -= states.draft.filled * states.draft.chunk_bytes if states.draft else 0
        check_space(path, needed, "leave out --save-state" if config.save_state else None)
        if needed + 2 * checkpoint_bytes > (free := free_bytes(path)):
            left = f"the disk that holds {path} has {format_bytes(free)} free"
            return [f"checkpoints may need {format_bytes(2 * checkpoint_bytes)}, but {left}"]
        return []

    def publish(self, attrs: dict[str, Any], complete: bool, final: FilledDraft | None) -> None:
        arrays, attrs = self.record.arrays(), attrs | self.record.attrs()
        self.output.write("quench", self.config, arrays, attrs, complete, final)

    def commit(self, attrs: dict[str, Any], states: States) -> None:
        # The result goes first: an older run's finished file must not hide this checkpoint.
        self.publish(attrs, False, None)
        attrs = attrs | self.record.kept.attrs
        contents = described("checkpoint", self.config, self.record.measured(), attrs, False)
        checkpoint.write_manifest(self.folder, self.output.lock, *contents, states)

    def finish(self, attrs: dict[str, Any], states: States) -> Result:
        final = None
        if states.draft:
            final = FilledDraft(states.site_order, self.folder / states.draft.name)
        self.publish(attrs, True, final)
        checkpoint.discard(self.folder, self.output.lock)
        return load(self.output.path)


class Saver:
    """The same on all ranks, but for `writer`, which only rank 0 has. Its writes are collective."""

    def __init__(
        self,
        comm: Comm,
        writer: ResultWriter | None,
        states: States,
        usage: Usage,
        attrs: dict[str, Any],
    ) -> None:
        self.comm, self.writer, self.states, self.usage = comm, writer, states, usage
        self.attrs = attrs
        self.folder: Path = comm.bcast(writer and writer.folder)
        self.record = writer.record if writer else None

    def keep_final(
        self, samples: list[int], rows: tuple[int, int], pieces: Iterable[tuple[int, np.ndarray]]
    ) -> None:
        """Keep the final state of `samples`: this rank's `rows`, as (first row, amplitudes)."""
        pairs = (
            (first, np.ascontiguousarray(values).view(np.float64).reshape(-1, 2))
            for first, values in pieces
        )
        shards = checkpoint.write_vector(self.comm, self.folder, rows, 2, pairs)
        self.states.final |= dict.fromkeys(samples, shards)

    def publish(self) -> None:
        """Write the results so far, marked incomplete."""
        self._on_writer(ResultWriter.publish, False, None)

    def commit(self) -> None:
        """Make `states` and the results so far the checkpoint."""
        self._on_writer(ResultWriter.commit, self.states)

    def copy_states(self) -> Iterator[float]:
        """Fill the draft of the result on all ranks. Yields the share done wherever it can stop."""
        comm, folder, states = self.comm, self.folder, self.states
        began, read = time.monotonic(), checkpoint.final_reader(folder, states)
        if states.draft and not draft.is_intact(comm, folder, states.draft, read):
            states.draft = None
            self.commit()  # Frees its space.
        states.draft = states.draft or on_root(comm, lambda: checkpoint.new_draft(folder, states))
        while True:
            states.draft = draft.fill_some(comm, folder, states.draft, read)
            now = time.monotonic()
            self.usage.seconds["saving"] += now - began
            began = now
            if states.draft.filled == states.draft.chunks:
                return
            yield states.draft.filled / states.draft.chunks

    def finish(self) -> Result:
        """Write the finished result, around the draft if there is one, and drop the checkpoint."""
        result: Result = self._on_writer(ResultWriter.finish, self.states)
        return result

    def _on_writer(self, action: Any, *arguments: Any) -> Any:
        attrs = self.attrs | self.usage.attrs(self.comm)
        return on_root(self.comm, lambda: action(self.writer, attrs, *arguments))

    @contextmanager
    def tidy_on_failure(self) -> Iterator[None]:
        """Give back the space of a checkpoint that could not be finished."""
        try:
            yield
        except RunError:
            if self.writer is not None:
                with suppress(HpcthermoError):
                    checkpoint.tidy(self.folder, self.writer.output.lock)
            raise
