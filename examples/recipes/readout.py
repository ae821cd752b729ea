"""Set a machine's counts against the simulated ones, with and without its read-out errors."""

from collections import Counter

import matplotlib.pyplot as plt
import numpy as np

from hpcthermo import System

sites = 7
false_r, false_g = 0.01, 0.08  # the chances to read g as r, and r as g
sweep = {"omega": "0:0,1:1,7:1,8:0", "detuning": "0:-4,8:4"}

with System(lattice=f"chain:{sites}", boundary="open", **sweep) as system:
    psi = system.state("vacuum").evolve(8)
    ideal = psi.density_matrix(range(sites)).diagonal().real  # by bit string, as a binary number

    # A stand-in for the machine. Put your own here, as {"1010101": 612, ...} with site 0 first.
    shots = psi.shots(2000)
    shots ^= np.random.default_rng(0).random(shots.shape) < np.where(shots, false_g, false_r)
    counts = Counter("".join(map(str, shot)) for shot in shots)

confusion = np.array([[1 - false_r, false_g], [false_r, 1 - false_g]])  # [read, true]
noisy = ideal.reshape([2] * sites)
for _ in range(sites):  # each pass takes the first site's axis, and puts it last
    noisy = np.tensordot(noisy, confusion, (0, 1))

strings = np.array([f"{number:0{sites}b}" for number in range(2**sites)])
measured = np.array([counts.get(string, 0) for string in strings])
ideal, noisy = measured.sum() * ideal, measured.sum() * noisy.ravel()
common = np.argsort(-noisy)[: (noisy > 10).sum()]  # χ² needs enough counts in each
chi2 = np.mean((measured - noisy)[common] ** 2 / noisy[common])
print(f"χ² = {chi2:.2f} for each of {len(common)} strings")

figure, axes = plt.subplots(figsize=(8, 3.2), layout="constrained")
axes.bar(strings[common], noisy[common], color="lightsteelblue", label="with read-out errors")
axes.plot(ideal[common], "_", color="C3", ms=14, label="without")
axes.errorbar(strings[common], measured[common], measured[common] ** 0.5, fmt="k.", label="counts")
axes.set(yscale="log", ylim=(1, None), ylabel="shots")
axes.tick_params("x", rotation=60)
axes.legend(frameon=False, ncols=3)
figure.savefig("readout.png")
