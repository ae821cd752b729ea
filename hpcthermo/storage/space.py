"""Whether a file will fit on its disk, asked before the work."""

import math
import shutil
from pathlib import Path

from hpcthermo.errors import InputError
from hpcthermo.text.units import format_bytes


def free_bytes(path: Path) -> float:
    """On the disk that will hold `path`. Infinite where a network file system does not say."""
    disk = shutil.disk_usage(path.resolve().parent)
    return disk.free if disk.total else math.inf


def check_space(path: Path, needed: int, other_way: str | None = None) -> None:
    """Refuse a result of `needed` bytes that cannot fit. `other_way` would make it smaller."""
    if needed > (free := free_bytes(path)):
        raise InputError(
            f"the result needs {format_bytes(needed)} of space, but the disk that holds {path} has "
            f"{format_bytes(free)} free.\n"
            f"Free some space{f', {other_way},' if other_way else ''} or choose another -o."
        )
