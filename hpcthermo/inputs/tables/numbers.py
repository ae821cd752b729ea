"""Files that hold rows of numbers, below any titles, headings and units."""

from __future__ import annotations

import re
from dataclasses import dataclass
from pathlib import Path
from typing import NamedTuple

from hpcthermo.errors import InputError
from hpcthermo.inputs.tables.lines import Row, counts_up, fields_of, indent, lines_of, row_of
from hpcthermo.inputs.tables.titles import LOOSE_NUMBER, titles_in
from hpcthermo.inputs.text_file import read_text
from hpcthermo.text.spelling import printable, shown, tidy
from hpcthermo.text.values import MAYBE_THOUSANDS, NUMBER

_BRACKETED = re.compile(r"(?<=\w)(?: ?/)? ?[(\[{]([^()\[\]{},;]{0,40})[)\]}]")
_DIGIT = re.compile(r"\d|\bpi\b|π")
_WHOLE_CELL = re.compile(r"(?<![^\s,;|])[-+]?[\d.]+(?:[eE][-+]?\d+)?(?![^\s,;|])")
_MOST_HEADINGS = 100


class Heading(NamedTuple):
    """A line above the numbers, with a cell for each column, or with none if it is prose."""

    text: str
    #: A unit in brackets follows its name after an @.
    cells: list[str]
    #: Those above no numbers.
    spare: list[str]
    is_comment: bool


@dataclass(frozen=True)
class NumberFile:
    name: str
    #: The nearest to the numbers first.
    headings: list[Heading]
    #: Each row's place, for messages, and its cells. All have as many, and each column has numbers.
    rows: list[tuple[str, list[str]]]
    #: The place and text of a last line without numbers.
    ending: tuple[str, str] | None
    #: The refusal of a line above the rows that may be a damaged one, to raise if one is missing.
    doubt: InputError | None


def read_numbers(path: Path) -> NumberFile:
    name, rows, comments = printable(path), [], []
    for number, content, comment in lines_of(read_text(path)):
        if row := row_of(number, content, name):
            rows.append(row)
        elif comment:
            comments.append((number, comment, True))
    start = next((k for k, row in enumerate(rows) if _begins_with_number(row)), None)
    if start is None:
        raise InputError(f"{name} holds no row that begins with a number.")
    above, rows, ending = rows[:start][-_MOST_HEADINGS:], rows[start:], None
    if len(rows) > 1 and not _DIGIT.search(rows[-1].text):
        ending = f"line {rows[-1].line} of {name}", " ".join(rows.pop().fields)
    places = [f"line {row.line} of {name}" for row in rows]
    table = _without_remarks([_cells(row) for row in rows], places)
    width = len(table[0])
    filled = [k for k in range(width) if any(_DIGIT.search(cells[k]) for cells in table)]
    table = [[cells[k] for k in filled] for cells in table]
    if any(_has_decimal_comma(cell) for cells in table for cell in cells):
        table = [
            [_with_point(cell, at) for cell in row] for at, row in zip(places, table, strict=True)
        ]
    lines = [(row.line, row.text[:2000], False) for row in above]
    lines += [line for line in comments if line[0] < rows[0].line]
    indexed = counts_up([cells[0] for cells in table])
    headings = [
        _heading(text, is_comment, width, filled, indexed)
        for _, text, is_comment in sorted(lines, reverse=True)[:_MOST_HEADINGS]
    ]
    doubt = _doubt(above, (True,) * len(filled), name)
    return NumberFile(name, headings, list(zip(places, table, strict=True)), ending, doubt)


def columns(count: int) -> str:
    return f"{count:,} column{'s' * (count != 1)}"


def _begins_with_number(row: Row) -> bool:
    return row.shape[:1] == (True,)


def _cells(row: Row) -> list[str]:
    *cells, last = row.fields
    if not cells and row.text.strip(',;"') == f"({last})":
        last = f"({last})"  # how a spreadsheet may show a negative number
    # A row loses the brackets at its ends, and with them that of a formula such as sqrt(2).
    return [""] * indent(row.text) + [*cells, last + ")" * (last.count("(") - last.count(")"))]


def _without_remarks(table: list[list[str]], places: list[str]) -> list[list[str]]:
    """Rows of one width. Some may go on with words, as in a column of comments."""
    width = min(map(len, table))
    for place, cells in zip(places, table, strict=True):
        if len(cells) > width and (width < 2 or any(map(NUMBER.match, cells[width:]))):
            narrow = next(k for k, other in enumerate(table) if len(other) == width)
            raise InputError(
                f"{place} has {columns(len(cells))}, and {places[narrow]} has {width}.\n"
                "Give each row a number in every column, or put # before it."
            )
    return [cells[:width] for cells in table]


def _heading(text: str, is_comment: bool, width: int, filled: list[int], indexed: bool) -> Heading:
    """Above rows of `width` cells, which are `indexed` if the first counts them."""
    line = re.sub(r"/ ?\(([^()]*)\)", r"/\1", re.sub(r" +", " ", tidy(f"<{text}>")[1:-1]))
    line = _BRACKETED.sub(lambda unit: "@" + unit[1].replace(" ", ""), line)
    line = re.sub(r" ?/ ?| in (?=\S)", "/", line)
    if line.count('"') % 2 or re.match(r"[\d.]+ ?\w?s\b", line):  # damaged, or a row as in 0 ns
        return Heading(text, [], [], is_comment)
    # A digit may end a name, so a comma beside one parts cells here.
    marked = line if re.search(r'[;|\t"]', line) else line.replace(",", ";")
    cells = [""] * indent(line) + [cell.strip("()[]{} ") for cell in fields_of(marked)]
    if line.endswith((",", ";")):
        cells += [""] * (width - len(cells))
    elif len(cells) == width - 1 > 1 and indexed and "," not in line:
        cells.insert(0, "")  # pandas and R give their column of row numbers no heading.
    elif len(cells) > width and not re.search(r'[,;|\t"]', line):
        # Names of several words end with their units, or else the line is prose.
        named = re.sub(r"(@\S+) ", "\\1\t", line).split("\t")
        cells = named if len(named) == width else cells * (len(cells) == width + 1)
    if len(cells) < width:
        return Heading(text, [], [], is_comment)
    spare = [cells[k] for k in sorted(set(range(len(cells))) - set(filled))]
    return Heading(text, [cells[k] for k in filled], spare, is_comment)


def _doubt(above: list[Row], shape: tuple[bool, ...], name: str) -> InputError | None:
    if not above:
        return None
    last, headed = above[-1], any(not LOOSE_NUMBER.search(row.text) for row in above[:-1])
    # Units such as 1/us hold digits, but no row of them begins with one.
    is_units = not (last.shape or LOOSE_NUMBER.search(last.fields[0]))
    is_title = last.text in titles_in(above, shape, is_units, headed and not is_units)
    if is_title and not 1 < len(shape) == len(_WHOLE_CELL.findall(last.text)):
        return None
    return InputError(
        f"line {last.line} of {name}, {shown(last.text)}, is not a row of plain numbers."
        "\nMend the line, or put # before it."
    )


def _has_decimal_comma(cell: str) -> bool:
    """Beyond doubt, as in 0,5. That settles what 1,000 means in the same file."""
    return "," in cell and bool(NUMBER.fullmatch(cell)) and not MAYBE_THOUSANDS.fullmatch(cell)


def _with_point(cell: str, place: str) -> str:
    if "." in cell and MAYBE_THOUSANDS.fullmatch(cell.replace(".", ",")):
        raise InputError(
            f"{place} has {cell} among decimal commas, so its point may mark thousands.\n"
            "Use one decimal sign throughout, and none for thousands."
        )
    return cell.replace(",", ".") if MAYBE_THOUSANDS.fullmatch(cell) else cell
