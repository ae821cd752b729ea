"""The lines of a lattice's table, which may also state its size or carry attributes."""

from __future__ import annotations

import re
from typing import Any, NamedTuple

from hpcthermo.errors import InputError
from hpcthermo.inputs.lattices.formats.literal import value_in
from hpcthermo.inputs.tables.lines import Row, lines_of, row_of
from hpcthermo.text.spelling import tidy

_STATED_SITES = re.compile(r"(?i)sites\s*[=:\s]\s*(\d{1,9})[\s,;]*")
# NetworkX writes an edge's attributes after its two sites.
_ATTRIBUTES = re.compile(r"(\d+[ ,;\t]{1,3}\d+)[ ,;\t]{1,3}(\{(?:['\"].*)?\})")
_LONGEST_LINE = 100_000


class Lines(NamedTuple):
    """The rows, the lines that hold only a comment, and the N of a line `sites = N`."""

    rows: list[Row]
    comments: list[tuple[int, str]]
    sites: int | None


def split_lines(text: str, name: str) -> Lines:
    rows, comments, sites = [], [], None
    known: dict[str, Any] = {"{}": {}}
    for number, content, comment in lines_of(text):
        attributes = None
        if len(content) > _LONGEST_LINE:
            raise InputError(
                f"{name}, line {number} is longer than {_LONGEST_LINE:,} characters.\n"
                "Put one bond or one atom on each line, or write JSON."
            )
        if edge := _ATTRIBUTES.fullmatch(content):
            if edge[2] not in known:
                parsed = value_in(edge[2], f"{name}, line {number}")
                known[edge[2]] = parsed and parsed.value
            if isinstance(known[edge[2]], dict):
                content, attributes = edge[1], known[edge[2]]
        if (row := row_of(number, content, name, bonds=True)) is None:
            comments += [] if comment is None else [(number, comment)]
        elif stated := _STATED_SITES.fullmatch(" ".join(tidy(content).split())):
            if sites not in (None, int(stated[1])):
                raise InputError(f"{name}, line {number} states a second size. Keep one.")
            sites = int(stated[1])
        else:
            rows.append(row._replace(attributes=attributes) if attributes is not None else row)
    return Lines(rows, comments, sites)
