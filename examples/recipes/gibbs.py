"""Four sites of a quenched ring approach the Gibbs state, and so does their mutual information."""

import matplotlib.pyplot as plt
import numpy as np
from scipy.optimize import brentq
from scipy.special import entr, softmax

from hpcthermo import System

detuning, pair, other_pair = 0.5, [0, 1], [2, 3]
region = pair + other_pair

# The Gibbs state at the vacuum's energy, 0. It is so hot that a small ring gives it well.
with System(lattice="chain:12", detuning=detuning) as system:
    energies, vectors = np.linalg.eigh(system.to_scipy().toarray())
    beta = brentq(lambda beta: softmax(-beta * energies) @ energies, -5, 5)
    eigenstates = [system.state({"amplitudes": vector}) for vector in vectors.T]

    def thermal(sites):
        matrices = [state.density_matrix(sites) for state in eigenstates]
        return np.average(matrices, axis=0, weights=softmax(-beta * energies))

    gibbs = thermal(region)
    a, b, ab = (entr(abs(np.linalg.eigvalsh(thermal(s)))).sum() for s in (pair, other_pair, region))
    thermal_information = a + b - ab

time = np.linspace(0, 30, 121)
distance, information = {}, {}
for sites in (14, 22):
    distance[sites], information[sites] = np.zeros((2, len(time)))
    with System(lattice=f"chain:{sites}", detuning=detuning, tol=1e-6) as system:
        psi = system.state("vacuum")
        for k, t in enumerate(time):
            psi.evolve(t - psi.time)
            distance[sites][k] = np.linalg.norm(psi.density_matrix(region) - gibbs, "nuc") / 2
            information[sites][k] = (
                psi.entropy(pair) + psi.entropy(other_pair) - psi.entropy(region)
            )
    print(f"ring of {sites}: β = {beta:.3f}, late distance {distance[sites][time > 15].mean():.3f}")

figure, (left, right) = plt.subplots(1, 2, figsize=(8, 3), layout="constrained")
for sites in distance:
    left.plot(time, distance[sites])
    right.plot(time, information[sites], label=f"ring of {sites}")
right.axhline(thermal_information, color="black", ls="--", label="Gibbs state")
left.set(xlabel="Ωt", ylabel="trace distance to the Gibbs state", ylim=(0, None))
right.set(xlabel="Ωt", ylabel="mutual information", ylim=(0, None))
right.legend(frameon=False)
figure.savefig("gibbs.png")
