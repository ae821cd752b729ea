"""What part of a spectrum can say, and what it cannot."""

import h5py
import numpy as np
import pytest
from support import brute

import hpcthermo
from hpcthermo.analysis.summary import summary

CONFIGS = brute.configurations(12, [(k, (k + 1) % 12) for k in range(12)])
N = CONFIGS.sum(axis=1, dtype=int)
ENERGIES, VECTORS = np.linalg.eigh(brute.hamiltonian(CONFIGS, 1.0, -3.0 * N))


def mean_n_around(energy):
    return (N @ VECTORS**2)[abs(ENERGIES - energy) <= 0.5].mean()


@pytest.fixture
def spectrum(tmp_path):
    def found(**options):
        output = tmp_path / "spectrum.h5"
        return hpcthermo.spectrum(lattice="chain:12", detuning=3, output=output, **options)

    return found


def lines(result):
    return {line[:16].strip(): line[17:] for line in summary(result).splitlines()}


def test_the_lowest_levels_give_a_gap_and_nothing_about_a_start(spectrum):
    result = spectrum(lowest=3)
    said = lines(result)
    assert float(said["gap"].split()[0]) == pytest.approx(ENERGIES[1] - ENERGIES[0], rel=1e-6)
    assert not {"start", "start's weight", "microcanonical", "spacing ratio"} & set(said)
    assert np.isnan(result["spectrum/microcanonical_p_n"]).all()


@pytest.mark.parametrize(("lowest", "known"), [(3, False), (150, False), (230, True), (322, True)])
def test_the_microcanonical_mean_is_right_or_missing(spectrum, lowest, known):
    result = spectrum(lowest=lowest, initial="sites:0,3,6")
    expected = f"<N>/L = {mean_n_around(-9) / 12:.4f}" if known else "not known"
    assert lines(result)["microcanonical"].startswith(expected)
    energies, running = result["spectrum/energy"], result["spectrum/microcanonical_n"]
    stored = np.isfinite(running)
    assert stored[energies < energies[-1] - 0.5].all()
    assert running[stored] == pytest.approx([mean_n_around(e) for e in energies[stored]])


def test_a_window_has_its_own_mean_and_no_lowest_energy(spectrum):
    said = lines(spectrum(window=(-13, -12), initial="vacuum"))
    assert said["window's mean"].startswith(f"<N>/L = {mean_n_around(-12.5) / 12:.4f}")
    assert not {"lowest energy", "gap", "microcanonical"} & set(said)


def test_an_older_file_does_not_show_its_mean_over_the_lowest_states(spectrum):
    path = spectrum(lowest=3, initial="vacuum").path
    with h5py.File(path, "r+") as file:
        del file.attrs["microcanonical_width"], file.attrs["start_given"]
        file["spectrum/microcanonical_p_n"][...] = file["spectrum/p_n"][...].mean(axis=0)
    assert lines(hpcthermo.load(path))["microcanonical"].startswith("not known")
