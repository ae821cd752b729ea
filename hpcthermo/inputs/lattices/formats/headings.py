"""What stands above a table: titles, headings, and first rows that may be either."""

from __future__ import annotations

import re

import numpy as np

from hpcthermo.errors import InputError
from hpcthermo.inputs.lattices.bond_table import is_adjacency
from hpcthermo.inputs.lattices.table import BOND_NAMES, LABEL_NAMES, axes, axis_of
from hpcthermo.inputs.tables.lines import Row, counts_up, fields_of
from hpcthermo.text.spelling import folded, shown

_UNIT = re.compile(r" ?(\([^()]*\)|\[[^\[\]]*\]|/ ?[^\W\d]+)")
_EMPTY_CORNER = re.compile(r'("")?[,;]')


def _words_of(text: str) -> list[str]:
    bare = text if text.startswith("(") else _UNIT.sub("", text)
    return fields_of(bare, bonds=True) if bare.count('"') % 2 == 0 else []


def is_known(text: str) -> bool:
    """Whether a line names the columns x and y, or a bond's two ends."""
    names = {axis_of(folded(word)) or folded(word) for word in _words_of(text)}
    return any(set(pair) <= names for pair in (("x", "y"), *BOND_NAMES))


def column_headings(candidates: list[tuple[int, str]], rows: list[Row], name: str) -> list[str]:
    """The nearest line above the table that has a word for each column. Units may lie between."""
    model, nearest_first = rows[0], candidates[:-101:-1]
    if len(nearest_first) > 1 and not is_known(nearest_first[0][1]):
        nearest_first[:2] = sorted(nearest_first[:2], key=lambda line: not is_known(line[1]))
    for line, text in nearest_first:
        headings = _words_of(text)
        names = [folded(heading) for heading in headings]
        one_short = len(model.shape) - 1 <= len(names) < len(model.fields)
        # pandas and R give their column of row numbers no heading.
        if one_short and _EMPTY_CORNER.match(text) and not _EMPTY_CORNER.match(model.text):
            return ["index", *headings]
        if len(model.shape) <= len(names) <= len(model.fields) + 1:
            shifted = len(names) > len(model.fields) and _EMPTY_CORNER.match(model.text)
            if shifted and not _EMPTY_CORNER.match(text):
                return headings[1:]
            return headings
        only_axes = len(axes(names, name)) == len(names) > 0 or names == ["x"]
        if len(names) == len(model.shape) - 1 and (only_axes or tuple(names) in BOND_NAMES):
            decimal_comma = len(names) == 1 and "," in model.text
            if not model.shape[0] or (counts_up([r.fields[0] for r in rows]) and not decimal_comma):
                return ["index", *headings]
            if only_axes:
                raise InputError(
                    f"{name}, line {line} names fewer columns than the {len(model.shape)} of line "
                    f"{model.line}.\nGive each column a heading, and write decimal points."
                )
    return []


def are_certain(headings: list[str], above: list[Row]) -> bool:
    """Whether these are headings for sure, and not a title with as many words."""
    names = [folded(heading) for heading in headings]
    if not names:
        return False
    known = any(map(axis_of, names)) or any(set(pair) <= set(names) for pair in BOND_NAMES)
    in_cells = bool(above and re.search(r"[,;|\t]\S", above[-1].text))
    return known or in_cells or names[0] in LABEL_NAMES or all(n[-1:].isdigit() for n in names)


def heads_an_index(first: Row, rest: list[Row]) -> bool:
    """Whether a row of numbers is pandas' heading, one cell short because of the index."""
    if not rest or any(len(row.fields) != len(first.fields) + 1 for row in rest):
        return False
    index = [row.fields[0] for row in rest]
    if len(index) > 2 and index == first.fields:
        return True
    marked = len(first.fields) > 1 and _EMPTY_CORNER.match(first.text)
    numbered = first.fields[0] == "0" and counts_up(first.fields)
    return numbered and bool(marked or (len(index) > 1 and index[0] == "0" and counts_up(index)))


def first_row_is_heading(
    rows: list[Row], values: np.ndarray, name: str, as_bonds: bool
) -> tuple[bool, tuple[str, ...]]:
    """Whether the first row of a bare table is pandas' heading 0,1, and notes if that is unsure."""
    first, rest = rows[0], values[1:]
    if not len(rest) or first.fields[0] != "0" or not counts_up(first.fields):
        return False, ()
    cells = [cell for row in rows[1:] for cell in row.fields]
    # A program that writes 5.0 would not have written the atom as 0,1.
    floats = all(re.search(r"\d[.,]\d|\d[eE]", cell) for cell in cells)
    sure = floats and any(re.fullmatch(r"-?\d+[.,]0+", cell) for cell in cells)
    wide = len(first.fields) > 3 and len(rows) > 2 and floats
    if (sure and len(first.fields) > 1) or wide or (as_bonds and is_adjacency(rest)):
        return True, ()
    where = f"line {first.line}, {shown(first.text)},"
    by_pandas = bool(re.fullmatch(r"\d+([,;\t]\d+)+", first.text))
    if as_bonds:
        ends = rest[:, :2]
        repeated = (np.sort(ends, axis=1) == values[0, :2]).all(axis=1).any()
        if not by_pandas or repeated or 0 not in ends:
            return False, ()
        return False, (
            f"{where} was read as a bond, but may be pandas' heading. A heading i,j settles it.",
        )
    remedy = "Head the columns x, y and z, above this line if it is an atom and else in its place."
    if len(first.fields) > 3:
        remedy = "Start the rows of coordinates with x, y and z, and remove any heading."
    if (by_pandas or sure) and not _fits_in(values):
        raise InputError(f"{name}, {where} may be pandas' heading or coordinates.\n{remedy}")
    return False, (f"{where} was read as coordinates, but may be pandas' heading. {remedy}",)


def _fits_in(points: np.ndarray) -> bool:
    """Whether the first atom is as far from its nearest neighbour as some other atom is."""
    from scipy.spatial import KDTree

    if len(points) < 3 or points.shape[1] > 3 or not (abs(points) < 1e100).all():
        return False
    tree = KDTree(points[1:])
    spacings = tree.query(points[1:], k=2)[0][:, 1]
    return bool(np.isclose(spacings, tree.query(points[0])[0], rtol=0.01, atol=0).any())


def check_for_counts(first: Row, values: np.ndarray, name: str, as_bonds: bool) -> tuple[str, ...]:
    """Refuse a first row that just as well announces the size of the table below it."""
    rest, head = values[1:], values[0].tolist()
    if not len(rest) or not all(map(str.isdigit, first.fields)):
        return ()
    where = f"line {first.line}: {shown(first.text)} may be"
    if not as_bonds:
        if head not in ([len(rest)], [len(rest), 2]):
            return ()
        if _fits_in(values) or len(rest) == 1:
            return (f"{where} the size of the table, but was read as an atom.",)
        raise InputError(
            f"{name}, {where} the size of the table, or an atom.\n"
            "Remove the line or, if it is an atom, put a heading x, or x y, above it."
        )
    if len(head) != 2:
        return ()
    bonds = (len(rest), len(np.unique(np.sort(rest, axis=1), axis=0)))
    if head[1] in bonds and head[0] > rest.max() and rest.min() == 0:
        raise InputError(
            f"{name}, {where} the numbers of sites and bonds, or a bond.\nWrite sites = "
            f"{head[0]:g} in its place or, if it is a bond, put the heading i j above it."
        )
    if head[0] in bonds and head[1] > rest.max() and rest.min() == 0:
        return (f"{where} the numbers of bonds and sites, but was read as a bond.",)
    return ()
