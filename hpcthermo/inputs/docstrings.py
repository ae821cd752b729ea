"""Every keyword of a public function, in what `help()` and a notebook show of it."""

from __future__ import annotations

import inspect
import re
import textwrap
from collections.abc import Callable
from typing import Any, TypeVar

from hpcthermo.inputs.keywords import GROUPS, SPECTRUM_GROUPS, SystemOptions
from hpcthermo.inputs.option_help import group_of
from hpcthermo.inputs.options import NAMES
from hpcthermo.inputs.unused import used_by

F = TypeVar("F", bound=Callable[..., Any])

_WIDTH = 92


def with_keywords(command: str) -> Callable[[F], F]:
    """Spell out the `**options` of a command or of "system", in docstring and signature."""

    def decorate(function: F) -> F:
        own = SPECTRUM_GROUPS if command == "spectrum" else ()
        groups = [group_of(declared) for declared in (*GROUPS, *own)]
        homes = {option.name: group for group in groups for option in group.options}
        used = SystemOptions.__annotations__ if command == "system" else used_by(command)
        unused = [name for name in NAMES if name not in used]
        lines = [
            inspect.getdoc(function) or "",
            "",
            "Each keyword below takes a Python value or the text of its flag. None is the default.",
        ]
        for group in groups:
            options = [o for o in group.options if homes[o.name] is group and o.name not in unused]
            lines += ["", group.title] if options else []
            for option in options:
                text = ". ".join(filter(None, (option.text, option.in_python)))
                # Some of the help speaks of a value by its placeholder.
                named = option.placeholder and re.search(rf"\b{option.placeholder}\b", option.text)
                value = f"={option.placeholder}" if named else ""
                lines.append(_wrapped(f"{option.name}{value}: {text}", "    ", "        "))
        if unused and command != "system":  # which refuses them
            lines += ["", _wrapped(f"Accepted, with a warning of no effect: {', '.join(unused)}.")]
        function.__doc__ = "\n".join(lines)

        signature = inspect.signature(function)
        *named_already, rest = signature.parameters.values()
        keywords = [
            inspect.Parameter(name, inspect.Parameter.KEYWORD_ONLY, default=None)
            for name in homes
            if name not in unused
        ]
        parameters = [*named_already, *keywords, rest]
        returned = signature.return_annotation
        vars(function)["__signature__"] = signature.replace(
            parameters=parameters,
            return_annotation="Result" if returned == "PublicResult" else returned,
        )
        return function

    return decorate


def _wrapped(text: str, first: str = "", later: str = "") -> str:
    return textwrap.fill(
        text, _WIDTH, initial_indent=first, subsequent_indent=later, break_on_hyphens=False
    )
