import pytest
from support import launch

PROGRAM = """
import sys
from hpcthermo.cli.main import main
assert main(sys.argv[1:]) == 0
print([name for name in ("linalg", "special", "sparse") if f"scipy.{name}" in sys.modules])
"""


@pytest.mark.parametrize(
    "flags",
    ["--observe density", "--solver fastest --initial neel", "--solver fastest --disorder 1"],
)
def test_a_plain_run_loads_no_large_part_of_scipy(tmp_path, flags):
    """Each costs a tenth of a short run. A kernel that calls `np.searchsorted` loads one too."""
    for _ in range(2):  # the first may compile
        done = launch.mpirun(
            1, "-c", PROGRAM, "--lattice", "chain:12", *flags.split(), cwd=tmp_path
        )
        assert done.returncode == 0, done.stderr
        if "compiling" not in done.stderr:
            break
    assert done.stdout.splitlines()[-1] == "[]"
