import io
import re
import time

from support import launch

from hpcthermo.runtime import jit
from hpcthermo.workflows.quench.progress import Progress

MODULE = """
from hpcthermo.runtime.jit import kernel

@kernel("i8(i8)")
def double(x):
    return 2 * x
"""
# Prints how many ranks compiled the kernel.
PROGRAM = """
import doubling
from hpcthermo.runtime.jit import compile_once
from hpcthermo.runtime.parallel import world
comm = world()
compile_once(comm, doubling)
assert doubling.double(21) == 42
compiled = comm.allreduce(sum(doubling.double.compiled.stats.cache_misses.values()))
if comm.rank == 0:
    print(compiled)
"""


def compilations(folder, ranks=1, **variables):
    if not (folder / "doubling.py").exists():
        (folder / "doubling.py").write_text(MODULE)
    env = {"NUMBA_CACHE_DIR": str(folder / "cache")} | variables
    done = launch.mpirun(ranks, "-c", PROGRAM, cwd=folder, env=env)
    assert done.returncode == 0, done.stderr
    assert done.stderr.count("compiling") == min(int(done.stdout), 1)
    return int(done.stdout)


def test_one_rank_compiles_once_per_processor_type_and_damage_heals(tmp_path):
    assert compilations(tmp_path, ranks=3) == 1
    assert compilations(tmp_path, NUMBA_CPU_NAME="generic", NUMBA_CPU_FEATURES="") == 1
    assert compilations(tmp_path) == 0
    for entry in (tmp_path / "cache").rglob("*.nb?"):
        entry.write_bytes(b"garbled")
    assert compilations(tmp_path) == 1
    assert not any(
        entry.read_bytes() == b"garbled"
        for entry in tmp_path.rglob("*.nb?")
        if jit.target_name() in str(entry)
    )


def test_a_kernel_from_the_cache_needs_no_compiler(tmp_path):
    compilations(tmp_path)
    program = "import doubling, sys; print(doubling.double(4), 'numba.np.arraymath' in sys.modules)"
    env = {"NUMBA_CACHE_DIR": str(tmp_path / "cache")}
    assert launch.mpirun(1, "-c", program, cwd=tmp_path, env=env).stdout.split() == ["8", "False"]


def test_many_kernels_are_announced_once_and_a_run_says_it_in_its_own_log(monkeypatch, caplog):
    monkeypatch.setattr(jit, "cache_folder", lambda: None)
    jit._say_once_that_it_compiles.cache_clear()
    stream = io.StringIO()
    with Progress(stream, time.monotonic()).showing():
        assert [jit.kernel("i8(i8)")(lambda x: x + 1)(k) for k in (1, 2)] == [2, 3]
    assert re.fullmatch(r"\[[\d:]+\] compiling .* set NUMBA_CACHE_DIR .*\n", stream.getvalue())
    assert not caplog.records


def test_an_unusable_folder_is_passed_over(tmp_path, monkeypatch):
    (tmp_path / "file").touch()
    monkeypatch.setenv("NUMBA_CACHE_DIR", str(tmp_path / "file" / "below"))
    monkeypatch.setenv("XDG_CACHE_HOME", str(tmp_path / "home"))
    assert jit.cache_folder.__wrapped__().is_relative_to(tmp_path / "home")


def test_kernels_work_with_no_cache_at_all(monkeypatch):
    monkeypatch.setattr(jit, "cache_folder", lambda: None)
    assert jit.kernel("i8(i8)")(lambda x: x + 1)(1) == 2
