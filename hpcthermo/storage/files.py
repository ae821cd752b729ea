"""HDF5 files that appear whole or not at all, and that need no file locks.

HDF5 works through Python file objects here. It then takes no locks, which fail on Lustre and
NFS, and never learns of a full disk, from which it does not recover.
"""

from __future__ import annotations

import errno
import io
import os
import re
import secrets
import shutil
from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager, suppress
from pathlib import Path
from typing import Any

import h5py

from hpcthermo.errors import HpcthermoError, InputError, RunError

# The oldest layout in which HDF5 checksums its own headers and indices.
_LAYOUT = ("v110", "v110")
# Bytes after which the kernel is asked to start writing, so that the disk works while we compute.
_WRITE_BEHIND = 16 * 2**20
NO_SPACE = (errno.ENOSPC, errno.EDQUOT, errno.EFBIG)
# What h5py and the parsers of our attributes raise on a damaged file.
_DAMAGE = (OSError, KeyError, ValueError, RuntimeError, TypeError, OverflowError)


class Sink(io.FileIO):
    """A file that keeps its first error to itself, so that HDF5 can close it in good order."""

    error: OSError | None = None
    _unflushed = 0
    _mark = b""
    _hole: int | None = None

    def placeholder(self, size: int) -> bytes:
        """Bytes that are never written: where they would go, the file is left with a hole."""
        self._mark = secrets.token_bytes(16)
        return self._mark.ljust(size, b"\0")

    def take_hole(self) -> int:
        """Where the placeholder went that HDF5 was just given."""
        self.check()
        hole, self._hole = self._hole, None
        if hole is None:
            raise OSError(errno.EIO, "this HDF5 library holds chunks back")
        return hole

    def write(self, data: Any) -> int:
        rest = memoryview(data).cast("B")
        size = len(rest)
        if self._mark and rest[: len(self._mark)] == self._mark:
            self._hole = self.seek(size, os.SEEK_CUR) - size
            return size
        try:
            while rest and self.error is None:
                rest = rest[super().write(rest) :]
        except OSError as error:
            self.error = error
        self._unflushed += size
        if self._unflushed >= _WRITE_BEHIND and hasattr(os, "posix_fadvise"):
            self._unflushed = 0
            with suppress(OSError):
                os.posix_fadvise(self.fileno(), 0, 0, os.POSIX_FADV_DONTNEED)
        return size

    def truncate(self, size: int | None = None) -> int:
        try:
            return super().truncate(size)
        except OSError as error:
            self.error = self.error or error
            return size or 0

    def check(self) -> None:
        """End a long write early once the disk has failed."""
        if self.error is not None:
            raise self.error


@contextmanager
def create(
    path: Path, before_rename: Callable[[], None] | None = None, begun: Path | None = None
) -> Iterator[tuple[h5py.File, Sink]]:
    """Yield a new file, or the file `begun` to add to, and what lies between it and the disk.

    The file takes the place of `path` only when all of it is on the disk.
    """
    draft = path.with_name(f".{path.name}.{secrets.token_hex(4)}.part")
    try:
        if begun is not None:
            shutil.move(begun, draft)
        with Sink(draft, "r+" if begun else "x+") as sink:
            try:
                with h5py.File(sink, "r+" if begun else "w", libver=_LAYOUT) as file:
                    yield file, sink
            finally:
                sink.check()
            os.fsync(sink.fileno())
        if before_rename is not None:
            before_rename()
        os.replace(draft, path)
        sync_folder(path.parent)
    except OSError as error:
        raise write_failure(path, error) from error
    finally:
        with suppress(OSError):
            draft.unlink()


def write_into(path: Path, pieces: Iterable[tuple[int, bytearray]]) -> None:
    """Put each piece at its offset and on the disk, while other nodes write other parts."""
    try:
        # With O_DSYNC, an NFS client sends exactly these bytes, and not whole pages of its cache.
        with open(os.open(path, os.O_WRONLY | os.O_DSYNC), "wb") as file:
            for offset, piece in pieces:
                file.seek(offset)
                file.write(piece)
    except OSError as error:
        raise write_failure(path, error) from error


def remove_drafts(path: Path) -> None:
    """Delete what a killed job had half written on its way to `path`."""
    pattern = re.compile(re.escape(f".{path.name}.") + r"[0-9a-f]{8}\.part")
    with suppress(OSError):
        for name in filter(pattern.fullmatch, os.listdir(path.parent)):
            path.with_name(name).unlink()


def sync_folder(folder: Path) -> None:
    """Make new names in a folder survive a power cut, on file systems that offer it."""
    with suppress(OSError):
        descriptor = os.open(folder, os.O_RDONLY)
        try:
            os.fsync(descriptor)
        finally:
            os.close(descriptor)


def write_failure(path: Path, error: OSError) -> RunError:
    """The message for a write that the system refused."""
    if error.errno in NO_SPACE:
        return RunError(
            f"cannot write {path}: the disk or your quota is full ({error.strerror}). "
            "What was saved before is intact.\nFree some space and try again: "
            "a run continues with --resume."
        )
    return RunError(
        f"cannot write {path}: {error.strerror or error}. What was saved before is intact."
    )


@contextmanager
def open_existing(path: Path, way_out: str = "") -> Iterator[h5py.File]:
    """Open a file to read. Damage that shows within the block becomes an InputError too."""
    try:
        if path.exists() and not path.is_file():
            raise InputError(f"{path} is not a file.{way_out}")
        source = path.open("rb", buffering=0)
    except FileNotFoundError:
        hint = f"\nDid you mean {path}.h5?" if os.path.isfile(f"{path}.h5") else way_out
        raise InputError(f"{path} does not exist.{hint}") from None
    except OSError as error:
        raise InputError(f"cannot read {path}: {error.strerror}.{way_out}") from None
    with source:
        try:
            with h5py.File(source, "r") as file:
                yield file
        except HpcthermoError:
            raise
        except _DAMAGE as error:
            raise InputError(f"{path} {_diagnosis(source, error)}.{way_out}") from error


def _diagnosis(source: io.FileIO, error: Exception) -> str:
    signature = b"\x89HDF\r\n\x1a\n"
    start = os.pread(source.fileno(), 64, 0)
    if not start:
        return "is empty: it was truncated, or never written"
    if not start.startswith(signature[: len(start)]):
        return "is not an HDF5 file, or its start is corrupt"
    if len(start) < 64 or "truncated" in str(error):
        return "is truncated: its end is missing"
    return "is corrupt: a part of it is missing or fails its checksum"
