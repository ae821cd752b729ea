"""The fully symmetric sector of a group, as a distributed basis for a quench."""

from collections.abc import Iterator, Sequence
from typing import TYPE_CHECKING

import numpy as np
from numpy.typing import NDArray

from hpcthermo.basis import move_kernels
from hpcthermo.basis.blocks.partition import STATE_WORK
from hpcthermo.basis.blocks.suffixes import starts_of
from hpcthermo.basis.sectors import kernels
from hpcthermo.basis.sectors.directory import Directory
from hpcthermo.basis.sectors.kernels import Integers
from hpcthermo.basis.sectors.moves import SectorMoves
from hpcthermo.basis.sectors.orbits import Orbits, count_excitations, rounds
from hpcthermo.basis.sectors.symmetry import Permutations
from hpcthermo.model.bond_limit import BondLimit
from hpcthermo.model.lattice import Lattice
from hpcthermo.model.operator import Operator
from hpcthermo.runtime.jit import compile_once
from hpcthermo.runtime.parallel import Comm

if TYPE_CHECKING:
    from scipy import sparse

STATES_PER_CHUNK = 2**20


class SectorSpace:
    """A `Space` whose states are the normalised sums over the orbits of `permutations`.

    An orbit goes by its representative: the member that comes first in `order`. The canonical
    order is that of the representatives, and each rank owns a contiguous share of it, with
    equal work. Construction is collective.
    """

    def __init__(
        self,
        lattice: Lattice,
        permutations: Permutations,
        limit: BondLimit,
        order: Sequence[int],
        comm: Comm,
    ) -> None:
        self.permutations = permutations
        self._comm = comm
        self._orbits = Orbits(lattice, permutations, limit, order)
        words, offsets = self._orbits.share(comm, STATE_WORK)
        self.dimension = int(offsets[-1])
        self.local_range = (int(offsets[comm.rank]), int(offsets[comm.rank + 1]))
        self._is_odd = (count_excitations(words) & 1).view(bool)
        odd = int(np.count_nonzero(self._is_odd))
        self.sizes = (len(words) - odd, odd)
        self._words = np.empty_like(words)
        self._even, self._odd = np.split(self._words, [self.sizes[0]])
        self._even[:] = words[~self._is_odd]
        self._odd[:] = words[self._is_odd]
        self.excitations = count_excitations(self._words)

    def occupations(self, start: int, stop: int) -> NDArray[np.uint8]:
        """The representatives of the local states from `start` to `stop`."""
        return self._orbits.occupations(self._words[start:stop])

    def as_words(self) -> tuple[Integers, Integers]:
        """The local states' representatives with a bit per site, and the site of each bit."""
        return self._words.view(np.int64), np.argsort(self._orbits.bit_of_site)

    def find(self, occupation: NDArray[np.uint8]) -> int | None:
        """The local index of the orbit of a configuration; None if another rank owns it."""
        word, _ = self._orbits.represent(self._orbits.words(np.asarray(occupation)[None]))
        first, words = (self.sizes[0], self._odd) if np.sum(occupation) % 2 else (0, self._even)
        place = int(np.searchsorted(words, word[0]))
        return first + place if place < len(words) and words[place] == word[0] else None

    def canonical_chunks(self) -> Iterator[tuple[int, Integers]]:
        """(first canonical index, local indices) in bounded pieces, covering `local_range`."""
        odd_before = 0
        for first in range(0, len(self._words), STATES_PER_CHUNK):
            is_odd = self._is_odd[first : first + STATES_PER_CHUNK]
            odd_so_far = odd_before + np.cumsum(is_odd)
            as_even = first + np.arange(len(is_odd)) - odd_so_far
            as_odd = self.sizes[0] + odd_so_far - 1
            yield self.local_range[0] + first, np.where(is_odd, as_odd, as_even)
            odd_before = int(odd_so_far[-1])

    def link_counts(self) -> tuple[int, int]:
        """Upper bounds on the entries in own and in other ranks' columns.

        Where a link ends is known only once it is built, so each bound is the number of flips.
        That number also bounds the sum of the two.
        """
        flips = int(self._orbits.count_flips(self._even).sum())
        return flips, flips if self._comm.size > 1 else 0

    def link_chunks(self) -> Iterator[tuple[Integers, Integers, NDArray[np.float64]]]:
        """CSR pieces of Σσˣ from the local even states to all odd ones. Collective."""
        directory = Directory(self._odd, self._comm)
        for rows in rounds(self._comm, len(self._even)):
            words = self._even[rows]
            indptr, targets, stabilisers = self._orbits.flip(words)
            _, own_stabilisers = self._orbits.represent(words)
            values = np.empty(len(targets))
            entries = kernels.merge_links(indptr, targets, stabilisers, own_stabilisers, values)
            columns = directory.indices(targets[:entries])
            if len(words):
                yield indptr, columns, values[:entries]

    def moves_of(self, operator: Operator) -> SectorMoves:
        """Collective. Those of its average over the group."""
        compile_once(self._comm, move_kernels)
        return SectorMoves(self._orbits, operator, self.permutations)

    def rows_of(self, moves: SectorMoves, even_rows: bool = False) -> Iterator["sparse.csr_matrix"]:
        """Collective. As `operator_rows`."""
        from scipy import sparse

        sizes = np.array(self._comm.allgather(self.sizes)) * [not even_rows, 1]
        words = self._even if even_rows else self._words
        starts, by_parity = starts_of(sizes.ravel()), [starts_of(each) for each in sizes.T]
        directories = [Directory(each, self._comm) for each in (self._even, self._odd)]
        for rows in rounds(self._comm, len(words), moves.rows_per_round):
            row, targets, stabilisers, values = moves.flip(words[rows])
            values *= np.sqrt(stabilisers / self._orbits.represent(words[rows])[1][row])
            columns, parities = np.empty_like(row), count_excitations(targets) & 1
            for parity, firsts in enumerate(by_parity):
                chosen = parities == parity
                indices = directories[parity].indices(targets[chosen])
                owners = np.searchsorted(firsts, indices, side="right") - 1
                columns[chosen] = indices - firsts[owners] + starts[2 * owners + parity]
            shape = rows.stop - rows.start, starts[-1]
            yield sparse.csr_matrix((values, (row, columns)), shape)
