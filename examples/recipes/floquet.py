"""Quasi-energies of a driven ring, from the matrix that evolves it by one period."""

import matplotlib.pyplot as plt
import numpy as np
from scipy.linalg import schur

from hpcthermo import System

phases, weights = {}, {}
for w in (2.3, 4.0):
    with System(lattice="chain:10", detuning=f"1 + cos({w}*t)") as system:
        starts = (system.state({"amplitudes": unit}) for unit in np.eye(system.dimension))
        one_period = np.column_stack([psi.evolve(2 * np.pi / w).amplitudes() for psi in starts])
        neel = system.state("neel").amplitudes()
    # Unlike eig, schur gives orthogonal eigenvectors within a degenerate level too.
    diagonal, vectors = schur(one_period, output="complex")
    phases[w] = -np.angle(diagonal.diagonal()) / (2 * np.pi)  # quasi-energy / ω
    weights[w] = abs(neel @ vectors) ** 2
    pair = weights[w].argsort()[-2:]
    print(f"ω = {w}: weight {weights[w][pair].sum():.2f}, {np.ptp(phases[w][pair]):.3f} ω apart")

figure, row = plt.subplots(1, 2, sharey=True, figsize=(8, 2.8), layout="constrained")
for axes, w in zip(row, phases, strict=True):
    axes.stem(phases[w], weights[w], basefmt=" ", markerfmt=".")
    axes.set(title=f"ω = {w}", xlabel="quasi-energy / ω", xlim=(-0.5, 0.5))
row[0].set(ylabel="weight in the Néel state")
figure.savefig("floquet.png")
