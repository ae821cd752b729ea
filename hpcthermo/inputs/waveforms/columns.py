"""Which columns of a file hold a waveform's times and values, and in which units."""

from __future__ import annotations

import re

from hpcthermo.errors import InputError
from hpcthermo.inputs.tables.numbers import Heading, NumberFile, columns
from hpcthermo.inputs.tables.units import Column, Scales, column_of, microseconds, scales
from hpcthermo.text.spelling import folded, keyword, shown

# The words by which a heading names what a flag takes. The first that matches counts.
_QUANTITIES = {
    "--local-course": {"local", "course"},
    "--phase": {"phase", "phi", "φ"},
    "--detuning": {"detuning", "detunings", "delta", "δ"},
    "--omega": {"omega", "ω", "rabi"},
}
_TIME_IN_PROSE = re.compile(r"\b(?:t|times?)(?:[\s_:=/(\[]|in\b|units?\b|are\b|is\b){1,9}(\w+)")


def columns_for(file: NumberFile, flag: str, in_us: bool) -> tuple[int, int, Scales]:
    """Where the times and the values of `flag` stand, and how to convert them."""
    width = len(file.rows[0][1])
    heads, spare = _heads(file.headings, width)
    names, own = [head.name for head in heads], keyword(flag).lstrip("_")
    times = _times(heads)
    time = times[0] if len(times) == 1 else 0
    # A Rabi frequency is not Ω, so among several columns it is never picked as such.
    named = [k for k, name in enumerate(names) if keyword(name) == own] or [
        k for k, name in enumerate(names) if _quantity(name) == flag and "rabi" not in name
    ]
    if not named and (blank := [name for name in spare if _quantity(name) == flag]):
        raise InputError(
            f"the column {shown(blank[0])} of {file.name} holds no numbers for {flag}."
        )
    if width == 2:
        value = 1 - time
    elif len(times) == len(named) == 1 and named != times:
        value = named[0]
    else:
        half = " Ω is half the Rabi frequency." * (flag == "--omega" and "rabi" in " ".join(names))
        raise InputError(
            f"{file.name} has {columns(width)}, and {flag} takes a time and a value in each row.\n"
            f"Give two columns, or a heading that names the columns time and {own}.{half}"
        )
    for column, wanted in ((value, flag), (time, "")):
        if (found := _quantity(names[column])) not in ("", wanted):
            raise InputError(
                f"{flag} would take its {'values' if wanted else 'times'} from the column "
                f"{shown(names[column])} of {file.name}.\n"
                f"Give that column to {found}, or head the two columns time and {own}."
            )
    time_unit = heads[time].unit or _time_unit_in_prose(file.headings)
    converted = scales(file.name, flag, time_unit, heads[value].unit, in_us)
    if flag == "--omega" and re.search("rabi|amp", names[value]):
        note = f"--omega is half the Rabi frequency, and the column {shown(names[value])} of "
        converted = converted._replace(notes=(*converted.notes, f"{note}{file.name} is not halved"))
    return time, value, converted


def _quantity(name: str) -> str:
    words = set(re.findall(r"[^\W\d_]+", name))
    return next((flag for flag, known in _QUANTITIES.items() if words & known), "")


def _times(heads: list[Column]) -> list[int]:
    named = [k for k, head in enumerate(heads) if head.name in ("t", "time", "times")]
    return named or [k for k, h in enumerate(heads) if microseconds(h.unit) and " " not in h.name]


def _heads(headings: list[Heading], width: int) -> tuple[list[Column], list[str]]:
    """The nearest line that names columns, with the units of a line below it; its spare names."""
    units = [""] * width
    for heading in headings:
        heads = [column_of(cell) for cell in heading.cells]
        if _names_columns(heading, heads):
            heads = [Column(h.name, h.unit or unit) for h, unit in zip(heads, units, strict=True)]
            return heads, [column_of(cell).name for cell in heading.spare]
        if not any(units) and any(head.unit and not head.name for head in heads):
            units = [(head.unit or head.name).strip("-") for head in heads]
    return [Column("", unit) for unit in units], []


def _names_columns(heading: Heading, heads: list[Column]) -> bool:
    """A title or a comment may speak of a time or a detuning without heading a column."""
    times = [k for k in _times(heads) if heads[k].name]
    has_quantity = any(_quantity(head.name) for head in heads)
    if heading.is_comment:
        is_prose = " in " in heading.text or heading.spare
        return 0 in times or bool(times and has_quantity and not is_prose)
    in_cells = re.search(r"[,;|\t]", heading.text)
    return bool(times or (in_cells and (has_quantity or any(map(all, heads)))))


def _time_unit_in_prose(headings: list[Heading]) -> str:
    """As in the comment: sweep 3, times in ns."""
    text = folded("\n".join(heading.text for heading in headings)).replace("μ", "u")
    return next((unit for unit in _TIME_IN_PROSE.findall(text) if microseconds(unit)), "")
