"""Modulate the detuning, and see the Néel state's revivals lock to half the drive's frequency."""

import matplotlib.pyplot as plt
import numpy as np

import hpcthermo

job = {"lattice": "chain:14", "initial": "neel", "observe": "density", "output": False}
job |= {"t_max": 60, "dt": 0.25, "tol": 1e-4}
drive, response = np.linspace(1.5, 4.5, 31), np.linspace(0.5, 2.5, 201)


def amplitudes(result):
    """[..., response]: the Fourier amplitudes of the imbalance."""
    window = np.hanning(len(result.time))
    waves = np.exp(1j * np.outer(result.time, response))
    return 2 * abs(result.imbalance[..., 0, :] * window @ waves) / window.sum()


driven = amplitudes(hpcthermo.scan(over={"w": drive}, detuning="1 + cos(w*t)", **job))
free = amplitudes(hpcthermo.quench(detuning=1, **job))
at_half = np.array([np.interp(w / 2, response, row) for w, row in zip(drive, driven, strict=True)])
print(f"without modulation the peak is {free.max():.2f}, at {response[free.argmax()]:.2f}")
print(f"the response at ω/2 reaches {at_half.max():.2f}, at ω = {drive[at_half.argmax()]:.1f}")

figure, (left, right) = plt.subplots(1, 2, sharex=True, figsize=(8, 2.7), layout="constrained")
figure.colorbar(left.pcolormesh(drive, response, driven.T, cmap="magma_r"), label="amplitude")
left.plot(drive, drive / 2, "--", color="grey", lw=0.8, label="ω/2")
left.set(xlabel="drive's frequency ω", ylabel="frequency of the imbalance")
left.legend(frameon=False)
right.plot(drive, at_half, "o-", label="driven, at ω/2")
right.axhline(free.max(), color="black", ls=":", label="peak without modulation")
right.set(xlabel="drive's frequency ω", ylabel="amplitude", ylim=(0, 0.85))
right.legend(frameon=False)
figure.savefig("subharmonic.png")
