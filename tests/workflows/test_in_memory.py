"""`output=False`, and a `Result` as a start."""

import os
import pickle
import signal

import numpy as np
import pytest
from scipy.linalg import expm
from support import launch

from hpcthermo import InputError, Result, Stopped, load, plan, quench, spectrum, theory
from hpcthermo.cli.main import main

RING = {"lattice": "chain:8", "t_max": 0.4, "dt": 0.2}
SAVED = RING | {"initial": "neel", "save_state": True}
JOBS = {
    "samples": (quench, RING | {"samples": 3, "observe": "all", "shots": 2, "save_state": True}),
    "teams": (quench, RING | {"samples": 4, "disorder": 1, "custom": {"edge": lambda n: n[:, 0]}}),
    "equal samples": (quench, SAVED | {"initial": "random:4", "samples": 5}),
    "pulse": (quench, RING | {"omega": "0:0,0.4:2", "interaction": 5, "initial": "vacuum"}),
    "predictions": (quench, RING | {"predict": "thermal", "initial": "neel"}),
    "theory": (theory, RING | {"predict": "thermal"}),
    "dense": (spectrum, {"lattice": "chain:8", "momentum": 1, "save_state": True}),
    "slepc": (spectrum, {"lattice": "chain:10", "lowest": 1, "eigensolver": "slepc"}),
}
OF_THE_ATTEMPT = ("seconds_", "peak_memory", "file_id", "written")


@pytest.fixture(autouse=True)
def in_empty_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


def check_equal_to_file(comm, name):
    job, options = JOBS[name]
    held = pickle.loads(pickle.dumps(job(comm, **options, output=False)))
    assert os.listdir() == [] and held.path is None and isinstance(held, Result)
    if comm:
        comm.barrier()
    written = job(comm, **options)
    assert list(held) == list(written) and held.config == written.config
    for path in written:
        assert held[path].dtype == written[path].dtype, path
        np.testing.assert_array_equal(held[path], written[path], path)
    for result in (held, written):
        result.attrs.pop("seconds_saving", None)  # A slow run writes its file on the way.
    assert list(held.attrs) == list(written.attrs)
    for key, value in written.attrs.items():
        assert type(held.attrs[key]) is type(value), key
        if not key.startswith(OF_THE_ATTEMPT):
            np.testing.assert_equal(held.attrs[key], value, key)
    return written


@pytest.mark.parametrize("name", JOBS)
def test_it_is_what_the_file_would_hold(name):
    check_equal_to_file(None, name)


def check_continued(comm):
    first = quench(comm, **SAVED, output=False)
    with pytest.warns(match="saved its start: Δ") if not comm or not comm.rank else np.errstate():
        second = quench(comm, initial=first, detuning=0.7, t_max=0.5, save_state=True, output=False)
    states, found = second.state()
    states = states.astype(int)
    drive = np.abs(states[:, None] - states).sum(axis=2) == 1
    start = (states == first["initial/occupation"][0]).all(axis=1)
    later = expm(-0.5j * (drive - 0.7 * np.diag(states.sum(axis=1))))
    assert len(states) == 47
    np.testing.assert_allclose(found, later @ expm(-0.4j * drive) @ start, atol=1e-8)
    return first


def test_a_result_in_memory_is_a_start():
    first = check_continued(None)
    assert plan(initial=first, output=False)["dimension"] == 47
    assert os.listdir() == []


def on_each_rank(comm, folder):
    os.chdir(folder)
    check_continued(comm)
    for name in JOBS:
        written = check_equal_to_file(comm, name)
        comm.barrier()
        if comm.rank == 0:
            written.path.unlink()
        comm.barrier()
    for job in (quench, theory, spectrum):
        with pytest.raises(InputError, match="disagree on the problem: output"):
            job(comm, lattice="chain:8", output=None if comm.rank else False)


@pytest.mark.slow
def test_on_three_ranks(tmp_path):
    launch.on_ranks(3, on_each_rank, str(tmp_path))


def test_a_result_with_a_file_is_a_start_until_that_is_replaced(tmp_path):
    first = quench(**SAVED, output="first.h5")
    second = quench(initial=first, t_max=0.4, output=False)
    assert second.config["initial"] == f"state:{tmp_path}/first.h5#{first.attrs['file_id']}"
    whole = quench(**SAVED | {"t_max": 0.8}, output=False)
    np.testing.assert_allclose(second.p_n[:, -1], whole.p_n[:, -1], atol=1e-8)
    quench(**SAVED, output="first.h5", overwrite=True)
    with pytest.raises(InputError, match="has changed since it was loaded"):
        quench(initial=first)


def test_a_run_from_memory_resumes_only_from_the_same_states():
    drawn = RING | {"samples": 2, "save_state": True, "output": False}
    first, other = quench(**drawn), quench(**drawn, seed=1)
    job = {"samples": 2, "t_max": 1, "output": "second.h5", "resume": True}
    with pytest.raises(Stopped):
        quench(initial=first, **job, wall_time=0)
    with pytest.raises(InputError, match="initial"):
        quench(initial=other, **job)
    resumed = quench(initial=first, **job)
    whole = quench(**drawn | {"t_max": 1.4})
    np.testing.assert_allclose(resumed.p_n[:, -1], whole.p_n[:, -1], atol=1e-8)
    with pytest.raises(InputError, match="Result again"):
        quench(**load("second.h5").config)


@pytest.mark.filterwarnings("ignore:this run differs")
def test_results_that_cannot_be_a_start():
    saved = quench(**SAVED, output=False)
    for job, options, cause in [
        (quench, {"initial": quench(**RING, output=False)}, "in memory holds no state"),
        (quench, {"initial": spectrum(lattice="chain:6", output=False)}, "holds a spectrum"),
        (quench, {"initial": saved, "lattice": "chain:9"}, "sites or bonds differ"),
        (theory, {"initial": saved}, "not from a saved state"),
        (spectrum, {"initial": saved, "lattice": "chain:8"}, "one configuration"),
    ]:
        with pytest.raises(InputError, match=cause):
            job(**options, output=False)


@pytest.mark.parametrize("name", ["resume", "overwrite", "wall_time", "checkpoint_every"])
def test_what_needs_a_file_is_refused(name):
    with pytest.raises(InputError, match=f"output=False .* cannot go with {name}"):
        quench(**RING, output=False, **{name: True if name in ("resume", "overwrite") else 60})


def test_states_that_do_not_fit_are_refused():
    with pytest.raises(InputError, match="every rank holds the whole result"):
        quench(lattice="chain:24", samples=2000, save_state=True, max_memory="2G", output=False)


def test_neither_slurms_limit_nor_a_signal_leaves_a_checkpoint(monkeypatch):
    monkeypatch.setenv("SLURM_JOB_END_TIME", "1")
    assert quench(**RING, samples=2, output=False).complete

    def interrupted(n):
        signal.raise_signal(signal.SIGINT)
        return n[:, 0]

    before = signal.signal(signal.SIGINT, signal.default_int_handler)  # A background job has none.
    try:
        with pytest.raises(KeyboardInterrupt):
            quench(**RING, custom={"edge": interrupted}, output=False)
    finally:
        signal.signal(signal.SIGINT, before)
    assert os.listdir() == []


def test_the_command_line_does_not_throw_its_result_away(tmp_path):
    (tmp_path / "job.toml").write_text('lattice = "chain:6"\noutput = false\n')
    assert [main([command, "job.toml"]) for command in ("run", "theory", "spectrum")] == [2] * 3
