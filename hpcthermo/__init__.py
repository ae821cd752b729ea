"""How a closed, Rydberg-blockaded spin lattice thermalizes.

    result = hpcthermo.quench(lattice="chain:16", initial="random:4")
    result.p_n

`quench` evolves a state, `theory` solves the classical equations alone, `spectrum` finds
eigenstates, `scan` does any of these on a grid of parameters, `plan` sizes a job, and `load` opens
a result file. A `System` puts states in your hands. Importing starts no MPI.
"""

import importlib as _importlib
import typing as _typing

from hpcthermo.errors import HpcthermoError, InputError, RunError, Stopped
from hpcthermo.runtime import threads as _threads

if _typing.TYPE_CHECKING:
    from hpcthermo.library.state import State
    from hpcthermo.library.system import System
    from hpcthermo.workflows.plan import plan
    from hpcthermo.workflows.quench.job import quench
    from hpcthermo.workflows.result import Result, load
    from hpcthermo.workflows.scan.job import scan
    from hpcthermo.workflows.spectrum.job import spectrum
    from hpcthermo.workflows.theory import theory

__version__ = "1.2.0"
__all__ = [
    "HpcthermoError",
    "InputError",
    "Result",
    "RunError",
    "State",
    "Stopped",
    "System",
    "__version__",
    "load",
    "plan",
    "quench",
    "scan",
    "spectrum",
    "theory",
]

_HOMES = {
    "Result": "workflows.result",
    "State": "library.state",
    "System": "library.system",
    "load": "workflows.result",
    "plan": "workflows.plan",
    "quench": "workflows.quench.job",
    "scan": "workflows.scan.job",
    "spectrum": "workflows.spectrum.job",
    "theory": "workflows.theory",
}
_JOBS = ("plan", "quench", "scan", "spectrum", "theory")

if _threads.under_launcher():
    _threads.default_to_one_thread()

# Hidden from type checkers, which would otherwise accept any misspelt name.
if not _typing.TYPE_CHECKING:

    def __getattr__(name: str) -> object:
        if name == "operators":
            return _importlib.import_module(f"{__name__}.operators")
        if name not in _HOMES:
            raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
        found = getattr(_importlib.import_module(f"{__name__}.{_HOMES[name]}"), name)
        if name in _JOBS:
            # On a busy machine, the threads of BLAS slow a small job many times over.
            found = _threads.one_thread()(found)
            messages = _importlib.import_module(f"{__name__}.inputs.messages")
            found = messages.naming_keywords()(found)
            found.__module__ = __name__  # Where pickle looks for it.
        return globals().setdefault(name, found)


def __dir__() -> list[str]:
    return list(__all__)
