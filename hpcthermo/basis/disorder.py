"""The random on-site detunings that a strength of disorder and a seed stand for."""

from dataclasses import replace

import numpy as np

from hpcthermo.basis.starts import random_words
from hpcthermo.model.couplings import Couplings

# Starts and shots draw from keys of one and two numbers.
_KEY = (0, 0)


def draw_disorder(width: float, sites: int, seed: int, sample: int) -> np.ndarray:
    """One sample's detunings, uniform in [−width, width]."""
    uniform = (random_words(seed, (sample, *_KEY), sites) >> np.uint64(11)) / 2.0**53
    return np.asarray(width * (2 * uniform - 1))


def with_disorder(couplings: Couplings, sites: int, seed: int, sample: int) -> Couplings:
    """Constant couplings with one sample's disorder as a part of the local detuning."""
    if not couplings.disorder:
        return couplings
    local = draw_disorder(couplings.disorder, sites, seed, sample) + (couplings.local or 0.0)
    return replace(couplings, local=tuple(local.tolist()), disorder=0.0)
