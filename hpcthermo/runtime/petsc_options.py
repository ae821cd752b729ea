"""The user's PETSc options: those that bear on the result, and those that nothing asked for."""

import ctypes
import re
import sys
from collections.abc import Sequence

from hpcthermo.runtime.petsc import reading_options, start_petsc

# PETSc looks at these only as it shuts down.
_READ_AT_EXIT = ("-log_", "-options_", "-malloc_", "-memory_", "-objects_", "-citations", "-get_")


def option_names(options: Sequence[str]) -> list[str]:
    """The words that name an option, without the values between them."""
    return [word for word in options if re.fullmatch(r"(?i)-(?!inf(inity)?$|nan$)[a-z]\w+", word)]


def petsc_runs() -> bool:
    """Whether this process has started PETSc."""
    return "slepc4py.SLEPc" in sys.modules


def mfn_tolerance() -> float | None:
    """That of `-mfn_tol`, which holds for each solve in place of the one that `tol` implies."""
    options = start_petsc()[0].Options()
    with reading_options():
        return options.getReal("mfn_tol") if options.hasName("mfn_tol") else None


def unused_options(options: Sequence[str]) -> list[str]:
    """Call it once the work is done. Where PETSc never started, it has used none."""
    names = option_names(options)
    if not (names and petsc_runs()):
        return names
    # petsc4py wraps this function only from version 3.20.
    was_used = ctypes.CDLL(sys.modules["petsc4py.PETSc"].__file__).PetscOptionsUsed
    unused = []
    for name in names:
        used = ctypes.c_int(0)
        was_used(None, name[1:].encode(), ctypes.byref(used))
        if not (used.value or name.startswith(_READ_AT_EXIT)):
            unused.append(name)
    return unused
