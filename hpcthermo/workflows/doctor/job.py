"""What is installed, whether the parts fit together, and how to mend them."""

import importlib.metadata
import importlib.util
import json
import os
import platform
import shlex
import shutil
import subprocess
import sys
from collections.abc import Sequence
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass, field
from typing import Literal

from hpcthermo import __version__
from hpcthermo.text.units import format_bytes
from hpcthermo.workflows.doctor.facts import MARK, Facts

ANSWER_SECONDS = 60.0
#: Of the available memory. Linux gives /dev/shm half, and some of that is always in use.
_USUAL_SHARE = 0.45

_PACKAGES = {
    "mpi": "mpi4py",
    "petsc": "petsc4py",
    "slepc": "slepc4py",
    "hdf5": "h5py",
    "numba": "numba",
}
_THREAD_VARIABLES = ("OMP_NUM_THREADS", "OPENBLAS_NUM_THREADS", "MKL_NUM_THREADS")
# Two idle ranks may share a core, whoever starts them.
_LAUNCH_PERMISSIONS = {
    "OMPI_ALLOW_RUN_AS_ROOT": "1",
    "OMPI_ALLOW_RUN_AS_ROOT_CONFIRM": "1",
    "OMPI_MCA_rmaps_base_oversubscribe": "1",
    "PRTE_MCA_rmaps_default_mapping_policy": ":oversubscribe",
}
_REBUILD_MPI4PY = "pip install --force-reinstall --no-cache-dir --no-binary mpi4py mpi4py"


@dataclass(frozen=True)
class Finding:
    """One line of the report. A `note` limits what can run; a `fault` breaks runs."""

    topic: str
    text: str
    verdict: Literal["ok", "note", "fault"] = "ok"
    remedy: str = ""


@dataclass(frozen=True)
class Answer:
    """What a library said on each rank, or why it did not. Both are empty for an absent package."""

    ranks: list[Facts] = field(default_factory=list)
    error: str = ""

    @property
    def facts(self) -> Facts:
        return self.ranks[0] if self.ranks else {}


def examine(launcher: Sequence[str] = ()) -> list[Finding]:
    """Ask the libraries, and `launcher` (by default the mpiexec on the PATH) on 2 ranks."""
    with ThreadPoolExecutor(2) as pool:
        answers = dict(zip(_PACKAGES, pool.map(_ask, _PACKAGES), strict=True))
    mpi = answers["mpi"]
    numpy_version = importlib.metadata.version("numpy")
    return [
        Finding("hpcthermo", __version__),
        Finding("Python", f"{platform.python_version()}, NumPy {numpy_version}, {sys.executable}"),
        _required("Numba", answers["numba"], "{version}, compiling for {cpu}"),
        _hdf5(answers["hdf5"], mpi),
        _mpi(mpi),
        *(_on_two_ranks(launcher, mpi.facts["vendor"]) if mpi.facts else []),
        *_petsc(answers["petsc"], mpi),
        _slepc(answers["slepc"], answers["petsc"]),
        _threads(),
    ]


def _ask(library: str, launcher: Sequence[str] = ()) -> Answer:
    if library in _PACKAGES and importlib.util.find_spec(_PACKAGES[library]) is None:
        return Answer()
    try:
        process = subprocess.Popen(
            [*launcher, sys.executable, "-m", "hpcthermo.workflows.doctor.facts", library],
            stdin=subprocess.DEVNULL,
            stdout=subprocess.PIPE,
            stderr=subprocess.PIPE,
            env={**_LAUNCH_PERMISSIONS, **os.environ},
            errors="replace",
        )
    except OSError as error:
        return Answer(error=error.strerror or str(error))
    try:
        output, errors = process.communicate(timeout=ANSWER_SECONDS)
    except subprocess.TimeoutExpired:
        # SIGTERM, since a launcher must get the chance to end its ranks.
        process.terminate()
        return Answer(error=f"no answer within {ANSWER_SECONDS:g} s")
    if process.returncode != 0 or MARK not in output:
        return Answer(error=_cause(errors) or f"no answer, exit status {process.returncode}")
    lines = [line.partition(MARK)[2] for line in output.splitlines() if MARK in line]
    return Answer([json.loads(line) for line in lines])


def _cause(errors: str) -> str:
    """The telling line of an error output: a traceback's exception, else the first words."""
    lines = [line for line in errors.splitlines() if any(map(str.isalpha, line))]
    exceptions = [line for line in lines if line.partition(":")[0].endswith("Error")]
    return next(iter(exceptions[-1:] + lines), "").strip()


def _broken(topic: str, answer: Answer, remedy: str) -> Finding:
    if "numpy" in answer.error.lower():
        remedy = "It does not fit this NumPy. If it was built for NumPy 1: pip install 'numpy<2'"
    return Finding(topic, f"does not load: {answer.error or 'not installed'}", "fault", remedy)


def _required(topic: str, answer: Answer, text: str) -> Finding:
    if not answer.facts:
        package = _PACKAGES[topic.lower()]
        return _broken(topic, answer, f"pip install --force-reinstall --no-deps {package}")
    return Finding(topic, text.format(**answer.facts))


def _other_mpi(answer: Answer, mpi: Answer) -> str:
    """Names both MPI libraries if this one loads another than mpi4py does."""
    own, expected = answer.facts.get("libraries"), mpi.facts.get("libraries")
    if own and expected and set(own) != set(expected):
        return f"loads {', '.join(own)}, but mpi4py loads {', '.join(expected)}"
    return ""


def _hdf5(answer: Answer, mpi: Answer) -> Finding:
    if mismatch := _other_mpi(answer, mpi):
        remedy = "Parallel HDF5 is not needed: pip install --ignore-installed --no-deps h5py"
        return Finding("HDF5", mismatch, "fault", remedy)
    return _required("HDF5", answer, "{version}, h5py {binding}")


def _mpi(answer: Answer) -> Finding:
    laptop = "On a laptop: pip install mpi4py mpich"
    remedy = f"On a cluster, load the MPI module, then: {_REBUILD_MPI4PY}\n{laptop}"
    if answer.error:
        return _broken("MPI", answer, remedy)
    if not answer.facts:
        return Finding("MPI", "no mpi4py, so runs use one process", "note", remedy)
    facts = answer.facts
    return Finding(
        "MPI", ", ".join([facts["vendor"], f"mpi4py {facts['version']}", *facts["libraries"]])
    )


def _on_two_ranks(launcher: Sequence[str], vendor: str) -> list[Finding]:
    if not launcher:
        found = shutil.which("mpiexec") or shutil.which("mpirun")
        if not found:
            advice = "To try another: hpcthermo doctor --launcher 'srun --mpi=pmix'"
            return [Finding("launcher", "no mpiexec or mpirun on the PATH", "note", advice)]
        launcher = [found]
    finding = _launcher(launcher, vendor)
    if finding.verdict != "ok":
        return [finding]
    return [finding, _sharing(_ask("sharing", [*launcher, "-n", "2"]))]


def _sharing(answer: Answer) -> Finding:
    if not (facts := answer.facts):
        text = f"the trial of a shared window fails: {answer.error}"
        return Finding("sharing", text, "fault", "Give --shared-memory off to every run.")
    slower = "Runs work: the ranks of a node exchange messages, which takes more time and memory."
    if facts["obstacle"]:
        return Finding("sharing", f"none: {facts['obstacle']}", "note", slower)
    if facts["nodes"] > 1:
        advice = "Add the launcher's flag for one node, as in --launcher 'srun --nodes=1'."
        return Finding("sharing", "not tried: the 2 ranks are on different nodes", "note", advice)
    text = f"MPI's shared windows work, with room for {format_bytes(facts['room'])} in /dev/shm"
    if facts["room"] < _USUAL_SHARE * facts["memory"]:
        advice = "Larger vectors go by messages. `plan` assumes half of a node's memory."
        return Finding("sharing", text, "note", advice)
    return Finding("sharing", text)


def _launcher(launcher: Sequence[str], vendor: str) -> Finding:
    remedy = (
        f"Put the mpiexec of {vendor} first on the PATH. With srun, add --mpi=pmix or --mpi=pmi2.\n"
        f"Or build mpi4py for this launcher's MPI: {_REBUILD_MPI4PY}"
    )
    name = shlex.join(launcher)
    answer = _ask("mpi", [*launcher, "-n", "2"])
    sizes = [facts["size"] for facts in answer.ranks]
    if sizes == [2, 2]:
        return Finding("launcher", f"{name} starts 2 ranks that see each other")
    if answer.error:
        return Finding("launcher", f"{name} fails: {answer.error}", "fault", remedy)
    text = f'{name} starts copies of "rank 0 of {sizes[0]}" where 2 ranks were asked for'
    return Finding("launcher", text, "fault", remedy)


def _petsc(answer: Answer, mpi: Answer) -> list[Finding]:
    if answer.error:
        remedy = (
            "Load the modules that petsc4py was built with, or remove it: Chebyshev needs none."
        )
        return [_broken("PETSc", answer, remedy)]
    if not (facts := answer.facts):
        text = "no petsc4py, so runs use the Chebyshev solver"
        return [Finding("PETSc", text, "note", "To get it: make env, or the petsc extra.")]
    text = "{version}, {scalar} scalars, {index_bits}-bit indices".format(**facts)
    finding = Finding("PETSc", text)
    if facts["scalar"] not in ("float64", "complex128"):
        finding = Finding("PETSc", text, "fault", "Use a build with --with-precision=double.")
    elif mismatch := _other_mpi(answer, mpi):
        remedy = f"With the mpicc of PETSc's MPI first on the PATH: {_REBUILD_MPI4PY}"
        finding = Finding("PETSc", f"{text}; {mismatch}", "fault", remedy)
    elif mpi.facts.get("libraries") and not facts["libraries"]:
        remedy = "Use a PETSc built on mpi4py's MPI, or pass --solver chebyshev."
        finding = Finding("PETSc", f"{text}; built without a shared MPI library", "fault", remedy)
    return [finding, *([_blas(facts["blas"])] if facts["blas"] else [])]


def _blas(libraries: list[str]) -> Finding:
    # Debian keeps the reference implementation in a folder called blas.
    slow = [path for path in libraries if "/blas/" in path or "/blas64/" in path]
    if slow:
        package = "libopenblas64-0" if "/blas64/" in slow[0] else "libopenblas0"
        text = f"PETSc loads the slow reference BLAS, {slow[0]}"
        return Finding("BLAS", text, "note", f"apt install {package}")
    return Finding("BLAS", libraries[0])


def _slepc(answer: Answer, petsc: Answer) -> Finding:
    remedy = "Install the slepc4py of the same release and build as petsc4py."
    if answer.error:
        return _broken("SLEPc", answer, remedy)
    if not answer.facts:
        text = "no slepc4py, so --solver mfn is not available"
        return Finding("SLEPc", text, "note", remedy if petsc.facts else "")
    return Finding("SLEPc", answer.facts["version"])


def _threads() -> Finding:
    cores = len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count()
    chosen = {name: os.environ[name] for name in _THREAD_VARIABLES if name in os.environ}
    if several := [f"{name}={value}" for name, value in chosen.items() if value != "1"]:
        text = f"{', '.join(several)} for each rank; cores: {cores}"
        return Finding("threads", text, "note", "One rank per core, with one thread, is fastest.")
    return Finding("threads", f"one per rank; cores: {cores}")
