import shutil
from pathlib import Path

import h5py
import numpy as np
import pytest

from hpcthermo import InputError, load, quench, theory
from hpcthermo.analysis.summary import summary
from hpcthermo.cli.main import main

RING = {"lattice": "chain:10", "dt": 0.5, "observe": "density", "save_state": True}


@pytest.fixture(scope="module")
def folder(tmp_path_factory):
    folder = tmp_path_factory.mktemp("array")
    for seed in (1, 2, 3):
        quench(**RING, seed=seed, samples=seed, output=folder / f"{seed}.h5")
    quench(**RING | {"lattice": "chain:8"}, output=folder / "small.h5")
    theory(lattice="chain:10", output=folder / "theory.h5")
    with h5py.File(shutil.copy(folder / "2.h5", folder / "unfinished.h5"), "r+") as file:
        file.attrs["complete"] = np.int8(0)
    return folder


@pytest.fixture(autouse=True)
def _in_a_copy(folder, tmp_path, monkeypatch):
    monkeypatch.chdir(shutil.copytree(folder, tmp_path / "copy"))


def test_seeds_become_samples(capsys):
    assert main(["merge", "2.h5", "1.h5", "-o", "pair.h5"]) == 0
    assert main(["merge", "pair.h5", "3.h5"]) == 0
    assert "6 samples" in capsys.readouterr().out
    merged, parts = load("merged.h5"), [load(f"{seed}.h5") for seed in (2, 1, 3)]
    assert merged["initial/seed"].tolist() == [2, 2, 1, 3, 3, 3]
    assert "6 samples from 3 seeds" in summary(merged)
    for name in ("quantum/p_n", "quantum/density", "master/p_n", "initial/occupation"):
        assert np.array_equal(merged[name], np.concatenate([part[name] for part in parts]))
    assert np.array_equal(merged["equilibrium/p_n"], parts[0]["equilibrium/p_n"])
    assert np.array_equal(merged.amplitudes(sample=4), parts[2].amplitudes(sample=1))
    assert merged.attrs["products"] == sum(part.attrs["products"] for part in parts)


def test_a_pattern_may_match_the_earlier_output():
    assert main(["merge", "1.h5", "2.h5", "-o", "all.h5"]) == 0
    assert main(["merge", "1.h5", "2.h5", "3.h5", "all.h5", "-o", "all.h5", "--overwrite"]) == 0
    assert len(load("all.h5").p_n) == 6
    with pytest.raises(InputError, match="other physics"):
        quench(**RING, seed=1, samples=6, output="all.h5", resume=True)


@pytest.mark.parametrize(
    ("words", "cause"),
    [
        ("1.h5 small.h5", "`hpcthermo plot` or `hpcthermo export`"),
        ("1.h5 2.h5 1.h5", "both have seed 1"),
        ("1.h5 unfinished.h5", "incomplete"),
        ("1.h5 theory.h5", "holds a theory"),
        ("1.h5 none.h5", "does not exist"),
        ("1.h5 2.h5 -o 3.h5", "already exists"),
        ("1.h5 2.h5 -o 2.h5 --overwrite", "both an input and the output"),
    ],
)
def test_files_that_do_not_belong_together(words, cause, capsys):
    assert main(["merge", *words.split()]) == 2
    assert cause in capsys.readouterr().err
    assert len(load("2.h5").p_n) == 2


def seeds(**options):
    job = {"lattice": "chain:12", "initial": "random:3", "dt": 0.5, "solver": "chebyshev"}
    return [quench(**job | options, seed=k, samples=k, output=f"seed{k}.h5") for k in (1, 2)]


def test_disorder_joins_and_the_pulse_is_shared():
    parts = seeds(disorder=2, omega="0:0,1:1", local_detuning=[1] + [0] * 11)
    assert main(["merge", "seed1.h5", "seed2.h5"]) == 0
    merged = load("merged.h5")
    assert np.array_equal(merged["disorder"], np.concatenate([part["disorder"] for part in parts]))
    assert len(np.unique(merged["disorder"])) == 3 * 12
    for name in ("pulse/omega", "local_detuning"):
        assert np.array_equal(merged[name], parts[0][name])


def test_predictions_join_by_sample_and_the_autocorrelation_is_pooled(capsys):
    parts = seeds(predict="autocorrelation,light_cone,thermal", vectors=4)
    assert main(["merge", "seed1.h5", "seed2.h5"]) == 0
    merged = load("merged.h5")
    for name in ("autocorrelation/p_n", "light_cone/p_n", "thermal/p_n", "thermal/beta"):
        assert np.array_equal(merged[name], np.concatenate([part[name] for part in parts]))
    one, other = (part["autocorrelation/c"] for part in parts)
    assert abs(one - other).max() > 1e-6
    assert merged["autocorrelation/c"] == pytest.approx((one + other) / 2)
    with h5py.File("seed2.h5", "r+") as file:
        file.attrs["thermal_level"] = 1.0
    assert main(["merge", "seed1.h5", "seed2.h5", "-o", "refused.h5"]) == 2
    assert "differ in thermal_level, which belongs to a whole run" in capsys.readouterr().err


def test_states_that_cannot_fit_are_refused_before_any_is_copied(monkeypatch, capsys):
    files = ["1.h5", "2.h5", "3.h5"]
    assert main(["merge", *files, "--no-states", "-o", "lean.h5"]) == 0
    lean = load("lean.h5")
    assert "state/amplitudes" not in lean and len(lean.p_n) == 6
    states = 6 * 123 * 16  # the ring of 10 has 123 states
    disk = shutil.disk_usage(".")._replace(free=sum(lean[p].nbytes for p in lean) + states // 2)
    monkeypatch.setattr(shutil, "disk_usage", lambda path: disk)
    assert main(["merge", *files, "-o", "whole.h5"]) == 2
    assert "--no-states" in capsys.readouterr().err and not list(Path().glob("*whole*"))
    assert main(["merge", *files, "--no-states", "-o", "whole.h5"]) == 0
