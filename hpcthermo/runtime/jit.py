"""Numba kernels that are compiled once per installation and kind of processor.

Numba's cache lists the variants of a function in one index file, which concurrent writers can
garble. Here a kernel has one signature and a processor type has its own folder, so any two
writers write the same thing.
"""

import functools
import getpass
import hashlib
import logging
import os
import sys
import tempfile
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from pathlib import Path
from types import ModuleType
from typing import Any

from hpcthermo.runtime.parallel import Comm, launcher_rank, node_name

#: In a signature: a vector that may be read-only, as those are that PETSc lends out.
READ_ONLY = "Array(f8, 1, 'C', readonly=True)"
#: Python prints its lines on standard error, unless the program has set up logging otherwise.
LOG = logging.getLogger("hpcthermo")


def _candidate_folders() -> Iterator[Path]:
    if chosen := os.environ.get("NUMBA_CACHE_DIR"):
        yield Path(chosen) / "hpcthermo"
    with suppress(RuntimeError):  # no home folder
        yield Path(os.environ.get("XDG_CACHE_HOME") or Path.home() / ".cache") / "hpcthermo"
    with suppress(OSError, KeyError):
        private = Path(tempfile.gettempdir()) / f"hpcthermo-{getpass.getuser()}"
        private.mkdir(mode=0o700, exist_ok=True)
        if private.lstat().st_uid == os.getuid():  # the cache holds code: trust only our own
            yield private


@functools.cache
def target_name() -> str:
    """Names all that compiled code depends on beside its own source file."""
    import numba
    from numba.core import codegen, config

    processor = vars(config)["CPU_NAME"] or codegen.ll.get_host_cpu_name()
    features = vars(config)["CPU_FEATURES"] or codegen.get_host_cpu_features()
    shared_source = Path(__file__).with_name("simd.py").read_text()
    digest = hashlib.sha256(f"{features}{numba.__version__}{sys.version}{shared_source}".encode())
    return f"{processor}-{digest.hexdigest()[:12]}"


@functools.cache
def cache_folder() -> Path | None:
    """The first folder in which compiled code can be kept, if any."""
    for candidate in _candidate_folders():
        with suppress(OSError):
            folder = candidate / target_name()
            folder.mkdir(parents=True, exist_ok=True)
            tempfile.TemporaryFile(dir=folder).close()
            return folder
    return None


@functools.cache
def _say_once_that_it_compiles() -> None:
    if launcher_rank() == 0:
        kept = "later runs reuse them" if cache_folder() else "set NUMBA_CACHE_DIR to keep them"
        LOG.warning("compiling hpcthermo's inner loops, which can take half a minute; %s", kept)


@contextmanager
def _announcing_compilation() -> Iterator[None]:
    """Numba reports this event only for what it has not found in its cache."""
    from numba.core import event

    class Announcer(event.Listener):
        def on_start(self, event: object) -> None:
            _say_once_that_it_compiles()

        def on_end(self, event: object) -> None:
            """The job's next line shows that."""

    with event.install_listener("numba:compile", Announcer()):
        yield


@functools.cache
def _runtime() -> Any:
    """Numba's context, with the few functions that compiled code calls."""
    from numba.core.registry import cpu_target
    from numba.core.runtime import rtsys

    rtsys.initialize(cpu_target.target_context)
    return cpu_target.target_context


class Kernel:
    """A function of plain arrays, compiled or loaded from the cache at its first call."""

    def __init__(self, function: Callable[..., Any], signature: str, options: dict[str, Any]):
        self.function = function
        self.signature = signature
        self.options = {"error_model": "numpy", **options}
        self._compiled: Any = None
        functools.update_wrapper(self, function)

    def __call__(self, *arguments: Any) -> Any:
        return (self._compiled or self.compiled)(*arguments)

    @property
    def compiled(self) -> Any:
        if not self.load():
            with _announcing_compilation():
                self._compiled = self._through_cache(self._compile) or self._compile(cache=False)
        return self._compiled

    def load(self) -> bool:
        """Whether it is ready, or could be taken from the cache."""
        if self._compiled is None:
            self._compiled = self._through_cache(self._find)
        return self._compiled is not None

    def _compile(self, cache: bool = True) -> Any:
        import numba

        return numba.njit(self.signature, cache=cache, **self.options)(self.function)

    def _find(self) -> Any:
        """Numba's own way into the cache first imports its whole compiler, which takes 0.2 s."""
        import numba

        with suppress(AttributeError, ImportError, TypeError):  # its internals may change
            loader: Any = numba.njit(cache=True, **self.options)(self.function)
            if found := loader._cache._load_overload(self.signature, _runtime()):
                loader.add_overload(found)
                loader.disable_compile()
                return loader
        return None

    def _through_cache(self, build: Callable[[], Any]) -> Any:
        """None if there is no cache, or its entry was damaged."""
        from numba.core import config

        if (folder := cache_folder()) is None:
            return None
        users_folder = vars(config)["CACHE_DIR"]
        vars(config)["CACHE_DIR"] = str(folder)
        try:
            return build()
        except Exception:
            # A damaged entry can raise anything. Drop it; a real fault recurs without the cache.
            stem = Path(self.function.__code__.co_filename).stem
            for entry in folder.glob(f"*/{stem}.{self.function.__name__}-*"):
                with suppress(OSError):
                    entry.unlink()
            return None
        finally:
            vars(config)["CACHE_DIR"] = users_folder


def kernel(signature: str, **options: Any) -> Callable[[Callable[..., Any]], Kernel]:
    """Declare a kernel. It may call `inline` helpers of its own file and of `simd`."""
    return lambda function: Kernel(function, signature, options)


def inline(function: Callable[..., Any]) -> Any:
    """Declare a helper that is compiled into the kernels that call it."""
    import numba

    return numba.njit(function, error_model="numpy", forceinline=True)


def compile_once(comm: Comm, *modules: ModuleType) -> None:
    """Collective. Make the modules' kernels ready without every rank compiling them.

    If the cache lacks any, one rank per processor type goes first. One per node follows, in case
    the cache is not shared. The rest only load.
    """
    kernels = [v for module in modules for v in vars(module).values() if isinstance(v, Kernel)]
    if not comm.allreduce(sum(not each.load() for each in kernels)):
        return
    targets, nodes = zip(*comm.allgather((target_name(), node_name(comm))), strict=True)
    for group in (targets, nodes, range(comm.size)):
        if group.index(group[comm.rank]) == comm.rank:
            for each in kernels:
                _ = each.compiled
        comm.barrier()
