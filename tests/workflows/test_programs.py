"""Whole runs of Braket programs and Pulser sequences."""

import json

import numpy as np
import pytest
from support.programs import add_map, braket_program, pulser_sequence, small_braket

import hpcthermo
from hpcthermo.analysis.summary import summary
from hpcthermo.cli.main import main

# The note on the labels around a vacancy.
pytestmark = pytest.mark.filterwarnings("ignore:site . is the one that you labelled")


def braket_sweep():
    return braket_program(
        sites=[(round(6.1 * k, 1), 0) for k in range(7)],
        times=[0, 0.2, 1.3, 1.5],
        amplitude=[0, 14, 14, 0],
        detuning=[-25, -25, 30, 30],
    )


def braket_phase_and_local():
    return braket_program(
        sites=[(x, y) for y in (0, 7) for x in (0, 6.5, 13)],
        filling=[1, 0, 1, 1, 1, 1],
        times=[0, 0.1, 0.45, 0.8, 0.9],
        amplitude=[0, 11, 11, 8, 0],
        detuning=[4, 4, -6, 9, 9],
        phase=[0, 0, 1.1, -0.7, -0.7],
        local=([0, 0.45, 0.9], [0, 18, 0], [1, 0, 0.3, 0, 0.8, 0.5]),
    )


def pulser_sweep():
    from pulser import BlackmanWaveform, InterpolatedWaveform, Pulse, RampWaveform

    sequence = pulser_sequence([(x, y) for y in (-4, 4) for x in (-8, 0, 8)])
    sequence.add(Pulse(BlackmanWaveform(400, 2.2), RampWaveform(400, -8, 5), 0), "g")
    sequence.delay(60, "g")
    waveforms = (InterpolatedWaveform(600, values) for values in ([0, 9, 7, 0], [2, -4, 12, 12]))
    sequence.add(Pulse(*waveforms, 0.9), "g")
    add_map(sequence, [0, 0.5, 1] * 2, RampWaveform(800, 0, -9))
    return json.loads(sequence.to_abstract_repr())


# Final densities, and how well they are known. Braket's are from SciPy's DOP853, and agree with
# 100,000 shots of Braket's local simulator. Pulser's are from pulser-simulation 1.9.1, which joins
# the samples in its own way.
REFERENCES = {
    braket_sweep: (
        [
            *(0.9123159939, 0.0849373092, 0.7665454919, 0.2116286836),
            *(0.7665454919, 0.0849373092, 0.9123159939),
        ],
        1e-7,
    ),
    braket_phase_and_local: (
        [0.288965271, 0.3886900707, 0.145836539, 0.1459413206, 0.1898545172],
        1e-7,
    ),
    pulser_sweep: ([0.2305275906, 0.3949747817, 0.3518736877] * 2, 1e-3),
}
QUICK = {"observe": "density", "solver": "taylor", "tol": 1e-4}


def written(program, path):
    path.write_text(json.dumps(program))
    return path


@pytest.mark.parametrize("build", REFERENCES)
def test_final_densities_of_the_reference_programs(build, tmp_path):
    expected, error = REFERENCES[build]
    options = QUICK | {"tol": error / 4, "dt": 2, "output": tmp_path / "run.h5"}
    result = hpcthermo.quench(program=written(build(), tmp_path / "program.json"), **options)
    assert result.density[0, -1] == pytest.approx(expected, abs=error)


def test_a_pi_pulse_between_delays_excites_a_lone_atom(tmp_path):
    from pulser import Pulse

    sequence = pulser_sequence([(0, 0)])
    sequence.delay(20, "g")
    sequence.add(Pulse.ConstantPulse(100, 10 * np.pi, 0, 0), "g")
    sequence.delay(20, "g")
    options = QUICK | {"tol": 1e-9, "dt": 0.01, "output": tmp_path / "run.h5"}
    result = hpcthermo.quench(program=sequence, **options)
    angle = np.pi * np.clip((result.time - 0.02) / 0.1, 0, 1)
    assert result.density[0, :, 0] == pytest.approx(np.sin(angle / 2) ** 2, abs=1e-8)


def test_a_toml_file_finds_its_program_and_the_result_repeats_without_it(tmp_path):
    program = written(small_braket(), tmp_path / "sweep.json")
    job = tmp_path / "job.toml"
    lines = [f"{name} = {json.dumps(value)}" for name, value in QUICK.items()]
    job.write_text("\n".join(['program = "sweep.json"', "dt = 0.25", *lines]))
    paths = [str(tmp_path / name) for name in ("first.h5", "again.h5")]
    assert main(["run", str(job), "-o", paths[0]]) == 0
    program.unlink()
    assert main(["run", paths[0], "-o", paths[1]]) == 0
    first, again = map(hpcthermo.load, paths)
    assert first.time.tolist() == [0, 0.25, 0.5]
    assert first.attrs["time_unit"] == "us"
    assert first["lattice/labels"].tolist() == [b"0", b"2", b"3"]
    assert first.density[0, -1].min() > 0.01
    assert again.density == pytest.approx(first.density, abs=1e-12)


def test_plan_counts_all_states_unless_a_radius_asks_for_a_blockade():
    assert hpcthermo.plan(program=braket_sweep())["dimension"] == 2**7
    assert hpcthermo.plan(program=braket_sweep(), radius=7)["dimension"] == 34  # Fibonacci


@pytest.mark.parametrize("build", [braket_sweep, pulser_sweep])
@pytest.mark.parametrize("flag", [[], ["--lattice"]])
def test_a_program_in_the_wrong_place_points_to_its_flag(build, flag, tmp_path, capsys):
    assert main(["plan", *flag, str(written(build(), tmp_path / "sweep.json"))]) == 2
    assert "after --program" in capsys.readouterr().err


def test_spectrum_refuses_a_program():
    with pytest.raises(hpcthermo.InputError, match="`program`"):
        hpcthermo.spectrum(program=small_braket())


def test_a_square_pulse_is_summed_up_by_its_final_state_and_passes_on_its_unit(tmp_path):
    program = braket_program([(0, 0), (6, 0)], [0, 0.2], [12, 12], [0, 0])
    job = {"solver": "chebyshev", "observe": "density"}
    first = hpcthermo.quench(program=program, **job, save_state=True, output=tmp_path / "a.h5")
    text = summary(first)
    assert "no blockade" in text and "final state" in text and "Give a --radius" in text
    assert "V = inf" not in text and "for reference only" not in text
    rest = {"omega": 6, "c6": first.attrs["c6"], "t_max": 0.1, "output": tmp_path / "b.h5"}
    assert hpcthermo.quench(initial=first.path, **job, **rest).attrs["time_unit"] == "us"


def test_a_radius_is_noted_with_the_weakest_pair_that_it_forbids():
    with pytest.warns(UserWarning, match=f"as low as {5.42e6 / 12.2**6:.3g} rad/µs"):
        hpcthermo.plan(program=braket_sweep(), radius=13)


def test_a_program_replaces_the_atoms_and_pulse_of_a_repeated_result(tmp_path):
    job = {"lattice": "chain:4", "t_max": 9, "solver": "chebyshev", "observe": "density"}
    first = hpcthermo.quench(**job, initial="vacuum", tol=1e-3, output=tmp_path / "a.h5")
    program = written(small_braket(), tmp_path / "p.json")
    assert main(["run", str(first.path), "--program", str(program), "-o", f"{tmp_path}/b.h5"]) == 0
    second = hpcthermo.load(tmp_path / "b.h5")
    assert (second.time[-1], second.density.shape[-1]) == (0.5, 3)
