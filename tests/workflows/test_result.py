"""What a `Result` offers beyond its datasets."""

import json
import sys

import h5py
import numpy as np
import pytest
from matplotlib.figure import Figure
from support import launch

from hpcthermo import InputError, load, quench, spectrum, theory
from hpcthermo.cli.main import main

RING = {"lattice": "chain:8", "initial": "neel", "t_max": 0.4, "dt": 0.2}
OWN = {"N": lambda n: n.sum(axis=1), "odd": lambda n: n[:, 1::2].mean(axis=1)}


@pytest.fixture(scope="module")
def pulsed():
    options = {"observe": "all", "shots": 2, "custom": OWN, "save_state": True}
    return quench(**RING, **options, omega="0:1,0.4:2", output=False)


@pytest.fixture(scope="module")
def levels():
    return spectrum(lattice="chain:2", boundary="open", output=False)


def test_derived_attributes(pulsed, levels):
    np.testing.assert_allclose(pulsed.mean_n, pulsed["quantum/custom/N"], atol=1e-12)
    odd = pulsed["quantum/custom/odd"]
    np.testing.assert_allclose(pulsed.imbalance, (pulsed.mean_n / 4 - odd) - odd, atol=1e-12)
    np.testing.assert_allclose(levels.energy, [-(2**0.5), 0, 2**0.5], atol=1e-12)
    np.testing.assert_allclose(levels.mean_n, [0.5, 1, 0.5], atol=1e-12)
    np.testing.assert_allclose(levels.p_n[1], [0, 1], atol=1e-12)
    assert "energy" in dir(levels) and "custom" not in dir(pulsed)
    with pytest.raises(AttributeError, match='observe="density"'):
        _ = quench(**RING, output=False).imbalance
    with pytest.raises(AttributeError, match="master_mean_n"):
        _ = theory(**RING, output=False).mean_n


def test_printing_gives_what_show_does(tmp_path, capsys, pulsed):
    result = theory(**RING, output=tmp_path / "a.h5")
    main(["show", str(result.path)])
    assert capsys.readouterr().out == f"{result}\n"
    assert str(pulsed).endswith("the result is in memory")
    assert "chain:8, periodic" in pulsed._repr_html_() and "in memory" in repr(pulsed)


def test_xarray_has_every_dataset_on_named_axes(pulsed, levels, tmp_path):
    data = pulsed.to_xarray()
    assert data.p_n.dims == data.master_p_n.dims == ("sample", "time", "n")
    assert data.correlation.dims == ("sample", "time", "site", "other_site")
    assert data.pulse_omega.dims == ("pulse_time",)
    assert data.custom_N.sel(sample=0, time=0.4) == pulsed["quantum/custom/N"][0, -1]
    np.testing.assert_allclose((data.p_n * data.n).sum("n"), data.mean_n)
    np.testing.assert_array_equal(data.imbalance, pulsed.imbalance)
    for path in pulsed:
        name = path.removeprefix("quantum/").replace("/", "_")
        assert path.startswith("state/") or np.array_equal(data[name], pulsed[path], equal_nan=True)
    data.to_netcdf(tmp_path / "a.nc", engine="h5netcdf")
    assert levels.to_xarray().density.dims == ("eigenstate", "site")


def test_xarray_takes_labels_and_datasets_of_the_users_own(tmp_path):
    lattice = {"positions": [[0, 0], [1, 0]], "labels": ["α", "b"]}
    path = theory(lattice=lattice, radius=1.2, output=tmp_path / "a.h5").path
    with h5py.File(path, "r+") as file:
        file["mine"], file["master_p_n"] = np.eye(2), 3.0
    data = load(path).to_xarray()
    assert data.lattice_labels.values.tolist() == ["α", "b"] and data.mine.shape == (2, 2)
    assert data.master_p_n.ndim == 3 and data.master_p_n_ == 3.0


@pytest.mark.parametrize("path", sorted(launch.TESTS.glob("data/**/*.h5")), ids=lambda p: p.name)
def test_results_of_earlier_releases(path):
    if not path.parent.name.endswith(".checkpoint"):
        result = load(path)
        assert result.to_xarray().attrs["kind"] == result.kind and result.kind in repr(result)
        assert path.name in str(result)


def test_without_xarray(pulsed, monkeypatch):
    monkeypatch.setitem(sys.modules, "xarray", None)
    with pytest.raises(ImportError, match="pip install xarray"):
        pulsed.to_xarray()


def test_plot(pulsed, levels):
    figure = pulsed.plot()
    assert isinstance(figure, Figure) and figure._repr_png_().startswith(b"\x89PNG")
    drawn = [line.get_ydata() for axes in pulsed.plot("observables").axes for line in axes.lines]
    assert any(np.array_equal(y[np.isfinite(y)], pulsed.entropy[0]) for y in drawn)
    assert levels.plot().axes
    with pytest.raises(InputError, match="in memory holds only sample 0"):
        pulsed.plot(sample=1)
    with pytest.raises(InputError, match="evolution"):
        pulsed.plot("evolutoin")


@pytest.mark.filterwarnings("error")
def test_stored_times_give_way_and_the_users_own_do_not():
    even = quench(**RING, output=False).config
    assert json.loads(json.dumps(even)) == even
    listed = quench(**even, times=[0, 0.3], output=False)
    assert listed.time.tolist() == [0, 0.3]
    assert theory(t_max=0.1, **listed.config, output=False).time.tolist() == [0, 0.05, 0.1]
    with pytest.raises(InputError, match="one or the other"):
        quench(**even | {"t_max": 0.4, "times": [0, 0.3]})
