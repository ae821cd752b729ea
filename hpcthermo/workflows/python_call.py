"""What only a call from Python can ask for: no file, a `Result` as a start, its `config` varied."""

from __future__ import annotations

from collections.abc import Mapping
from typing import Any

import numpy as np

from hpcthermo.errors import InputError
from hpcthermo.inputs.starts.amplitudes import from_result
from hpcthermo.inputs.times import StoredTime, StoredTimes, overridden_times
from hpcthermo.planning.machine import Machine
from hpcthermo.storage.result import AMPLITUDES, Result, as_start
from hpcthermo.text.units import format_bytes
from hpcthermo.text.values import switch

# A result reaches the other ranks as one message, and MPI counts its bytes in 31 bits.
MAX_SENT_BYTES = 2**30
# The pieces that arrive, the result, and its pickle on the way to the other ranks.
_COPIES = 3


def plain_options(options: Mapping[str, Any]) -> tuple[dict[str, Any], bool]:
    """The options as a job takes them, and whether its result is to stay in memory."""
    given = {name: value for name, value in options.items() if value is not None}
    stored = {name for name, value in given.items() if isinstance(value, StoredTime | StoredTimes)}
    for name in stored.intersection(overridden_times(given.keys() - stored)):
        del given[name]
    if "initial" in given:
        given["initial"] = plain_start(given["initial"])
    in_memory = isinstance(given.get("output"), bool | np.bool_) and not given["output"]
    if in_memory:
        del given["output"]
        _check_needs_no_file(given)
    return given, in_memory


def plain_start(start: object) -> object:
    """A `Result` becomes its file, or else its amplitudes."""
    if not isinstance(start, Result):
        return start
    return as_start(start) or from_result(start, start[AMPLITUDES], start["state/site_order"])


def _check_needs_no_file(given: Mapping[str, Any]) -> None:
    names = [name for name in ("resume", "overwrite") if switch(given.get(name, False), name)]
    names += [name for name in ("checkpoint_every", "wall_time") if name in given]
    if names:
        raise InputError(
            f"output=False leaves no file and no checkpoint, so it cannot go with "
            f"{' or '.join(names)}.\nDrop {' and '.join(names)}, or give output a file's name."
        )


def check_fits_in_memory(size: int, machine: Machine, in_use: int = 0) -> None:
    """Refuse a result of `size` bytes that not every rank can hold. All have `in_use` together."""
    check_can_be_sent(size, machine.ranks)
    share = min(max(0, machine.memory - in_use) // machine.ranks, machine.root_memory)
    _check_size(size, int(share) // _COPIES)


def check_can_be_sent(size: int, ranks: int) -> None:
    """Refuse a result of `size` bytes that cannot reach the other ranks."""
    if ranks > 1:
        _check_size(size, MAX_SENT_BYTES)


def _check_size(size: int, room: int) -> None:
    if size > room:
        raise InputError(
            f"with output=False every rank holds the whole result, of {format_bytes(size)}, and "
            f"there is room for {format_bytes(room)}.\n"
            "Give output a file's name, or keep less: no save_state, or fewer samples or times."
        )
