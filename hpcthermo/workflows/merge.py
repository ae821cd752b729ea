"""Joining the results of a job array: one problem, several seeds, one file."""

from __future__ import annotations

import json
from collections.abc import Callable, Container, Sequence
from functools import partial
from pathlib import Path
from typing import Any

import numpy as np

from hpcthermo.analysis.predictions.protocol import reports
from hpcthermo.errors import InputError
from hpcthermo.model.bond_limit import ERROR, MAX_BONDS
from hpcthermo.planning.disk import final_states_bytes, saving_seconds
from hpcthermo.storage.axes import is_per_sample
from hpcthermo.storage.output import FinalStates, claim_output
from hpcthermo.storage.result import AMPLITUDES, Result, file_of, load
from hpcthermo.storage.space import check_space
from hpcthermo.text.units import format_bytes, format_duration
from hpcthermo.workflows.quench.resume import differences, physics_of

_SEEDS = "initial/seed"
_WORTH_SAYING = 10.0  # seconds
_LARGEST: tuple[str, ...] = ("norm_drift", "energy_drift", "peak_memory", "ranks", "nodes")
_LARGEST += ("max_bonds", "truncation_error")
# They describe one job, and the merged file comes from many.
_DROPPED: tuple[str, ...] = (
    "peak_memory_per_rank",
    "bytes_sent_per_rank",
    "advice",
    "notes",
    "start_file_id",
)
_DROPPED += ("checkpoint_seconds", "shared_memory")


def merge(
    paths: Sequence[Path],
    output: Path | None = None,
    overwrite: bool = False,
    with_states: bool = True,
    say: Callable[[str], None] = lambda line: None,
) -> Result:
    """Write the samples of all `paths`, in that order, into one result.

    The output itself is passed over, so that a pattern such as *.h5 can be given twice.
    """
    results = [load(path) for path in paths]
    if output is not None and output.exists():
        results = _without_output(results, output)
    for result in results:
        _check_fits(results[0], result)
    seeds = _distinct_seeds(results)
    pooled, pooled_attrs = _pooled_predictions(results)
    with claim_output(output, overwrite, stem="merged") as claimed:
        arrays = {**_joined_arrays(results, pooled), **pooled, _SEEDS: seeds}
        attrs = _joined_attrs(results, seeds) | pooled_attrs
        states = _joined_states(results) if with_states else None
        needed = sum(values.nbytes for values in arrays.values())
        if states:
            size = final_states_bytes(states.dimension, len(states.readers))
            check_space(claimed.path, needed + size, "merge with --no-states")
            if (seconds := saving_seconds(size, ranks=1, nodes=1)) > _WORTH_SAYING:
                say(
                    f"one process copies {format_bytes(size)} of saved states, which may take "
                    f"{format_duration(seconds)}; --no-states leaves them out"
                )
        else:
            check_space(claimed.path, needed)
        claimed.write_as_given(arrays, attrs, states)
        return load(claimed.path)


def _without_output(results: list[Result], output: Path) -> list[Result]:
    others = [result for result in results if not file_of(result).samefile(output)]
    known = {seed for result in others for seed in _seeds(result).tolist()}
    for result in results:
        if result not in others and not (_SEEDS in result and known >= set(result[_SEEDS])):
            raise InputError(f"{output} is both an input and the output. Choose another -o.")
    return others


def _problem(result: Result) -> dict[str, Any]:
    return {k: value for k, value in physics_of(result).items() if k not in ("seed", "samples")}


def _check_fits(first: Result, result: Result) -> None:
    if result.kind != "quench" and "mps/p_n" not in result:
        raise InputError(
            f"{result.path} holds a {result.kind}, and merge joins quenches.\n"
            "Of the results of theory, it joins those with --predict mps."
        )
    if result.kind != first.kind:
        raise InputError(
            f"{first.path} holds a {first.kind}, and {result.path} a {result.kind}.\n"
            "Leave one of them out."
        )
    if not result.complete:
        raise InputError(
            f"{result.path} is incomplete.\nFinish it by running it with --resume, or leave it out."
        )
    if changed := differences(_problem(first), _problem(result)):
        raise InputError(
            f"{first.path} and {result.path} are different problems ({'; '.join(changed)}), and "
            "merge joins only seeds of one problem.\nTo compare sizes or couplings, give the "
            "files to `hpcthermo plot` or `hpcthermo export`: both take several."
        )


def _pooled_predictions(results: list[Result]) -> tuple[dict[str, np.ndarray], dict[str, Any]]:
    """What the predictions make of their values that depend on the seed and are not per sample."""
    first, *others = results
    for other in others:
        if list(reports(other)) != list(reports(first)):
            held = [", ".join(reports(result)) or "none" for result in (first, other)]
            raise InputError(
                f"{first.path} and {other.path} hold different predictions ({held[0]} against "
                f"{held[1]}).\nRun them with the same --predict, or leave one out."
            )
    arrays: dict[str, np.ndarray] = {}
    attrs: dict[str, Any] = {}
    for name, report in reports(first).items():
        own_arrays, own_attrs = report.joined(results)
        arrays |= own_arrays
        attrs |= own_attrs
        for other in others:
            if clashes := sorted(_unequal(first, other, name) - {*arrays, *attrs}):
                raise InputError(
                    f"{first.path} and {other.path} differ in {clashes[0]}, which belongs to a "
                    f"whole run and cannot be joined.\nRun them without --predict {name}, or give "
                    "the files to `hpcthermo plot` or `hpcthermo export`: both take several."
                )
    return arrays, attrs


def _unequal(first: Result, other: Result, prediction: str) -> set[str]:
    """A prediction's datasets and attributes that can neither be strung together nor shared."""
    found = set()
    for path in (path for path in {*first, *other} if path.startswith(f"{prediction}/")):
        if path not in first or path not in other:
            found.add(path)
        elif is_per_sample(path):
            if first.shape(path)[1:] != other.shape(path)[1:]:
                found.add(path)
        elif not _same(first[path], other[path]):
            found.add(path)
    names = (name for name in {*first.attrs, *other.attrs} if name.startswith(f"{prediction}_"))
    return found | {n for n in names if not _same(first.attrs.get(n), other.attrs.get(n))}


def _same(one: Any, other: Any) -> bool:
    """Equal but for rounding, which depends on the number of ranks."""
    one, other = np.asarray(one), np.asarray(other)
    if one.shape == other.shape and one.dtype.kind == other.dtype.kind == "f":
        return bool(np.allclose(one, other, rtol=1e-9, atol=1e-12, equal_nan=True))
    return bool(np.array_equal(one, other))


def _seeds(result: Result) -> np.ndarray:
    if _SEEDS in result:
        return result[_SEEDS]
    return np.full(result.attrs["samples"], result.attrs["seed"], dtype=np.int64)


def _distinct_seeds(results: list[Result]) -> np.ndarray:
    owners: dict[int, Path] = {}
    for result in results:
        for seed in set(_seeds(result).tolist()):
            if seed in owners:
                raise InputError(
                    f"{owners[seed]} and {result.path} both have seed {seed}, so their samples "
                    "would count twice.\nLeave one out, or run it again with another --seed."
                )
            owners[seed] = file_of(result)
    return np.concatenate([_seeds(result) for result in results])


def _joined_arrays(results: list[Result], pooled: Container[str]) -> dict[str, np.ndarray]:
    arrays = {}
    for path in results[0]:
        if (
            path in pooled
            or path.startswith("state/")
            or not all(path in result for result in results)
        ):
            continue
        try:
            per_sample = is_per_sample(path)
        except KeyError:  # A dataset that the user added: its axes are unknown.
            continue
        parts = [result[path] for result in (results if per_sample else results[:1])]
        arrays[path] = np.concatenate(parts)
    for path in (MAX_BONDS, ERROR):  # A file that kept all states has neither.
        if any(path in result for result in results):
            arrays[path] = np.concatenate([_or_nan(result, path) for result in results])
    return arrays


def _or_nan(result: Result, path: str) -> np.ndarray:
    if path not in result:
        return np.full(result.attrs["samples"], np.nan)
    return result[path]


def _joined_attrs(results: list[Result], seeds: np.ndarray) -> dict[str, Any]:
    attrs = {name: value for name, value in results[0].attrs.items() if name not in _DROPPED}
    for name in dict.fromkeys(name for result in results for name in result.attrs):
        values = [result.attrs[name] for result in results if name in result.attrs]
        if name in _LARGEST:
            attrs[name] = max(values)
        elif name == "products" or name.startswith("seconds_"):
            attrs[name] = sum(values)
        elif name in ("solver", "matrix") and len(set(values)) > 1:
            del attrs[name]
    # No single run has this physics, so none can take the file for its own under --resume.
    physics = physics_of(results[0]) | {"samples": len(seeds), "seed": sorted(set(seeds.tolist()))}
    return attrs | {
        "samples": len(seeds),
        "config": json.dumps(results[0].config | {"samples": len(seeds)}),
        "physics": json.dumps(physics, sort_keys=True),
        "merged_from": [str(result.path) for result in results],
    }


def _joined_states(results: list[Result]) -> FinalStates | None:
    """The final states, if every file has them in one order."""
    if not all(AMPLITUDES in result for result in results):
        return None
    order = results[0]["state/site_order"]
    if not all(np.array_equal(result["state/site_order"], order) for result in results):
        return None
    readers = [
        partial(result.amplitudes, sample=sample)
        for result in results
        for sample in range(result.shape(AMPLITUDES)[0])
    ]
    return FinalStates(order.tolist(), results[0].shape(AMPLITUDES)[1], readers)
