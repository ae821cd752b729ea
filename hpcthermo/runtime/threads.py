"""One thread per rank. Imports nothing heavy: BLAS reads its thread count when NumPy loads."""

import os
import sys
import threading
from collections.abc import Callable, Iterator
from contextlib import AbstractContextManager, ExitStack, contextmanager, nullcontext
from functools import partial

_THREAD_VARIABLES = (
    "OMP_NUM_THREADS",
    "OPENBLAS_NUM_THREADS",
    "MKL_NUM_THREADS",
    "BLIS_NUM_THREADS",
    "VECLIB_MAXIMUM_THREADS",
)
# The builds of OpenBLAS in common use start no more threads than this, or twice as many.
_OPENBLAS_MOST = 64
_LAUNCHER_VARIABLES = ("OMPI_COMM_WORLD_RANK", "PMI_RANK", "PMIX_RANK", "SLURM_STEP_NUM_TASKS")


def under_launcher() -> bool:
    """Whether mpirun, mpiexec or srun started this process."""
    return any(name in os.environ for name in _LAUNCHER_VARIABLES)


def default_to_one_thread() -> None:
    """Ask BLAS and OpenMP for one thread, unless the user chose or it is too late to ask."""
    # Every BLAS falls back on OMP_NUM_THREADS, so setting the others would overrule it.
    if "numpy" in sys.modules or os.environ.get("OMP_NUM_THREADS"):
        return
    for name in _THREAD_VARIABLES:
        os.environ.setdefault(name, "1")


class _OneThread:
    """Limits the threads while any call is under way, from whichever thread of the program."""

    def __init__(self) -> None:
        self._lock, self._calls, self._limit = threading.Lock(), 0, ExitStack()

    @contextmanager
    def __call__(self) -> Iterator[None]:
        with self._lock:
            if not self._calls and not any(map(os.environ.get, _THREAD_VARIABLES)):
                self._limit.enter_context(_limited())
            self._calls += 1
        try:
            yield
        finally:
            with self._lock:
                self._calls -= 1
                if not self._calls:
                    self._limit.close()


#: A block or a decorator: one thread in BLAS and OpenMP, unless the user chose a number.
one_thread = _OneThread()


def for_short_calls() -> Callable[[], AbstractContextManager[object]]:
    """As `one_thread`, but it looks for the libraries only now, which takes milliseconds."""
    if any(map(os.environ.get, _THREAD_VARIABLES)):
        return nullcontext
    from threadpoolctl import ThreadpoolController

    return partial(ThreadpoolController().limit, limits=1)


@contextmanager
def _limited() -> Iterator[None]:
    from threadpoolctl import ThreadpoolController

    cores = len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count()
    loaded = ThreadpoolController()
    before = {pool.filepath: pool.num_threads for pool in loaded.lib_controllers}
    openblas = loaded.select(internal_api="openblas").lib_controllers
    # Any other number than its default was set by the user, as with threadpoolctl.
    defaults = {min(cores or 1, most) for most in (_OPENBLAS_MOST, 2 * _OPENBLAS_MOST)}
    if openblas and all(pool.num_threads not in defaults for pool in openblas):
        yield
        return
    # The variables are for a BLAS that loads during the call, as PETSc's does.
    os.environ.update(dict.fromkeys(_THREAD_VARIABLES, "1"))
    loaded.limit(limits=1)
    try:
        yield
    finally:
        for name in _THREAD_VARIABLES:
            os.environ.pop(name, None)
        for pool in ThreadpoolController().lib_controllers:
            pool.set_num_threads(before.get(pool.filepath) or min(defaults))
