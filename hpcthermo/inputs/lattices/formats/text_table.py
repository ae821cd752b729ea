"""A table in plain text. Every number in it is used, left out under a stated rule, or refused."""

from __future__ import annotations

import re
from collections import Counter
from dataclasses import replace

import numpy as np

from hpcthermo.errors import InputError
from hpcthermo.inputs.lattices.formats import headings as above_table
from hpcthermo.inputs.lattices.formats.lines import Lines, split_lines
from hpcthermo.inputs.lattices.graph import Graph, could_be_bonds, refuse_radius
from hpcthermo.inputs.lattices.networks import attribute_notes
from hpcthermo.inputs.lattices.table import BOND_NAMES, Table, Words, axes
from hpcthermo.inputs.lattices.values import from_table, from_value
from hpcthermo.inputs.tables.lines import Row, counts_up, indent
from hpcthermo.inputs.tables.titles import LOOSE_NUMBER, MISSING, titles_in
from hpcthermo.text.spelling import folded, shown
from hpcthermo.text.values import MAYBE_THOUSANDS, plain_digits

_AXIS_UNIT = re.compile(r"(?<![a-z])[xyz] ?[(\[_/] ?([nuμmc]?m)(?![a-z])")
_ROW_NUMBER = re.compile(r"\d+[:)a-zA-Z]|\[\d+\]|\d+\]|\d+[-_/]\d+")


def from_text(text: str, name: str, radius: float | None) -> Graph:
    """Coordinates if there is a `radius`, else bonds."""
    if text.lstrip().lower().startswith("%%matrixmarket"):
        raise InputError(
            f"{name} is in Matrix Market format, which is not read.\n"
            "Convert it, as in numpy.savetxt(NEW, scipy.io.mmread(OLD).toarray())."
        )
    lines = split_lines(text, name)
    if (named := _named_bonds(lines, name)) is not None:
        refuse_radius(name, radius)
        return from_value(named, None, name)._replace(form="a table of bonds between named sites")
    table, count = _table(lines, name, as_bonds=radius is None)
    graph = from_table(table, radius)
    rows = len(table.values)
    for stated in (table.sites, count):
        if stated not in (None, graph.sites, rows):
            raise InputError(
                f"{name} announces {stated} above its table, but has {rows} rows and "
                f"{graph.sites} sites.\nMend that line, or look for missing rows."
            )
    if radius is None and count is not None and count > graph.sites:
        return graph.noting(
            f"the {count} above the table was read as the number of bonds. If it counts the "
            f"sites, write sites = {count}."
        )
    return graph


def _named_bonds(lines: Lines, name: str) -> dict[str, list[str]] | None:
    """The columns below a heading such as source,target, if they hold names and no numbers."""
    if len(lines.rows) < 2 or lines.sites is not None:
        return None
    heading, *rows = lines.rows
    names = [folded(field) for field in heading.fields]
    if tuple(names[:2]) not in BOND_NAMES or len(set(names)) < len(names):
        return None
    if any(any(row.shape[:2]) or not row.fields[0][:1].isalpha() for row in rows):
        return None
    for row in rows:
        if len(row.fields) != len(names) or row.fields == heading.fields:
            raise InputError(f"{name}, line {row.line}: {shown(row.text)} is not one bond.")
    return {key: [row.fields[k] for row in rows] for k, key in enumerate(names)}


def _table(lines: Lines, name: str, as_bonds: bool) -> tuple[Table, int | None]:
    """The table below any titles and headings, and the lone number above it if there is one."""
    rows, headings = list(lines.rows), []
    if not rows and lines.sites is not None and as_bonds:
        return Table(name, "a table", np.zeros((0, 2)), sites=lines.sites), None
    if rows and rows[0].shape and above_table.heads_an_index(rows[0], rows[1:]):
        headings = ["index", *rows.pop(0).fields]
    rows, above, count = _find_rows(rows, name)
    if not headings:
        candidates = [(row.line, row.text) for row in above]
        candidates += [comment for comment in lines.comments if comment[0] < rows[0].line]
        headings = above_table.column_headings(sorted(candidates), rows, name)
        _check_units(candidates, name)
    columns = [column for column, numeric in enumerate(rows[0].shape) if numeric]
    _check_decimal_marks(rows, columns, name, bool(headings))
    values = np.array([[float(plain_digits(row.fields[k])) for k in columns] for row in rows])
    words = _words(rows, headings, name)
    notes = tuple(
        f"line {row.line}, {shown(row.text)}, is left out as a title."
        for row in above
        if len(LOOSE_NUMBER.findall(row.text)) > 1
    )[:3]
    if not (above_table.are_certain(headings, above) or words or count or lines.sites):
        is_heading, doubts = above_table.first_row_is_heading(rows, values, name, as_bonds)
        if is_heading:
            headings, values = rows.pop(0).fields, values[1:]
        else:
            notes += doubts + above_table.check_for_counts(rows[0], values, name, as_bonds)
            # Unknown words in a comment head no columns.
            headings = headings if above else []

    if not as_bonds:
        notes += _second_table(rows, values)

    def place(row: int) -> str:
        return f"line {rows[row].line}"

    if any(row.attributes is not None for row in rows):
        if not as_bonds:
            refuse_radius(name, 0.0)
        notes += attribute_notes(name, [row.attributes or {} for row in rows], place)
    table = Table(name, "a table", values, (), words, place, True, lines.sites, notes)
    return replace(table, headings=tuple(headings[k] for k in columns if headings)), count


def _check_units(headings: list[tuple[int, str]], name: str) -> None:
    for line, text in headings:
        units = {unit.replace("μ", "u") for unit in _AXIS_UNIT.findall(folded(text))}
        if len(units) > 1:
            raise InputError(
                f"{name}, line {line}: the coordinates are in {' and '.join(sorted(units))}.\n"
                "Give them all in the unit of --radius."
            )


def _second_table(rows: list[Row], values: np.ndarray) -> tuple[str, ...]:
    """A note if, after one gap, the last rows could be bonds between the atoms above it."""
    gaps = np.flatnonzero(np.diff([row.line for row in rows]) > 1) + 1
    if len(gaps) != 1 or not could_be_bonds(below := values[gaps[0] :]) or below.max() > gaps[0]:
        return ()
    return (
        f"the rows from line {rows[gaps[0]].line} on were read as atoms too. If they are bonds, "
        "put them in a file of their own.",
    )


def _find_rows(rows: list[Row], name: str) -> tuple[list[Row], list[Row], int | None]:
    """The rows of the table, the titles above it, and the count. Any other line is an error."""
    shapes = Counter(row.shape for row in reversed(rows) if sum(row.shape) >= 2)
    if not shapes:
        # Lone numbers among brackets and commas are a list that lost its shape.
        rows_of_one = [row for row in rows if row.shape == (True,)]
        if all(row.text.strip('"') == row.fields[0] for row in rows_of_one):
            named = any(row.fields[1:] == ["x"] for row in rows)
            shapes = Counter(row.shape for row in rows if row.shape == (False,) * named + (True,))
    if not shapes:
        where = f" Line {rows[-1].line} reads {shown(rows[-1].text)}." if rows else ""
        raise InputError(
            f"{name} holds no rows of numbers.{where}\nEach line needs two site numbers, or the "
            "coordinates of one atom. Bonds between names need the heading source target."
        )
    shape = shapes.most_common(1)[0][0]
    start = next(index for index, row in enumerate(rows) if row.shape == shape)
    above, model = rows[:start], rows[start]
    count = None
    if above and re.fullmatch(r"[0-9]{1,9}", above[0].text):
        count = int(above.pop(0).text)
    # A heading, or the atom count of an XYZ file, shows where the table starts.
    marked = bool(above) and (not above[-1].shape or count == len(rows) - start)
    below_heading = len(above) > 1 and above_table.is_known(above[-2].text)
    titles = titles_in(above, shape, marked, below_heading)
    for row in above + rows[start:]:
        shifted = row.shape == shape and indent(row.text) != indent(model.text)
        if shifted or (row.shape != shape and row.text not in titles):
            raise InputError(
                f"{name}, line {row.line}: {shown(row.text)} does not have {sum(shape)} numbers "
                f"like line {model.line}, {shown(model.text)}.\n"
                "Mend the line, or put # before it."
            )
    return [row for row in rows[start:] if row.shape == shape], above, count


def _words(rows: list[Row], headings: list[str], name: str) -> tuple[Words, ...]:
    """The columns of text. Text that holds a number must stand under a heading of its own."""
    shape, names = rows[0].shape, [folded(heading) for heading in headings]
    needed = axes(names, name)
    known = bool(needed) or any(set(pair) <= set(names) for pair in BOND_NAMES)
    for row in rows:
        for k, cell in enumerate(row.fields):
            if k < len(shape) and shape[k]:
                continue
            excused = (known and k < len(names)) or (k == 0 and _ROW_NUMBER.fullmatch(cell))
            spoilt = LOOSE_NUMBER.search(cell) or (k and folded(cell) in MISSING)
            if k in needed or (spoilt and not excused):
                raise InputError(
                    f"{name}, line {row.line}: {shown(cell)} is not a plain number, so "
                    f"{shown(row.text)} cannot be read.\nPut one bond or one atom on each line, "
                    "and # before any remark."
                )
    # Text beyond the first cell after the numbers is a remark, unless it has a heading.
    last = min(max(len(shape) + 1, len(headings)), max(len(row.fields) for row in rows))
    return tuple(
        Words("".join(headings[k : k + 1]), ["".join(row.fields[k : k + 1]) for row in rows])
        for k in range(min(last, len(shape) + 20))
        if not (k < len(shape) and shape[k])
    )


def _check_decimal_marks(rows: list[Row], columns: list[int], name: str, headed: bool) -> None:
    fields = [(row.line, row.fields[column]) for row in rows for column in columns]
    commas = [(line, field) for line, field in fields if "," in field]
    points = [(line, field) for line, field in fields if "." in field]
    if commas and points:
        raise InputError(
            f"{name} has {commas[0][1]} on line {commas[0][0]} and {points[0][1]} on line "
            f"{points[0][0]}, so the comma's meaning is unclear.\n"
            "Write every number with a decimal point and no thousands separator."
        )
    if 0 < len(commas) < len(fields) and all(MAYBE_THOUSANDS.fullmatch(f) for _, f in commas):
        line, field = commas[0]
        raise InputError(
            f"{name}, line {line}: {field} can be read in two ways.\n"
            f"Write {field.replace(',', '')} or {field.replace(',', '.')}."
        )
    # No program writes 05 as a number of its own beside 1.
    padded = [row for row in rows if re.fullmatch(r'"?-?(0|[1-9]\d*),0\d[^,\s;|]*', row.text)]
    if (
        padded
        and len(columns) == 2
        and not headed
        and not any(re.match(r"0\d", row.fields[0]) for row in rows)
    ):
        raise InputError(
            f"{name}, line {padded[0].line}: {shown(padded[0].text)} may be two numbers, or one "
            "with a decimal comma.\nWrite a decimal point, or put a heading x,y or i,j above."
        )
    halves = len(columns) in (4, 6) and len(rows) <= 3 and not headed
    if halves and all(re.fullmatch(r"-?\d+,\d+(,-?\d+,\d+)+", row.text) for row in rows):
        if len(columns) == 4 and len(rows) > 1 and counts_up([r.fields[0] for r in rows]):
            return
        raise InputError(
            f"{name}, line {rows[0].line}: {shown(rows[0].text)} may be one atom with decimal "
            f"commas, or one coordinate of {len(columns)} atoms.\nPart the columns by semicolons."
        )
