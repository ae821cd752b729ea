"""Facts about one library each. `doctor` gathers each in a process of its own.

Alone in a process, a library shows which MPI it loads by itself, and a crash stays contained.
"""

import json
import re
import sys
from pathlib import Path
from typing import Any

Facts = dict[str, Any]

# Sets the answer apart from whatever the libraries and the launcher print.
MARK = "hpcthermo-facts:"


def mpi() -> Facts:
    import mpi4py
    from mpi4py import MPI

    banner = MPI.Get_library_version().strip("\0").splitlines()[0].split(",")[0]
    return {
        "version": mpi4py.__version__,
        "vendor": " ".join(banner.replace("Version:", "").split()),
        "libraries": _loaded(_MPI_LIBRARY),
        "size": MPI.COMM_WORLD.size,
    }


def sharing() -> Facts:
    """What a run on these ranks would find."""
    from hpcthermo.planning.machine import inspect_machine
    from hpcthermo.runtime.parallel import world

    machine = inspect_machine(world(), max_memory=None, shared_memory=True)
    return {
        "nodes": machine.nodes,
        "obstacle": machine.obstacle_to_sharing,
        "room": machine.shareable,
        "memory": machine.memory,
    }


def petsc() -> Facts:
    import numpy as np
    from petsc4py import PETSc

    return {
        "version": ".".join(map(str, PETSc.Sys.getVersion())),
        "scalar": np.dtype(PETSc.ScalarType).name,
        "index_bits": np.iinfo(PETSc.IntType).bits,
        "libraries": _loaded(_MPI_LIBRARY),
        # NumPy's wheel keeps a BLAS of its own in numpy.libs, which PETSc does not call.
        "blas": [path for path in _loaded(_BLAS_LIBRARY) if ".libs/" not in path],
    }


def slepc() -> Facts:
    from slepc4py import SLEPc

    return {"version": ".".join(map(str, SLEPc.Sys.getVersion()))}


def hdf5() -> Facts:
    import h5py

    return {
        "version": h5py.version.hdf5_version,
        "binding": h5py.version.version,
        "libraries": _loaded(_MPI_LIBRARY),
    }


def numba() -> Facts:
    import llvmlite.binding
    import numba

    return {"version": numba.__version__, "cpu": llvmlite.binding.get_host_cpu_name()}


_MPI_LIBRARY = r"lib(mpi|mpich|mpi_abi|mpi_cray|mpi_gnu_\d+|mpi_intel)\.so"
_BLAS_LIBRARY = r"lib(blas|openblas|blis|mkl|flexiblas|sci_|armpl)"


def _loaded(name: str) -> list[str]:
    """The shared libraries of this process whose file name starts like `name`. Linux only."""
    maps = Path("/proc/self/maps")
    lines = maps.read_text().splitlines() if maps.exists() else []
    paths = {line.split(maxsplit=5)[-1] for line in lines}
    return sorted(path for path in paths if re.match(name, Path(path).name))


if __name__ == "__main__":
    library = {f.__name__: f for f in (mpi, sharing, petsc, slepc, hdf5, numba)}[sys.argv[1]]
    # One write, so that the answers of several ranks do not mingle.
    sys.stdout.write(f"\n{MARK}{json.dumps(library())}\n")
