"""The times between the outputs at which a prediction needs values for its own checks."""

import numpy as np

#: In units of 1/Ω.
_STEP = 0.1


def fine_times(times: np.ndarray, omega: float, longest: float) -> np.ndarray:
    """The output times, with their gaps divided into short steps up to Ωt = `longest`."""
    if not omega:
        return times
    early = np.unique(np.minimum(times, longest / abs(omega)))
    steps = np.ceil(np.diff(early) * abs(omega) / _STEP - 1e-9).astype(int)
    between = [np.linspace(early[k], early[k + 1], steps[k] + 1) for k in np.flatnonzero(steps > 1)]
    return np.unique(np.concatenate([times, *between]))
