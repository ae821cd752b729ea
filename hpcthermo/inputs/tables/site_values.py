"""A file with one number for each site."""

from __future__ import annotations

from pathlib import Path

from hpcthermo.errors import InputError
from hpcthermo.inputs.tables.lines import counts_up
from hpcthermo.inputs.tables.numbers import read_numbers
from hpcthermo.inputs.tables.units import Scales, column_of, scales


def read_site_values(
    path: Path, flag: str, sites: int, in_us: bool
) -> tuple[list[tuple[str, str]], Scales]:
    """Each value's place and text, from one row or one column, and how to convert the values."""
    file = read_numbers(path)
    rows = file.rows + ([(file.ending[0], [file.ending[1]])] if file.ending else [])
    heading = next((each.cells for each in file.headings if each.cells), [])
    if len(heading) == 2 and len(rows) == sites > 1 and counts_up([row[0] for _, row in rows]):
        rows = [(place, cells[1:]) for place, cells in rows]
    if len(rows) > 1 and len(rows[0][1]) > 1:
        raise InputError(
            f"{rows[0][0]} has several numbers.\n"
            f"{flag} takes one row or one column, with decimal points, site 0 first. "
            "Beside a column of site numbers it needs a heading."
        )
    entries = [(place, cell) for place, cells in rows for cell in cells]
    if file.doubt and len(entries) < sites:
        raise file.doubt
    units = (column_of(each.cells[-1]).unit for each in file.headings if each.cells)
    return entries, scales(file.name, flag, "", next(filter(None, units), ""), in_us)
