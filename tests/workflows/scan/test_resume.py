import os
import signal
from pathlib import Path

import numpy as np
import pytest

import hpcthermo
from hpcthermo import InputError, RunError, Stopped
from hpcthermo.workflows.quench.stopping import MUST_ADVANCE
from hpcthermo.workflows.scan import team

OPTIONS = {"lattice": "chain:8", "initial": "neel", "t_max": 0.5, "scan": "detuning=0,1,2,3"}


class Killed(BaseException):
    pass


@pytest.fixture
def runs(monkeypatch):
    """The detunings that were run. `runs.before[k]` is called before the k-th."""
    run = team.run_quench

    class Runs(list):
        before = {}  # noqa: RUF012

    def counting(config, *args, **keywords):
        found.before.pop(len(found), lambda: None)()
        found.append(config.couplings.detuning)
        return run(config, *args, **keywords)

    found = Runs()
    monkeypatch.setattr(team, "run_quench", counting)
    return found


def kill():
    raise Killed


def assert_finished(scan, /, **options):
    whole = hpcthermo.scan(**OPTIONS | options, output=False)
    np.testing.assert_allclose(scan.p_n, whole.p_n, atol=1e-7)
    assert scan.complete
    assert os.listdir() == [scan.path.name]


@pytest.mark.parametrize("damage", ["none", "half an entry", "no file"])
def test_a_kill_loses_no_finished_point(damage, runs):
    runs.before[3] = kill
    with pytest.raises(Killed):
        hpcthermo.scan(**OPTIONS, output="a.h5")
    (journal,) = Path("a.h5.checkpoint/points").iterdir()
    if damage == "half an entry":
        journal.write_bytes(journal.read_bytes()[:-100])
    if damage == "no file":
        os.remove("a.h5")
    with pytest.raises(InputError, match="another scan"):
        hpcthermo.scan(**OPTIONS, omega=2, output="a.h5", resume=True)
    scan = hpcthermo.scan(**OPTIONS, output="a.h5", resume=True, solver="chebyshev")
    assert runs[3:] == [2] * (damage == "half an entry") + [3]
    assert_finished(scan)


def test_a_signal_stops_it_with_a_file_of_the_points_so_far(runs):
    runs.before[1] = lambda: signal.raise_signal(signal.SIGUSR1)
    with pytest.raises(Stopped, match="on SIGUSR1 with 2 of 4 points done"):
        hpcthermo.scan(**OPTIONS)
    so_far = hpcthermo.load("scan-detuning.h5")
    assert np.isfinite(so_far.mean_n[:, 0, -1]).tolist() == [True, True, False, False]
    assert str(so_far).startswith("INCOMPLETE: 2 of 4 points")
    with pytest.raises(InputError, match="holds a scan"):
        hpcthermo.quench(lattice="chain:8", output=so_far.path, resume=True)
    scan = hpcthermo.scan(**OPTIONS, resume=True)
    assert hpcthermo.scan(**OPTIONS, resume=True).attrs["file_id"] == scan.attrs["file_id"]
    assert runs == [0, 1, 2, 3]
    assert_finished(scan)


def test_a_long_point_continues_where_it_stopped(monkeypatch):
    monkeypatch.setenv(MUST_ADVANCE, "1")
    options = {"t_max": 3, "scan": "detuning=0,1", "solver": "chebyshev"}
    with pytest.raises(Stopped, match="0 of 2 points"):
        hpcthermo.scan(**OPTIONS | options, output="a.h5", wall_time=1e-6)
    scan = hpcthermo.scan(**OPTIONS | options, output="a.h5", resume=True)
    assert scan["point/attempts"].tolist() == [2, 1]
    assert_finished(scan, **options)


def test_an_attempt_without_progress_is_not_requeued(monkeypatch):
    monkeypatch.setenv(MUST_ADVANCE, "1")
    work = team.Worker.work
    monkeypatch.setattr(
        team.Worker, "work", lambda *args: signal.raise_signal(signal.SIGUSR1) or work(*args)
    )
    with pytest.raises(RunError, match="not requeued"):
        hpcthermo.scan(**OPTIONS, output="a.h5")


def test_overwrite_forgets_a_stopped_scan(runs):
    runs.before[2] = kill
    with pytest.raises(Killed):
        hpcthermo.scan(**OPTIONS, output="a.h5")
    with pytest.raises(InputError, match="resume=True"):
        hpcthermo.scan(**OPTIONS, output="a.h5")
    assert_finished(hpcthermo.scan(**OPTIONS, omega=2, output="a.h5", overwrite=True), omega=2)
