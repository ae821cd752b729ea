"""Notes on a job's input, as the warnings that a Python program gets."""

import inspect
import warnings
from collections.abc import Callable, Iterable
from contextvars import ContextVar

#: Respells the flags in a note, while a call from Python lasts.
SPELLING: ContextVar[Callable[[str], str]] = ContextVar("spelling", default=str)


class InputWarning(UserWarning):
    """The input is valid, but a part of it has no effect or looks like a slip."""


def warn(notes: Iterable[str]) -> None:
    """One warning for each note, at the line of the user's program that called the package."""
    level, frame = 1, inspect.currentframe()
    while frame and frame.f_globals.get("__name__", "").split(".")[0] in (
        "hpcthermo",
        "contextlib",
    ):
        level, frame = level + 1, frame.f_back
    for note in notes:
        warnings.warn(SPELLING.get()(note), InputWarning, stacklevel=level)
