import math
import os
import re
import signal
import time
import types

import pytest

from hpcthermo import RunError, Stopped, load, plan, quench
from hpcthermo.cli.main import main
from hpcthermo.inputs.config import make_config
from hpcthermo.runtime.parallel import SerialComm
from hpcthermo.runtime.signals import STOP_SIGNALS, Signals
from hpcthermo.text.units import parse_duration
from hpcthermo.workflows.quench import samples, stopping
from hpcthermo.workflows.quench.stopping import CheckpointTime, StopPolicy, expected_checkpoint


@pytest.fixture(autouse=True)
def _outside_slurm(monkeypatch):
    for name in ("SLURM_JOB_ID", "SLURM_JOB_END_TIME"):
        monkeypatch.delenv(name, raising=False)


@pytest.fixture
def clock(monkeypatch):
    clock = types.SimpleNamespace(now=0.0)
    clock.monotonic = clock.time = lambda: clock.now
    monkeypatch.setattr(stopping, "time", clock)
    return clock


def policy(signals=None, saving=None, **options):
    config = stopping.with_time_limit(SerialComm(), make_config(lattice="chain:4", **options), 0.0)
    return StopPolicy(SerialComm(), config, signals or Signals(), 0.0, saving or CheckpointTime(0))


@pytest.mark.parametrize("limit_from_slurm", [False, True])
@pytest.mark.parametrize(("step", "saving"), [(1, 0), (400, 0), (10, 300)])
def test_it_stops_late_but_in_time(clock, monkeypatch, limit_from_slurm, step, saving):
    monkeypatch.setenv("SLURM_JOB_END_TIME", "3600" if limit_from_slurm else "100")
    judge = policy(saving=CheckpointTime(saving), wall_time=None if limit_from_slurm else "1h")
    while not judge.decide(advanced=True).stop:
        clock.now += step
    assert 3600 - 2 * (step + saving) - 31 < clock.now < 3600 - saving


def stops_at(clock, judge, step=10):
    while not judge.decide(advanced=True).stop:
        clock.now += step
    return clock.now


@pytest.mark.parametrize(("sites", "ranks"), [(52, 1024), (46, 128)])
def test_a_large_job_uses_most_of_the_limit_that_plan_gives_it(clock, capsys, sites, ranks):
    job = {"lattice": f"chain:{sites}", "ranks_per_node": 64, "node_memory": "512G"}
    job |= {"solver": "chebyshev", "matrix": "free"}
    flags = [f"--{name.replace('_', '-')}={value}" for name, value in job.items()]
    assert main(["plan", *flags, f"--ranks={ranks}", "--slurm"]) == 0
    limit = parse_duration(re.search(r"--time=(\S+)", capsys.readouterr().out)[1])
    report = plan(ranks, **job)
    saving = expected_checkpoint(16 * report["dimension"], ranks, report["nodes"], {})
    stop = stops_at(clock, policy(saving=saving, wall_time=limit))
    assert max(0.7 * limit, report["seconds_estimate"]) < stop < limit - saving.seconds


def test_a_guess_is_capped_and_then_tried_out_but_a_measured_time_counts_in_full(clock):
    judge = policy(saving=CheckpointTime(1e5), wall_time="1h")
    assert judge.decide(advanced=True) == stopping.Decision("", checkpoint=True, publish=False)
    judge.saved(1500, checkpoint=True, with_state=True)
    judge.saved(0.1, checkpoint=True)  # between two samples
    assert not judge.decide(advanced=True).checkpoint
    assert 1500 < stops_at(clock, judge) < 3600 - 1500
    clock.now = 0
    judge = policy(saving=CheckpointTime(1500, measured=True), wall_time="1h")
    assert not judge.decide(advanced=True).checkpoint
    assert 1500 < stops_at(clock, judge) < 3600 - 1500


def test_a_measured_time_grows_with_fewer_ranks_and_does_not_shrink_with_more():
    earlier = {"checkpoint_seconds": 40.0, "ranks": 4, "nodes": 1}
    times = [expected_checkpoint(10**12, ranks, 1, earlier).seconds for ranks in (2, 4, 8)]
    assert times == pytest.approx([80, 40, 40])


def test_the_next_attempt_keeps_back_the_time_that_was_measured(tmp_path, monkeypatch):
    job = {"lattice": "chain:10", "t_max": 50, "dt": 5, "output": tmp_path / "r.h5", "resume": True}
    with pytest.raises(Stopped):
        quench(**job, wall_time=0)
    measured, expected = load(job["output"]).attrs["checkpoint_seconds"], []
    start = StopPolicy.__init__
    monkeypatch.setattr(StopPolicy, "__init__", lambda *a: expected.append(a[-1]) or start(*a))
    assert quench(**job).attrs["checkpoint_seconds"] == measured > 0
    assert expected == [CheckpointTime(measured, measured=True)]


def test_no_time_at_all_still_allows_one_step(clock):
    judge = policy(wall_time=0)
    assert not judge.decide(advanced=False).stop
    assert judge.decide(advanced=True).stop == "before the time limit"


def test_the_interval_counts_from_the_end_of_the_last_checkpoint(clock):
    judge, moments = policy(checkpoint_every="60s"), []
    while clock.now < 300:
        clock.now += 10
        if judge.decide(advanced=True).checkpoint:
            moments.append(clock.now)
            clock.now += 30
            judge.saved(30, checkpoint=True)
    assert moments == [60, 150, 240]


@pytest.mark.parametrize("number", STOP_SIGNALS)
def test_a_signal_is_named(number):
    with Signals() as signals:
        signals.catch(*STOP_SIGNALS)
        signal.raise_signal(number)
        decision = policy(signals).decide(advanced=False)
    assert (decision.stop, decision.checkpoint) == (f"on {number.name}", True)


@pytest.mark.parametrize(
    ("answer", "seconds"),
    [
        ("43 5:00\n42 1-02:00:30", 93630),
        ("42 9:58", 598),
        ("42 UNLIMITED", math.inf),
        ("", math.inf),
    ],
)
def test_older_slurm_is_asked_through_squeue(tmp_path, monkeypatch, answer, seconds):
    squeue = tmp_path / "squeue"
    squeue.write_text(f"#!/bin/sh\necho '{answer}'\n")
    squeue.chmod(0o755)
    monkeypatch.setenv("PATH", f"{tmp_path}{os.pathsep}{os.environ['PATH']}")
    monkeypatch.setenv("SLURM_JOB_ID", "42")
    assert stopping.slurm_seconds_left() == seconds
    monkeypatch.setenv("SLURM_JOB_END_TIME", str(int(time.time()) + 500))
    assert stopping.slurm_seconds_left() == pytest.approx(500, abs=5)


def test_an_attempt_without_progress_fails_if_a_script_would_requeue_it(monkeypatch, tmp_path):
    job = {"lattice": "chain:10", "t_max": 1, "dt": 0.5, "solver": "chebyshev", "resume": True}
    job |= {"predict": "thermal", "output": tmp_path / "r.h5"}
    predict = samples.make_predictions

    def warned(request):
        signal.raise_signal(signal.SIGUSR1)
        return predict(request)

    monkeypatch.setenv(stopping.MUST_ADVANCE, "1")
    with monkeypatch.context() as patch:
        patch.setattr(samples, "make_predictions", warned)
        with pytest.raises(Stopped, match="during the predictions"):  # but it has evolved
            quench(**job)
        with pytest.raises(RunError, match="not requeued"):
            quench(**job)
        patch.delenv(stopping.MUST_ADVANCE)
        with pytest.raises(Stopped):
            quench(**job)
    kept = load(job["output"]).attrs["products"]
    result = quench(**job)
    assert result.complete and result.attrs["products"] == kept > 0
