"""Attributes and labelled datasets, to and from an open HDF5 file."""

from __future__ import annotations

from collections.abc import Callable, Mapping
from typing import Any

import h5py
import numpy as np

from hpcthermo.storage.axes import axes_of

Axes = tuple[str, ...]

FORMAT = "hpcthermo"
FORMAT_VERSION = 1

# netCDF's mark for an axis that has a length but no values, which xarray understands.
_BARE_AXIS = "This is a netCDF dimension but not a netCDF variable."
_BARE_AXES = ("state/index",)
# Marks the scales that only count, and so are not among a result's datasets.
_COUNTER = "counts_from"
_CHUNK_BYTES = 2**20


def format_version(kind: object) -> int:
    """A scan has a later one, so that a release that knows no scans says so."""
    return 2 if kind == "scan" else FORMAT_VERSION


def write_attributes(file: h5py.File, attrs: Mapping[str, Any]) -> None:
    for name, value in attrs.items():
        if value is not None:
            file.attrs[name] = _storable(value)


def read_attributes(file: h5py.File) -> dict[str, Any]:
    """The root attributes as plain Python values."""
    return {name: _plain(value) for name, value in file.attrs.items()}


def as_read(attrs: Mapping[str, Any]) -> dict[str, Any]:
    """What `read_attributes` would give for a file with these attributes."""
    return {
        name: _plain(_storable(attrs[name])) for name in sorted(attrs) if attrs[name] is not None
    }


def _storable(value: Any) -> Any:
    """Truth values become int8, and lists of text one text of lines: netCDF reads both."""
    if isinstance(value, bool | np.bool_):
        return np.int8(value)
    if isinstance(value, int) and abs(value) >= 2**63:
        return str(value)
    if isinstance(value, list | tuple) and all(isinstance(line, str) for line in value):
        value = "\n".join(value)
    if isinstance(value, str):
        # A file name that is not UTF-8 holds surrogates, which HDF5 cannot store.
        return value.encode(errors="backslashreplace").decode()
    return np.asarray(value)


def _plain(value: Any) -> Any:
    if isinstance(value, np.int8):
        return bool(value)
    return value.tolist() if isinstance(value, np.generic | np.ndarray) else value


def new_dataset(file: h5py.File, path: str, shape: tuple[int, ...], dtype: Any) -> h5py.Dataset:
    """An empty dataset in checksummed chunks, each a contiguous piece of the array."""
    if not shape or 0 in shape:
        return file.create_dataset(path, shape, dtype)
    chunks = chunk_shape(shape, np.dtype(dtype).itemsize)
    return file.create_dataset(path, shape, dtype, chunks=chunks, fletcher32=True)


def chunk_shape(shape: tuple[int, ...], item_bytes: int) -> tuple[int, ...]:
    """Equal chunks of up to 1 MiB."""
    room, chunks = _CHUNK_BYTES // item_bytes, []
    for length in reversed(shape):
        pieces = -(-length // max(1, room))
        chunks.append(-(-length // pieces))
        room //= length
    return tuple(chunks[::-1])


def write_arrays(
    file: h5py.File, arrays: Mapping[str, np.ndarray], axes: Callable[[str], Axes] = axes_of
) -> None:
    """Store each array under its path, with its axes labelled."""
    datasets = {}
    for path, values in arrays.items():
        values = np.asarray(values)
        dataset = datasets[path] = new_dataset(file, path, values.shape, values.dtype)
        if dataset.chunks is None:
            dataset[...] = values
            continue
        # In slabs, since h5py copies an array that repeats one history for every sample.
        for start in range(0, len(values), dataset.chunks[0]):
            slab = slice(start, start + dataset.chunks[0])
            dataset[slab] = values[slab]
    for path, dataset in datasets.items():
        label_axes(file, path, dataset, axes(path))


def label_axes(file: h5py.File, path: str, dataset: h5py.Dataset, axes: Axes = ()) -> None:
    """Attach the dimension scales that the table of axes names, creating those that only count."""
    axes = axes or axes_of(path)
    if len(axes) != dataset.ndim:
        raise ValueError(f"{path} has shape {dataset.shape}, but the axes {axes}")
    for position, (axis, length) in enumerate(zip(axes, dataset.shape, strict=True)):
        scale = file[axis] if axis in file else _new_counter(file, axis, length)
        if scale.shape != (length,):
            raise ValueError(f"{path} has shape {dataset.shape}, but {axis} has {scale.shape}")
        name = axis.rpartition("/")[2]
        if not scale.is_scale:
            scale.make_scale(f"{_BARE_AXIS}{length:10d}" if axis in _BARE_AXES else name)
        if axis != path:
            dataset.dims[position].attach_scale(scale)


def _new_counter(file: h5py.File, axis: str, length: int) -> h5py.Dataset:
    if axis in _BARE_AXES:
        scale = file.create_dataset(axis, (length,), np.int8)
    else:
        scale = file.create_dataset(axis, data=np.arange(length))
    scale.attrs[_COUNTER] = 0
    return scale


def datasets_in(file: h5py.File) -> dict[str, h5py.Dataset]:
    """Every dataset by path, but for the scales that only count."""
    found = {}

    def visit(path: str, item: Any) -> None:
        if isinstance(item, h5py.Dataset) and _COUNTER not in item.attrs:
            found[path] = item

    file.visititems(visit)
    return found
