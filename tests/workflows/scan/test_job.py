"""Scans against the single runs that they stand for, which other tests hold to the brute force."""

import json
import warnings

import numpy as np
import pytest
from support import launch
from support.combinations.drawing import draw_case, pick
from support.programs import pulser_sequence

import hpcthermo
from hpcthermo import InputError, RunError
from hpcthermo.cli.main import main
from hpcthermo.planning.costs import START_SECONDS
from hpcthermo.quantum.system import BuiltSystem
from hpcthermo.workflows.scan import points, team

pytestmark = pytest.mark.filterwarnings("ignore::UserWarning")


def assert_is_point(scan, place, single, tol=1e-7):
    """By the documented layout alone: the single run's values first, and padding after them."""
    for path in single:
        own, values = single[path], scan[path]
        if values.ndim == own.ndim:  # a scale that all points share
            np.testing.assert_array_equal(values[: len(own)], own)
            continue
        values, corner = np.asarray(values[place]), tuple(map(slice, own.shape))
        if own.dtype.kind == "S":
            assert (values[corner] == own).all()
        else:
            np.testing.assert_allclose(values[corner], own, atol=tol, rtol=tol, err_msg=path)
        beyond = np.ones(values.shape, bool)
        beyond[corner] = False
        assert own.dtype.kind not in "fc" or np.isnan(values[beyond]).all(), path


def test_sizes_and_times_that_differ():
    shared = {"initial": "neel", "observe": "all", "measure": {"a": "X0 Z0 + N1"}, "shots": 3}
    over = {"L": [8, 6], "dt": "0.5,0.4"}
    scan = hpcthermo.scan(over, lattice="chain:{L}", t_max=1, output="a.h5", **shared)
    assert scan.p_n.shape == (2, 2, 1, 4, 5)
    for place in np.ndindex(2, 2):
        size, dt = [8, 6][place[0]], [0.5, 0.4][place[1]]
        single = hpcthermo.quench(lattice=f"chain:{size}", t_max=1, dt=dt, output=False, **shared)
        assert_is_point(scan, place, single)
        point = scan.point(L=size, dt=dt)
        assert point.config == single.config
        assert {p: point[p].shape for p in point} == {p: single[p].shape for p in single}
        assert np.allclose(scan.imbalance[place][:, : len(single.time)], single.imbalance)
    data = scan.to_xarray()
    assert data.p_n.dims == ("L", "dt", "sample", "time_index", "n")
    assert data.mean_n.sel(L=6, dt=0.5)[0, 0] == pytest.approx(3)
    assert data.point_sites.sel(dt=0.4).values.tolist() == [8, 6]


@pytest.mark.parametrize("number", range(1, 7))
def test_random_combinations(number):
    case = draw_case(number)
    options = case.options | {"save_state": None, "tol": 1e-10, "solver": "fastest"}
    if case.earlier:
        hpcthermo.quench(**case.earlier)
    axes = {"seed": [3, 4], "omega": [0.8, -1.3], "samples": [2, 1], "times": [[0.3], [0.2, 0.6]]}
    name = pick(case.stream("scan"), *list(axes)[: 3 + ("observe" not in options)])
    options |= {"snapshot_times": None, "shot_times": None}
    scan = hpcthermo.scan({name: axes[name]}, **options, output=pick(case.stream("o"), False, None))
    for place, value in enumerate(axes[name]):
        assert_is_point(scan, place, hpcthermo.quench(**options | {name: value}, output=False))


def test_theories_and_spectra():
    scan = hpcthermo.theory(scan="L=20,30", lattice="chain:{L}", initial="vacuum", output=False)
    for place, size in enumerate((20, 30)):
        single = hpcthermo.theory(lattice=f"chain:{size}", initial="vacuum", output=False)
        assert_is_point(scan, place, single)
    shared = {"lattice": "chain:8", "initial": "neel", "detuning": 0.3, "output": False}
    scan = hpcthermo.scan({"momentum": [0, 4]}, job="spectrum", **shared)
    for place, momentum in enumerate((0, 4)):
        assert_is_point(scan, place, hpcthermo.spectrum(momentum=momentum, **shared))
    assert scan.to_xarray().energy.dims == ("momentum", "eigenstate")


def test_a_symbol_gives_the_rabi_oscillation_of_free_atoms():
    options = {"lattice": "chain:3", "interaction": 0, "initial": "vacuum", "t_max": 1}
    scan = hpcthermo.scan({"w": "lin:1:3:3"}, omega="cos(w*t)", **options, output=False)
    w = scan.parameters["w"][:, None]
    assert np.allclose(scan.mean_n[:, 0], 3 * np.sin(np.sin(w * scan.time) / w) ** 2, atol=1e-7)


def test_a_variable_of_a_program():
    from pulser import Pulse

    sequence = pulser_sequence()
    sequence.add(Pulse.ConstantPulse(100, sequence.declare_variable("amp"), 0, 0), "g")
    options = {"program": sequence.to_abstract_repr(), "output": False}
    scan = hpcthermo.scan({"amp": [2, 5]}, **options)
    assert_is_point(scan, 1, hpcthermo.quench(variables="amp=5", **options))
    assert scan.mean_n[0, 0, -1] < scan.mean_n[1, 0, -1] / 2
    with pytest.raises(InputError, match="ampl"):
        hpcthermo.scan({"ampl": [2, 5]}, variables="amp=1", **options)


@pytest.mark.parametrize("method", [{}, {"solver": "chebyshev", "matrix": "free"}])
def test_points_share_their_basis(method, monkeypatch):
    built, build = [], BuiltSystem._build_space
    monkeypatch.setattr(BuiltSystem, "_build_space", lambda self: built.append(1) or build(self))
    over = {"detuning": [0, 1, 2], "L": [8, 10]}
    hpcthermo.scan(over, lattice="chain:{L}", initial="neel", t_max=0.1, output=False, **method)
    assert len(built) == 2


def test_the_file_repeats_it(tmp_path, capsys):
    (tmp_path / "ring.txt").write_text("0 1\n1 2\n2 3\n3 0\n")
    flags = "--lattice ring.txt --initial vacuum --omega 1+a*t --t-max 0.2"
    assert main(f"{flags} --scan a=0,1 --scan interaction=5,inf -o a.h5".split()) == 0
    (tmp_path / "ring.txt").unlink()
    capsys.readouterr()
    assert main(["show", "a.h5", "--config"]) == 0
    (tmp_path / "a.toml").write_text(capsys.readouterr().out)
    assert main(["a.toml", "-o", "b.h5"]) == main(["a.h5", "-o", "c.h5"]) == 0
    first = hpcthermo.load("a.h5")
    for again in (*map(hpcthermo.load, ("b.h5", "c.h5")), hpcthermo.quench(**first.config)):
        np.testing.assert_allclose(again.p_n, first.p_n, atol=1e-9)


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ({"scan": "L=8,9", "initial": "neel"}, "at L = 9: "),
        ({"scan": "L=8,60", "max_memory": "1G"}, "at L = 60: .* states"),
        ({"scan": "L=10,6", "initial": "random:4"}, "at L = 6: "),
        ({"scan": "L=8,10", "save_state": True}, "save_state"),
        ({"scan": ["L=8", "seed=lin:0:999:1000"], "samples": 500}, "limited to 4"),
    ],
)
def test_nothing_runs_if_a_point_is_refused(options, message, tmp_path, monkeypatch):
    monkeypatch.setattr(team, "run_quench", None)
    with pytest.raises(InputError, match=message):
        hpcthermo.scan(lattice="chain:{L}", **options)
    assert not list(tmp_path.iterdir())


def test_a_failure_costs_only_its_point(monkeypatch):
    run, options = team.run_quench, {"lattice": "chain:6", "t_max": 0.1, "output": "a.h5"}

    def failing(config, *args, **keywords):
        if config.seed == 1:
            raise RunError("no convergence.")
        return run(config, *args, **keywords)

    with monkeypatch.context() as patch, pytest.raises(RunError, match="at seed = 1: no conv"):
        patch.setattr(team, "run_quench", failing)
        hpcthermo.scan({"seed": range(3)}, **options)
    assert np.isfinite(hpcthermo.load("a.h5").mean_n[:, 0, -1]).tolist() == [True, False, True]
    assert hpcthermo.scan({"seed": range(3)}, **options, resume=True).complete


def test_the_stored_file_and_what_refuses_it(capsys):
    path = str(launch.TESTS / "data/scan.h5")
    stored = hpcthermo.load(path)
    assert (stored.kind, stored.attrs["format_version"]) == ("scan", 2)
    assert {k: v.tolist() for k, v in stored.parameters.items()} == {
        "L": [4, 6],
        "initial": ["neel", "vacuum"],
    }
    again = hpcthermo.scan(**stored.config, output=False)
    np.testing.assert_allclose(again.p_n, stored.p_n, atol=1e-7)
    assert "L = 4, 6" in str(stored)
    for command in (f"merge {path} {path}", f"plot {path} {path}", f"--initial state:{path}"):
        assert main(command.split()) == 2
        assert "holds a scan" in capsys.readouterr().err
    with pytest.raises(InputError, match="scan"):
        hpcthermo.System(lattice="chain:4", scan="omega=1,2")


def test_plan_divides_the_ranks_by_size(capsys):
    flags = "plan --lattice chain:{L} --scan L=12,28,36 --scan seed=lin:1:4:4 --ranks 64"
    flags += " --node-memory 200G --solver chebyshev"
    assert main([*flags.split(), "--json"]) == 0
    report = json.loads(capsys.readouterr().out)
    teams = [(each["ranks"], each["points"]) for each in report["scan"]["teams"]]
    assert teams == [(64, 4), (4, 4), (1, 4)]
    largest = hpcthermo.plan(64, lattice="chain:36", node_memory="200G", solver="chebyshev")
    work = [each["seconds_estimate"] - START_SECONDS for each in (report, largest)]
    assert 4 * work[1] < work[0] < 4 * work[1] + 1
    assert report["bytes_total"] >= largest["bytes_total"]
    assert main([*flags.split(), "--slurm"]) == 0
    assert "--scan=L=12,28,36 --scan=seed=lin:1:4:4" in capsys.readouterr().out
    refused = hpcthermo.plan(lattice="chain:{L}", scan="L=12,60", node_memory="1G")
    assert refused["refusal"].startswith("at L = 60: ")


def in_teams(comm, folder):
    warnings.simplefilter("ignore", UserWarning)
    points.TEAM_STATES = 100
    over, alone = {"detuning": [0.0, 0.7], "L": [8, 14, 12]}, comm.Split(comm.rank)
    shared = {"initial": "random:2", "observe": "density", "t_max": 0.6, "dt": 0.3}
    singles = {
        (j, k): hpcthermo.quench(alone, lattice=f"chain:{L}", detuning=d, **shared, output=False)
        for j, d in enumerate(over["detuning"])
        for k, L in enumerate(over["L"])
    }
    shared |= {"lattice": "chain:{L}"}
    free = {"solver": "chebyshev", "matrix": "free", "output": False}
    scans = [hpcthermo.scan(over, comm=comm, **shared, **free)]
    assert scans[0]["point/ranks"].tolist() == [[1, 3, 3], [1, 3, 3]]

    def attempt(part, number):
        limit = {"wall_time": 1e-6 if number < 4 else None, "resume": True}
        return hpcthermo.scan(over, comm=part, **shared, **limit, output=f"{folder}/a.h5")

    scan, attempts = launch.resume_on_changing_ranks(comm, attempt)
    assert scan.attrs["attempts"] == attempts == 4
    for each in (*scans, scan):
        for place, single in singles.items():
            assert_is_point(each, place, single)
    with pytest.raises(InputError, match="at L = 9"):
        hpcthermo.scan({"L": [8, 9]}, comm=comm, lattice="chain:{L}", initial="neel", output=False)


def test_teams_of_ranks(tmp_path):
    launch.on_ranks(3, in_teams, str(tmp_path))
