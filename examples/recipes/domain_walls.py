"""Sweep an open chain into the Z2 pattern, quench it, and count its domain walls."""

import matplotlib.pyplot as plt

import hpcthermo

sites, quench_at = 11, 20
result = hpcthermo.quench(
    lattice=f"chain:{sites}",
    boundary="open",
    initial="vacuum",
    # Slowest where the gap is small. A time given twice is a jump, here to Ω = 1 and Δ = 0.
    omega="0:0,2:1,18:1,20:0,20:1",
    detuning="0:-8,6:0,16:2.5,20:6,20:0",
    t_max=36,
    dt=0.1,
    observe="density",
    # A wall is a bond with both ends empty.
    measure={"walls": f"sum((1 - N0) (1 - N1)) / {sites - 1}"},
    output=False,
)
time, density, walls = result.time, result.density[0], result["quantum/measure/walls"][0]
ordered = result.p_n[0, :, -1]  # only the Z2 pattern has the largest n
print(f"the sweep reaches Z2 with probability {ordered[time.searchsorted(quench_at)]:.2f}")

figure, (above, below) = plt.subplots(2, sharex=True, figsize=(8, 3.6), layout="constrained")
mesh = above.pcolormesh(time, range(sites), density.T, cmap="magma_r", vmin=0, vmax=1)
figure.colorbar(mesh, label="density", pad=0.01)
above.set(ylabel="site", yticks=range(0, sites, 2))
below.plot(time, walls, label="walls per bond")
below.plot(time, ordered, label="probability of Z2")
below.axvline(quench_at, color="grey", ls=":")
below.set(xlabel="t", ylim=(0, 1))
below.legend(loc="center left", bbox_to_anchor=(0, 0.3), frameon=False)
figure.savefig("domain_walls.png")
