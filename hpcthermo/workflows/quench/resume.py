"""What an earlier attempt left at the output, and whether this job may build on it. On rank 0."""

from __future__ import annotations

import itertools
import json
from collections.abc import Mapping
from contextlib import suppress
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import numpy as np

from hpcthermo.errors import InputError
from hpcthermo.model.config import Config
from hpcthermo.storage.checkpoint import MANIFEST, States, read_manifest
from hpcthermo.storage.output import checkpoint_folder, is_taken, numbered_names
from hpcthermo.storage.result import AMPLITUDES, Result, file_of

_WAY_OUT = "\nChoose another -o, or replace it by giving --overwrite in place of --resume."


@dataclass(frozen=True)
class Earlier:
    """The `results` of an earlier attempt, the samples that it `finished`, and its vectors."""

    results: Result
    finished: frozenset[int]
    states: States | None = None


def physics_of(source: Config | Result) -> dict[str, Any]:
    """The problem that a job or a file is about, in a form that compares."""
    if isinstance(source, Config):
        return dict(json.loads(json.dumps(source.physics())))
    try:
        return dict(json.loads(source.attrs["physics"]))
    except ValueError:
        raise InputError(f"{source.path} is corrupt: its configuration is unreadable.") from None


def differences(there: Mapping[str, Any], here: Mapping[str, Any]) -> list[str]:
    """A clause for each setting that differs. Lists that only follow the times are left out."""
    names = [name for name in {**here, **there} if there.get(name) != here.get(name)]
    implied = {"times": ("snapshot_times", "shot_times"), "lattice": ("entropy_sites",)}
    hidden = {other for name in names for other in implied.get(name, ())}
    return [
        f"{name}: {_brief(there.get(name))} against {_brief(here.get(name))}"
        for name in names
        if name not in hidden
    ]


def _brief(value: Any) -> str:
    if isinstance(value, list) and len(value) > 6:
        return f"[{value[0]}, {value[1]}, ..., {value[-1]}] ({len(value)} values)"
    return str(value)


def unnamed_output(config: Config, stem: str) -> Path | None:
    """The latest file that this same job wrote when it had no -o either."""
    for path in reversed(list(itertools.takewhile(is_taken, numbered_names(stem)))):
        with suppress(InputError):
            found = Result(path if path.exists() else checkpoint_folder(path) / MANIFEST)
            if found.kind in ("quench", "checkpoint") and physics_of(found) == physics_of(config):
                return path
    return None


def find_earlier(config: Config, path: Path) -> Earlier | None:
    """The furthest point that can be resumed. Raises InputError for another run's files."""
    folder = checkpoint_folder(path)
    published = None
    if path.exists():
        try:
            published = Result(path, _WAY_OUT)
        except InputError:
            # The checkpoint holds all that the damaged file did.
            if not (folder / MANIFEST).exists():
                raise
    if published is not None:
        check_same_run(config, published, "quench")
        if published.complete:
            if config.save_state and AMPLITUDES not in published:
                raise InputError(f"{path} is finished, but ran without --save-state.{_WAY_OUT}")
            return Earlier(published, frozenset(range(config.samples)))
    attempts = []
    if checkpoint := read_manifest(folder):
        check_same_run(config, checkpoint[0], "checkpoint")
        attempts.append(_from_checkpoint(config, *checkpoint))
    if published is not None and not config.save_state:
        attempts.append(Earlier(published, _finished(published)))
    return max(attempts, key=lambda attempt: len(attempt.finished), default=None)


def _finished(results: Result) -> frozenset[int]:
    return frozenset(np.flatnonzero(np.isfinite(results["quantum/norm"][:, -1])).tolist())


def _from_checkpoint(config: Config, manifest: Result, states: States) -> Earlier:
    finished = _finished(manifest)
    if config.save_state:
        finished &= states.final.keys()
    else:
        states.final, states.draft = {}, None
    return Earlier(manifest, frozenset(finished), states if states.shards() else None)


def check_same_run(config: Config, found: Result, kind: str) -> None:
    """Refuse a file of another `kind` or of other physics."""
    path = file_of(found)
    what = f"the checkpoint in {path.parent}" if kind == "checkpoint" else str(path)
    if found.kind != kind:
        command = "theory" if kind == "theory" else "run"
        raise InputError(f"{what} holds a {found.kind}, which {command} cannot resume.{_WAY_OUT}")
    if changed := differences(physics_of(found), physics_of(config)):
        raise InputError(
            f"{what} is from other physics than this run ({'; '.join(changed)}).\n"
            "Give the flags of the first attempt, choose another -o, "
            "or replace it by giving --overwrite in place of --resume."
        )
