"""Ground states of a ring with a repulsion V2 between next neighbours: gap and structure factor."""

import matplotlib.pyplot as plt
import numpy as np

import hpcthermo
from hpcthermo.operators import N


def structure_factor(q):
    """Σ_k cos(qk) n_0 n_k / L, which is 1/p² for perfect patterns of period p = 2π/q."""
    return sum(np.cos(q * k) * N(0) * N(k) for k in range(sites)) / sites


sites = 18  # both periods fit
repulsion, detuning = np.linspace(0, 4.5, 10), np.linspace(0, 6, 19)
scan = hpcthermo.scan(
    over={"V2": repulsion, "detuning": detuning},
    job="spectrum",
    lattice=f"chain:{sites}",
    terms="{V2} sum(N0 N2)",
    momentum=0,
    reflection="even",
    lowest=2,
    measure={"z2": structure_factor(np.pi), "z3": structure_factor(2 * np.pi / 3)},
    output=False,
)
gap = scan.energy[..., 1] - scan.energy[..., 0]  # [V2, detuning]
z2, z3 = (scan[f"spectrum/measure/{name}"][..., 0] for name in ("z2", "z3"))
print(f"at V2 = 0 the gap is least at Δ = {detuning[gap[0].argmin()]:.2f}")

figure, row = plt.subplots(1, 3, sharey=True, figsize=(8, 2.8), layout="constrained")
for axes, (title, values) in zip(row, {"gap": gap, "S(π)": z2, "S(2π/3)": z3}.items(), strict=True):
    figure.colorbar(axes.pcolormesh(detuning, repulsion, values, cmap="magma_r", vmin=0))
    axes.plot([1.308, 3.030], [0, 3.330], "o", mfc="white", mec="black")  # Ising and Potts points
    axes.set(title=title, xlabel="Δ")
row[0].set(ylabel="$V_2$")
figure.savefig("phase_diagram.png")
