"""The points of a scan as one result, with a leading axis for each parameter, and back."""

from __future__ import annotations

import json
import math
from collections.abc import Iterator, Mapping
from numbers import Real
from typing import Any

import numpy as np

from hpcthermo.errors import InputError
from hpcthermo.storage.axes import axes_of
from hpcthermo.storage.result import Result, name_of
from hpcthermo.text.spelling import shown

#: Each point's attributes, and the types and shapes of its datasets, as JSON; or else empty.
RECORD = "point/record"
_NOT_RECORDED = ("config_toml", "format", "format_version", "file_id", "written")


def padding(dtype: np.dtype[Any]) -> Any:
    """What stands where a point has no value."""
    if dtype.kind == "u":
        return np.iinfo(dtype).max
    return {"f": math.nan, "c": complex(math.nan, math.nan), "i": -1, "b": False}.get(
        dtype.kind, ""
    )


def padded(by_point: Mapping[int, np.ndarray], grid: tuple[int, ...], own: tuple[int, ...]) -> Any:
    """One array of shape `grid` + `own`."""
    dtype = np.result_type(*{values.dtype for values in by_point.values()})
    stacked = np.full((math.prod(grid), *own), padding(dtype), dtype)
    for point, values in by_point.items():
        stacked[(point, *map(slice, values.shape))] = values
    return stacked.reshape(grid + own)


def recorded_attrs(point: Result) -> dict[str, Any]:
    """Those that a scan keeps of a point. The versions are the file's."""
    return {
        name: value
        for name, value in point.attrs.items()
        if name not in _NOT_RECORDED and not name.startswith("version_") and name != "scanned"
    }


def stacked(
    coordinates: Mapping[str, np.ndarray], points: Mapping[int, Result]
) -> dict[str, np.ndarray]:
    """The datasets of a scan of which these `points` are done."""
    grid = tuple(map(len, coordinates.values()))
    found: dict[str, dict[int, np.ndarray]] = {}
    numbers: dict[str, dict[int, np.ndarray]] = {}
    records = [""] * math.prod(grid)
    for number, point in points.items():
        attrs = recorded_attrs(point)
        for path in point:
            found.setdefault(path, {})[number] = point[path]
        for name, value in attrs.items():
            if isinstance(value, int | float):
                numbers.setdefault(f"point/{name}", {})[number] = np.array(value, float)
        datasets = {path: (point[path].dtype.str, point.shape(path)) for path in point}
        records[number] = json.dumps({"attrs": attrs, "datasets": datasets})

    lengths: dict[str, int] = {}
    for path, by_point in found.items():
        for shape in {values.shape for values in by_point.values()}:
            for axis, length in zip(axes_of(path), shape, strict=True):
                lengths[axis] = max(length, lengths.get(axis, 0))
    arrays = {f"scan/{name}": values for name, values in coordinates.items()}
    for path, by_point in found.items():
        scale = _common_scale(by_point) if axes_of(path) == (path,) else None
        own = tuple(lengths[axis] for axis in axes_of(path))
        arrays[path] = padded(by_point, grid, own) if scale is None else scale
    arrays |= {path: padded(by_point, grid, ()) for path, by_point in numbers.items()}
    return arrays | {RECORD: np.array(records, "S").reshape(grid)}


def _common_scale(by_point: Mapping[int, np.ndarray]) -> np.ndarray | None:
    """The longest, if all others are its beginning."""
    longest = max(by_point.values(), key=len)
    agree = all(np.array_equal(each, longest[: len(each)]) for each in by_point.values())
    return longest if agree else None


def parameters_of(scan: Result) -> dict[str, np.ndarray]:
    """The values of each parameter, in the order of the axes: numbers or text."""
    found = {name: scan[f"scan/{name}"] for name in scan.attrs["parameters"].split()}
    return {
        name: np.char.decode(values) if values.dtype.kind == "S" else values
        for name, values in found.items()
    }


def points_of(scan: Result) -> dict[int, Result]:
    """Those that are done, by their numbers. Each is what its own run would have given.

    Their attribute "scanned" holds their values of the parameters.
    """
    return dict(_points(scan, np.flatnonzero(scan[RECORD] != b"").tolist()))


def point_at(scan: Result, values: Mapping[str, Any]) -> Result:
    """The point with these values. Raises InputError if there is none."""
    if scan.kind != "scan":
        raise InputError(f"{name_of(scan)} holds a {scan.kind}, and only a scan has points.")
    parameters, place = parameters_of(scan), []
    if values.keys() != parameters.keys():
        raise InputError(f"a point of this scan needs one value each of {', '.join(parameters)}.")
    for name, own in parameters.items():
        wanted = values[name]
        fits = own == str(wanted) if own.dtype.kind == "U" else np.zeros(len(own), bool)
        if own.dtype.kind != "U" and isinstance(wanted, Real):
            fits = own == wanted
            fits = fits if fits.any() else np.isclose(own, float(wanted), rtol=1e-9, atol=0)
        if not fits.any():
            listed = ", ".join(map(str, own[:20].tolist())) + ", ..." * (len(own) > 20)
            raise InputError(f"the scan has no {name} = {shown(wanted)}.\nIt has {listed}.")
        place.append(int(fits.argmax()))
    if not scan[RECORD][tuple(place)]:
        raise InputError(f"{name_of(scan)} has not reached this point.")
    return next(_points(scan, [int(np.ravel_multi_index(place, scan.shape(RECORD)))]))[1]


def _points(scan: Result, numbers: list[int]) -> Iterator[tuple[int, Result]]:
    parameters = {name: values.tolist() for name, values in parameters_of(scan).items()}
    shared = {name: scan.attrs[name] for name in _NOT_RECORDED[1:]}
    for number in numbers:
        place = np.unravel_index(number, scan.shape(RECORD))
        record, arrays = json.loads(scan[RECORD][place]), {}
        for path, (dtype, shape) in record["datasets"].items():
            values = scan[path]
            values = np.asarray(values[place]) if values.ndim > len(shape) else values
            values = values[(*map(slice, shape), ...)]
            is_real = np.dtype(dtype).kind != "c" and values.dtype.kind == "c"
            arrays[path] = (values.real if is_real else values).astype(dtype, copy=False)
        own = {name: values[k] for (name, values), k in zip(parameters.items(), place, strict=True)}
        point = Result._in_memory(arrays, shared | record["attrs"] | {"scanned": own})
        point.path = scan.path
        yield number, point
