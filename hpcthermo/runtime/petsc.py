"""Finding and starting PETSc and SLEPc."""

import ctypes
import importlib.util
import mmap
import os
import re
import sys
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass
from itertools import pairwise
from typing import Any

import numpy as np

from hpcthermo.errors import InputError
from hpcthermo.runtime.parallel import Comm, SerialComm, is_world, self_comm
from hpcthermo.runtime.shared import doubles_at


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


def _cannot_load(error: ImportError) -> InputError:
    return InputError(
        f"PETSc and SLEPc cannot be loaded: {error}.\n"
        "Use --solver chebyshev, which needs neither; `hpcthermo doctor` shows what is wrong."
    )


def petsc_build() -> PetscBuild:
    """The installed build, or PETSc's default one if there is none. Starts nothing."""
    if not petsc_available():
        return PetscBuild()
    module = sys.modules.get("petsc4py.PETSc")
    if module is None:
        try:
            import petsc4py.lib

            module = petsc4py.lib.ImportPETSc()
        except ImportError as error:
            raise _cannot_load(error) from None
        # Forget the bare extension, so that a later import starts PETSc as usual.
        sys.modules.pop("petsc4py.PETSc", None)
        vars(petsc4py).pop("PETSc", None)
    return PetscBuild(module.IntType(0).nbytes, module.ScalarType(0).nbytes)


@contextmanager
def reading_options() -> Iterator[None]:
    """Report a failure while PETSc takes in its options as the bad input that it is."""
    try:
        yield
    except (RuntimeError, SystemError) as error:
        # PETSc.Error cannot be named before PETSc runs. slepc4py 3.26 wraps it in a SystemError.
        lines = str(error.__cause__ or error).strip().splitlines()
        cause = re.sub(r"^\[\d+\] ", "", lines[-1])
        raise InputError(f"PETSc cannot use its options: {cause}") from None


def start_petsc(options: Sequence[str] = (), comm: Comm = None) -> tuple[Any, Any]:
    """Start PETSc and SLEPc, with the options of the first call, and return both modules.

    The first call is collective on `comm`, by default on all ranks of the job.
    """
    for flag, value in pairwise(options):
        if flag == "-options_file" and not os.path.isfile(value):  # PETSc would print a trace
            raise InputError(f"PETSc cannot use its options: there is no file {value}.")
    running = "slepc4py.SLEPc" in sys.modules
    alone = None
    if comm is not None and (any(comm.allgather(running)) or not is_world(comm)):
        alone = self_comm()  # PETSc would wait for ranks that never start it
    try:
        import petsc4py
        import slepc4py

        if not running:
            # PETSc's handlers would abort the job on a closed pipe.
            arguments = ["hpcthermo", "-no_signal_handler", *options]
            with reading_options():
                petsc4py.init(arguments, comm=alone)
                slepc4py.init(arguments)
        from petsc4py import PETSc
        from slepc4py import SLEPc
    except ImportError as error:
        raise _cannot_load(error) from None
    if PETSc.RealType(0).nbytes != 8:
        raise InputError(
            "this PETSc is not built for double precision.\n"
            "Load another, or use --solver chebyshev."
        )
    return PETSc, SLEPc


def petsc_comm(comm: Comm) -> Any:
    """The communicator as PETSc's constructors take it."""
    return start_petsc()[0].COMM_SELF if isinstance(comm, SerialComm) else comm


@contextmanager
def without_option(name: str) -> Iterator[None]:
    """Hide one of the user's options from PETSc for a while."""
    options = start_petsc()[0].Options()
    if not options.hasName(name):
        yield
        return
    value = options.getString(name, "")
    options.delValue(name)
    try:
        yield
    finally:
        options.setValue(name, value or None)


@contextmanager
def holding(vector: Any, values: np.ndarray, written: bool = False) -> Iterator[None]:
    """Let a PETSc vector stand for contiguous real values. A complex build works on a copy."""
    if np.iscomplexobj(vector.array_r):
        vector.array[:] = 0.0 if written else values
        yield
        if written:
            values[:] = vector.array_r.real
        return
    # By address, since petsc4py would copy an array that is marked read-only.
    vector.placeArray(doubles_at(values.ctypes.data, len(values)))
    try:
        yield
    finally:
        vector.resetArray()


def move_vector(vector: Any, memory: np.ndarray) -> None:
    """Let a PETSc vector live in other memory from now on, without its values.

    PETSc keeps the vector's own array allocated, so its pages are handed back to the system.
    """
    start, page = vector.array_r.ctypes.data, mmap.PAGESIZE
    skipped = -start % page
    if (whole_pages := (memory.nbytes - skipped) // page) > 0:
        span = ctypes.c_void_p(start + skipped), ctypes.c_size_t(whole_pages * page)
        ctypes.CDLL(None).madvise(*span, mmap.MADV_DONTNEED)
    vector.placeArray(memory)
