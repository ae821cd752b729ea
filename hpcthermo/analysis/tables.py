"""Results as tidy CSV: one row for each point of a dataset's axes, one column for each quantity."""

from __future__ import annotations

import csv
import math
from collections.abc import Iterator, Sequence
from typing import Any, TextIO

import numpy as np

from hpcthermo.analysis.comparison import mean_excitations, over_samples
from hpcthermo.analysis.drive import setting
from hpcthermo.analysis.measured import real_columns
from hpcthermo.analysis.observed import derived
from hpcthermo.analysis.predictions.protocol import history_of, predictions_in, reports
from hpcthermo.analysis.validity import equilibrium_note, master_note
from hpcthermo.errors import InputError
from hpcthermo.model.datasets import OBSERVABLES
from hpcthermo.storage.axes import axes_of
from hpcthermo.storage.result import Result
from hpcthermo.storage.scan_file import points_of
from hpcthermo.text.spelling import keyword, printable, shown, suggestion

_ALWAYS = ("lattice", "sites", "initial")
_WHERE_THEY_DIFFER: tuple[str, ...] = ("boundary", "seed", "omega", "detuning", "interaction", "c6")
_WHERE_THEY_DIFFER += ("phase", "local_detuning", "local_course", "disorder", "time_unit")
_WHERE_THEY_DIFFER += ("local_omega", "terms", "max_bonds")
_HISTORY = ("sample", "time")
_LABELS = "lattice/labels"
_ENSEMBLE_MEANS = ("spectrum/diagonal/", "spectrum/microcanonical/")
_NO_MEAN = ("quantum/shots", "initial/seed")
#: By the column that marks a theory: the groups that rest on it, and why it does not apply.
_THEORIES = {
    "master_applies": (("master/", "fokker_planck/", "comparison/"), master_note),
    "equilibrium_applies": (("equilibrium/",), equilibrium_note),
}
_ROWS_AT_ONCE = 2**15
# Spreadsheets take a cell that starts with one of these for a formula.
_FORMULA_SIGNS = ("=", "+", "-", "@")


class Table:
    """The datasets of some results that lie on the same axes as the one named `data`.

    With `mean`, a row holds the mean over samples and its standard error, and the column `sample`
    gives way to the number of `samples`.
    """

    def __init__(
        self, results: Sequence[Result], data: str | None = None, mean: bool = False
    ) -> None:
        self.results = results = _with_data(list(map(single_results, results)), data)
        self.mean = mean
        found = [axes_of(_dataset(result, data)) for result in results]
        self.axes = found[0]
        for result, axes in zip(results, found, strict=True):
            if axes != self.axes:
                raise InputError(
                    f"{results[0].path} and {result.path} hold different kinds of table.\n"
                    "Export them one by one, or choose a dataset of both with --data."
                )
        differing = [n for n in _WHERE_THEY_DIFFER if len({setting(r, n) for r in results}) > 1]
        scanned = {name: None for result in results for name in result.attrs.get("scanned", ())}
        self.settings = [*_ALWAYS, *(name for name in differing if name not in scanned)]
        #: Those of scans. One that has a column already is not repeated.
        self.parameters = [name for name in scanned if name not in ("lattice", "initial")]
        self.quantities = [_quantities(result, self.axes) for result in results]
        if mean:
            self.quantities = [_means(found, self.axes) for found in self.quantities]
        self.names = list(dict.fromkeys(name for found in self.quantities for name in found))
        # The user's names for the sites come last, so that all other columns keep their places.
        named = any(_LABELS in result for result in results) and _LABELS not in self.names
        self.labelled = [axis for axis in self.axes if named and axis in ("site", "other_site")]
        self._marks = {
            mark: note
            for mark, (groups, note) in _THEORIES.items()
            if any(name.startswith(groups) for name in self.names) and any(map(note, results))
        }

    def notes(self, result: Result) -> list[str]:
        """Why theories that have columns here do not describe this result."""
        own = [each for each in self.results if each.path == result.path]
        found = {mark: next(filter(None, map(note, own)), "") for mark, note in self._marks.items()}
        there = " where that is so" * (result.kind == "scan")
        return [f"{note}. The column {mark} is 0{there}" for mark, note in found.items() if note]

    def write(self, stream: TextIO) -> None:
        """Numbers keep all their digits. A value that was not computed leaves its cell empty."""
        writer = csv.writer(stream, lineterminator="\n")
        header = [axis.rpartition("/")[2] for axis in self.axes[self.mean :]]
        header += [name.replace("/", "_") for name in self.names]
        header += [f"{axis}_label" for axis in self.labelled]
        writer.writerow(self.header([*header, *self._marks]))
        for result, quantities in zip(self.results, self.quantities, strict=True):
            label = self.label(result)
            marks = tuple(int(not note(result)) for note in self._marks.values())
            writer.writerows(label + row + marks for row in self._rows(result, quantities))

    def header(self, columns: list[str]) -> list[str]:
        """The names of the cells of `label`, and then these."""
        taken = {"file", *self.settings, *columns}
        parameters = [f"scan_{name}" if name in taken else name for name in self.parameters]
        return ["file", *self.settings, *parameters, *columns]

    def label(self, result: Result) -> tuple[Any, ...]:
        """The cells that start each row of a result: its file, `settings` and `parameters`."""
        settings = [str(result.path), *(setting(result, name) for name in self.settings)]
        scanned = result.attrs.get("scanned", {})
        settings += [scanned.get(name, setting(result, name)) for name in self.parameters]
        return tuple(map(_inert, settings))

    def _rows(self, result: Result, quantities: dict[str, np.ndarray]) -> Iterator[tuple[Any, ...]]:
        shape = next(iter(quantities.values())).shape
        labels = _label_cells(result)
        for start in range(0, math.prod(shape), _ROWS_AT_ONCE):
            flat = np.arange(start, min(start + _ROWS_AT_ONCE, math.prod(shape)))
            where = np.unravel_index(flat, shape)
            columns = [
                result[axis][index] if axis in result else index
                for axis, index in zip(self.axes, where, strict=True)
            ][self.mean :]
            missing = np.full(len(flat), np.nan)
            columns += [quantities[n][where] if n in quantities else missing for n in self.names]
            for axis in self.labelled:
                columns.append(labels[where[self.axes.index(axis)]] if len(labels) else missing)
            yield from zip(*map(_cells, columns), strict=True)


def single_results(result: Result) -> list[Result]:
    """The finished points of a scan, or else the result itself."""
    found = list(points_of(result).values()) if result.kind == "scan" else [result]
    if not found:
        raise InputError(f"{result.path} has no finished point yet, so nothing to export.")
    return found


def _with_data(files: list[list[Result]], data: str | None) -> list[Result]:
    """Only some points of a scan may have it."""

    def has_it(result: Result) -> bool:
        try:
            return bool(_dataset(result, data))
        except InputError:
            return False

    return [result for points in files for result in list(filter(has_it, points)) or points]


def site_labels(result: Result) -> list[str]:
    """The user's names for the sites; empty if the lattice came without any."""
    if _LABELS not in result:
        return []
    return [label.decode(errors="backslashreplace") for label in result[_LABELS].tolist()]


def _label_cells(result: Result) -> np.ndarray:
    return np.array([_inert(label) for label in site_labels(result)], dtype=object)


def _inert(value: Any) -> Any:
    if not isinstance(value, str):
        return value
    text = printable(value)
    return f"'{text}" if text.lstrip().startswith(_FORMULA_SIGNS) else text


def _cells(values: np.ndarray) -> list[Any]:
    if values.dtype == object:
        return list(values)
    return list(np.where(np.isnan(values), None, values.astype(object)))  # type: ignore[call-overload]


def _axes_by_dataset(result: Result) -> dict[str, tuple[str, ...]]:
    """The datasets that can be exported. Scales and a saved state are not among them."""
    found = {}
    for name in result:
        try:
            axes = axes_of(name)
        except KeyError:  # one that the user has added
            continue
        if axes and name not in axes and not name.startswith("state/"):
            found[name] = axes
    return found


def _quantities(result: Result, axes: tuple[str, ...]) -> dict[str, np.ndarray]:
    found = {}
    predictions = predictions_in(result)
    if axes == _HISTORY:
        for side in ("quantum", "master"):
            if f"{side}/p_n" in result:
                found[f"{side}/mean_n"] = mean_excitations(result[f"{side}/p_n"])
    names = [name for name, own in _axes_by_dataset(result).items() if own == axes]
    predicted = [name for name in names if name.partition("/")[0] in predictions]
    names = [name for name in names if name not in predicted]
    for name in sorted(names, key=lambda name: not name.startswith("quantum/")):
        found[name] = _label_cells(result) if name == _LABELS else result[name]
    if axes == (*_HISTORY, "n"):
        equilibrium = np.broadcast_to(result["equilibrium/p_n"], result.shape(names[0]))
        found["equilibrium/p_n"] = equilibrium
    if axes == _HISTORY:
        found |= derived(result)
    for name in predictions:
        if (p_n := history_of(result, name)) is None:
            continue
        if axes == _HISTORY:
            found[f"{name}/mean_n"] = mean_excitations(p_n)
        elif axes == (*_HISTORY, "n"):
            found[f"{name}/p_n"] = p_n
    found |= {name: result[name] for name in predicted}
    for report in reports(result).values():
        found |= report.columns(result, axes)
    if axes == ("spectrum/eigenstate",):
        means = [name for name in result if name.startswith(_ENSEMBLE_MEANS)]
        found |= {name: np.full(result.shape("spectrum/energy"), result[name]) for name in means}
    return real_columns(found)


def _means(quantities: dict[str, np.ndarray], axes: tuple[str, ...]) -> dict[str, np.ndarray]:
    """Each quantity's mean and standard error, on a sample axis of length 1."""
    averaged = {name: values for name, values in quantities.items() if name not in _NO_MEAN}
    if axes[0] != "sample" or not averaged:
        raise InputError(
            f"--mean averages over samples, and {next(iter(quantities))} has no such mean.\n"
            "Leave out --mean, or choose other --data."
        )
    found = {"samples": np.isfinite(next(iter(averaged.values()))).sum(axis=0)[None]}
    for name, values in averaged.items():
        estimate = over_samples(values)
        found[name], found[f"{name}_sem"] = estimate.mean[None], estimate.error[None]
    return found


def _dataset(result: Result, data: str | None) -> str:
    """The dataset that a full path or its last part names."""
    if data is None:
        data = "spectrum/energy" if result.kind == "spectrum" else "p_n"
    wanted = keyword(data).strip("/")
    names = [*_axes_by_dataset(result), *derived(result)]
    means = ["mean_n", *(f"{name[:-4]}/mean_n" for name in names if name.endswith("/p_n"))]
    if wanted in means and wanted not in names and result.kind != "spectrum":
        return "fokker_planck/mean_x"  # every such file has it, on the same axes
    if wanted == "pulse" and "pulse/omega" in result:
        return "pulse/omega"
    matches = [name for name in names if f"/{keyword(name)}".endswith(f"/{wanted}")]
    if not matches:
        short = sorted({name.rpartition("/")[2] for name in names} | {"mean_n"})
        short += ["pulse"] * ("pulse/omega" in result) + ["counts"] * ("quantum/shots" in result)
        hint = f"{suggestion(wanted, short)} It has {', '.join(short)}."
        if wanted in OBSERVABLES and result.kind == "quench":
            hint = f"Run it with --observe {wanted}."
        if wanted == "imbalance":
            hint = "That needs --observe density, and a microstate with excited and empty sites."
        raise InputError(f"{result.path} has no data named {shown(data)}.\n{hint.strip()}")
    # What was measured goes before a prediction of the same name.
    return max(matches, key=lambda name: (name.startswith("quantum/"), len(axes_of(name))))
