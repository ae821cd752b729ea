"""A file with one number for each site."""

from __future__ import annotations

import re
from pathlib import Path

from hpcthermo.errors import InputError
from hpcthermo.inputs.tables.lines import counts_up
from hpcthermo.inputs.tables.numbers import read_numbers
from hpcthermo.inputs.tables.units import Scales, column_of, scales

_OF_SITES = ("site", "sites", "atom", "atoms", "qubit", "index")
_PLAIN = re.compile(r"\d+\.\d*(?:[eE][-+]?\d+)?", re.ASCII)


def read_site_values(
    path: Path, flag: str, sites: int, in_us: bool
) -> tuple[list[tuple[str, str]], Scales]:
    """Each value's place and text, from one row or one column, and how to convert the values."""
    file = read_numbers(path)
    rows = file.rows + ([(file.ending[0], [file.ending[1]])] if file.ending else [])
    heading = next((each.cells for each in file.headings if each.cells), [])
    names, value = [column_of(cell).name for cell in heading], -1
    if len(names) == 2 and len(rows) == sites > 1 and not {"t", "time"} & set(names):
        counter = int(names[1] in _OF_SITES)
        if _counts_sites(rows, counter):
            value = 1 - counter
            rows = [(place, cells[value : value + 1]) for place, cells in rows]
    if len(names) == 1 and names[0] in _OF_SITES and _counts_sites(rows, 0):
        raise InputError(
            f"{file.name} holds only the numbers of the sites.\n"
            f"Add a column with the values for {flag}."
        )
    if len(rows) > 1 and len(rows[0][1]) > 1:
        raise InputError(
            f"{rows[0][0]} has several numbers.\n"
            f"{flag} takes one row or one column, with decimal points, site 0 first. "
            "Beside a column of site numbers it needs a heading such as site,detuning."
        )
    entries = [(place, cell) for place, cells in rows for cell in cells]
    if file.doubt and len(entries) < sites:
        raise file.doubt
    units = (column_of(each.cells[value]).unit for each in file.headings if each.cells)
    return entries, scales(file.name, flag, "", next(filter(None, units), ""), in_us)


def _counts_sites(rows: list[tuple[str, list[str]]], column: int) -> bool:
    """NumPy writes whole numbers as 1.000e+00."""
    cells = ["".join(row[column : column + 1]) for _, row in rows]
    return counts_up([f"{float(cell):.15g}" if _PLAIN.fullmatch(cell) else cell for cell in cells])
