"""The initial states that a start and a seed stand for."""

from dataclasses import dataclass

import numpy as np

from hpcthermo.basis.counts import column_counts, unrank_in_column
from hpcthermo.basis.diagram import build_diagram
from hpcthermo.basis.ordering import site_order
from hpcthermo.errors import InputError
from hpcthermo.model.initial import Initial
from hpcthermo.model.lattice import Lattice


@dataclass(frozen=True)
class Starts:
    """The starts of all samples. A shell has no `occupations`.

    A start that has its own amplitudes has no `column` either.
    """

    column: int | None
    occupations: np.ndarray | None


def starting_column(wanted: int | None, counts: list[int]) -> int:
    """The excitation number of a random start: by default that of the most populated column."""
    if wanted is None:
        return counts.index(max(counts))
    if wanted >= len(counts):
        raise InputError(
            f"this lattice holds at most {len(counts) - 1} excitations with no two neighbours "
            f"excited, not {wanted}.\nTake a larger lattice, or a start with fewer.",
            about=("initial",),
        )
    return wanted


def random_words(seed: int, key: tuple[int, ...], count: int) -> np.ndarray:
    """64-bit words that depend on the seed and the key alone.

    NumPy keeps the output of SeedSequence fixed, which it does not promise for its generators.
    """
    return np.random.SeedSequence(seed, spawn_key=key).generate_state(count, np.uint64)


def choose_starts(lattice: Lattice, initial: Initial, samples: int, seed: int) -> Starts:
    """Draw the starts. Random ones respect the blockade at any V, so that runs can be compared."""
    if initial.has_amplitudes:
        return Starts(None, None)
    if initial.kind == "sites":
        occupations = np.zeros((samples, lattice.sites), dtype=np.uint8)
        occupations[:, list(initial.sites)] = 1
        return Starts(len(initial.sites), occupations)

    diagram = build_diagram(lattice.sites, lattice.bonds, site_order(lattice))
    counts = column_counts(diagram)
    column = starting_column(initial.excitations, counts)
    if initial.kind == "shell":
        return Starts(column, None)
    # 128 random bits make the bias of the remainder smaller than 2^-64.
    words = (random_words(seed, (sample,), 2).tolist() for sample in range(samples))
    ranks = [(high << 64 | low) % counts[column] for high, low in words]
    return Starts(column, unrank_in_column(diagram, column, np.array(ranks)))


def configuration_words(occupations: np.ndarray, seed: int, sample: int) -> np.ndarray:
    """A random word for each configuration: a hash of it, so the same in any basis order."""
    keys = random_words(seed, (sample,), occupations.shape[1])
    mixed: np.ndarray = np.einsum("cs,s->c", occupations, keys, dtype=np.uint64)
    for shift, factor in ((30, 0xBF58476D1CE4E5B9), (27, 0x94D049BB133111EB)):  # of SplitMix64
        mixed = (mixed ^ mixed >> np.uint64(shift)) * np.uint64(factor)
    return mixed


def shell_signs(occupations: np.ndarray, seed: int, sample: int) -> np.ndarray:
    """A random sign for each configuration."""
    return 1.0 - 2.0 * (configuration_words(occupations, seed, sample) >> np.uint64(63))
