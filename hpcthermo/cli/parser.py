"""An argument parser for flags as people type them, with PETSc's options among them."""

from __future__ import annotations

import argparse
import re
from collections import deque
from collections.abc import Sequence
from typing import Any, NoReturn

from hpcthermo.errors import InputError
from hpcthermo.inputs.options import NAMES, flag_of, option_hint
from hpcthermo.model.pulse_parts import WAVEFORMS
from hpcthermo.text.spelling import DASHES, keyword, printable, shown

_PETSC_OPTION = re.compile(r"-[A-Za-z]\w+")
_PETSC_PREFIXES = ("log_", "mfn_", "eps_", "st_", "ksp_", "pc_", "mat_", "vec_", "bv_", "options_")
_NEGATIVE = re.compile(rf"(?i)[-{DASHES}]([\d.,]|inf|nan|\w*\(|pi\b|t[-+*/^]|(?-i:[XYZN])_?\d)")
_JOB_FILE = re.compile(r"(?i)[^:]*\.(toml|h5|hdf5)")
_PAIR = re.compile(r"[,;]?([\d.][^:]*:|repeat$|$)")


class ListAction(argparse.Action):
    """A list, whose entries may also come as separate words or from repeats of the flag."""

    joint = ","

    def __call__(
        self,
        parser: argparse.ArgumentParser,
        namespace: argparse.Namespace,
        values: Any,
        option_string: str | None = None,
    ) -> None:
        earlier = getattr(namespace, self.dest)
        setattr(namespace, self.dest, values if earlier is None else earlier + self.joint + values)


class SumAction(ListAction):
    """An operator, to which repeats of the flag add."""

    joint = " + "


class Parser(argparse.ArgumentParser):
    """Raises InputError where argparse would print its usage and exit."""

    def __init__(self, prog: str, description: str, epilog: str, takes_petsc: bool) -> None:
        super().__init__(
            prog=prog,
            description=description,
            epilog=epilog,
            allow_abbrev=False,
            formatter_class=lambda prog: argparse.RawDescriptionHelpFormatter(
                prog, max_help_position=27
            ),
        )
        self._takes_petsc = takes_petsc

    def error(self, message: str) -> NoReturn:
        raise InputError(f"{printable(message)}.\nSee {self.prog} --help.")

    def shorten_usage(self) -> None:
        """Leave the flags out of the usage line; the groups below it list them."""
        positionals = argparse.ArgumentParser(prog=self.prog, add_help=False)
        for action in self._actions:
            if not action.option_strings:
                positionals._add_action(action)
        line = positionals.format_usage().removeprefix("usage: ").strip()
        self.usage = self.usage or f"{line} [flags]"

    def parse(self, arguments: Sequence[str]) -> argparse.Namespace:
        """Parse `words`. PETSc's single-dash options and their values go to `petsc_options`."""
        own: list[str] = []
        petsc: list[str] = []
        queue = deque(arguments)
        while queue:
            word = queue.popleft()
            if word == "--":
                # What follows names files, which argparse would still take for flags.
                own += [f"./{name}" if name.startswith("-") else name for name in queue]
                break
            if not _is_flag(word):
                own.append(word)
            elif self._is_petsc_option(word):
                name, equals, value = word.partition("=")
                petsc += [name, value] if equals else [name, *_values(queue, 1)]
            else:
                own += self._flag(word, queue)
        args, extra = self.parse_known_intermixed_args(own)
        if extra:
            self.error(f"{shown(extra[0])} belongs to no flag. Quote a value that has spaces")
        args.petsc_options, args.repeats = petsc, self._repeats(own)
        return args

    def _repeats(self, words: Sequence[str]) -> list[str]:
        """A note on each flag that takes one value, and was given different ones."""
        given: dict[argparse.Action, list[str]] = {}
        for flag, _, value in (word.partition("=") for word in words):
            if isinstance(action := self._option_string_actions.get(flag), argparse._StoreAction):
                given.setdefault(action, []).append(value)
        return [
            f"{action.option_strings[-1]} takes one value, so only {shown(values[-1])} is used"
            for action, values in given.items()
            if len(set(values)) > 1
        ]

    def _spelling(self, name: str) -> str | None:
        """The flag that `name` is, apart from case, underscores and the kind of dash."""
        if name in self._option_string_actions:
            return name
        flag = flag_of(keyword(name).lstrip("_"))
        return flag if flag in self._option_string_actions else None

    def _is_petsc_option(self, word: str) -> bool:
        name = word.partition("=")[0]
        if not (self._takes_petsc and _PETSC_OPTION.fullmatch(name)) or self._spelling(name):
            return False
        # PETSc ignores what it does not know, so a slip such as -tmax must not reach it.
        slip = "_" not in name and name != "-info" and self._suggestion(name)
        return not slip

    def _flag(self, word: str, queue: deque[str]) -> list[str]:
        name, equals, value = word.partition("=")
        flag = self._spelling(name)
        if flag is None:
            raise InputError(f"{self.prog} has no flag {shown(name)}.\n{self._hint(name)}")
        action = self._option_string_actions[flag]
        if action.nargs is not None:
            return [flag + equals + value]
        if not equals:
            if not queue or _is_flag(queue[0]):
                self.error(f"{flag} needs a value")
            value = queue.popleft()
        if isinstance(action, ListAction):
            value = " ".join([value, *_values(queue, len(queue))])
        while action.dest in WAVEFORMS and ":" in value and queue and _PAIR.match(queue[0]):
            value += " " + queue.popleft()
        if value == "--":
            self.error(f"{flag} needs a value")
        # Joined, because argparse takes a separate -1e-3 for a flag.
        return [f"{flag}={value}"]

    def _suggestion(self, name: str) -> str:
        known = [keyword(flag[2:]) for flag in self._option_string_actions if flag[1] == "-"]
        return option_hint(keyword(name).lstrip("_"), known, flag_of)

    def _hint(self, name: str) -> str:
        word = keyword(name).lstrip("_")
        if word.startswith(_PETSC_PREFIXES):
            if self._takes_petsc:
                return f"PETSc's options take one dash: -{printable(word)}."
            return "This command does not use PETSc."
        if word in NAMES and word != "custom":
            return f"That is a flag of hpcthermo run. See {self.prog} --help."
        if word in ("n", "np", "ranks", "ntasks") and "--ranks" not in self._option_string_actions:
            return "The launcher sets the number of ranks: mpirun -n 4 hpcthermo run ..."
        return self._suggestion(name) or f"See {self.prog} --help."


def _is_flag(word: str) -> bool:
    return len(word) > 1 and word[0] in "-" + DASHES and not _is_negative_number(word)


def _is_negative_number(word: str) -> bool:
    return bool(_NEGATIVE.match(word)) and not word.startswith("-info")


def _values(queue: deque[str], most: int) -> list[str]:
    """Take words up to the next flag or configuration file."""
    values: list[str] = []
    while (
        queue and len(values) < most and not (_is_flag(queue[0]) or _JOB_FILE.fullmatch(queue[0]))
    ):
        values.append(queue.popleft())
    return values
