"""Numbers, lists, switches and paths, from text as typed or from Python values."""

from __future__ import annotations

import math
import numbers
import os
import re
from collections.abc import Iterable, Mapping
from decimal import Decimal
from itertools import islice
from pathlib import Path

import numpy as np

from hpcthermo.errors import InputError
from hpcthermo.text.spelling import choice, shown, tidy

# Any units will do between these sizes, and no product of a few of them leaves the float range.
SMALLEST, LARGEST = 1e-15, 1e15
MAX_ITEMS = 1_000_000

NUMBER = re.compile(r"[+-]?(\d+([.,]\d*)?|[.,]\d+)([eEdD][+-]?\d{1,4})?", re.ASCII)
MAYBE_THOUSANDS = re.compile(r"[+-]?[1-9]\d{0,2},\d{3}")
_WITH_UNIT = re.compile(r"(?i).{0,40}\d ?([kmg]?hz|(rad/)?[nuμm]?s)")
_ON_UNITS = (
    "\nLeave out the unit. Energy × time is an angle: with times in µs, 1 MHz is 6.283 rad/µs."
)
_SWITCHES = {"yes": "true", "on": "true", "1": "true", "no": "false", "off": "false", "0": "false"}


def plain_digits(text: str) -> str:
    """A match of NUMBER in Python's spelling: no decimal comma, no Fortran exponent."""
    return text.replace(",", ".").lower().replace("d", "e")


def _digits(text: str, flag: str) -> str | None:
    text = re.sub(r"(?<=\d)_(?=\d)", "", tidy(text))
    if MAYBE_THOUSANDS.fullmatch(text):
        raise InputError(
            f"{flag}: {text} can be read in two ways.\n"
            f"Write {text.replace(',', '')} or {text.replace(',', '.')}."
        )
    return plain_digits(text) if NUMBER.fullmatch(text) else None


def _scalar(value: object) -> object:
    return value.item() if isinstance(value, np.ndarray | np.generic) and not value.ndim else value


def real(value: object, flag: str, smallest: float = SMALLEST, largest: float = LARGEST) -> float:
    """A finite number that is zero, or whose size lies between `smallest` and `largest`."""
    value = _scalar(value)
    number = math.nan
    if isinstance(value, str):
        number = float(_digits(value, flag) or "nan")
    elif isinstance(value, int) and abs(value) > largest:
        number = 2 * largest
    elif isinstance(value, numbers.Real | Decimal) and not isinstance(value, bool):
        number = float(value)
    if not math.isfinite(number):
        hint = _ON_UNITS if isinstance(value, str) and _WITH_UNIT.fullmatch(tidy(value)) else ""
        raise InputError(f"{flag} needs a finite number such as 0.5, not {shown(value)}.{hint}")
    if number and not smallest <= abs(number) <= largest:
        raise InputError(
            f"{flag} {shown(value)} is out of range: its size must lie between "
            f"{smallest:g} and {largest:g}."
        )
    return number + 0.0


def whole(value: object, flag: str, lowest: int, highest: int) -> int:
    """An integer from `lowest` to `highest`. 1e4 and 3.0 count as integers."""
    value = _scalar(value)
    number = None
    if isinstance(value, str):
        number = Decimal(_digits(value, flag) or "nan")
    elif isinstance(value, int | float) and not isinstance(value, bool):
        number = Decimal(value)
    if number is None or number.is_nan() or not lowest <= number <= highest or number % 1:
        raise InputError(
            f"{flag} needs a whole number from {lowest} to {highest:,}, not {shown(value)}."
        )
    return int(number)


def switch(value: object, flag: str) -> bool:
    """True or false."""
    value = _scalar(value)
    if isinstance(value, int) and value in (0, 1):
        return bool(value)
    return choice(value, flag, ("true", "false"), _SWITCHES) == "true"


def items(value: object, flag: str) -> list[object]:
    """The entries of a list. In text, commas, semicolons or spaces part them."""
    value = _scalar(value)
    if isinstance(value, Mapping | bytes):
        raise InputError(f"{flag} needs a list, not {shown(value)}.")
    if not isinstance(value, str):
        entries = list(islice(value, MAX_ITEMS + 1)) if isinstance(value, Iterable) else [value]
        if len(entries) > MAX_ITEMS:
            raise InputError(f"{flag} has more than {MAX_ITEMS:,} entries. Give fewer.")
        return entries
    text = tidy(value).strip("[](){} ")
    if ";" in text:
        return [part.strip() for part in text.split(";") if part.strip()]
    if re.search(r"\d,\d", text) and re.search(r"\d\s+\d", text):
        raise InputError(
            f"{flag} {shown(value)} mixes commas and spaces, so a comma may be a decimal one.\n"
            "Write decimal points, with commas between the entries: 0.5,1,1.5."
        )
    return [part for part in re.split(r"[,\s]+", text) if part]


def site_list(value: object, flag: str, sites: int) -> tuple[int, ...]:
    """`sites_in_order`, ascending."""
    return tuple(sorted(sites_in_order(value, flag, sites)))


def sites_in_order(value: object, flag: str, sites: int) -> tuple[int, ...]:
    """Distinct site numbers, as they were given. Text may hold inclusive ranges, as in 0-3,8."""
    chosen: dict[int, None] = {}
    for entry in items(value, flag):
        span = re.fullmatch(r"(\d+)(?:-|\.\.)(\d+)", entry) if isinstance(entry, str) else None
        ends = [_site(end, flag, sites) for end in (span.groups() if span else [entry])]
        if ends[0] > ends[-1]:
            raise InputError(f"the range {entry} in {flag} runs backwards. Put the lower first.")
        for site in range(ends[0], ends[-1] + 1):
            if site in chosen:
                raise InputError(f"{flag} names site {site} twice. Give each site once.")
            chosen[site] = None
    return tuple(chosen)


def _site(value: object, flag: str, sites: int) -> int:
    try:
        return whole(value, flag, 0, sites - 1)
    except InputError:
        raise InputError(
            f"{flag} names site {shown(value)}, which this lattice does not have.\n"
            f"Its sites count from 0 to {sites - 1}."
        ) from None


def path_of(value: object, flag: str) -> Path:
    """A file's name, with ~ expanded."""
    name = os.fspath(value) if isinstance(value, str | os.PathLike) else None
    if not isinstance(name, str) or not name.strip() or "\0" in name:
        raise InputError(f"{flag} needs the name of a file, not {shown(value)}.")
    return Path(os.path.expanduser(name))
