"""Level statistics: the ratio of neighbouring spacings, which needs no unfolding."""

import numpy as np
from numpy.typing import NDArray

# Mean ratios: of independent levels, and of large real symmetric random matrices.
POISSON_MEAN = 2 * np.log(2) - 1
GOE_MEAN = 0.5307
#: Ratios scatter by 0.27, so the mean of fewer cannot tell those two apart.
FEWEST_RATIOS = 20


def independent_levels(
    energies: NDArray[np.float64], resolution: float, mirrored: bool
) -> NDArray[np.float64]:
    """Of a spectrum that is `mirrored` about zero, the larger side without the zero modes."""
    if not mirrored:
        return energies
    return max(energies[energies > resolution], energies[energies < -resolution], key=len)


def spacing_ratios(levels: NDArray[np.float64], resolution: float) -> NDArray[np.float64]:
    """r = smaller / larger for each pair of neighbouring gaps. A degenerate level counts once."""
    gaps = np.diff(levels)
    gaps = gaps[gaps > resolution]
    return np.minimum(gaps[1:], gaps[:-1]) / np.maximum(gaps[1:], gaps[:-1])


def poisson_density(ratio: NDArray[np.float64]) -> NDArray[np.float64]:
    """P(r) for independent levels."""
    return 2 / (1 + ratio) ** 2


def goe_density(ratio: NDArray[np.float64]) -> NDArray[np.float64]:
    """P(r) for 3×3 matrices of the Gaussian orthogonal ensemble, which is close at any size."""
    return 27 / 4 * (ratio + ratio**2) / (1 + ratio + ratio**2) ** 2.5
