"""A result file as a Python object. Reading needs neither MPI nor PETSc."""

from __future__ import annotations

import difflib
import json
import operator
import os
from collections.abc import Iterator, KeysView
from functools import cached_property
from pathlib import Path
from typing import TYPE_CHECKING, Any

import numpy as np

from hpcthermo.errors import InputError
from hpcthermo.model.pulse_parts import WAVEFORMS
from hpcthermo.storage.axes import axes_in
from hpcthermo.storage.contents import FORMAT, datasets_in, format_version, read_attributes
from hpcthermo.storage.eigenvectors import EIGENVECTORS, unfolded
from hpcthermo.storage.files import open_existing

if TYPE_CHECKING:
    from hpcthermo.basis.diagram import Diagram

AMPLITUDES = "state/amplitudes"
# Larger datasets stay in the file until they are asked for.
_EAGER_BYTES = 16 * 2**20
_REQUIRED = ("kind", "complete", "config", "physics", "file_id")


class Result:
    """The contents of one result file at the moment it was loaded, or the same in memory.

    Users get its subclass in `workflows/result.py`, which can also summarise and draw itself.
    """

    def __init__(self, path: Path, way_out: str = "") -> None:
        # The working directory may change before a large dataset is read.
        self._location: Path | None = path.absolute()
        with open_existing(path, way_out) as file:
            attrs = read_attributes(file)
            _check_format(path, attrs, way_out)
            self._describe(path, attrs)
            datasets = datasets_in(file)
            self._shapes = {name: dataset.shape for name, dataset in datasets.items()}
            self._arrays = {
                name: dataset[...]
                for name, dataset in datasets.items()
                if dataset.nbytes <= _EAGER_BYTES and name != AMPLITUDES
            }

    @classmethod
    def _in_memory(cls, arrays: dict[str, np.ndarray], attrs: dict[str, Any]) -> Result:
        result = cls.__new__(cls)
        result._describe(None, attrs)
        result._location, result._arrays = None, arrays
        result._shapes = {name: values.shape for name, values in arrays.items()}
        return result

    def _describe(self, path: Path | None, attrs: dict[str, Any]) -> None:
        self.path = path
        self.attrs = attrs
        self.config: dict[str, Any] = _repeatable(attrs)
        self.kind: str = attrs["kind"]
        self.complete: bool = bool(attrs["complete"])

    def __getitem__(self, name: str) -> np.ndarray:
        name = name.strip("/")
        if name not in self._shapes:
            raise KeyError(self._absent(name))
        if name not in self._arrays:
            self._arrays[name] = self._read(name, ...)
        return self._arrays[name]

    def __contains__(self, name: object) -> bool:
        return isinstance(name, str) and name.strip("/") in self._shapes

    def __iter__(self) -> Iterator[str]:
        return iter(self._shapes)

    def keys(self) -> KeysView[str]:
        """The paths of all datasets."""
        return self._shapes.keys()

    def shape(self, name: str) -> tuple[int, ...]:
        """The shape of a dataset, without reading it."""
        return self._shapes[name.strip("/")]

    @property
    def time(self) -> np.ndarray:
        """The output times."""
        return self["time"]

    def _ipython_key_completions_(self) -> list[str]:
        return list(self)

    def amplitudes(self, start: int = 0, stop: int | None = None, sample: int = 0) -> np.ndarray:
        """A slice of the saved final state, without its configurations."""
        rows = self._state_rows(start, stop, sample)
        return self._read(AMPLITUDES, (sample, slice(rows.start, rows.stop)))

    def state(
        self, start: int = 0, stop: int | None = None, sample: int = 0
    ) -> tuple[np.ndarray, np.ndarray]:
        """A slice of the final state that `save_state` kept. Only the slice is read.

        Returns the configurations (one row each, site 0 first, 1 for excited) and their complex
        amplitudes. `start` and `stop` work as in a Python slice.
        """
        rows = self._state_rows(start, stop, sample)
        configurations = self._diagram.unrank(np.arange(rows.start, rows.stop, dtype=np.int64))
        return configurations, self.amplitudes(start, stop, sample)

    def eigenstate(
        self, index: int, start: int = 0, stop: int | None = None
    ) -> tuple[np.ndarray, np.ndarray]:
        """An eigenstate that `spectrum` kept with `save_state`, over all allowed configurations.

        `index` counts as in `result["spectrum/energy"]`. Returns what `state` returns, in the same
        order, also for an eigenstate of a sector. `start` and `stop` work as in a Python slice.
        """
        if EIGENVECTORS not in self:
            raise InputError(
                f"{name_of(self)} holds no eigenvectors. Run spectrum with --save-state."
            )
        count, orbits = self._shapes[EIGENVECTORS]
        if not -count <= operator.index(index) < count:
            raise InputError(f"{name_of(self)} holds eigenstates 0 to {count - 1}, not {index}.")
        rows = range(self._diagram.dimension)[start:stop]
        return unfolded(self._read, orbits, index % count, self._diagram, rows)

    def _state_rows(self, start: int, stop: int | None, sample: int) -> range:
        if self.kind == "scan":
            raise InputError(
                f"{name_of(self)} holds a scan, which keeps no states.\n"
                "Run the point that you need by itself, with --save-state."
            )
        if self.kind == "spectrum":
            raise InputError(
                f"{name_of(self)} holds a spectrum, and no final state.\n"
                "In Python, load(FILE).eigenstate(k) reads the eigenstates of --save-state."
            )
        if AMPLITUDES not in self:
            cure = "Run with --save-state" if self.complete else "Its run has not finished"
            raise InputError(f"{name_of(self)} holds no state. {cure}.")
        samples, dimension = self._shapes[AMPLITUDES]
        if not 0 <= operator.index(sample) < samples:
            raise InputError(f"{name_of(self)} holds samples 0 to {samples - 1}, not {sample}.")
        rows = range(dimension)[start:stop]
        return range(rows.start, max(rows.start, rows.stop))

    @cached_property
    def _diagram(self) -> Diagram:
        from hpcthermo.basis.diagram import build_diagram

        bonds = self["lattice/bonds"]
        blocking = bonds if np.isinf(self.attrs["interaction"]) else bonds[:0]
        return build_diagram(self.attrs["sites"], blocking, self["state/site_order"].tolist())

    def _read(self, name: str, selection: Any) -> np.ndarray:
        if self._location is None:
            return np.array(self._arrays[name][selection])
        with open_existing(self._location) as file:
            if file.attrs["file_id"] != self.attrs["file_id"]:
                raise InputError(f"{name_of(self)} has changed since it was loaded. Load it again.")
            return np.asarray(file[name][selection])

    def _absent(self, name: str) -> str:
        close = [path for path in self if path.endswith(f"/{name}")]
        close = close or difflib.get_close_matches(name, list(self), n=1, cutoff=0.85)
        hint = f"Did you mean {' or '.join(close)}?" if close else f"It holds {', '.join(self)}."
        return f"{name_of(self)} has no dataset {name}. {hint}"

    def _title(self) -> str:
        unfinished = "" if self.complete else " (incomplete)"
        place = self.path or "memory"
        if self.kind == "scan":
            names = " and ".join(self.attrs["parameters"].split())
            return f"scan of a {self.attrs['job']} against {names} in {place}{unfinished}"
        start = self.attrs["initial"]
        return f"{self.kind} of {self.attrs['lattice']} from {start} in {place}{unfinished}"

    def _axes_of(self, name: str) -> tuple[str, ...]:
        return axes_in(self.attrs, self._shapes, name)

    def _axes(self, name: str) -> str:
        try:
            labels = [axis.rpartition("/")[2] + ": " for axis in self._axes_of(name)]
        except KeyError:  # A dataset of the user's own, or of a later release.
            labels = []
        shape = self._shapes[name]
        labels = labels if len(labels) == len(shape) else [""] * len(shape)
        return ", ".join(f"{label}{size}" for label, size in zip(labels, shape, strict=True))

    def __repr__(self) -> str:
        width = max(map(len, self), default=0)
        rows = [f"  {name:<{width}}  ({self._axes(name)})" for name in self]
        return "\n".join([f"<Result: {self._title()}>", *rows])


def name_of(result: Result) -> str:
    """What a message calls it."""
    return "the result in memory" if result.path is None else str(result.path)


def file_of(result: Result) -> Path:
    """The path of a result that was loaded."""
    assert result.path is not None
    return result.path


def as_start(result: Result) -> str | None:
    """The `initial` that names its saved state, or None if it has no file.

    Raises InputError if it holds no state, or if its file has changed since it was loaded.
    """
    result.amplitudes(0, 0)
    return None if result._location is None else f"state:{result._location}"


def _repeatable(attrs: dict[str, Any]) -> dict[str, Any]:
    """The stored options, with what a repeat needs to notice that they no longer hold."""
    config: dict[str, Any] = json.loads(attrs["config"])
    if attrs["kind"] == "scan":
        return config
    for table in (config[name] for name in WAVEFORMS if isinstance(config.get(name), dict)):
        last = config["times"][-1] if "times" in config else config["t_max"]
        table["until"] = max(last, table["knots"][-1])
    if file_id := attrs.get("start_file_id"):
        config["initial"] += f"#{file_id}"
    return config


def _check_format(path: Path, attrs: dict[str, Any], way_out: str) -> None:
    if attrs.get("format") != FORMAT:
        raise InputError(f"{path} is an HDF5 file, but not a result of hpcthermo.{way_out}")
    if attrs["format_version"] > (known := format_version(attrs.get("kind"))):
        raise InputError(
            f"{path} has format {attrs['format_version']}, and this release reads up to "
            f"format {known}. Upgrade hpcthermo."
        )
    if missing := [name for name in _REQUIRED if name not in attrs]:
        raise InputError(f"{path} is corrupt: it lacks the attribute {missing[0]}.{way_out}")


def load(path: str | os.PathLike[str]) -> Result:
    """Read a result file, finished or not. Raises InputError if it is missing or damaged."""
    result = Result(Path(os.path.expanduser(path)))
    if result.kind == "checkpoint":
        raise InputError(f"{path} belongs to a checkpoint. Load the result beside its folder.")
    return result
