"""Orbits of configurations under a group, and their representatives spread over ranks."""

from collections.abc import Iterator, Sequence

import numpy as np
from numpy.typing import NDArray

from hpcthermo.basis.sectors import kernels
from hpcthermo.basis.sectors.kernels import Integers, Words
from hpcthermo.basis.sectors.symmetry import MAX_SITES, Permutations
from hpcthermo.errors import InputError
from hpcthermo.model.bond_limit import BondLimit
from hpcthermo.model.lattice import Lattice
from hpcthermo.runtime.jit import compile_once
from hpcthermo.runtime.parallel import Comm, exchange, total

# Representatives crowd behind the emptiest prefixes. Many small pieces even that out.
PIECES_PER_RANK = 2048
ROWS_PER_ROUND = 4096
# A tag is 1 + (exponent << EXPONENT_SHIFT), so one sum counts symmetries and adds exponents.
EXPONENT_SHIFT = 20
# Rows of images are padded to whole SIMD registers, with copies of the identity of tag 0.
LANES = 4


def check_sites(lattice: Lattice) -> None:
    """Refuse a lattice whose states do not fit in a word."""
    if lattice.sites > MAX_SITES:
        raise InputError(
            f"{lattice.name} has {lattice.sites:,} sites, but symmetry sectors and spectra "
            f"are limited to {MAX_SITES}.\nChoose a smaller lattice."
        )


class Orbits:
    """A group acting on words. The first site of `order` is the highest bit.

    `exponents[g]` is that of the sector's character for symmetry g, as a non-negative integer
    in any unit; None is the fully symmetric sector.
    """

    def __init__(
        self,
        lattice: Lattice,
        permutations: Permutations,
        limit: BondLimit,
        order: Sequence[int],
        exponents: Integers | None = None,
    ) -> None:
        check_sites(lattice)
        self.sites = lattice.sites
        site_of_bit = np.array(order[::-1])
        self.bit_of_site = np.argsort(site_of_bit)
        self._masks = np.uint64(1) << self.bit_of_site.astype(np.uint64)

        padding = -len(permutations) % LANES
        padded = np.concatenate([permutations, np.tile(np.arange(self.sites), (padding, 1))])
        self._bits = np.ascontiguousarray(self._masks[padded[:, site_of_bit]].T)
        self._tags = np.zeros(len(padded), np.int64)
        self._tags[: len(permutations)] = (
            1 if exponents is None else 1 + (exponents << EXPONENT_SHIFT)
        )
        self._undecided = np.zeros((self.sites + 1, len(padded)), np.uint64)
        np.cumsum(self._bits, axis=0, out=self._undecided[1:])
        self._neighbours = np.zeros(self.sites, np.uint64)
        for site, other in (limit.bonds.T, limit.bonds.T[::-1]):
            np.bitwise_or.at(self._neighbours, self.bit_of_site[site], self._masks[other])
        self._limit = self._neighbours, limit.most

    def words(self, occupations: NDArray[np.uint8]) -> Words:
        """Words from occupations[state, site]."""
        return np.asarray(occupations).astype(np.uint64) @ self._masks

    def occupations(self, words: Words) -> NDArray[np.uint8]:
        """occupations[state, site] from words."""
        octets = np.ascontiguousarray(words, "<u8").view(np.uint8).reshape(-1, 8)
        return np.unpackbits(octets, axis=1, bitorder="little").take(self.bit_of_site, axis=1)

    def represent(self, words: Words) -> tuple[Words, Integers]:
        """The representative of each word, and the tag sum of the symmetries that lead there."""
        smallest, sums = np.empty_like(words), np.empty(len(words), np.int64)
        kernels.represent(words, self._bits, self._tags, smallest, sums)
        return smallest, sums

    def allows(self, words: Words, bits: Sequence[int]) -> NDArray[np.bool_]:
        """Whether each word is in the basis, as it was before these bits flipped."""
        allowed = np.ones(len(words), bool)
        if self._limit[1]:
            kernels.within_limit(words, *self._limit, allowed)
            return allowed
        for bit in bits:
            allowed &= (words & np.uint64(1 << bit) == 0) | (words & self._neighbours[bit] == 0)
        return allowed

    def count_flips(self, words: Words) -> NDArray[np.uint8]:
        """The number of entries that `flip` returns for each word."""
        counts = np.empty(len(words), np.uint8)
        kernels.count_flips(words, *self._limit, counts)
        return counts

    def flip(self, words: Words) -> tuple[Integers, Words, Integers]:
        """CSR rows (indptr, representatives, tag sums) of what one allowed flip leads to."""
        indptr = np.empty(len(words) + 1, np.int64)
        targets = np.empty(len(words) * self.sites, np.uint64)
        sums = np.empty(len(targets), np.int64)
        kernels.flip(words, self._bits, self._tags, *self._limit, indptr, targets, sums)
        return indptr, targets[: indptr[-1]], sums[: indptr[-1]]

    def share(self, comm: Comm, state_work: int | None = None) -> tuple[Words, Integers]:
        """This rank's ascending representatives, and the first index of every rank. Collective.

        Ranks get contiguous ranges of equal work: a word counts its flips plus `state_work`.
        Without that number, all words count the same. The indices end with the dimension.
        """
        compile_once(comm, kernels)
        words = self._extend(*self._dealt_prefixes(comm), 0)
        if self._tags.max() > 1:
            # An orbit has no state in the sector if a symmetry that fixes it has an exponent.
            words = words[self.represent(words)[1] >> EXPONENT_SHIFT == 0]
        if comm.size == 1:
            return words.copy(), np.array([0, len(words)])
        done = np.zeros(len(words) + 1, np.int64)
        done[1:] = state_work or 1
        if state_work is not None:
            done[1:] += self.count_flips(words)
        below = cut_evenly(words, np.cumsum(done, out=done), comm.size, comm)
        del done
        words, _ = exchange(comm, words, np.diff(below))
        words.sort(kind="stable")  # merges the ranks' ascending runs
        return words, total(comm, below)

    def _dealt_prefixes(self, comm: Comm) -> tuple[Words, int]:
        """The ascending prefixes that this rank completes, and the bits that they leave open.

        They are dealt out anew after each bit, so that no rank ever holds more than its share.
        """
        prefixes, bit = np.zeros(int(comm.rank == 0), np.uint64), self.sites
        count = 1
        while bit and count < PIECES_PER_RANK * comm.size:
            prefixes, bit = self._extend(prefixes, bit, bit - 1), bit - 1
            held = comm.allgather(len(prefixes))
            takers = (sum(held[: comm.rank]) + np.arange(len(prefixes))) % comm.size
            counts = np.bincount(takers, minlength=comm.size)
            prefixes = np.sort(exchange(comm, prefixes[np.argsort(takers)], counts)[0])
            count = sum(held)
        return prefixes, bit

    def _extend(self, prefixes: Words, start: int, stop: int) -> Words:
        return kernels.extend(prefixes, start, stop, self._bits, self._undecided, *self._limit)


def cut_evenly(words: Words, done: Integers, parts: int, comm: Comm) -> Integers:
    """Cut all ranks' words, taken in ascending order, into parts of equal work. Collective.

    `done[i]` is the work of this rank's first i words. Returns how many of them lie before each
    part, and their number. The words at which the parts begin are found bit by bit.
    """
    work = int(comm.allreduce(done[-1]))
    goals = np.array([work * part // parts for part in range(parts)])
    firsts = np.zeros(parts, np.uint64)
    for bit in reversed(range(MAX_SITES)):
        trial = firsts | np.uint64(1 << bit)
        firsts = np.where(total(comm, done[np.searchsorted(words, trial)]) <= goals, trial, firsts)
    return np.append(np.searchsorted(words, firsts), len(words))


def split_tags(sums: Integers) -> tuple[Integers, Integers]:
    """The stabiliser's order and the exponent, from the tag sums of states in the sector."""
    stabilisers = sums & (2**EXPONENT_SHIFT - 1)
    return stabilisers, (sums >> EXPONENT_SHIFT) // stabilisers


def count_excitations(words: Words) -> NDArray[np.uint8]:
    """n of each word."""
    counts = np.empty(len(words), np.uint8)
    kernels.count_bits(words, counts)
    return counts


def rounds(comm: Comm, rows: int, length: int | None = None) -> Iterator[slice]:
    """Bounded slices over this rank's rows: as many on every rank, so some empty. Collective."""
    length = length or ROWS_PER_ROUND
    for first in range(0, max(1, *comm.allgather(rows)), length):
        yield slice(min(first, rows), min(first + length, rows))
