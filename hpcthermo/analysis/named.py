"""A result's datasets under short names, with those that follow from them, and for xarray."""

from __future__ import annotations

from typing import TYPE_CHECKING, Any

import numpy as np

from hpcthermo.analysis.comparison import mean_excitations
from hpcthermo.analysis.observed import derived
from hpcthermo.storage.result import Result
from hpcthermo.storage.scan_file import RECORD, padded, points_of

if TYPE_CHECKING:
    import xarray

# Every quench and theory has it. What is derived has its axes, but for n.
_MODEL = "master/p_n"


def own_group(result: Result) -> str:
    """The group whose datasets need no prefix."""
    return "spectrum" if result.attrs.get("job", result.kind) == "spectrum" else "quantum"


def derived_datasets(result: Result) -> dict[str, np.ndarray]:
    """⟨N⟩ of every p_n by sample and time, and the imbalance, by the paths they would have."""
    if result.kind == "scan":
        return _derived_in_scan(result)
    histories = [path for path in result if path.endswith("/p_n") and len(result.shape(path)) == 3]
    means = {f"{path[:-3]}mean_n": mean_excitations(result[path]) for path in histories}
    return {
        path: values for path, values in (means | derived(result)).items() if path not in result
    }


def _derived_in_scan(scan: Result) -> dict[str, np.ndarray]:
    found: dict[str, dict[int, np.ndarray]] = {}
    for number, point in points_of(scan).items():
        for path, values in derived_datasets(point).items():
            found.setdefault(path, {})[number] = values
    grid = scan.shape(RECORD)
    own = scan.shape(_MODEL)[len(grid) : -1] if found else ()
    return {path: padded(by_point, grid, own) for path, by_point in found.items()}


def to_xarray(result: Result) -> xarray.Dataset:
    """Saved states are left out, since they need not fit in memory."""
    try:
        import xarray
    except ImportError as error:
        message = "Result.to_xarray() needs xarray.\nInstall it with: pip install xarray"
        raise ImportError(message, name="xarray") from error

    arrays = {path: result[path] for path in result if not path.startswith(("state/", RECORD))}
    axes = {path: _axes(result, path, values.ndim) for path, values in arrays.items()}
    for path, values in derived_datasets(result).items():
        arrays[path], axes[path] = values, result._axes_of(_MODEL)[:-1]
    scales = {
        axis: arrays[axis] if axis in arrays else np.arange(length)
        for path, values in arrays.items()
        for axis, length in zip(axes[path], values.shape, strict=True)
    }
    names: dict[str, str] = {}
    for path in dict.fromkeys(
        [*sorted(scales, key=lambda axis: axis.startswith("scan/")), *arrays]
    ):
        name = path.removeprefix("scan/").removeprefix(f"{own_group(result)}/").replace("/", "_")
        while name in names.values():
            name += "_"
        names[path] = name
    variables = {
        names[path]: ([names[axis] for axis in axes[path]], _with_text(values))
        for path, values in arrays.items()
        if path not in scales
    }
    # netCDF has no truth values.
    attrs: dict[str, Any] = {
        name: int(value) if isinstance(value, bool) else value
        for name, value in result.attrs.items()
    }
    return xarray.Dataset(
        variables, {names[axis]: _with_text(scales[axis]) for axis in scales}, attrs
    )


def _axes(result: Result, path: str, count: int) -> tuple[str, ...]:
    try:
        axes = result._axes_of(path)
    except KeyError:  # A dataset of the user's own, or of a later release.
        axes = ()
    return axes if len(axes) == count else tuple(f"{path}/axis_{k}" for k in range(count))


def _with_text(values: np.ndarray) -> np.ndarray:
    return np.char.decode(values, errors="backslashreplace") if values.dtype.kind == "S" else values
