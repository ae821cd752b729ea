"""Stopped runs, and what `resume` makes of the files that they leave."""

import os
import shutil
from contextlib import suppress
from pathlib import Path

import numpy as np
import pytest
from support import launch
from support.problems import GENERAL_SOLVERS

from hpcthermo import InputError, RunError, Stopped, load, quench, theory
from hpcthermo.quantum.evolution import Evolution

RING = {"lattice": "chain:10", "t_max": 6, "dt": 0.25}
# So short a time allows one short span.
MOMENT = {"wall_time": 1e-6, "resume": True, "output": "r.h5"}
FOLDER = Path("r.h5.checkpoint")
METHODS = [(solver, matrix) for matrix in ("sparse", "free") for solver in GENERAL_SOLVERS]
PROBLEMS = [
    {"samples": 2, "observe": "all", "shots": 20, "shot_times": [1, 6], "save_state": True},
    {"initial": "shell:2", "detuning": 0.4, "observe": "return_probability", "save_state": True},
    {"lattice": "chain:6", "interaction": 3, "t_max": 2, "observe": "energy", "save_state": True},
    {"initial": "neel", "samples": 2, "observe": "density,return_probability"},
]


def stop(**options):
    with pytest.raises(Stopped, match="resume=True"):
        quench(**RING | MOMENT | options)
    return load("r.h5")


def assert_same(result, expected):
    assert result.complete
    assert result.keys() == expected.keys()
    for name in expected:
        np.testing.assert_allclose(result[name], expected[name], rtol=0, atol=1e-8, err_msg=name)


def resume_on_ever_other_ranks(comm, folder):
    os.chdir(folder)
    for number, problem in enumerate(PROBLEMS):
        options = RING | problem | {"output": f"{number}.h5"}
        expected = quench(comm, **options | {"output": None})
        symmetric = expected.attrs["group_order"] > 1
        assert symmetric == (problem.get("initial") == "neel")
        attempts, result = 0, None
        while result is None:
            solver, matrix = METHODS[(3 * attempts + number) % len(METHODS)]
            method = {"solver": solver, "matrix": "sparse" if symmetric else matrix}
            attempts += 1
            part = comm.Split(comm.rank <= attempts % comm.size)
            if comm.rank <= attempts % comm.size:
                with suppress(Stopped):
                    result = quench(part, **MOMENT | options | method)
            result = comm.bcast(result)
        assert result.attrs["attempts"] == attempts > 2
        assert_same(result, expected)
    assert all(name.endswith(".h5") for name in os.listdir())


@pytest.mark.slow
def test_every_span_on_other_ranks_with_another_method(tmp_path):
    launch.on_ranks(3, resume_on_ever_other_ranks, str(tmp_path))


@pytest.mark.parametrize("initial", ["neel", "sites:0", "shell:3"])
@pytest.mark.parametrize(
    ("options", "solvers"),
    [
        ({}, ["chebyshev", "taylor", "splitting", "taylor", "mfn", "exact"]),
        ({"symmetry": "off"}, ["taylor", "mfn", "taylor", "chebyshev"]),
        (
            {"interaction": 0, "save_state": True, "symmetry": "off"},
            ["splitting", "trotter", "chebyshev", "taylor"],
        ),
    ],
)
def test_solvers_with_one_and_two_numbers_per_state_take_turns(initial, options, solvers):
    options = options | {"lattice": "chain:8", "initial": initial, "observe": "return_probability"}
    for solver in solvers[:-1]:
        stop(**options, solver=solver)
    result = quench(**RING | options, solver=solvers[-1], output="r.h5", resume=True)
    assert_same(result, quench(**RING | options, solver="exact"))


def test_a_checkpoint_in_a_sector_can_go_on_to_a_saved_state():
    options = {"lattice": "chain:6", "interaction": 3, "initial": "neel"}
    assert stop(**options).attrs["group_order"] > 1
    options |= {"save_state": True}
    resumed = quench(**RING | options, output="r.h5", resume=True)
    whole = quench(**RING | options, symmetry="off")
    np.testing.assert_allclose(resumed.amplitudes(), whole.amplitudes(), rtol=0, atol=1e-8)


@pytest.mark.parametrize("change", [{"matrix": "free"}, {"solver": "trotter"}])
def test_what_cannot_take_a_checkpoint_in_a_sector_names_the_way_out(change):
    options = {"lattice": "chain:6", "interaction": 3, "initial": "neel"}
    assert stop(**options).attrs["group_order"] > 1
    with pytest.raises(InputError, match=r"symmetry.*\n(Resume without|Choose another) "):
        quench(**RING | MOMENT | options | change)
    assert_same(quench(**RING | options, output="r.h5", resume=True), quench(**RING | options))


def test_a_checkpoint_in_a_sector_outweighs_symmetry_off_with_a_note():
    stop(initial="neel")
    result = quench(**RING | {"initial": "neel"}, symmetry="off", output="r.h5", resume=True)
    assert result.attrs["group_order"] > 1
    assert "--symmetry off has no effect" in str(result.attrs["notes"])


def test_a_state_with_a_wrong_norm_is_neither_saved_nor_read(monkeypatch):
    def spoilt(method):
        def call(evolution, *arguments):
            outcome = method(evolution, *arguments)
            evolution._state.vector *= 1.001
            return outcome

        return call

    stop()
    before = sorted(FOLDER.iterdir())
    for name, error, cause in [("_advance", RunError, "kept"), ("restore", InputError, "corrupt")]:
        with monkeypatch.context() as patch:
            patch.setattr(Evolution, name, spoilt(getattr(Evolution, name)))
            with pytest.raises(error, match=cause):
                quench(**RING | MOMENT)
        assert sorted(FOLDER.iterdir()) == before
    assert_same(quench(**RING, output="r.h5", resume=True), quench(**RING))


def stop_between_waves(comm, folder):
    os.chdir(folder)
    options = RING | {"lattice": "chain:12", "initial": "shell:3", "samples": 6}
    alone = comm.Split(comm.rank)
    expected = quench(alone, **options)
    if comm.rank == 0:
        with pytest.raises(Stopped, match="at t = "):
            quench(alone, **options | MOMENT)
    comm.barrier()
    with pytest.raises(Stopped, match="limit with 2 of 6 samples done"):
        quench(comm, **options | MOMENT)
    assert np.isfinite(load("r.h5").p_n).all(axis=(1, 2)).tolist() == [True] * 2 + [False] * 4
    assert_same(quench(comm, **options, output="r.h5", resume=True), expected)


@pytest.mark.slow
def test_teams_take_over_a_sample_and_stop_between_waves(tmp_path):
    launch.on_ranks(2, stop_between_waves, str(tmp_path))


def test_results_so_far_are_right_and_marked():
    expected, partial = quench(**RING, shots=2), stop(shots=2)
    reached = np.isfinite(partial.p_n)
    assert not partial.complete
    assert reached[0, 1].all()
    assert not reached[0, -1].any()
    np.testing.assert_allclose(partial.p_n[reached], expected.p_n[reached], rtol=0, atol=1e-8)
    assert (partial.shots == 255).all()


def test_a_finished_result_is_left_alone(monkeypatch):
    first = quench(**RING, output="r.h5", resume=True)
    assert quench(**RING | MOMENT).attrs["file_id"] == first.attrs["file_id"]
    with pytest.raises(InputError, match="without save_state"):
        quench(**RING | MOMENT, save_state=True)
    monkeypatch.setattr(os, "access", lambda *_: False)  # Root may write to any file.
    assert quench(**RING | MOMENT).complete
    with pytest.raises(InputError, match="read-only"):
        quench(**RING, output="r.h5", overwrite=True)


def test_without_a_name_it_finds_its_own_file():
    other = quench(**RING, seed=1)
    with pytest.raises(Stopped, match=r"quench-chain-10-2\.h5"):
        quench(**RING | MOMENT | {"output": None})
    assert quench(**RING, resume=True).attrs["attempts"] == 2
    assert quench(**RING, seed=1, resume=True).attrs["file_id"] == other.attrs["file_id"]


@pytest.mark.parametrize("lost", ["checkpoint", "result"])
def test_either_the_checkpoint_or_the_result_keeps_the_finished_samples(lost):
    options = {"samples": 2, "initial": "shell:2", "t_max": 0.25}
    assert np.isfinite(stop(**options).p_n[0]).all()
    shutil.rmtree(FOLDER) if lost == "checkpoint" else os.truncate("r.h5", 100)
    result, expected = quench(**RING | MOMENT | options), quench(**RING | options)
    assert result.attrs["attempts"] == 2
    assert_same(result, expected)


def test_asking_for_states_later_redoes_the_samples_that_lack_one():
    options = {"samples": 2, "initial": "shell:2", "t_max": 0.25}
    stop(**options)
    options |= {"save_state": True}
    assert_same(quench(**RING | options, output="r.h5", resume=True), quench(**RING | options))


@pytest.mark.parametrize("result_kept", [True, False])
@pytest.mark.parametrize(
    "change", [{"seed": 1}, {"omega": 2}, {"lattice": "chain:12"}, {"t_max": 7}, {"tol": 1e-9}]
)
def test_other_physics_is_named(change, result_kept):
    stop()
    if not result_kept:
        os.unlink("r.h5")
    name = {"t_max": "times"}.get(*[*change] * 2)
    with pytest.raises(InputError, match=rf"other physics than this run \({name}: [^;]*\)\."):
        quench(**RING | MOMENT | change)
    assert (FOLDER / "manifest.h5").exists()


def cut(path):
    os.truncate(path, path.stat().st_size - 9)


def flip(path):
    content = bytearray(path.read_bytes())
    marker = b'"running"' if path.name == "manifest.h5" else content[-500:]
    content[content.index(marker) + 1] ^= 1
    path.write_bytes(content)


def swap(path):
    with pytest.raises(Stopped):
        quench(**RING | MOMENT | {"output": "other.h5", "seed": 1})
    shutil.copy(next(Path("other.h5.checkpoint").glob("state-*")), path)


@pytest.mark.parametrize(
    ("pattern", "damage", "cause"),
    [
        ("state-*", cut, "truncated"),
        ("state-*", flip, "corrupt"),
        ("state-*", swap, "from another run"),
        ("state-*", Path.unlink, "does not exist"),
        ("manifest.h5", cut, "truncated"),
        ("manifest.h5", flip, "corrupt"),
    ],
)
def test_a_damaged_checkpoint_is_named_and_left_in_place(pattern, damage, cause):
    stop()
    (path,) = FOLDER.glob(pattern)
    damage(path)
    before = sorted(FOLDER.iterdir())
    with pytest.raises(InputError, match=f"(?s){path.name}.*{cause}.*overwrite=True"):
        quench(**RING | MOMENT)
    assert sorted(FOLDER.iterdir()) == before
    assert quench(**RING, output="r.h5", overwrite=True).attrs["attempts"] == 1
    assert not FOLDER.exists()


def test_a_checkpoint_is_not_dropped_unasked_or_by_a_refused_job():
    stop()
    os.unlink("r.h5")
    with pytest.raises(InputError, match="resume=True"):
        quench(**RING, output="r.h5")
    with pytest.raises(InputError, match="memory"):
        quench(lattice="chain:60", output="r.h5", overwrite=True)
    assert quench(**RING, output="r.h5", resume=True).attrs["attempts"] == 2


def test_a_file_that_is_no_quench_is_not_resumed():
    Path("notes.h5").write_text("precious")
    theory(**RING, output="theory.h5")
    for name, cause in [("notes.h5", "not an HDF5 file"), ("theory.h5", "holds a theory")]:
        with pytest.raises(InputError, match=cause):
            quench(**RING, output=name, resume=True)
    assert Path("notes.h5").read_text() == "precious"


def test_a_saved_start_must_stay_the_same():
    quench(**RING, save_state=True, output="start.h5")
    stop(initial="state:start.h5", observe="return_probability")
    options = RING | {"initial": "state:start.h5", "observe": "return_probability"}
    shutil.copytree(FOLDER, "copy.h5.checkpoint")
    assert_same(quench(**options, output="copy.h5", resume=True), quench(**options))
    quench(**RING, seed=1, save_state=True, output="start.h5", overwrite=True)
    with pytest.raises(InputError, match="was replaced"):
        quench(**options | MOMENT)
