"""A full disk, at each moment that a run writes."""

import os
import shutil
import types
from contextlib import nullcontext
from pathlib import Path

import numpy as np
import pytest
from support import launch
from support.disk import files_limited_to

from hpcthermo import InputError, RunError, Stopped, load, quench

RING = {"lattice": "chain:22", "t_max": 1, "dt": 0.5, "solver": "chebyshev"}
AGAIN = RING | {"output": "r.h5", "resume": True}


def files():
    return {path: path.read_bytes() for path in Path().rglob("*") if path.is_file()}


def fill_one_ranks_disk(comm, folder):
    os.chdir(folder)
    expected = quench(comm, **RING)
    with pytest.raises(Stopped):
        quench(comm, **AGAIN, wall_time=1e-6)
    before = comm.bcast(files() if comm.rank == 0 else None)
    disk = files_limited_to(100_000) if comm.rank == 1 else nullcontext()
    with disk, pytest.raises(RunError, match="full"):
        quench(comm, **AGAIN, checkpoint_every=1e-6)
    if comm.rank == 0:
        assert files() == {path: data for path, data in before.items() if path.suffix != ".lock"}
    result = quench(comm, **AGAIN)
    assert result.attrs["attempts"] == 2
    np.testing.assert_allclose(result.p_n, expected.p_n, rtol=0, atol=1e-8)


def test_a_failed_checkpoint_keeps_the_last_one(tmp_path):
    launch.on_ranks(2, fill_one_ranks_disk, str(tmp_path))


def test_states_that_do_not_fit_into_the_result_are_not_computed_again():
    options = AGAIN | {"samples": 3, "save_state": True}
    expected = quench(**options | {"output": "expected.h5"})
    with files_limited_to(10**6), pytest.raises(RunError, match="full"):
        quench(**options)
    assert not load("r.h5").complete
    result = quench(**options)
    assert result.attrs["products"] == expected.attrs["products"]
    assert np.array_equal(result["state/amplitudes"], expected["state/amplitudes"])


def test_too_little_space_is_seen_before_the_run(monkeypatch):
    disk = types.SimpleNamespace(total=10**9, free=10**6)
    monkeypatch.setattr(shutil, "disk_usage", lambda path: disk)
    with pytest.raises(InputError, match="leave out save_state"):
        quench(**RING, save_state=True)
    assert not os.listdir()
    assert "checkpoints may need" in quench(**RING).attrs["notes"]
