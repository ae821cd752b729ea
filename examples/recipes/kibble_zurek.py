"""Ramp the detuning through the Ising transition, and count the domain walls that are left."""

import matplotlib.pyplot as plt
import numpy as np

import hpcthermo

sites, first, last = 28, -2, 5
ring = {"lattice": f"chain:{sites}", "output": False}
duration = np.geomspace(3, 48, 9)
scan = hpcthermo.scan(
    over={"T": duration},
    initial="ground",
    detuning=f"0:{first},{{T}}:{last}",
    times="0,{T}",
    observe="energy",
    tol=1e-4,
    **ring,
)
# Empty bonds would count the ground state's fluctuations too, so count walls by their energy.
# The lowest excitation is one pair of them.
final = hpcthermo.spectrum(detuning=last, momentum=0, reflection="even", lowest=2, **ring)
ground, pair = final.energy
walls = 2 * (scan.energy[:, 0, -1] - ground) / (pair - ground)
rate = (last - first) / duration
fitted = walls > 1
exponent, offset = np.polyfit(np.log(rate[fitted]), np.log(walls[fitted]), 1)
print(f"walls ∝ rate^{exponent:.2f}")

figure, axes = plt.subplots(figsize=(5, 3), layout="constrained")
axes.loglog(rate, walls, "o", label=f"ring of {sites}")
axes.loglog(rate, np.exp(offset) * rate**exponent, label=f"fit, exponent {exponent:.2f}")
axes.axhline(1, color="grey", ls=":")
axes.set(xlabel="rate dΔ/dt", ylabel="domain walls")
axes.set_yticks([0.5, 1, 2, 4], ["0.5", "1", "2", "4"])
axes.set_xticks([0.2, 0.5, 1, 2], ["0.2", "0.5", "1", "2"])
axes.minorticks_off()
axes.legend(frameon=False)
figure.savefig("kibble_zurek.png")
