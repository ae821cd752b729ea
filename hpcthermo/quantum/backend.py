"""Finding and starting PETSc and SLEPc."""

import importlib.util
import os
import re
import sys
from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from hpcthermo.errors import InputError
from hpcthermo.parallel import Comm, SerialComm


@dataclass(frozen=True)
class PetscBuild:
    """What a PETSc build means for sizes."""

    index_bytes: int = 4
    scalar_bytes: int = 8

    @property
    def max_index(self) -> int:
        return 2 ** (8 * self.index_bytes - 1) - 1


def petsc_available() -> bool:
    """Whether petsc4py and slepc4py are installed. Starts nothing."""
    return all(importlib.util.find_spec(name) for name in ("petsc4py", "slepc4py"))


def petsc_build() -> PetscBuild | None:
    """The installed build, read from its header where PETSc does not run yet."""
    if not petsc_available():
        return None
    if running := sys.modules.get("petsc4py.PETSc"):
        return PetscBuild(running.IntType(0).nbytes, running.ScalarType(0).nbytes)
    import petsc4py

    try:
        where = petsc4py.get_config()
        arch = os.environ.get("PETSC_ARCH") or where["PETSC_ARCH"].split(os.pathsep)[0]
        header = Path(where["PETSC_DIR"], arch, "include", "petscconf.h").read_text()
    except (OSError, KeyError):
        # Runtime-only packages have no header. Importing the extension does not start PETSc.
        from petsc4py.lib import ImportPETSc

        module = ImportPETSc()
        return PetscBuild(module.IntType(0).nbytes, module.ScalarType(0).nbytes)
    defined = set(re.findall(r"#define (\w+) 1", header))
    return PetscBuild(
        8 if "PETSC_USE_64BIT_INDICES" in defined else 4,
        16 if "PETSC_USE_COMPLEX" in defined else 8,
    )


def start_petsc(options: Sequence[str] = ()) -> tuple[Any, Any]:
    """Start PETSc and SLEPc, with the options of the first call, and return both modules."""
    try:
        import slepc4py

        if "slepc4py.SLEPc" not in sys.modules:
            slepc4py.init(["hpcthermo", *options])
        from petsc4py import PETSc
        from slepc4py import SLEPc
    except ImportError as error:
        raise InputError(
            f"PETSc and SLEPc cannot be loaded: {error}.\n"
            "Use --solver chebyshev, which needs neither; `hpcthermo doctor` shows what is wrong."
        ) from None
    if PETSc.RealType(0).nbytes != 8:
        raise InputError(
            "this PETSc is not built for double precision.\nLoad another, or use --solver chebyshev."
        )
    return PETSc, SLEPc


def petsc_comm(comm: Comm) -> Any:
    """The communicator as PETSc's constructors take it."""
    return start_petsc()[0].COMM_SELF if isinstance(comm, SerialComm) else comm
