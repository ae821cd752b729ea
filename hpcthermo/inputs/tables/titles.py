"""Which lines above a table are prose or headings, and which may be a damaged first row."""

from __future__ import annotations

import re

from hpcthermo.inputs.tables.lines import Row
from hpcthermo.text.spelling import folded

MISSING = ("nan", "inf", "-inf", "na", "n/a", "null", "none")
# The first digit of a number, but not of a name such as q0 or site_3.
LOOSE_NUMBER = re.compile(r"(?<![\w.])(?<![^\W\d]-)\.?\d")
_DATE = re.compile(r"\d\d?([-/.:])\d\d?\1\d")


def titles_in(
    above: list[Row], shape: tuple[bool, ...], start_is_marked: bool, below_heading: bool
) -> set[str]:
    """`shape` is that of the rows. The last line `above` may stand `below_heading`s of columns."""
    titles = {row.text for row in above if _is_title(row, shape, start_is_marked)}
    if above and not _DATE.search(above[-1].text):
        # A spoilt cell can leave the first row with no plain number at all, as in "ca. 0,0,1".
        last = above[-1]
        numbers = len(LOOSE_NUMBER.findall(last.text))
        in_cells = re.search(r"\d[,;]-?\d[\d.]{0,30}[,;]-?\d", last.text)
        if (below_heading and numbers >= max(sum(shape) - 1, 1)) or (in_cells and numbers > 2):
            titles.discard(last.text)
    return titles


def _is_title(row: Row, shape: tuple[bool, ...], start_is_marked: bool) -> bool:
    """Whether a line above the table is prose, and not a damaged first row."""
    if row.fields[0].startswith("#") or folded(row.fields[0]) in MISSING:
        return False
    if not start_is_marked and re.search(r"[(\[] ?-?\d[\d.]{0,30}, ?-?\d", row.text):
        return False
    if not row.shape:
        spoilt = all(re.match(r"[-+(\[]?\.?\d", field) for field in row.fields)
        return not spoilt or bool(_DATE.search(row.text))
    if row.shape[:2] == (True, True) or not re.search(r"[^\W\d_]{2}", row.text):
        return False
    width = sum(shape)
    one_cell_spoilt = len(row.fields) <= len(shape) and sum(row.shape) >= width - 1
    word_before_a_row = row.shape[-width:] == (True,) * width
    return start_is_marked or not (one_cell_spoilt or word_before_a_row)
