"""Figures, tables and pages: written whole or not at all, and never over a file unasked."""

from __future__ import annotations

import os
import secrets
from collections.abc import Iterator, Sequence
from contextlib import contextmanager, suppress
from pathlib import Path
from typing import BinaryIO

from hpcthermo.errors import InputError, RunError


def check_target(path: Path, overwrite: bool, sources: Sequence[Path] = ()) -> None:
    """Raise InputError unless `path` may be written. The `sources` are never replaced."""
    target = Path(os.path.realpath(path))
    if not os.path.isdir(target.parent):
        raise InputError(
            f"cannot write {path}: its folder does not exist.\nCreate it, or choose another -o."
        )
    if os.path.exists(path):
        if not path.is_file():
            raise InputError(f"{path} is not a regular file. Choose another -o.")
        if any(path.samefile(source) for source in sources):
            raise InputError(f"{path} is one of the files to be read. Choose another -o.")
        if not overwrite:
            raise InputError(
                f"{path} already exists.\nAdd --overwrite to replace it, or choose another -o."
            )
    if not all(
        os.access(place, os.W_OK) for place in (target.parent, target) if os.path.exists(place)
    ):
        raise InputError(f"cannot write {path}: it or its folder is read-only. Choose another -o.")


@contextmanager
def written(path: Path) -> Iterator[BinaryIO]:
    """A stream whose content takes the place of `path` when the block ends without an error."""
    target = Path(os.path.realpath(path))
    draft = target.with_name(f".hpcthermo-{secrets.token_hex(4)}.part")
    try:
        with draft.open("xb") as stream:
            yield stream
        os.replace(draft, target)
    except OSError as error:
        raise RunError(f"cannot write {path}: {error.strerror or error}.") from error
    finally:
        with suppress(OSError):
            draft.unlink()


def write_bytes(path: Path, content: bytes) -> None:
    with written(path) as stream:
        stream.write(content)
