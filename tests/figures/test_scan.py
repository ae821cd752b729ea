"""What `plot` and `export` make of a scan, and of files that differ in one option."""

import csv

import numpy as np
import pytest

import hpcthermo
from hpcthermo import InputError
from hpcthermo.cli.main import main
from hpcthermo.figures.catalogue import figures

SHARED = {"initial": "neel", "t_max": 1, "dt": 0.25, "observe": "entropy,density"}


@pytest.fixture(scope="module")
def grid(tmp_path_factory):
    over, path = {"L": [6, 4], "disorder": "log:0.1:10:3"}, tmp_path_factory.mktemp("s") / "a.h5"
    return hpcthermo.scan(over, lattice="chain:{L}", samples=3, output=path, **SHARED)


def test_a_map_holds_the_means(grid):
    axes = grid.plot("entropy", time=0.5).axes[0]
    assert (axes.get_xlabel(), axes.get_xscale(), axes.get_ylabel()) == ("disorder $W$", "log", "L")
    drawn = axes.collections[0].get_array().reshape(2, 3)
    np.testing.assert_allclose(drawn, grid.entropy[::-1, :, :, 2].mean(axis=2))


def test_curves_have_standard_errors(grid):
    axes = figures([grid], "imbalance", time="late")["imbalance-curves"].axes[0]
    late = grid.imbalance[..., 2:].mean(axis=-1)
    for samples, (line, _, (bars,)) in zip(late, axes.containers, strict=True):
        np.testing.assert_allclose(line.get_ydata().astype(float), samples.mean(axis=1))
        lengths = [abs(bar[1, 1] - bar[0, 1]) / 2 for bar in bars.get_segments()]
        np.testing.assert_allclose(lengths, samples.std(axis=1, ddof=1) / np.sqrt(3))


def test_one_parameter_of_a_spectrum():
    over = {"detuning": [2, 0, 1]}
    scan = hpcthermo.scan(over, job="spectrum", lattice="chain:6", initial="neel", output=False)
    (gap,) = scan.plot("gap").axes[0].containers
    np.testing.assert_allclose(gap[0].get_ydata().astype(float), np.diff(scan.energy)[[1, 2, 0], 0])
    assert scan.plot().axes[0].get_ylabel() == "energy"


@pytest.mark.parametrize(
    ("only", "time", "message"), [("entrpy", None, "Did you mean entropy"), (None, 0.3, "t = 0.3")]
)
def test_refusals(grid, only, time, message):
    with pytest.raises(InputError, match=message):
        grid.plot(only, time=time)


def test_export_has_the_parameters_and_no_padding(grid, capsys):
    assert main(["export", str(grid.path), "--data", "density", "--mean"]) == 0
    rows = list(csv.DictReader(capsys.readouterr().out.splitlines()))
    assert len(rows) == 3 * 5 * (6 + 4)
    last = rows[-1]
    assert (last["L"], last["disorder"], last["time"], last["site"]) == ("4", "10.0", "1.0", "3")
    assert float(last["quantum_density"]) == pytest.approx(grid.density[1, 2, :, -1, 3].mean())


def test_separate_files_show_what_they_share():
    shared = SHARED | {"lattice": "chain:4", "solver": "taylor"}
    results = [
        hpcthermo.quench(detuning=f"2*cos({w}*t)", measure=measure, **shared)
        for w, measure in ((1, ["a=X0", "b=Y0"]), (3, "a=X0"))
    ]
    panels = {axes.get_ylabel(): axes for axes in figures(results)["observables"].axes}
    assert panels.keys() == {r"$\langle N\rangle$", "imbalance", "density", "entropy $S$", "a"}
    assert panels["a"].get_xlabel() == "x in detuning = 2*cos(x*t)"
    drawn = [line.get_xydata()[0] for line, _, _ in panels["entropy $S$"].containers]
    np.testing.assert_allclose(
        drawn, [(1, results[0].entropy[0, -1]), (3, results[1].entropy[0, -1])]
    )
