"""What a run says while it works: a bar on a terminal, timed lines in a log, or nothing."""

from __future__ import annotations

import logging
import os
import shutil
import time
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path
from typing import TextIO

from hpcthermo.runtime.jit import LOG
from hpcthermo.text.notes import SPELLING
from hpcthermo.text.units import format_duration

_LAUNCHERS = ("mpirun", "mpiexec", "orterun", "prterun")
_BAR = 24


def on_terminal(stream: TextIO) -> bool:
    """Whether a person watches `stream`, if need be through mpirun, which gives ranks a pipe."""
    if os.environ.get("TERM") == "dumb":
        return False
    if stream.isatty() or type(stream).__module__.startswith("ipykernel"):
        return True
    with suppress(OSError):
        process = os.getppid()
        for _ in range(3):
            name, _, rest = Path(f"/proc/{process}/stat").read_text().rpartition(")")
            if name.partition("(")[2].startswith(_LAUNCHERS):
                return os.readlink(f"/proc/{process}/fd/2").startswith(("/dev/pts/", "/dev/tty"))
            process = int(rest.split()[1])
    return False


class Progress:
    """Reports to `stream`, or keeps quiet if that is None. Times count from `started`."""

    def __init__(self, stream: TextIO | None, started: float) -> None:
        self._stream, self.started = stream, started
        self._terminal = stream is not None and on_terminal(stream)
        self._origin: tuple[float, float] | None = None
        self._due = self._shown = 0.0
        self._drawn = 0

    def say(self, text: str) -> None:
        """One line that stays."""
        self.clear()
        elapsed = round(time.monotonic() - self.started)
        clock = f"[{elapsed // 3600:02d}:{elapsed // 60 % 60:02d}:{elapsed % 60:02d}] "
        self._write(("" if self._terminal else clock) + SPELLING.get()(text) + "\n")

    @contextmanager
    def showing(self) -> Iterator[None]:
        """For the length of a run: say what the package logs, and clear the bar at the end."""

        def divert(record: logging.LogRecord) -> bool:
            self.say(record.getMessage())
            return False

        if self._stream is not None:
            LOG.addFilter(divert)
        try:
            yield
        finally:
            LOG.removeFilter(divert)
            self.clear()

    def advance(self, fraction: float, place: str) -> None:
        """Note that `fraction` of the whole run is done. Cheap enough to call at every product."""
        now = time.monotonic()
        just_ended = fraction >= 1 > self._shown
        if self._stream is None or (now < self._due and not just_ended):
            return
        self._shown = fraction
        if self._origin is None:
            self._origin = now, fraction
        elapsed, gained = now - self._origin[0], fraction - self._origin[1]
        text = f"{fraction:4.0%}  {place}"
        if gained > 0 and fraction < 1:
            text += f"  about {format_duration(elapsed * (1 - fraction) / gained)} left"
        if self._terminal:
            self._due = now + 0.1
            self._draw(f"[{'█' * round(_BAR * fraction):<{_BAR}}] {text}")
        else:
            # Ever rarer, so that a week's log stays short.
            self._due = now + min(max(2.0, elapsed / 4), 600.0)
            self.say(text)

    def clear(self) -> None:
        """Take the bar off the screen."""
        if self._drawn:
            self._write("\r" + " " * self._drawn + "\r")
            self._drawn = 0

    def _draw(self, line: str) -> None:
        line = line[: shutil.get_terminal_size().columns - 1]
        self._write("\r" + line.ljust(self._drawn))
        self._drawn = max(self._drawn, len(line))

    def _write(self, text: str) -> None:
        # A full log or a closed terminal is no reason to lose the run.
        with suppress(OSError):
            if self._stream is not None:
                self._stream.write(text)
                self._stream.flush()
