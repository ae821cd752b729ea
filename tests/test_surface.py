"""What a released version offered is still there."""

import json

import pytest
from support import launch, surface

from hpcthermo.cli.main import main


@pytest.fixture(scope="module")
def offered():
    return surface.surface()


@pytest.mark.parametrize("release", [1, 2, 3])
def test_all_of_a_release_is_still_offered(offered, release):
    released = json.loads((launch.TESTS / f"data/surface-{release}.json").read_text())
    assert all(released.values())
    lost = {name: set(entries) - set(offered[name]) for name, entries in released.items()}
    assert {name: entries for name, entries in lost.items() if entries} == {}


@pytest.mark.parametrize(
    ("flags", "status"),
    [("", 0), ("--tol nonsense", 2), ("--t-max 50 --wall-time 0s", 75), ("-mfn_max_it 1", 1)],
)
def test_exit_statuses(flags, status, tmp_path):
    arguments = f"--lattice chain:12 --solver mfn -o {tmp_path}/a.h5 {flags}".split()
    # PETSc takes its options once in a process.
    assert (launch.cli(*arguments).returncode if status == 1 else main(arguments)) == status
