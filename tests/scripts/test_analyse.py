"""The examples read a result without the package."""

import io
import runpy
import sys

import numpy as np
import pytest
from support import launch, results

SCRIPTS = launch.TESTS.parent / "scripts"


@pytest.mark.parametrize(
    ("script", "layout"),
    [("analyse_h5py.py", {}), ("analyse_xarray.py", {"delimiter": ",", "skiprows": 1})],
)
def test_the_examples_give_the_stored_numbers(monkeypatch, capsys, script, layout):
    result = results.result("everything")
    monkeypatch.setitem(sys.modules, "hpcthermo", None)
    monkeypatch.setattr(sys, "argv", [script, str(result.path)])
    runpy.run_path(str(SCRIPTS / script))
    table = np.loadtxt(io.StringIO(capsys.readouterr().out), **layout)
    assert table[:, 0] == pytest.approx(result.time)
    assert table[:, 1] == pytest.approx(result.density[0].mean(axis=1), abs=1e-8)
    assert table[:, -1] == pytest.approx(result["comparison/total_variation"][0], abs=1e-8)
