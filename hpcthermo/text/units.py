"""Sizes, durations and counts: from text and to text."""

from __future__ import annotations

import math
import numbers
import re
from decimal import Decimal

from hpcthermo.errors import InputError
from hpcthermo.text.spelling import folded, shown

_BYTE_UNITS = ("B", "KiB", "MiB", "GiB", "TiB", "PiB", "EiB")
_MAX_BYTES = 2**62
_MAX_SECONDS = 10 * 365 * 86400

# A comma before exactly three digits may mark thousands, so it is not taken for a decimal one.
_AMOUNT = r"(\d+(?:\.\d*|,(?!\d{3}(?!\d))\d+)?(?:e[+-]?\d+)?|\.\d+)"
_SECONDS_IN = {
    **dict.fromkeys(("ms",), 1e-3),
    **dict.fromkeys(("s", "sec", "secs", "second", "seconds"), 1.0),
    **dict.fromkeys(("m", "min", "mins", "minute", "minutes"), 60.0),
    **dict.fromkeys(("h", "hr", "hrs", "hour", "hours"), 3600.0),
    **dict.fromkeys(("d", "day", "days"), 86400.0),
}
_LONGEST_TEXT = 60


def parse_bytes(value: object, flag: str = "--max-memory") -> int:
    """Bytes in `20G`, `512 MB` or `1.5TiB`. As in Slurm, every unit is a power of 1024."""
    size = _as_float(value)
    if isinstance(value, str) and len(value) < _LONGEST_TEXT:
        match = re.fullmatch(_AMOUNT + r"\s*(?:([kmgtpe])(?:i?b|i)?|(b|bytes))?", folded(value))
        if match:
            size = float(match[1].replace(",", ".")) * 1024 ** " kmgtpe".index(match[2] or " ")
            # Slurm reads a bare number as megabytes, and other programs as bytes.
            if not match[2] and not match[3] and 0 < size < 2**24:
                raise InputError(
                    f"{flag} {match[1]} has no unit. Write {match[1]}M or {match[1]}G."
                )
    if not 1 <= size <= _MAX_BYTES:
        raise InputError(f"{flag} needs a size such as 500M or 20G, not {shown(value)}.")
    return int(size)


def parse_rate(value: object, flag: str) -> float:
    """Bytes per second in `100Gbit`, `25 Gbit/s` or `12.5GB/s`. A Python number is in that unit.

    As is usual for networks, the prefixes are powers of 1000.
    """
    rate = _as_float(value)
    if isinstance(value, str) and len(value) < _LONGEST_TEXT:
        unit = r"\s*([kKmMgGtT]?)((?i:bits?(?:/s)?)|b/s|bps|B/s)"
        if match := re.fullmatch(_AMOUNT + unit, value.strip()):
            rate = float(match[1].replace(",", ".")) * 1000 ** " kmgt".index(
                match[2].lower() or " "
            )
            rate /= 1 if match[3] == "B/s" else 8
    if not 1 <= rate <= _MAX_BYTES:
        raise InputError(f"{flag} needs a rate such as 100Gbit or 1.2GB/s, not {shown(value)}.")
    return rate


def parse_duration(value: object, flag: str = "--wall-time") -> float:
    """Seconds in `90s`, `1h30m` or Slurm's `1-12:00:00`. A Python number counts seconds."""
    seconds = _as_float(value)
    if isinstance(value, str) and len(value) < _LONGEST_TEXT:
        text = folded(value)
        if re.fullmatch(_AMOUNT, text):
            raise InputError(f"{flag} {text} has no unit. Write {text}s, {text}m or {text}h.")
        seconds = _slurm_seconds(text) if re.fullmatch(r"[\d:-]+", text) else _unit_seconds(text)
    if not 0 <= seconds <= _MAX_SECONDS:
        raise InputError(
            f"{flag} needs a duration such as 90s, 30m, 2h or 1-12:00:00, of at most ten years, "
            f"not {shown(value)}."
        )
    return seconds


def _as_float(value: object) -> float:
    if isinstance(value, bool) or not isinstance(value, numbers.Real):
        return math.nan
    try:
        return float(value)
    except OverflowError:
        return math.inf


def _slurm_seconds(text: str) -> float:
    """MM:SS, HH:MM:SS, D-HH, D-HH:MM or D-HH:MM:SS."""
    match = re.fullmatch(r"(?:(\d+)-)?(\d+(?::\d+){0,2})", text)
    if not match:
        return math.nan
    fields = [int(field) for field in match[2].split(":")]
    weights = (60, 1) if match[1] is None and len(fields) == 2 else (3600, 60, 1)
    clock = sum(field * weight for field, weight in zip(fields, weights, strict=False))
    return float(86400 * int(match[1] or 0) + clock)


def _unit_seconds(text: str) -> float:
    term = _AMOUNT + r"\s*([a-z]+)\s*"
    if not text or re.sub(term, "", text):
        return math.nan
    return sum(
        float(amount.replace(",", ".")) * _SECONDS_IN.get(unit, math.nan)
        for amount, unit in re.findall(term, text)
    )


def _scientific(number: float) -> str:
    # Decimal, because a count of states can be far beyond the range of a float.
    return f"{Decimal(number):.2e}".replace("e+", "e")


def format_bytes(size: float) -> str:
    """`512 B`, `1.5 GiB`, `118 TiB`."""
    for power, unit in enumerate(_BYTE_UNITS):
        if size < 1024 ** (power + 1):
            amount = size / 1024**power
            return f"{amount:.{1 if power and amount < 99.95 else 0}f} {unit}"
    return f"{_scientific(size)} B"


def format_duration(seconds: float) -> str:
    """`0.42 s`, `12.3 s`, `4 min 05 s`, `3 h 20 min`, `2.5 days`."""
    year = 365 * 86400
    if seconds >= 1000 * year:
        return f"{_scientific(seconds // year if seconds != math.inf else seconds)} years"
    if seconds >= 2 * year:
        return f"{seconds / year:.0f} years"
    if seconds >= 2 * 86400:
        return f"{seconds / 86400:.1f} days"
    if seconds >= 3599.5:
        return "{} h {:02d} min".format(*divmod(round(seconds / 60), 60))
    if seconds >= 59.95:
        return "{} min {:02d} s".format(*divmod(round(seconds), 60))
    return f"{seconds:.{2 if seconds < 9.995 else 1}f} s"


def format_count(count: int) -> str:
    """`2,406,862`, or `7.52e2089` where the digits would not help."""
    count = int(count)
    return f"{count:,}" if count < 10**18 else _scientific(count)


def counted(number: int, noun: str) -> str:
    return f"{number} {noun}" + ("" if number == 1 else "s")
