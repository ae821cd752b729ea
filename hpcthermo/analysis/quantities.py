"""Any stored observable as one number, or one row, for each of many results."""

from __future__ import annotations

import re
import warnings
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

import numpy as np

from hpcthermo.analysis.comparison import late, mean_excitations
from hpcthermo.analysis.named import derived_datasets, own_group
from hpcthermo.errors import InputError
from hpcthermo.storage.axes import axes_of
from hpcthermo.storage.result import Result
from hpcthermo.text.spelling import folded, keyword, shown, suggestion
from hpcthermo.text.values import real

EIGENSTATE = "spectrum/eigenstate"
_HISTORY = ("sample", "time")
_NOT_OBSERVABLES = ("lattice/", "state/", "pulse/")
# Checks of the method, which are drawn only on request.
_CHECKS = ("quantum/norm",)
_SAME_TIME = 1e-9

#: An output time, "last", or "late" for the mean over the second half of each run.
When = float | str


def read_when(given: object) -> When:
    word = folded(given) if isinstance(given, str) else given
    return (
        word if word in ("last", "late") else real(given, "the time to draw, if not last or late,")
    )  # type: ignore[return-value]


class Series(NamedTuple):
    """`values` has the samples first, and then `axes`."""

    values: np.ndarray
    axes: tuple[str, ...]


@dataclass(frozen=True, eq=False)
class Source:
    """One result's real observables by path, with those that follow from them.

    A complex one is two, PATH/real and PATH/imag, and regions are PATH/0, PATH/1, ….
    Numbers among the attributes are point/NAME.
    """

    result: Result
    sample: int | None = None

    @cached_property
    def series(self) -> dict[str, Series]:
        result = self.result
        found: dict[str, Series] = {}
        derived: dict[str, tuple[np.ndarray, tuple[str, ...]]]
        stored = {
            path: (values, axes)
            for path in result
            if not path.startswith(_NOT_OBSERVABLES) and (axes := _axes(path)) is not None
            if axes != (path,) and (values := result[path]).dtype.kind in "fc"
        }
        derived = {path: (v, _HISTORY) for path, v in derived_datasets(result).items()}
        if "spectrum/energy" in result and len(energy := result["spectrum/energy"]) > 1:
            derived["spectrum/gap"] = np.asarray(energy[1] - energy[0]), ()
        numbers = {
            f"point/{name}": (np.array(float(value)), ())
            for name, value in result.attrs.items()
            if isinstance(value, int | float)
        }
        for path, (values, axes) in (derived | stored | numbers).items():
            if axes[:1] != ("sample",):
                values, axes = values[None], ("sample", *axes)
            elif self.sample is not None:
                values = values[self.sample : self.sample + 1]
            parts = {"/real": values.real, "/imag": values.imag} if np.iscomplexobj(values) else {}
            if axes[-1] == "region":
                parts = {f"/{k}": values[..., k] for k in range(values.shape[-1])}
                axes = axes[:-1]
            found |= {path + end: Series(v, axes[1:]) for end, v in (parts or {"": values}).items()}
        return found

    def at(self, path: str, when: When) -> Series | None:
        """Without its axis of times. None if there is no such value."""
        if (series := self.series.get(path)) is None or series.axes[:1] != ("time",):
            return series
        values, time = series.values, self.result.time
        known = np.isfinite(values).any(axis=(0, *range(2, values.ndim)))
        if when == "late":
            known &= late(time)
        elif when == "last":
            known[: np.flatnonzero(known).max(initial=0)] = False
        else:
            known &= np.abs(time - float(when)) <= _SAME_TIME * time[-1]
        return Series(values[:, known].mean(axis=1), series.axes[1:]) if known.any() else None


def _axes(path: str) -> tuple[str, ...] | None:
    try:
        return axes_of(path)
    except KeyError:  # A dataset of the user's own, or of a later release.
        return None


def one_number(path: str, series: Series, kept: int = 0) -> np.ndarray:
    """By sample and the first `kept` axes. `how_reduced` says what becomes of the others."""
    values = series.values
    for axis in reversed(series.axes[kept:]):
        if axis == EIGENSTATE:
            values = values[..., 0]
        elif _is_distribution(path, series):
            values = mean_excitations(values) if axis == "n" else values.sum(axis=-1)
        else:
            with warnings.catch_warnings():
                warnings.simplefilter("ignore", RuntimeWarning)  # Times without a snapshot.
                values = np.nanmean(values, axis=-1)
    return values


def _is_distribution(path: str, series: Series) -> bool:
    return "p_n" in path and "n" in series.axes


def how_reduced(path: str, series: Series) -> str:
    """In words, for `one_number`."""
    axes = [axis for axis in series.axes if axis not in ("time", EIGENSTATE)]
    words = ["lowest state"] * (EIGENSTATE in series.axes)
    if _is_distribution(path, series):
        words.append("mean of n")
    elif axes:
        words.append("mean over " + " and ".join(axis_in_words(axis) for axis in axes))
    return ", ".join(words)


def axis_in_words(axis: str) -> str:
    return axis.rpartition("/")[2].replace("_", " ")


def short_name(path: str, result: Result) -> str:
    return path.removeprefix(f"{own_group(result)}/").removeprefix("measure/")


def every_path(sources: Sequence[Source]) -> list[str]:
    return list(dict.fromkeys(path for source in sources for path in source.series))


def usual_paths(sources: Sequence[Source]) -> list[str]:
    """What the job was asked to observe, and ⟨N⟩."""
    result, paths = sources[0].result, every_path(sources)
    if result.kind == "theory":
        return [path for path in paths if path.endswith("/mean_n")]
    axes = {path: series.axes for source in sources for path, series in source.series.items()}
    own = [p for p in paths if p.startswith(f"{own_group(result)}/") and p not in _CHECKS]
    if result.kind == "spectrum":
        own = [p for p in own if axes[p][:1] == (EIGENSTATE,) or p == "spectrum/gap"]
        own = [p for p in own if not p.endswith(("/p_n", "/density", "/microcanonical_n"))]
    return sorted((p for p in own if "/p_n" not in p), key=lambda p: p != "spectrum/energy")


def named_paths(sources: Sequence[Source], name: str, others: Sequence[str]) -> list[str]:
    """The observable with this path or last part, or all its parts."""
    paths, own = every_path(sources), own_group(sources[0].result)
    whole = {path: re.sub(r"/(real|imag|\d+)$", "", path) for path in paths}
    for spelt in (str, keyword):
        wanted = spelt(name).strip("/")
        found = [
            path
            for path in paths
            if any(f"/{spelt(each)}".endswith(f"/{wanted}") for each in (path, whole[path]))
        ]
        if found:
            # What was measured goes before a theory of the same name.
            best = min(found, key=lambda path: (not path.startswith(own), "master/" not in path))
            return [path for path in found if whole[path] == whole[best]]
    usual = [short_name(path, sources[0].result) for path in usual_paths(sources)]
    known = {path.rpartition("/")[2] for path in whole.values()} | set(others)
    hint = f"{suggestion(name, sorted(known))} The usual ones are {', '.join([*others, *usual])}"
    raise InputError(
        f"there is no figure or observable named {shown(name)}.\n"
        f"{hint.strip()}, and any dataset of numbers will do."
    )
