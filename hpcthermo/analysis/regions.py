"""The entanglement entropies of a result, by region."""

import json

import numpy as np

from hpcthermo.storage.result import Result

#: Summaries and figures name no more regions than this.
MOST_SHOWN = 6
_MOST_RANGES = 3


def region_names(result: Result) -> list[str]:
    """Each region whose entropy is stored, in a few words."""
    given = json.loads(result.attrs["physics"])["entropy_sites"]
    if not (given and isinstance(given[0], list)):
        return [_in_words(given) or f"{len(given)} sites"]
    return [_in_words(sites) or f"region {k} ({len(sites)} sites)" for k, sites in enumerate(given)]


def _in_words(sites: list[int]) -> str:
    """Empty if that would be long."""
    runs = np.split(sites, np.flatnonzero(np.diff(sites) != 1) + 1)
    if not sites or len(runs) > _MOST_RANGES:
        return ""
    ranges = (f"{run[0]}-{run[-1]}" if len(run) > 1 else str(run[0]) for run in runs)
    return f"site{'s' * (len(sites) > 1)} {','.join(ranges)}"


def by_region(result: Result, group: str) -> list[tuple[str, np.ndarray]]:
    """Each region's name and entropies, under "quantum" or "spectrum"."""
    if f"{group}/entropies" in result:
        entropies = np.moveaxis(result[f"{group}/entropies"], -1, 0)
        return list(zip(region_names(result), entropies, strict=True))
    path = f"{group}/entropy"
    return [(region_names(result)[0], result[path])] if path in result else []


def entropy_title(regions: int) -> str:
    """Of a figure that shows the first few of so many regions."""
    if regions > MOST_SHOWN:
        return f"entropy, {MOST_SHOWN} of {regions} regions"
    return "entanglement entropy"
