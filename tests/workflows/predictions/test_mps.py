"""`--predict mps` as a job: what it refuses, and how it is planned, stopped, joined and shown."""

import csv
import io

import numpy as np
import pytest

from hpcthermo import InputError, Stopped, load, plan, quench, theory
from hpcthermo.analysis.summary import summary
from hpcthermo.cli.main import main
from hpcthermo.quantum.mps import sharing
from hpcthermo.workflows.merge import merge
from hpcthermo.workflows.predictions import mps
from hpcthermo.workflows.quench.stopping import Decision, StopPolicy

JOB = {"lattice": "chain:13", "samples": 3, "disorder": 0.5, "times": [0.3, 0.6], "predict": "mps"}
DATASETS = [f"mps/{name}" for name in ("p_n", "density", "entropy", "p_n_error", "trusted_until")]


@pytest.mark.parametrize(
    ("given", "cause"),
    [
        ({"lattice": "square:4x4"}, "open chains and rings"),
        ({"radius": 2}, "nearest neighbours alone"),
        ({"c6": 1}, "a 1/r⁶ tail"),
        ({"terms": "Z0 Z2"}, "Z0 Z2 is longer"),
        ({"initial": "shell"}, "one configuration"),
        ({"lattice": "chain:3"}, "a ring of 4 sites or more"),
        ({"interaction": 1e6, "times": [3]}, "limited to 1,000,000"),
        ({"bond_dimension": 3}, "bond_dimension"),
        ({"max_memory": "1M"}, "needs about"),
        ({"resume": True, "output": None}, "needs a file to resume"),
    ],
)
def test_what_it_cannot_take_is_refused_by_name(tmp_path, given, cause):
    with pytest.raises(InputError, match=cause):
        theory(**JOB | {"output": tmp_path / "refused.h5"} | given)
    assert not list(tmp_path.iterdir())


@pytest.mark.parametrize("sites", [60, 300])
def test_a_chain_that_is_too_long_is_told_of_it_and_planned(capsys, sites):
    with pytest.raises(InputError, match=r"For a chain of any length.*predict.*mps"):
        quench(lattice=f"chain:{sites}", output=False)
    one, two = (plan(ranks, lattice=f"chain:{sites}", samples=2, predict="mps") for ranks in (1, 2))
    assert one["seconds_predictions"] == pytest.approx(2 * two["seconds_predictions"])
    assert main(["plan", "--lattice", f"chain:{sites}", "--predict", "mps"]) == 0
    assert "for the predictions alone" in capsys.readouterr().out


@pytest.fixture
def stops_after_each_sample(monkeypatch):
    """The samples that were followed to their end. The clock runs out after each."""
    followed, told, follow, decide = [], [], mps.follow, StopPolicy.decide

    def counting(*arguments):
        history = yield from follow(*arguments)
        followed.append(history)
        return history

    def stopping(self, advanced):
        if len(told) < len(followed) and advanced:
            told.append(True)
            return Decision("before the time limit", True, False)
        return decide(self, advanced)

    monkeypatch.setattr(sharing, "_BETWEEN_MEETINGS", -1)
    monkeypatch.setattr(mps, "follow", counting)
    monkeypatch.setattr(StopPolicy, "decide", stopping)
    return followed


@pytest.fixture(scope="module")
def whole():
    return theory(**JOB, output=False)


@pytest.mark.parametrize("job", [theory, quench])
def test_a_stopped_job_keeps_its_finished_samples(tmp_path, whole, stops_after_each_sample, job):
    options = JOB | {"output": tmp_path / "r.h5", "resume": True, "solver": "chebyshev"}
    for done in (1, 2):
        with pytest.raises(Stopped):
            job(**options)
        stopped = load(tmp_path / "r.h5")
        assert not stopped.complete
        assert f"{done} of 3 samples are finished" in summary(stopped)
    assert stopped.plot(only="mps").axes
    result = job(**options)
    assert len(stops_after_each_sample) == 3
    for path in DATASETS:
        np.testing.assert_array_equal(result[path], whole[path])
    assert job(**options).attrs["file_id"] == result.attrs["file_id"]
    with pytest.raises(InputError, match="other physics"):
        job(**options, bond_dimension=20)


def test_the_time_limit_stops_a_long_sample(tmp_path):
    job = {"lattice": "chain:200", "t_max": 20, "predict": "mps", "output": tmp_path / "r.h5"}
    with pytest.raises(Stopped, match="None was finished"):
        theory(**job, wall_time=0)
    assert "0 of 1 samples" in summary(load(tmp_path / "r.h5"))


def test_seeds_are_merged_and_exported(tmp_path, whole, capsys):
    paths = [tmp_path / f"{seed}.h5" for seed in range(2)]
    parts = [theory(**JOB, seed=seed, output=path) for seed, path in enumerate(paths)]
    joined = merge(paths, tmp_path / "both.h5")
    for path in DATASETS:
        np.testing.assert_array_equal(joined[path], np.concatenate([whole[path], parts[1][path]]))
    assert main(["export", str(joined.path), "--data", "entropy"]) == 0
    rows = list(csv.DictReader(io.StringIO(capsys.readouterr().out)))
    found = np.array([float(row["mps_entropy"]) for row in rows])
    np.testing.assert_allclose(found, joined["mps/entropy"].ravel(), atol=1e-9)
    assert {row["mps_trusted"] for row in rows} == {"1"}
