"""The lines of a table, cut into cells as editors, spreadsheets and other programs write them."""

from __future__ import annotations

import csv
import re
from collections.abc import Iterator
from typing import Any, NamedTuple

from hpcthermo.errors import InputError
from hpcthermo.text.spelling import tidy
from hpcthermo.text.values import NUMBER

# A spreadsheet's error values start with # too, and must not hide a row.
_COMMENT = re.compile(r"#(?!N/A|NV\b|(?:REF|VALUE|NUM|DIV/0|NULL)!|NAME\?)|//|^\s*[%!]")
_DASHED_PAIR = re.compile(r"(\d+)( ?)(?:--?|<?->)\2(\d+)")


class Row(NamedTuple):
    line: int
    text: str
    fields: list[str]
    # Which fields are numbers, up to the last that is.
    shape: tuple[bool, ...]
    attributes: dict[Any, Any] | None = None


def lines_of(text: str) -> Iterator[tuple[int, str, str | None]]:
    """Each line's number, its content, and its comment if it has one."""
    for number, line in enumerate(text.split("\n"), 1):
        content, *comment = _COMMENT.split(line, maxsplit=1)
        yield number, content.strip(), comment[0][:2000].strip("# ") if comment else None


def row_of(number: int, content: str, name: str, bonds: bool = False) -> Row | None:
    """The cells of a line of the file `name`, or None if all are empty."""
    try:
        fields = fields_of(content, bonds) if content else []
    except csv.Error:
        raise InputError(f"{name}, line {number} has a damaged quoted cell.") from None
    shape = [NUMBER.fullmatch(field) is not None for field in fields]
    while shape and not shape[-1]:
        shape.pop()
    return Row(number, content, fields, tuple(shape)) if fields else None


def indent(text: str) -> int:
    """How many empty cells start a line. They are not among its fields."""
    text = text.removeprefix('""')
    return len(text) - len(text.lstrip(",;"))


def counts_up(cells: list[str]) -> bool:
    """Whether cells are exactly 0, 1, 2, … or 1, 2, 3, …"""
    start = int(cells[0] == "1")
    return all(cell == str(number) for number, cell in enumerate(cells, start))


def fields_of(line: str, bonds: bool = False, depth: int = 0) -> list[str]:
    """Split at the strongest separator present, which leaves decimal commas inside their number.

    Among `bonds`, a dash or an arrow parts two whole numbers too.
    """
    if not line.isascii():
        line = tidy(f"({line})")
    line = re.sub(r"[^\S\t]+", " ", line).lstrip("([{ ").rstrip(")]}, ")
    if bonds and (pair := _DASHED_PAIR.fullmatch(line)):
        return [pair[1], pair[3]]
    separator = next((mark for mark in ";|" if mark in line), None)
    if separator:
        fields = line.split(separator)
    elif '"' in line:
        delimiter = "\t" if "\t" in line else " " if re.search(r'" +[^, ]', line) else ","
        fields = next(csv.reader([line], delimiter=delimiter, skipinitialspace=True))
    elif "\t" in line:
        fields = [field.strip(", ") for field in line.split("\t")]
    elif re.search(r",[^\d\s]|[^\d\s],\S", line) and not re.search(r"\d\s+[-+.]?\d", line):
        fields = line.split(",")
    else:
        fields = re.split(r"\s*,\s+|\s+,\s*|\s+", line.strip(","))
    fields = [field.strip("\"' \t") for field in fields]
    while fields and not fields[-1]:
        fields.pop()
    while fields and not fields[0]:
        fields.pop(0)
    # A spreadsheet may keep a whole row in one cell.
    if len(fields) == 1 and (bonds or not (separator and NUMBER.fullmatch(fields[0]))):
        inner = fields[0] != line and depth < 3
        return fields_of(fields[0], bonds, depth + 1) if inner else fields[0].split(",")
    return fields
