import csv
import io
import shutil
from pathlib import Path

import h5py
import numpy as np
import pytest
from scipy import stats
from support import results

from hpcthermo.cli.main import main


def export(capsys, *words):
    assert main(["export", *map(str, words)]) == 0
    return list(csv.DictReader(io.StringIO(capsys.readouterr().out)))


def column(rows, name):
    return np.array([float(row[name] or "nan") for row in rows])


def test_theories_that_do_not_apply_are_marked_in_each_row(capsys):
    ring, sweep = (results.result(name).path for name in ("ring", "sweep"))
    assert not any(name.endswith("_applies") for name in export(capsys, ring)[0])
    for row in export(capsys, ring, sweep):
        applies = str(int(row["file"] == str(ring)))
        assert (row["master_applies"], row["equilibrium_applies"]) == (applies, applies)
    for words in (["--data", "mean_n"], ["--data", "fokker_planck/p"], ["--mean"]):
        assert {row["master_applies"] for row in export(capsys, sweep, *words)} == {"0"}
    assert "master_applies" not in export(capsys, sweep, "--data", "density")[0]


@pytest.mark.parametrize("data", ["p_n", "mean_n", "light_cone/density"])
def test_the_light_cone_is_marked_past_its_trusted_time(capsys, data):
    result = results.result("predicted")
    rows = export(capsys, result.path, "--data", data)
    until = result["light_cone/trusted_until"][column(rows, "sample").astype(int)]
    trusted = column(rows, "light_cone_trusted")
    assert (trusted == (column(rows, "time") <= until)).all()
    assert 0 < trusted.mean() < 1


def test_each_row_is_one_probability_with_all_its_digits(capsys):
    result = results.result("ring")
    rows = export(capsys, result.path)
    assert len(rows) == result.p_n.size
    for row in rows:
        where = int(row["sample"]), result.time.tolist().index(float(row["time"])), int(row["n"])
        assert float(row["quantum_p_n"]) == result.p_n[where]
        assert float(row["master_p_n"]) == result["master/p_n"][where]
        assert float(row["equilibrium_p_n"]) == result["equilibrium/p_n"][where[2]]


def test_several_files_share_one_header(capsys):
    files = [results.result(name) for name in ("theory", "everything")]
    rows = export(capsys, *(file.path for file in files), "--data", "mean_n")
    theory, quench = rows[:13], rows[13:]
    assert {row["interaction"] for row in theory} == {"inf"}
    assert {row["quantum_mean_n"] for row in theory} == {""}
    assert column(quench, "quantum_mean_n") == pytest.approx(files[1].density[0].sum(axis=1))
    assert column(quench, "quantum_entropy") == pytest.approx(files[1].entropy[0], nan_ok=True)


@pytest.mark.parametrize("name", ["everything", "theory", "spectrum", "sweep", "disorder"])
def test_every_dataset_can_be_exported(capsys, name):
    result = results.result(name)
    scales = {"time", "shot_time", "fokker_planck/x", "graph/fugacity", "pulse/time"}
    for dataset in set(result) - scales:
        rows = export(capsys, result.path, "--data", dataset)
        values = column(rows, dataset.replace("/", "_"))
        np.testing.assert_array_equal(values, result[dataset].ravel(), err_msg=dataset)


def test_an_unfinished_file_gives_empty_cells_and_a_warning(tmp_path, capsys):
    part = results.unfinished(results.result("ring"), tmp_path / "part.h5", (13, 2, 0))
    assert main(["export", str(part.path)]) == 0
    out, err = capsys.readouterr()
    assert sum(bool(row["quantum_p_n"]) for row in csv.DictReader(io.StringIO(out))) == 15 * 6
    assert "is incomplete" in err


@pytest.mark.parametrize("sign", "=+-@")
def test_a_name_never_becomes_a_formula_or_a_second_cell(capsys, sign):
    name = f'{sign}SUM(1,2) "é".h5'
    shutil.copy(results.result("everything").path, name)
    row = export(capsys, f"./{name}")[0]
    assert (row["file"], row["initial"]) == (f"'{name}", "sites:0,4")


def test_site_labels_come_last_and_stay_text(tmp_path, capsys):
    plain, path = results.result("everything").path, tmp_path / "named.h5"
    shutil.copy(plain, path)
    with h5py.File(path, "a") as file:
        file["lattice/labels"] = np.char.encode(["=1+1", "é", 'a,"b"', "07", "@x", "nan"])
    cells = ["'=1+1", "é", 'a,"b"', "07", "'@x", "nan"]
    rows = export(capsys, path, plain, "--data", "correlation")
    assert list(rows[0])[-2:] == ["site_label", "other_site_label"]
    for row in rows:
        for axis in ("site", "other_site"):
            expected = cells[int(row[axis])] if row["file"] == str(path) else ""
            assert row[f"{axis}_label"] == expected
    assert [row["lattice_labels"] for row in export(capsys, path, "--data", "labels")] == cells
    assert "site_label" not in export(capsys, plain, "--data", "density")[0]


def test_files_are_replaced_only_when_asked_and_a_result_never(tmp_path, capsys):
    shutil.copy(results.result("ring").path, "ring")
    Path("table.csv").write_text("mine")
    assert main(["export", "ring", "-o", "table.csv"]) == 2
    assert main(["export", "ring", "-o", "ring", "--overwrite"]) == 2
    assert main(["export", "ring", "-o", "other.h5"]) == 2
    assert Path("table.csv").read_text() == "mine"
    assert main(["export", "ring", "-o", "table.csv", "--overwrite"]) == 0
    capsys.readouterr()
    assert main(["export", "ring"]) == 0
    assert Path("table.csv").read_text() == capsys.readouterr().out
    assert sorted(path.name for path in tmp_path.iterdir()) == ["ring", "table.csv"]


def test_bad_requests(capsys):
    ring, spectrum = (str(results.result(name).path) for name in ("ring", "spectrum"))
    assert main(["export", ring, "--data", "total_varation"]) == 2
    assert "Did you mean total_variation?" in capsys.readouterr().err
    assert main(["export", ring, spectrum]) == 2
    assert "different kinds of table" in capsys.readouterr().err


def test_the_pulse_is_a_table_and_waveforms_tell_files_apart(capsys):
    sweep, ramp = results.result("sweep"), results.result("ramp")
    rows = export(capsys, sweep.path, "--data", "pulse")
    assert column(rows, "time").tolist() == [0, 0.5, 1.5, 2]
    assert column(rows, "pulse_omega") == pytest.approx([0, 2, 2, 0])
    assert column(rows, "pulse_detuning") == pytest.approx([-3, -1, 3, 5])
    rows = export(capsys, sweep.path, ramp.path)
    assert {row["detuning"] for row in rows} == {"[[0.0,-3.0],[2.0,5.0]]", "0.0"}
    assert rows[-1]["omega"] == "cos(t)"
    assert "omega" not in export(capsys, ramp.path, ramp.path)[0]


def test_means_come_with_standard_errors(tmp_path, capsys):
    result = results.result("disorder")
    density = result.density
    for data, name, samples in [
        ("p_n", "quantum_p_n", result.p_n),
        ("density", "quantum_density", density),
        ("mean_n", "quantum_mean_n", density.sum(axis=2)),
        ("imbalance", "quantum_imbalance", (density[..., ::2] - density[..., 1::2]).mean(axis=2)),
        ("disorder", "disorder", result["disorder"]),
    ]:
        rows = export(capsys, result.path, "--data", data, "--mean")
        assert "sample" not in rows[0] and {row["samples"] for row in rows} == {"4"}
        assert column(rows, name) == pytest.approx(samples.mean(axis=0).ravel())
        assert column(rows, f"{name}_sem") == pytest.approx(stats.sem(samples).ravel())
    part = results.unfinished(results.result("ring"), tmp_path / "part.h5", (3, 2, 0))
    rows = export(capsys, part.path, "--data", "mean_n", "--mean")
    assert column(rows, "samples")[:4].tolist() == [2, 2, 1, 0]
    assert [bool(row["quantum_mean_n_sem"]) for row in rows[:4]] == [True, True, False, False]
    for data in ("log_count", "shots"):
        assert main(["export", str(results.result("everything").path), "--data", data, "--mean"])
        assert "has no such mean" in capsys.readouterr().err


@pytest.mark.parametrize("name", ["predicted", "predicted theory"])
def test_predictions_stand_beside_the_master_equation(capsys, name):
    result = results.result(name)
    by_n, by_time = (export(capsys, result.path, "--data", data) for data in ("p_n", "mean_n"))
    shape = result.shape("master/p_n")
    for prediction in ("autocorrelation", "light_cone", "thermal"):
        p_n = np.broadcast_to(result[f"{prediction}/p_n"].reshape(shape[0], -1, shape[2]), shape)
        np.testing.assert_array_equal(column(by_n, f"{prediction}_p_n"), p_n.ravel())
        mean_n = (p_n @ np.arange(shape[2])).ravel()
        exported = column(by_time, f"{prediction}_mean_n")
        if prediction == "light_cone":  # its ⟨N⟩ and its p_n are computed apart
            np.testing.assert_array_equal(exported, result["light_cone/mean_n"].ravel())
            trusted = column(by_time, "light_cone_trusted") == 1
            exported, mean_n = exported[trusted], mean_n[trusted]
        assert exported == pytest.approx(mean_n, abs=1e-2)
        assert (f"{prediction}_total_variation" in by_time[0]) == (name == "predicted")


@pytest.mark.parametrize(
    ("name", "data", "noted"),
    [("sweep", "p_n", True), ("sweep", "density", False), ("ramp", "p_n", False)],
)
def test_columns_of_a_theory_that_does_not_apply_get_a_note(capsys, name, data, noted):
    assert main(["export", str(results.result(name).path), "--data", data]) == 0
    assert ("master equation does not apply" in capsys.readouterr().err) == noted
