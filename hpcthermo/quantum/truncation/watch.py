"""Following the estimated error of a limit on bonds through a run."""

from dataclasses import replace

import numpy as np

from hpcthermo.errors import RunError
from hpcthermo.model.bond_limit import ERROR, MAX_BONDS
from hpcthermo.quantum.observables.protocol import Values
from hpcthermo.quantum.operators.hamiltonian import Hamiltonian
from hpcthermo.quantum.probes import Probes
from hpcthermo.quantum.problem import Problem
from hpcthermo.quantum.truncation.estimate import Estimator, Tally
from hpcthermo.quantum.truncation.flow import Flow
from hpcthermo.runtime.parallel import Comm, agreed

#: The flow is sampled about so often in a run, if there are outputs enough, and at least so often.
SAMPLES, _FEWEST_SAMPLES = 32, 12
#: The first interval is shorter by this, so that no oscillation is always caught at its nodes.
_OFFSET = 0.38


class TooNarrow(RunError):
    """The basis drops too much. A wider one must begin the sample again."""


class Watch:
    """All calls are collective."""

    def __init__(self, problem: Problem, hamiltonian: Hamiltonian, comm: Comm) -> None:
        self._times, self._last = problem.times, float(problem.times[-1])
        self._flow, self._allowed = Flow(hamiltonian, comm), problem.allowed_truncation
        self._estimator = Estimator(
            problem.terms, problem.couplings, problem.limit.bonds, self._last, problem.stakes
        )
        self._comm, self._most, self.tally = comm, problem.limit.most, Tally()

    def longest_span(self, now: float) -> float:
        """Where outputs are far apart, the ends of spans must serve as samples."""
        ahead, step = np.append(now, self._times[self._times > now]), self._last / _FEWEST_SAMPLES
        far = np.flatnonzero(np.diff(ahead) > step * (1 + 1e-9))
        if not len(far):
            return np.inf
        return float(ahead[far[0]] - now + step * (1.0 if now else _OFFSET))

    def sample(self, probes: Probes, times: np.ndarray) -> None:
        """`times` are those of the probes."""
        marks = np.floor(np.append(self.tally.time, times) / (self._last or 1.0) * SAMPLES)
        which = np.flatnonzero((np.diff(marks) > 0) | (times >= self._last) | (times == 0))
        if len(which):
            for time, flow in zip(times[which], self._flow.measure(probes, which), strict=True):
                self.tally = self._estimator.after(self.tally, float(time), float(flow))

    def values(self) -> Values:
        """The estimate so far. Raises TooNarrow as soon as the run is bound to exceed its share."""
        tally, estimator = self.tally, self._estimator
        calm = min(tally.flows, default=0.0)
        at_end = estimator.after(replace(tally, flows=()), self._last, calm)
        # One rank decides: another processor might round to the other side.
        error, expected = self._comm.bcast((estimator.error(tally), estimator.error(at_end)))
        if expected > self._allowed:
            raise agreed(TooNarrow(f"an estimated error of {expected:.1e}"))
        found = {ERROR: error, MAX_BONDS: self._most}
        return {path: (np.zeros(1, int), np.array([value])) for path, value in found.items()}
