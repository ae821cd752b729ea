"""A two-time and an out-of-time-order correlator at infinite temperature, from one random state."""

import matplotlib.pyplot as plt
import numpy as np

from hpcthermo import System
from hpcthermo.operators import Z

sites = 18
distances, time = range(sites // 2 + 1), np.linspace(0, 8, 33)
two_time, otoc = np.zeros((2, len(time), len(distances)))


def z0_at_time_of(state):
    """From U|φ⟩, make Z_0(t)|φ⟩ = U† Z_0 U|φ⟩."""
    return state.apply(Z(0)).evolve(-state.time)


with System(lattice=f"chain:{sites}", tol=1e-5) as system:
    # Its expectation values are traces, to about 1/√dimension.
    psi = system.state({"amplitudes": np.random.default_rng(0).normal(size=system.dimension)})
    mean_z = 2 * psi.density().mean() - 1
    kicked = [psi.apply(Z(r)) for r in distances]
    for k, t in enumerate(time):
        back = z0_at_time_of(psi.evolve(t - psi.time))
        for r, state in zip(distances, kicked, strict=True):
            state.evolve(t - state.time)
            two_time[k, r] = psi.overlap(state.apply(Z(0))).real - mean_z**2
            otoc[k, r] = 1 - back.apply(Z(r)).overlap(z0_at_time_of(state)).real

arrival = [np.interp(0.01, np.maximum.accumulate(otoc[:, r]), time) for r in distances[2:-1]]
velocity = 1 / np.polyfit(distances[2:-1], arrival, 1)[0]
print(f"the front moves {velocity:.2f} sites in unit time")

figure, (left, right) = plt.subplots(1, 2, sharey=True, figsize=(8, 3), layout="constrained")
figure.colorbar(left.pcolormesh(distances, time, two_time, cmap="RdBu_r", vmin=-0.8, vmax=0.8))
figure.colorbar(right.pcolormesh(distances, time, otoc, cmap="magma_r"))
right.plot(distances[2:-1], arrival, "o", mfc="white", mec="black")
left.set(title=r"$\langle Z_0(t) Z_r\rangle - \langle Z\rangle^2$", xlabel="r", ylabel="Ωt")
right.set(title=r"$1 - \langle Z_0(t) Z_r Z_0(t) Z_r\rangle$", xlabel="r")
figure.savefig("correlators.png")
