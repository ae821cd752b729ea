"""The finished points of a scan that is under way. Each team appends to a journal of its own.

A small point takes less time than writing an HDF5 file does. So an entry is plain: its length and
checksum, a line of JSON, and the bytes of the arrays. One that a kill cut short fails its checksum.
"""

from __future__ import annotations

import json
import math
import os
import struct
import time
import zlib
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

import numpy as np

from hpcthermo.errors import InputError
from hpcthermo.storage import files
from hpcthermo.storage.result import Result
from hpcthermo.storage.scan_file import recorded_attrs

_FRAME = struct.Struct("<QI")
SUFFIX = ".journal"
# The system has an entry at once, which survives a kill. The disk has it within this time.
_SYNC_SECONDS = 5.0


class Journal:
    """Raises RunError if it cannot be written."""

    def __init__(self, path: Path) -> None:
        self.path, self._synced = path, time.monotonic()
        with self._writing():
            path.touch()
        files.sync_folder(path.parent)

    def add(self, number: int, problem: str, point: Result, sync: bool = False) -> None:
        """`problem` is a digest of the point's physics."""
        arrays = {path: point[path] for path in point}
        listing = {path: (values.dtype.str, values.shape) for path, values in arrays.items()}
        head = json.dumps([number, problem, recorded_attrs(point), listing]) + "\n"
        entry = b"".join([head.encode(), *(values.tobytes() for values in arrays.values())])
        with self._writing(), self.path.open("ab") as file:
            file.write(_FRAME.pack(len(entry), zlib.crc32(entry)))
            file.write(entry)
            if sync or time.monotonic() > self._synced + _SYNC_SECONDS:
                file.flush()
                os.fsync(file.fileno())
                self._synced = time.monotonic()

    @contextmanager
    def _writing(self) -> Iterator[None]:
        try:
            yield
        except OSError as error:
            raise files.write_failure(self.path, error) from error


def read_journal(path: Path) -> Iterator[tuple[int, str, Result]]:
    """What `add` was given, for each entry that is whole."""
    try:
        with path.open("rb") as file:
            size = os.fstat(file.fileno()).st_size
            while len(frame := file.read(_FRAME.size)) == _FRAME.size:
                length, checksum = _FRAME.unpack(frame)
                if not 0 < length <= size - file.tell():
                    return
                if zlib.crc32(entry := file.read(length)) == checksum:
                    yield _parsed(entry)
    except OSError as error:
        raise InputError(f"cannot read {path}: {error.strerror}.") from None


def _parsed(entry: bytes) -> tuple[int, str, Result]:
    offset = entry.index(b"\n") + 1
    number, problem, attrs, listing = json.loads(entry[:offset])
    arrays = {}
    for path, (dtype, shape) in listing.items():
        arrays[path] = np.frombuffer(entry, dtype, math.prod(shape), offset).reshape(shape)
        offset += arrays[path].nbytes
    return number, problem, Result._in_memory(arrays, attrs)
