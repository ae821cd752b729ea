"""Real processes and real MPI ranks, always with a time-out."""

import os
import shutil
import subprocess
import sys
from contextlib import suppress
from pathlib import Path

TESTS = Path(__file__).resolve().parents[1]

# Taken before MPI starts in the test process, which adds variables that confuse a new launcher.
_INHERITED = dict(os.environ)


def environment():
    """Variables that let Open MPI run as root and on more ranks than cores. MPICH ignores them."""
    paths = [str(TESTS.parent), str(TESTS), _INHERITED.get("PYTHONPATH", "")]
    return _INHERITED | {
        "OMPI_ALLOW_RUN_AS_ROOT": "1",
        "OMPI_ALLOW_RUN_AS_ROOT_CONFIRM": "1",
        "OMPI_MCA_rmaps_base_oversubscribe": "1",
        "OMPI_MCA_hwloc_base_binding_policy": "none",
        "OMPI_MCA_mpi_yield_when_idle": "1",
        "PRTE_MCA_rmaps_default_mapping_policy": ":oversubscribe",
        "PYTHONPATH": os.pathsep.join(filter(None, paths)),
    }


def mpi_command(ranks):
    """The launcher that belongs to this Python: one beside it wins over the one on the PATH."""
    search = os.pathsep.join([str(Path(sys.executable).parent), os.environ["PATH"]])
    launcher = shutil.which("mpiexec", path=search)
    assert launcher, "the tests need an MPI launcher: run `make env`"
    return [launcher, "-n", str(ranks)]


def without_shared_windows():
    """Variables of a site whose MPI shares no memory, and the words that name them to the user."""
    from mpi4py import MPI

    if MPI.get_vendor()[0] == "Open MPI":
        return {"OMPI_MCA_osc": "ucx"}, "OMPI_MCA_osc=ucx,sm"
    return {"MPIR_CVAR_NOLOCAL": "1"}, "MPIR_CVAR_NOLOCAL"


def _run(command, cwd, timeout, env):
    with subprocess.Popen(
        [str(word) for word in command],
        cwd=cwd,
        env=environment() | (env or {}),
        stdin=subprocess.DEVNULL,
        stdout=subprocess.PIPE,
        stderr=subprocess.PIPE,
        text=True,
    ) as process:
        try:
            out, err = process.communicate(timeout=timeout)
        except subprocess.TimeoutExpired:
            process.terminate()  # lets the launcher end its ranks
            try:
                process.communicate(timeout=10)
            finally:
                process.kill()
            raise
    return subprocess.CompletedProcess(command, process.returncode, out, err)


def mpirun(ranks, *python_args, cwd=None, timeout=120, env=None):
    return _run([*mpi_command(ranks), sys.executable, *python_args], cwd, timeout, env)


def python(*python_args, cwd=None, timeout=120, env=None):
    return _run([sys.executable, *python_args], cwd, timeout, env)


def cli(*args, ranks=1, **options):
    """`python -m hpcthermo`, under the launcher if there are several ranks."""
    if ranks == 1:
        return python("-m", "hpcthermo", *args, **options)
    return mpirun(ranks, "-m", "hpcthermo", *args, **options)


def on_ranks(ranks, function, *args, timeout=240):
    """Call `function(comm, *args)`, from a test file, on real ranks; fail if any of them raises."""
    program = (
        "import runpy; from mpi4py import MPI; "
        f"runpy.run_path({function.__code__.co_filename!r})[{function.__name__!r}]"
        f"(MPI.COMM_WORLD, *{args!r})"
    )
    done = mpirun(ranks, "-m", "mpi4py", "-c", program, timeout=timeout)
    assert done.returncode == 0, done.stdout + done.stderr
    return done


def resume_on_changing_ranks(comm, attempt):
    """Collective. Call `attempt(part, number)` on 2, 3, ... ranks in turn, until it is not stopped.

    Returns its result and the number of calls.
    """
    from hpcthermo import Stopped

    number, result = 0, None
    while result is None:
        number += 1
        takes_part = comm.rank <= number % comm.size
        part = comm.Split(takes_part)
        if takes_part:
            with suppress(Stopped):
                result = attempt(part, number)
        result = comm.bcast(result)
    return result, number
