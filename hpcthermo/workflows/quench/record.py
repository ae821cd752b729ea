"""The results of a quench so far, and what follows from them. Rank 0 keeps them."""

from __future__ import annotations

from typing import Any

import numpy as np

from hpcthermo.analysis.comparison import total_variation
from hpcthermo.basis.starts import Starts
from hpcthermo.classical.gas import gas_of_start
from hpcthermo.classical.prediction import Prediction, predict
from hpcthermo.errors import InputError
from hpcthermo.model.bond_limit import ERROR, MAX_BONDS
from hpcthermo.model.config import Config
from hpcthermo.model.measurements import dataset_bytes
from hpcthermo.runtime.memory import available_memory
from hpcthermo.storage.axes import is_per_sample
from hpcthermo.storage.result import Result
from hpcthermo.text.units import format_bytes
from hpcthermo.workflows.predictions.protocol import Predicted, kept_in

Values = dict[str, tuple[np.ndarray, np.ndarray]]
Shapes = dict[str, tuple[int, ...]]

# Stands for a shot that has not been drawn yet, as NaN does for a number.
NOT_DRAWN = 255
_TRUNCATION = (MAX_BONDS, ERROR)


class Record:
    """The quantum observables of all samples, beside the classical prediction."""

    def __init__(self, config: Config, shapes: Shapes, starts: Starts) -> None:
        self._config, self._starts = config, starts
        self.gas = gas_of_start(config.lattice, config.couplings.blockaded, config.initial.sites)
        _check_memory(config.samples, shapes)
        self.quantum = {
            name: np.full((config.samples, *shape), NOT_DRAWN, np.uint8)
            if name == "shots"
            else np.full((config.samples, *shape), config.measured.missing(name))
            for name, shape in shapes.items()
            if shape
        }
        #: One number per sample about its start, by path.
        self.initial = {
            path: np.full(config.samples, np.nan) for path in shapes if not shapes[path]
        }
        #: Once a limit on bonds is used: its datasets, with NaN for samples that had none.
        self.truncation: dict[str, np.ndarray] = {}
        # Samples that start in one column share their prediction. It is made now in any case,
        # so that the theory cannot refuse after the work is done.
        start = np.zeros((1, shapes["p_n"][-1]))
        start[0, starts.column or 0] = 1
        self._prediction = self._predict(start)
        #: What `--predict` adds, once the evolution is done.
        self.beyond = Predicted()
        #: The part of it that a stopped run keeps.
        self.kept = Predicted()

    def take_over(self, earlier: Result) -> None:
        """Start from the values of an earlier attempt."""
        self.kept = kept_in(earlier, self._config)
        for name, values in self.quantum.items():
            values[...] = earlier[f"quantum/{name}"]
        for path, values in self.initial.items():
            values[...] = earlier[path]
        self.truncation = {path: earlier[path].copy() for path in _TRUNCATION if path in earlier}

    def enter(self, sample: int, values: Values) -> None:
        """Store the values of one step."""
        for name, (indices, rows) in values.items():
            if name in self.initial:
                self.initial[name][sample] = rows[0]
            elif name in _TRUNCATION:
                unknown = np.full(self._config.samples, np.nan)
                self.truncation.setdefault(name, unknown)[sample] = rows[0]
            else:
                self.quantum[name][sample, indices] = rows

    def forget(self, sample: int) -> None:
        """It begins again."""
        for name, values in (self.quantum | self.truncation).items():
            values[sample] = NOT_DRAWN if name == "shots" else np.nan
        if all(np.isnan(values).all() for values in self.truncation.values()):
            self.truncation = {}

    def repeat(self, source: int, samples: list[int]) -> None:
        """Give `samples` the history of `source`, which has the same start."""
        for values in (self.quantum | self.initial | self.truncation).values():
            values[samples] = values[source]

    def measured(self) -> dict[str, np.ndarray]:
        """The datasets that a checkpoint must keep, since they cannot be derived."""
        arrays = {f"quantum/{name}": values for name, values in self.quantum.items()} | self.initial
        arrays |= self.truncation
        if self._config.measured.shots:
            arrays["shot_time"] = self._config.times[self._config.measured.shot_index]
        return arrays | self.kept.arrays

    def arrays(self) -> dict[str, np.ndarray]:
        """All datasets of the result file."""
        arrays = self.measured()
        for path, values in self._predicted().arrays.items():
            shape = (self._config.samples, *values.shape[1:])
            arrays[path] = np.broadcast_to(values, shape) if is_per_sample(path) else values
        distance = total_variation(self.quantum["p_n"], arrays["master/p_n"])
        arrays["comparison/total_variation"] = distance
        arrays |= self.beyond.arrays
        for name in self._config.predict.names:
            if (p_n := arrays.get(f"{name}/p_n")) is not None:
                p_n = p_n[:, None] if p_n.ndim == 2 else p_n  # an equilibrium has no times
                arrays[f"{name}/total_variation"] = total_variation(self.quantum["p_n"], p_n)
        if self._starts.occupations is not None:
            arrays["initial/occupation"] = self._starts.occupations
        if "p_n_bonds" in self.quantum:
            # For a start with one number of excited bonds, this is the weight at any other.
            by_bonds = self.quantum["p_n_bonds"].sum(axis=2)
            arrays["quantum/shell_leakage"] = total_variation(by_bonds, by_bonds[:, :1])
        return arrays

    def attrs(self) -> dict[str, Any]:
        """The drifts of the conserved quantities, and whether the theory applies."""
        attrs = {
            **self._prediction.attrs,
            **self.kept.attrs,
            **self.beyond.attrs,
            "norm_drift": _largest(self.quantum["norm"] - 1),
        }
        if self.truncation:
            attrs["max_bonds"] = int(_largest(self.truncation[MAX_BONDS]))
            attrs["truncation_error"] = _largest(self.truncation[ERROR])
        if "energy" in self.quantum and not self._config.couplings.varies:
            energy = self.quantum["energy"][:, self._config.measured.snapshot_index]
            if energy.shape[1] > 1:
                attrs["energy_drift"] = _largest(energy - energy[:, :1])
        return attrs

    def _predict(self, start: np.ndarray) -> Prediction:
        config = self._config
        terms, coherent = config.initial.superposition, config.initial.spans_columns
        prediction = predict(self.gas, config.couplings, config.times, start, coherent)
        if terms and any(terms.occupations[:, b].all(axis=1).any() for b in config.lattice.bonds):
            return prediction.ruled_out("the start's excited neighbours lie outside the gas")
        return prediction

    def _predicted(self) -> Prediction:
        if self._starts.column is not None:
            return self._prediction
        # With amplitudes, p_n at t = 0 is known only once its sample has begun.
        start = self.quantum["p_n"][:, 0]
        waiting = np.isnan(start[:, 0])
        stand_in = np.eye(1, start.shape[1])
        prediction = self._predict(np.where(waiting[:, None], stand_in, start))
        for path in filter(is_per_sample, prediction.arrays):
            prediction.arrays[path][waiting] = np.nan
        return prediction


def _largest(values: np.ndarray) -> float:
    return float(np.fmax.reduce(np.abs(values), axis=None))


def _check_memory(samples: int, shapes: Shapes) -> None:
    size = samples * sum(dataset_bytes(shapes).values())
    # Derived arrays, and the copy that is loaded at the end.
    if 3 * size > (available := available_memory()):
        raise InputError(
            f"the results alone need {format_bytes(3 * size)} on rank 0, which has "
            f"{format_bytes(available)}.\nAsk for fewer times, samples, shots or observables."
        )
