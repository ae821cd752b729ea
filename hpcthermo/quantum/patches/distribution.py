"""p_n of a whole lattice from the p_n of its patches, through G(θ) = ⟨exp(−iθN)⟩.

log G adds up over independent parts as every cumulant does, so its expansion holds them all.
"""

import math
from dataclasses import dataclass

import numpy as np

from hpcthermo.model.grids import Grid
from hpcthermo.quantum.patches.cover import Placements, widest_pattern

CUMULANTS = 4
# Where log G of the two widths differs by less, the plain expansion is taken as it is.
_CONVERGED = 1e-7


def cumulants_of(p_n: np.ndarray) -> np.ndarray:
    """The mean, the variance and the next two cumulants, in place of the last axis."""
    n = np.arange(p_n.shape[-1])
    mean = p_n @ n
    offset = n - mean[..., None]
    weighted = p_n * offset * offset
    second, third, fourth = (x.sum(-1) for x in (weighted, weighted * offset, weighted * offset**2))
    return np.stack([mean, second, third, fourth - 3 * second**2], axis=-1)


@dataclass(frozen=True, eq=False)
class Assembly:
    """How one sample is put together from its `patches`, which all other fields count from 0.

    `weights` [patch, 2] sums their signs at the two `widths`.
    """

    grid: Grid
    widths: tuple[int, int]
    patches: np.ndarray
    weights: np.ndarray

    @classmethod
    def of(cls, grid: Grid, widths: tuple[int, int], terms: list[Placements]) -> "Assembly":
        patches, own = np.unique(np.concatenate([t.patch for t in terms]), return_inverse=True)
        weights = np.zeros((len(patches), 2))
        np.add.at(weights, own, np.concatenate([term.signs for term in terms]))
        return cls(grid, widths, patches, weights)

    def at_one_time(self, of_patches: np.ndarray, columns: int) -> tuple[np.ndarray, ...]:
        """The cumulants [2, 4] at both widths, p_n at the wider one, and its estimated distance.

        `of_patches` [patch, n] is their p_n, and the lattice has this many `columns`.
        """
        cumulants = self.weights.T @ cumulants_of(of_patches)
        mean, deviation = cumulants[0, 0], math.sqrt(max(cumulants[0, 1], 0))
        # A large lattice has weight only near its mean, and G only at small θ.
        count = min(columns, 2 * math.ceil(8 * deviation) + 32)
        lowest = min(max(round(mean) - count // 2, 0), columns - count)
        theta = 2 * np.pi * np.arange(count // 2 + 1) / count
        if count < columns:
            theta = theta[theta * deviation < 12]
        waves = np.exp(-1j * np.outer(theta, np.arange(of_patches.shape[1])))
        generating = self._generating(waves @ of_patches.T)
        near = np.fft.irfft(generating * np.exp(1j * theta * lowest), count).clip(0)
        near /= near.sum(axis=1, keepdims=True)
        p_n = np.zeros(columns)
        p_n[lowest : lowest + count] = _with_mean(near[0], mean - lowest)
        return cumulants, p_n, abs(near[0] - near[1]).sum() / 2

    def _generating(self, values: np.ndarray) -> np.ndarray:
        """G [width, θ] from that of the patches [θ, patch]."""
        sizes = abs(values)
        logs = (np.log(sizes + 1e-300) @ self.weights + 1j * (np.angle(values) @ self.weights)).T
        generating = np.exp(np.minimum(logs.real, 0) + 1j * logs.imag)
        gap = logs[0] - logs[1]
        unsettled = np.hypot(gap.real, np.sin(gap.imag / 2)) > _CONVERGED
        # A zero of an overlap's G is a false pole. The true |G| falls exponentially with the
        # number of sites: hold it below that of a typical patch, to a cautious power.
        shares = abs(self.weights).sum(axis=1)
        patch_sites = len(widest_pattern(self.grid, self.widths[0]).cells)
        ceiling = (sizes @ shares / shares.sum()) ** max(self.grid.sites / patch_sites / 3, 1)
        excess = np.maximum(abs(generating) / (ceiling + 1e-300), 1)
        generating /= np.where(unsettled, excess, 1)
        generating[:, 0] = 1
        return np.asarray(generating)


def _with_mean(p_n: np.ndarray, mean: float) -> np.ndarray:
    """Tilt by exp(λn) to the mean, which converges much sooner than the far end of G does."""
    offset = np.arange(len(p_n)) - mean
    for _ in range(8):
        shift = p_n @ offset
        if abs(shift) < 1e-11:
            break
        variance = p_n @ (offset - shift) ** 2
        # Steps are bounded, since a prediction far past its time can ask for any mean.
        exponent = -shift / (variance + abs(shift) * math.sqrt(variance) + 1e-12) * offset
        p_n = p_n * np.exp(exponent.clip(-30, 30))
        p_n /= p_n.sum()
    return p_n
