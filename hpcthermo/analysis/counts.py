"""Shots as counts per bit string, the form in which Rydberg machines return them."""

from __future__ import annotations

import csv
from collections.abc import Iterator, Sequence
from typing import TextIO

import numpy as np

from hpcthermo.analysis.tables import Table
from hpcthermo.errors import InputError
from hpcthermo.storage.result import Result
from hpcthermo.text.spelling import printable

_SHOTS = "quantum/shots"
_LETTERS = str.maketrans("01", "gr")


class Counts(Table):
    """One row for each bit string that was drawn, per sample and time, the most frequent first.

    Site 0 is the first character. In `bits` a 1 is the Rydberg state, as in Pulser. `levels` says
    the same with Braket's g and r, which no spreadsheet takes for a number.
    """

    def __init__(self, results: Sequence[Result]) -> None:
        for result in results:
            if _SHOTS not in result:
                raise InputError(
                    f"{printable(result.path)} has no shots to count.\nRun it with --shots N."
                )
        super().__init__(results, _SHOTS)

    def write(self, stream: TextIO) -> None:
        writer = csv.writer(stream, lineterminator="\n")
        writer.writerow(self.header(["sample", "shot_time", "bits", "levels", "count"]))
        for result, quantities in zip(self.results, self.quantities, strict=True):
            label = self.label(result)
            shots, times = quantities[_SHOTS], result["shot_time"].tolist()
            for sample, index in np.ndindex(shots.shape[:2]):
                writer.writerows(
                    (*label, sample, times[index], bits, bits.translate(_LETTERS), count)
                    for bits, count in _counted(shots[sample, index])
                )


def _counted(shots: np.ndarray) -> Iterator[tuple[str, int]]:
    """Each distinct row of [shot, site] as text, and how often it occurs."""
    drawn = shots[shots[:, 0] <= 1]  # an unfinished run leaves 255
    strings = np.ascontiguousarray(drawn + ord("0"), np.uint8).view(f"S{shots.shape[1]}")
    found, counts = np.unique(strings, return_counts=True)
    for k in np.argsort(-counts, kind="stable"):
        yield found[k].decode(), int(counts[k])
