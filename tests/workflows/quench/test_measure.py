import csv
import io

import numpy as np
import pytest
from support import brute, launch, operators

from hpcthermo import InputError, load, quench
from hpcthermo.cli.main import main
from hpcthermo.operators import N, X, Y
from hpcthermo.quantum.operators import applied
from hpcthermo.runtime.parallel import world

TIMES = [0, 0.4, 1.1]


def check_run(comm, **options):
    rng = np.random.default_rng(3)
    recipes = {
        kind: operators.random_recipe(rng, 10, 6, kind=kind) for kind in ("any", "hermitian")
    }
    texts = {name: operators.text(recipe) for name, recipe in recipes.items()}
    job = {"lattice": "chain:10", "initial": "neel", "times": TIMES, "solver": "chebyshev"}
    result = quench(comm, **job, measure=texts, output=False, **options)
    assert (result.attrs["group_order"] > 1) == ("symmetry" not in options)
    configs = brute.configurations(10, result["lattice/bonds"])
    matrix = brute.hamiltonian(configs, diagonal=-options.get("detuning", 0) * configs.sum(1, int))
    states = brute.evolve(matrix, (configs == result["initial/occupation"]).all(axis=1), TIMES)
    for name, recipe in recipes.items():
        expected = np.einsum("tc,cd,td->t", states.conj(), operators.dense(recipe, configs), states)
        found = result[f"quantum/measure/{name}"]
        assert found.dtype == (complex if name == "any" else float)
        assert abs(found[0] - expected).max() < 1e-7


def all_bases(comm):
    for symmetry in ({}, {"symmetry": "off"}):
        check_run(comm, **symmetry)
        check_run(comm, detuning=0.7, **symmetry)


def test_against_kronecker_products():
    all_bases(world())


def with_rows_too_large_to_keep(comm):
    applied.MOST_KEPT_ENTRIES, applied.MOST_FETCHED = 50, 40
    all_bases(comm)


def test_on_three_ranks():
    launch.on_ranks(3, with_rows_too_large_to_keep)


def test_from_flags_to_summary_table_figure_and_repeat(tmp_path, monkeypatch, capsys):
    monkeypatch.chdir(tmp_path)
    flags = [
        "--lattice",
        "chain:8",
        "--initial",
        "neel",
        "--times",
        "0,1,2",
        "--snapshot-times",
        "0,2",
        "-o",
        "a.h5",
    ]
    assert main([*flags, "--measure", "σ n=sum(N0)", "--measure", "up=N1 X1"]) == 0
    assert "Im up: " in capsys.readouterr().out
    result = load("a.h5")
    mean_n = result.p_n[0] @ np.arange(5)
    np.testing.assert_allclose(result["quantum/measure/σ n"][0], mean_n * [1, np.nan, 1])

    assert main(["export", "a.h5", "--data", "up"]) == 0
    rows = list(csv.DictReader(io.StringIO(capsys.readouterr().out)))
    assert float(rows[2]["quantum_measure_up_imag"]) == result["quantum/measure/up"][0, 2].imag != 0
    assert rows[1]["quantum_measure_up_imag"] == ""
    titles = [axes.get_title() for axes in result.plot("observables").axes]
    assert titles == ["σ n", "Re up", "Im up"]
    assert result.to_xarray()["measure_up"].dims == ("sample", "time")

    (tmp_path / "a.toml").write_text(result.attrs["config_toml"])
    for number, source in enumerate(["a.h5", "a.toml"]):
        assert main([source, "--lattice", "chain:10", "-o", f"{number}.h5"]) == 0
        assert load(f"{number}.h5")["quantum/measure/σ n"][0, 0] == pytest.approx(5)


@pytest.mark.parametrize(
    ("measure", "named"),
    [
        ("X0", "has no name"),
        (X(0), "has no name"),
        (["a=X0", "a=X1"], "twice"),
        ({"a/b": Y(0)}, "cannot name"),
        ({"a": 3}, "no operator"),
        ({"a": N(8)}, "no site 8"),
    ],
)
def test_faults_are_named(measure, named):
    with pytest.raises(InputError, match=named):
        quench(lattice="chain:8", measure=measure, output=False)
