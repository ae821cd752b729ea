"""Answers that the points of a scan have in common, worked out once."""

import pickle
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from functools import wraps
from typing import ParamSpec, TypeVar

P = ParamSpec("P")
T = TypeVar("T")

_MOST_BYTES = 32 * 2**20


class _Answers(dict[bytes, bytes]):
    size = 0

    def keep(self, question: bytes, answer: bytes) -> None:
        size = len(question) + len(answer)
        if size > _MOST_BYTES:
            return
        if self.size + size > _MOST_BYTES:
            self.clear()
            self.size = 0
        self[question] = answer
        self.size += size


_ANSWERS: ContextVar[_Answers | None] = ContextVar("answers", default=None)


@contextmanager
def reusing() -> Iterator[None]:
    """Within the block, `reused` functions remember their answers."""
    before = _ANSWERS.set(_Answers())
    try:
        yield
    finally:
        _ANSWERS.reset(before)


def reused(function: Callable[P, T]) -> Callable[P, T]:
    """For a function that is not collective, and whose answer follows from its arguments alone.

    Both are kept as pickles, so arguments compare by content, and each caller gets its own copy.
    """

    @wraps(function)
    def remembering(*args: P.args, **keywords: P.kwargs) -> T:
        if (answers := _ANSWERS.get()) is None:
            return function(*args, **keywords)
        try:
            question = pickle.dumps((function.__module__, function.__qualname__, args, keywords))
        except (pickle.PicklingError, TypeError, AttributeError):  # an object of the user's
            return function(*args, **keywords)
        if question in answers:
            known: T = pickle.loads(answers[question])
            return known
        answer = function(*args, **keywords)
        answers.keep(question, pickle.dumps(answer))
        return answer

    return remembering
