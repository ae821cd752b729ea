"""Claiming the name of a result file, and writing the file. One rank does both."""

from __future__ import annotations

import errno
import itertools
import json
import os
import platform
import re
import secrets
import sys
from collections.abc import Callable, Iterator, Mapping, Sequence
from contextlib import contextmanager
from dataclasses import dataclass
from datetime import datetime, timezone
from functools import partial
from pathlib import Path
from typing import TYPE_CHECKING, Any

import h5py
import numpy as np

from hpcthermo import __version__
from hpcthermo.basis.disorder import draw_disorder
from hpcthermo.errors import InputError
from hpcthermo.storage import contents, files
from hpcthermo.storage.axes import axes_in
from hpcthermo.storage.lock import InUse, Lock
from hpcthermo.storage.result import AMPLITUDES

if TYPE_CHECKING:
    from hpcthermo.model.config import Config

Arrays = Mapping[str, np.ndarray]
Attributes = Mapping[str, Any]

_LIBRARIES = ("numpy", "scipy", "numba", "h5py", "mpi4py", "petsc4py", "slepc4py")
# File systems allow 255 bytes, and drafts and checkpoints add to the name of the result.
_LONGEST_NAME = 230
_PIECE = 2**19


@dataclass(frozen=True)
class FinalStates:
    """States to stream into a result: for each sample, a reader of amplitudes [start, stop)."""

    site_order: Sequence[int]
    dimension: int
    readers: Sequence[Callable[[int, int], np.ndarray]]


@dataclass(frozen=True)
class FilledDraft:
    """A file that holds the final states already, and becomes the result."""

    site_order: Sequence[int]
    path: Path


@dataclass(frozen=True)
class StreamedStates:
    """Datasets that no rank holds whole: their shapes by path, and pieces (path, place, values)."""

    site_order: Sequence[int]
    shapes: Mapping[str, tuple[int, ...]]
    pieces: Iterator[tuple[str, tuple[slice, ...], np.ndarray]]


SavedStates = FinalStates | FilledDraft | StreamedStates | None


class Output:
    """A result file that only this job may write."""

    def __init__(self, path: Path, lock: Lock) -> None:
        self.path = path
        self.lock = lock

    def write(
        self,
        kind: str,
        config: Config,
        arrays: Arrays,
        attrs: Attributes,
        complete: bool = True,
        states: SavedStates = None,
    ) -> None:
        """Replace the file in one step. Times, lattice, configuration and versions are added."""
        self.write_as_given(*described(kind, config, arrays, attrs, complete), states)

    def write_as_given(self, arrays: Arrays, attrs: Attributes, states: SavedStates = None) -> None:
        """Like `write`, for contents that already describe their problem."""
        write_result(self.lock.target, arrays, attrs, self.lock, states)


def described(
    kind: str, config: Config, arrays: Arrays, attrs: Attributes, complete: bool
) -> tuple[Arrays, Attributes]:
    """The contents of a file, with all that says which problem it belongs to."""
    lattice, couplings = config.lattice, config.couplings
    geometry = {"time": config.times, "lattice/bonds": lattice.bonds.reshape(-1, 2)}
    if lattice.labels:
        geometry["lattice/labels"] = np.char.encode(lattice.labels, errors="backslashreplace")
    if lattice.positions is not None:
        geometry["lattice/positions"] = lattice.positions
        if len(lattice.periods):
            geometry["lattice/periods"] = lattice.periods
    if couplings.pulse:
        outline = couplings.pulse.outline(float(config.times[-1]))
        geometry |= {f"pulse/{name}": values for name, values in outline.items()}
    if len(regions := config.measured.regions) > 1:
        inside = [np.isin(range(lattice.sites), region) for region in regions]
        geometry["regions"] = np.array(inside, np.uint8)
    if couplings.local:
        geometry["local_detuning"] = np.array(couplings.local)
    if couplings.local_omega:
        geometry["local_omega"] = np.array(couplings.local_omega)
    if couplings.disorder:
        draw = partial(draw_disorder, couplings.disorder, lattice.sites, config.seed)
        geometry["disorder"] = np.array([draw(sample) for sample in range(config.samples)])
    problem = {
        "kind": kind,
        "complete": complete,
        "lattice": lattice.name,
        "boundary": lattice.boundary,
        "sites": lattice.sites,
        "omega": couplings.omega,
        "detuning": couplings.detuning,
        "interaction": couplings.interaction,
        "c6": couplings.c6,
        "terms": couplings.terms and couplings.terms.text,
        "initial": config.initial.text,
        "samples": config.samples,
        "seed": config.seed,
        "tol": config.tol,
        "time_unit": config.time_unit,
        "config": json.dumps(config.options()),
        "config_toml": config.to_toml(),
        "physics": json.dumps(config.physics(), sort_keys=True),
    }
    return {**geometry, **arrays}, {**problem, **attrs}


def write_result(
    path: Path, arrays: Arrays, attrs: Attributes, lock: Lock, states: SavedStates = None
) -> None:
    """Write a file of the result format, provided that this job still holds `lock`."""
    begun = states.path if isinstance(states, FilledDraft) else None
    with files.create(path, lock.check, begun) as (file, disk):
        contents.write_attributes(file, {**attrs, **stamp(attrs.get("kind"))})
        shapes = {name: np.shape(values) for name, values in arrays.items()}
        contents.write_arrays(file, arrays, partial(axes_in, attrs, shapes))
        if states is None:
            return
        contents.write_arrays(file, {"state/site_order": np.array(states.site_order)})
        if isinstance(states, StreamedStates):
            _write_pieces(file, disk, states)
            return
        if isinstance(states, FinalStates):
            _stream(file, disk, states)
        contents.label_axes(file, AMPLITUDES, file[AMPLITUDES])


def _stream(file: h5py.File, disk: files.Sink, states: FinalStates) -> None:
    shape = (len(states.readers), states.dimension)
    amplitudes = contents.new_dataset(file, AMPLITUDES, shape, np.complex128)
    # Whole chunks, so that HDF5 never reads one back to complete it.
    piece = -(-_PIECE // amplitudes.chunks[1]) * amplitudes.chunks[1]
    for sample, read in enumerate(states.readers):
        for start in range(0, states.dimension, piece):
            stop = min(start + piece, states.dimension)
            amplitudes[sample, start:stop] = read(start, stop)
            disk.check()


def _write_pieces(file: h5py.File, disk: files.Sink, states: StreamedStates) -> None:
    datasets = {}
    for path, place, values in states.pieces:
        if path not in datasets:
            datasets[path] = contents.new_dataset(file, path, states.shapes[path], values.dtype)
            contents.label_axes(file, path, datasets[path])
        datasets[path][place] = values
        disk.check()


def stamp(kind: str | None = None) -> dict[str, Any]:
    """The attributes that say what wrote a result, and when."""
    loaded = {name: sys.modules[name] for name in _LIBRARIES if sys.modules.get(name)}
    return {
        "format": contents.FORMAT,
        "format_version": contents.format_version(kind),
        "file_id": secrets.token_hex(8),
        "written": datetime.now(timezone.utc).isoformat(timespec="seconds"),
        "version_hpcthermo": __version__,
        "version_python": platform.python_version(),
        "version_hdf5": h5py.version.hdf5_version,
        **{f"version_{name}": module.__version__ for name, module in loaded.items()},
    }


def checkpoint_folder(path: Path) -> Path:
    """Where the checkpoint of the result `path` lives."""
    path = _followed(path)
    return path.with_name(path.name + ".checkpoint")


def is_taken(path: Path) -> bool:
    """Whether a result or a checkpoint has this name."""
    return os.path.lexists(path) or checkpoint_folder(path).exists()


def numbered_names(stem: str) -> Iterator[Path]:
    """stem.h5, stem-2.h5, stem-3.h5, ... with only harmless characters of `stem`."""
    stem = re.sub(r"[^A-Za-z0-9_]+", "-", stem).strip("-")[:100] or "result"
    yield Path(f"{stem}.h5")
    for number in itertools.count(2):
        yield Path(f"{stem}-{number}.h5")


@contextmanager
def claim_output(path: Path | None, overwrite: bool, stem: str = "result") -> Iterator[Output]:
    """Reserve `path`, or else a fresh name made from `stem`, for the length of the block.

    Raises InputError if the file exists and may not be replaced, cannot be written, or is in use.
    """
    output = _claim_fresh(stem) if path is None else _claim(Path(path), overwrite, wait=True)
    try:
        files.remove_drafts(output.lock.target)
        yield output
    finally:
        output.lock.release()


def _claim_fresh(stem: str) -> Output:
    names = numbered_names(stem)
    while True:
        path = next(names)
        if not is_taken(path):
            try:
                return _claim(path, overwrite=False, wait=False)
            except InputError as error:
                if not isinstance(error, InUse) and not is_taken(path):
                    raise


def _followed(path: Path) -> Path:
    """A link into scratch space stays a link, and two names of one file share one lock."""
    return Path(os.path.realpath(path))


def _claim(path: Path, overwrite: bool, wait: bool) -> Output:
    try:
        target = _followed(path)
        if len(os.fsencode(target.name)) > _LONGEST_NAME:
            raise OSError(errno.ENAMETOOLONG, "its name is too long")
        if target.exists() and not target.is_file():
            what = "a folder" if target.is_dir() else "not a regular file"
            raise InputError(f"the output {path} is {what}. Give a file name, as in -o result.h5.")
        if not target.parent.is_dir():
            raise InputError(
                f"cannot write {path}: the folder {path.parent} does not exist.\n"
                "Create it, or choose another -o."
            )
        if overwrite and target.exists() and not os.access(target, os.W_OK):
            raise OSError(errno.EACCES, "it is read-only")
        lock = Lock(target, wait)
    except OSError as error:
        cure = "Free some space, or choose" if error.errno in files.NO_SPACE else "Choose"
        raise InputError(f"cannot write {path}: {error.strerror}.\n{cure} another -o.") from None
    if not overwrite and (target.exists() or checkpoint_folder(path).exists()):
        lock.release()
        if checkpoint_folder(path).exists():
            raise InputError(
                f"{path} already exists as an unfinished run with a checkpoint.\n"
                "Add --resume to continue it or --overwrite to start again, or choose another -o."
            )
        raise InputError(
            f"{path} already exists.\nAdd --overwrite to replace it, or choose another -o."
        )
    return Output(path, lock)
