"""A checkpoint: a folder of shards, and a manifest that lists them and holds the results so far.

Shards get new names every time, and the manifest is replaced in one step once they are on the
disk. So at every moment the folder holds one whole checkpoint, or none.
"""

from __future__ import annotations

import functools
import json
import os
import re
import secrets
import shutil
import zlib
from collections.abc import Iterable
from contextlib import suppress
from dataclasses import asdict, dataclass, field
from pathlib import Path
from typing import Any

import numpy as np

from hpcthermo.errors import InputError
from hpcthermo.runtime.parallel import Comm, together
from hpcthermo.storage import files
from hpcthermo.storage.draft import Draft, Reader, lay_out
from hpcthermo.storage.lock import Lock
from hpcthermo.storage.output import Arrays, Attributes, write_result
from hpcthermo.storage.result import Result
from hpcthermo.storage.shards import START_AGAIN, Shard, ShardReader, verify_shard, write_shard

MANIFEST = "manifest.h5"
#: The folder within it that a scan has.
POINTS = "points"
_OUR_FILES = re.compile(
    r"\.?(manifest|result-[0-9a-f]{8}|state-[0-9a-f]{8}-\d+)\.h5(\.[0-9a-f]{8}\.part)?"
)

Shards = tuple[Shard, ...]


@dataclass(frozen=True)
class Running:
    """The state of a sample that is under way, in the solver's real form."""

    sample: int
    time: float
    components: int
    phase: complex
    shards: Shards
    #: The limit on excited bonds, if there is one, and the tally of its error so far.
    max_bonds: int | None = None
    tally: dict[str, Any] | None = None


@dataclass
class States:
    """The vectors of a checkpoint. `site_order` and `symmetric` fix the order of their rows.

    `final` holds, under --save-state, the amplitudes of each finished sample as (real, imaginary),
    on all `dimension` configurations even if the run is in a sector. Once all are finished, they
    are copied into the `draft` of the result.
    """

    site_order: tuple[int, ...]
    symmetric: bool
    dimension: int
    running: Running | None = None
    final: dict[int, Shards] = field(default_factory=dict)
    draft: Draft | None = None

    def shards(self) -> list[Shard]:
        vectors = [*self.final.values(), self.running.shards if self.running else ()]
        return list(dict.fromkeys(shard for vector in vectors for shard in vector))

    def file_names(self) -> set[str]:
        """All that belongs to this checkpoint."""
        drafts = [self.draft.name] if self.draft else []
        return {MANIFEST, *drafts, *(shard.name for shard in self.shards())}

    def to_json(self) -> str:
        fields = asdict(self)
        if self.running:
            fields["running"]["phase"] = [self.running.phase.real, self.running.phase.imag]
        return json.dumps(fields)

    @classmethod
    def from_json(cls, text: str) -> States:
        def shards(entries: list[dict[str, Any]]) -> Shards:
            return tuple(Shard(**entry) for entry in entries)

        fields = json.loads(text)
        states = cls(tuple(fields["site_order"]), fields["symmetric"], fields["dimension"])
        states.final = {int(sample): shards(rows) for sample, rows in fields["final"].items()}
        if running := fields["running"]:
            converted = {"phase": complex(*running["phase"]), "shards": shards(running["shards"])}
            states.running = Running(**(running | converted))
        if draft := fields.get("draft"):
            states.draft = Draft(**draft)
        return states


def write_vector(
    comm: Comm,
    folder: Path,
    rows: tuple[int, int],
    components: int,
    chunks: Iterable[tuple[int, np.ndarray]],
) -> Shards:
    """Collective. Every rank that owns rows writes one shard. All learn of all shards."""
    path = folder / f"state-{comm.bcast(secrets.token_hex(4))}-{comm.rank}.h5"
    shard = None
    with together(comm):
        if rows[0] < rows[1]:
            _make_folder(folder)
            shard = write_shard(path, rows, components, chunks)
    return tuple(filter(None, comm.allgather(shard)))


def verify(comm: Comm, folder: Path, states: States) -> None:
    """Collective. The ranks share out the reading. Raises InputError if any shard is damaged."""
    with together(comm):
        for shard in states.shards()[comm.rank :: comm.size]:
            verify_shard(folder, shard)


def final_reader(folder: Path, states: States) -> Reader:
    """Reads slices of the final states. Quickest when asked in ascending order."""
    reader = functools.lru_cache(1)(lambda sample: ShardReader(folder, states.final[sample], 2))
    return lambda sample, start, stop: reader(sample)(start, stop).view(np.complex128)[:, 0]


def new_draft(folder: Path, states: States) -> Draft:
    """An empty draft with room for the final states."""
    path = folder / f"result-{secrets.token_hex(4)}.h5"
    return lay_out(path, len(states.final), states.dimension)


def write_manifest(
    folder: Path, lock: Lock, arrays: Arrays, attrs: Attributes, states: States
) -> None:
    """Make `states` the checkpoint. Only then are the shards of the previous one deleted."""
    text = states.to_json()
    listing = {"kind": "checkpoint", "states": text, "states_crc32": zlib.crc32(text.encode())}
    _make_folder(folder)
    write_result(folder / MANIFEST, arrays, {**attrs, **listing}, lock)
    _delete_all_but(folder, lock, states.file_names())


def read_manifest(folder: Path) -> tuple[Result, States] | None:
    """The results so far and the list of vectors, or None if there is no checkpoint."""
    path = folder / MANIFEST
    if not path.exists():
        return None
    manifest = Result(path, START_AGAIN)
    text = manifest.attrs.get("states", "")
    if zlib.crc32(text.encode(errors="replace")) != manifest.attrs.get("states_crc32"):
        raise InputError(f"{path} is corrupt: its list of shards fails its checksum.{START_AGAIN}")
    return manifest, States.from_json(text)


def tidy(folder: Path, lock: Lock) -> None:
    """Delete what an unfinished checkpoint left behind, and keep the last good one."""
    found = read_manifest(folder)
    _delete_all_but(folder, lock, found[1].file_names() if found else set())


def discard(folder: Path, lock: Lock) -> None:
    """Delete the checkpoint."""
    if (folder / POINTS).is_dir():
        lock.check()
        shutil.rmtree(folder / POINTS, ignore_errors=True)
    _delete_all_but(folder, lock, set())


def _delete_all_but(folder: Path, lock: Lock, keep: set[str]) -> None:
    if not folder.is_dir():
        return
    lock.check()
    try:
        # Sorted, the manifest goes before its shards: it must never list one that is gone.
        for name in sorted(filter(_OUR_FILES.fullmatch, set(os.listdir(folder)) - keep)):
            (folder / name).unlink(missing_ok=True)
    except OSError as error:
        raise files.write_failure(folder, error) from error
    if not keep:
        with suppress(OSError):  # It may hold files of the user's.
            folder.rmdir()


def _make_folder(folder: Path) -> None:
    if folder.is_dir():
        return
    try:
        folder.mkdir(exist_ok=True)
    except OSError as error:
        raise files.write_failure(folder, error) from error
    files.sync_folder(folder.parent)
