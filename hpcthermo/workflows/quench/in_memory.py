"""A quench with `output=False`, which never touches the disk."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from typing import Any

import numpy as np

from hpcthermo.model.config import Config
from hpcthermo.runtime.parallel import Comm, on_root
from hpcthermo.storage.checkpoint import States
from hpcthermo.storage.memory import kept
from hpcthermo.storage.output import StreamedStates
from hpcthermo.storage.result import AMPLITUDES, Result
from hpcthermo.workflows.quench.record import Record
from hpcthermo.workflows.quench.saving import Saver, Usage


class MemorySaver(Saver):
    """Gathers the final states on rank 0, which alone has the `record`, and makes no checkpoint."""

    def __init__(
        self,
        comm: Comm,
        config: Config,
        record: Record | None,
        states: States,
        usage: Usage,
        attrs: dict[str, Any],
    ) -> None:
        super().__init__(comm, None, states, usage, attrs)
        self.record, self._config = record, config
        self._final: list[tuple[list[int], int, np.ndarray]] = []

    def publish(self) -> None:
        """Nobody could read the results so far."""

    def commit(self) -> None:
        """Nobody could resume."""

    def keep_final(
        self, samples: list[int], rows: tuple[int, int], pieces: Iterable[tuple[int, np.ndarray]]
    ) -> None:
        own = [(samples, first, np.array(values, complex)) for first, values in pieces]
        for of_rank in self.comm.gather(own) or ():
            self._final += of_rank

    def finish(self) -> Result:
        attrs = self.attrs | self.usage.attrs(self.comm)
        return on_root(self.comm, lambda: self._result(attrs))

    def _result(self, attrs: dict[str, Any]) -> Result:
        assert self.record is not None
        config, final = self._config, None
        if config.save_state:
            shapes = {AMPLITUDES: (config.samples, self.states.dimension)}
            final = StreamedStates(self.states.site_order, shapes, self._pieces())
        return kept("quench", config, self.record.arrays(), attrs | self.record.attrs(), final)

    def _pieces(self) -> Iterator[tuple[str, tuple[slice, ...], np.ndarray]]:
        while self._final:
            samples, first, values = self._final.pop()
            rows = slice(first, first + len(values))
            for sample in samples:
                yield AMPLITUDES, (slice(sample, sample + 1), rows), values
