"""Pulses on Rydberg arrays. `run.py` has these sections at their usual sizes.

    python scripts/bench/pulses.py tolerances 12
    python scripts/bench/pulses.py emulator 20 --columns 5
    python scripts/bench/pulses.py sweep 24
    python scripts/bench/pulses.py sweep 37 --columns 6 --blockade

Atoms fill a square grid row by row. Without --columns they form a line.
"""

import argparse
import itertools
import json
import math
import os
import tempfile
from pathlib import Path

import numpy as np
from processes import HERE, planned, quench, timed
from tables import header, row

import hpcthermo
from hpcthermo.text.units import format_bytes

SPACING = 7.0  # µm, at which neighbours interact with 46 rad/µs
RABI, DETUNING = 2 * math.pi * 2, 2 * math.pi * 4  # rad/µs
#: The part of a sweep in which the drive rises, and that in which it falls.
RAMP = 0.15
BLOCKADE = f"--radius {1.2 * SPACING:g}"
TROTTER, TAYLOR = "--solver trotter", "--solver taylor"


def write_sweep(folder, atoms, columns, microseconds):
    """The file, and the flags that run it for the final densities without the use of symmetry."""
    import pulser

    places = [divmod(k, columns or atoms)[::-1] for k in range(atoms)]
    register = pulser.Register.from_coordinates(SPACING * np.array(places), prefix="q")
    sequence = pulser.Sequence(register, pulser.MockDevice)
    sequence.declare_channel("drive", "rydberg_global")
    ramp = round(1000 * microseconds * RAMP)
    middle = 1000 * microseconds - 2 * ramp
    for pulse in (
        pulser.Pulse.ConstantDetuning(pulser.RampWaveform(ramp, 0, RABI), -DETUNING, 0),
        pulser.Pulse.ConstantAmplitude(RABI, pulser.RampWaveform(middle, -DETUNING, DETUNING), 0),
        pulser.Pulse.ConstantDetuning(pulser.RampWaveform(ramp, RABI, 0), DETUNING, 0),
    ):
        sequence.add(pulse, "drive")
    path = folder / f"sweep-{atoms}-{columns}-{microseconds}.json"
    path.write_text(sequence.to_abstract_repr())
    return path, f"--program {path} --observe density"


def lean(microseconds):
    """Only the last time is put out. Symmetry would hide the size."""
    return f"--times {microseconds} --symmetry off"


def final_density(outcome):
    return outcome.result.density[0, -1]


def compile_kernels(folder):
    _, program = write_sweep(folder, 6, 3, 1)
    for method in (TROTTER, f"{TAYLOR} {BLOCKADE}", "--solver serial"):
        quench(folder, f"{program} {lean(1)} --tol 0.1 {method}")


def emu_sv(path):
    python = Path(os.environ.get("EMULATORS_VENV", ".venv-emulators"), "bin", "python")
    seconds, printed = timed([python, HERE / "emu_sv_sweep.py", path], OMP_NUM_THREADS="2")
    return seconds, json.loads(printed.splitlines()[-1])


def emulator(folder, atoms=20, columns=None):
    """1 µs beside emu-sv. Errors are those of the final densities, against a tight tolerance.

    emu-sv puts out only the last time, and we put out all.
    """
    compile_kernels(folder)
    path, program = write_sweep(folder, atoms, columns, 1)
    exact = final_density(quench(folder, f"{program} {lean(1)} {TROTTER} --tol 1e-10"))
    seconds, answer = emu_sv(path)
    its_error = abs(answer["density"] - exact).max()
    header(f"{atoms} atoms", "solver", "seconds", "speed-up", "memory", "error")
    row("emu-sv", "", f"{seconds:.1f}", 1, format_bytes(answer["peak_memory"]), f"{its_error:.0e}")
    for flags in ("--tol 1e-4", ""):
        ours = quench(folder, f"{program} {flags}", repeats=3)
        error = abs(final_density(ours) - exact).max()
        speed = f"{ours.seconds:.2f}", f"{seconds / ours.seconds:.1f}"
        name, solver = f"`{flags}`" if flags else "defaults", ours.result.attrs["solver"]
        row(name, solver, *speed, format_bytes(ours.peak_memory), f"{error:.0e}")


def tolerances(folder, atoms=12, columns=None):
    """The work of 1 µs with 1, 50 and 500 outputs, and the largest error of p_n over --tol."""
    path, _ = write_sweep(folder, atoms, columns, 1)
    job, steps = {"program": path, "output": False}, (1, 0.02, 0.002)
    exact = [hpcthermo.quench(**job, dt=dt, solver="taylor", tol=1e-12).p_n for dt in steps]
    header("solver", "`--tol`", "products, 1 output", "50", "500", "largest error / `--tol`")
    for solver, tol in itertools.product(("taylor", "trotter"), (1e-2, 1e-5, 1e-8)):
        runs = [hpcthermo.quench(**job, dt=dt, solver=solver, tol=tol) for dt in steps]
        error = max(abs(run.p_n - p_n).max() for run, p_n in zip(runs, exact, strict=True))
        products = (f"{run.attrs['products']:.0f}" for run in runs)
        row(f"`{solver}`", f"{tol:g}", *products, f"{error / tol:.0e}")


def write_triangle(folder, local):
    """Braket's format: 4 µs on three atoms 4 µm apart, whose interaction is 220 Ω."""

    def course(values, pattern="uniform"):
        times = [0, 0.8e-6, 3.2e-6, 4e-6]
        return {"time_series": {"times": times, "values": values}, "pattern": pattern}

    drive = {
        "amplitude": course([0, 12e6, 12e6, 0]),
        "phase": course([0, 0, 0, 0]),
        "detuning": course([-30e6, -30e6, 25e6, 25e6]),
    }
    shifts = [{"magnitude": course([0, 20e6, 20e6, 0], [0.5, 1, 0])}] * local
    program = {
        "setup": {
            "ahs_register": {"sites": [[0, 0], [4e-6, 0], [2e-6, 3.5e-6]], "filling": [1] * 3}
        },
        "hamiltonian": {"drivingFields": [drive], "localDetuning": shifts},
    }
    path = folder / f"triangle-{local}.json"
    path.write_text(json.dumps(program))
    return path


def write_blackman(folder, rows, columns):
    """3 µs of a smooth pulse, which Pulser gives as 3,000 samples, on atoms 5.2 µm apart."""
    import pulser

    register = pulser.Register.rectangle(rows, columns, spacing=5.2, prefix="q")
    sequence = pulser.Sequence(register, pulser.MockDevice)
    sequence.declare_channel("drive", "rydberg_global")
    amplitude, detuning = pulser.BlackmanWaveform(3000, 12), pulser.RampWaveform(3000, -25, 30)
    sequence.add(pulser.Pulse(amplitude, detuning, 0), "drive")
    path = folder / f"blackman-{rows}-{columns}.json"
    path.write_text(sequence.to_abstract_repr())
    return path


def small_programs(folder):
    """With no flag. The start-up ends when the program has been read and the run is planned."""
    programs = {
        "Braket, 3 atoms": write_triangle(folder, local=False),
        "the same with a local detuning": write_triangle(folder, local=True),
        "Pulser, 4 atoms": write_blackman(folder, 2, 2),
        "Pulser, 9 atoms": write_blackman(folder, 3, 3),
    }
    quench(folder, f"--program {programs['Braket, 3 atoms']}")  # compiles
    header("program", "solver", "products", "seconds", "after the start-up")
    for name, path in programs.items():
        ours = quench(folder, f"--program {path}", repeats=3)
        attrs = ours.result.attrs
        after = attrs["seconds_total"] - attrs["seconds_start"]
        row(
            name,
            attrs["solver"],
            f"{attrs['products']:,.0f}",
            f"{ours.seconds:.2f}",
            f"{after:.2f}",
        )


def sweep(folder, atoms, columns=None, blockade=False, tol=1e-3):
    """4 µs, by split steps on all states, or by Taylor series under a blockade."""
    compile_kernels(folder)
    _, program = write_sweep(folder, atoms, columns, 4)
    method = f"{lean(4)} --tol {tol:g} " + (f"{TAYLOR} {BLOCKADE}" if blockade else TROTTER)
    expected = planned(f"{program} {method}")["seconds_estimate"]
    ours = quench(folder, f"{program} {method}")
    attrs = ours.result.attrs
    header("atoms", "columns", "flags", "states", "products", "seconds", "by `plan`", "memory")
    size = f"{attrs['reduced_dimension']:,}", f"{attrs['products']:g}"
    cost = f"{ours.seconds:.0f}", f"{expected:.0f}", format_bytes(ours.peak_memory)
    row(atoms, columns or atoms, f"`{method}`", *size, *cost)


def sweeps(folder):
    """The largest arrays that take under 10 minutes."""
    sweep(folder, 24)
    sweep(folder, 25, tol=1e-2)
    sweep(folder, 37, 6, blockade=True)


def main():
    parser = argparse.ArgumentParser(
        description=__doc__, formatter_class=argparse.RawTextHelpFormatter
    )
    sections = parser.add_subparsers(required=True)
    for section in (tolerances, emulator, sweep):
        options = sections.add_parser(section.__name__, help=section.__doc__)
        options.add_argument("atoms", type=int)
        options.add_argument("--columns", type=int)
        options.set_defaults(section=section)
    options.add_argument("--blockade", action="store_true", help="between nearest neighbours")
    options.add_argument("--tol", type=float, default=1e-3)
    given = vars(parser.parse_args())
    with tempfile.TemporaryDirectory() as scratch:
        given.pop("section")(Path(scratch), **given)


if __name__ == "__main__":
    main()
