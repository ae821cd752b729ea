"""The regions whose entanglement with the other sites is taken."""

import re
from collections.abc import Iterable

from hpcthermo.errors import InputError
from hpcthermo.model.config import first_half
from hpcthermo.model.lattice import Lattice
from hpcthermo.model.measurements import Regions
from hpcthermo.text.spelling import shown
from hpcthermo.text.values import items, site_list

_FLAG = "--entropy-sites"
MAX_REGIONS = 1000


def read_regions(value: object, lattice: Lattice) -> tuple[Regions, list[str]]:
    """By default the first half. With a note if text that looks like several regions is one."""
    if value is None:
        return (first_half(lattice),), []
    entries, sites = _entries(value), lattice.sites
    if len(entries) > MAX_REGIONS:
        raise InputError(
            f"{_FLAG} has {len(entries):,} regions, and the limit is {MAX_REGIONS:,}. Give fewer."
        )
    regions = tuple(site_list(entry, _FLAG, sites) for entry in entries)
    if not all(0 < len(region) < sites for region in regions):
        each = " for each region" * (len(regions) > 1)
        raise InputError(f"{_FLAG} must name some of the sites{each}, not none or all.")
    if isinstance(value, str) and len(regions) == 1 and re.search(r"-\d+[\s;]+\d+-", value):
        return regions, [f"{_FLAG} {shown(value)} is one region; a / parts several, as in 0-1/5-6"]
    return regions, []


def _entries(value: object) -> list[object]:
    """A list that has a bare site is one region. Otherwise each of its entries is one."""
    if isinstance(value, str):
        return list(value.split("/"))
    entries = items(value, _FLAG)
    bare = [entry for entry in entries if _is_bare(entry)]
    if entries and not bare:
        return entries
    is_text = [isinstance(entry, str) for entry in entries]
    if len(bare) < len(entries) and (all(is_text) or any(map(_is_list, entries))):
        raise InputError(
            f"{_FLAG} mixes the site {shown(bare[0])} with regions.\nWrite each region as a list, "
            'as in [[0, 1], [5]], or a single one as one text, as in "0-1,5".'
        )
    return [entries]


def _is_list(entry: object) -> bool:
    return (
        isinstance(entry, Iterable) and not isinstance(entry, str) and getattr(entry, "ndim", 1) > 0
    )


def _is_bare(entry: object) -> bool:
    return (
        bool(re.fullmatch(r"\s*\d+\s*", entry)) if isinstance(entry, str) else not _is_list(entry)
    )
