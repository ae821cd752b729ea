"""The Hamiltonian of any sector as a real symmetric matrix, its rows spread over ranks.

A complex character makes the matrix of the orbit states complex. But complex conjugation times
`Sector.reversal` commutes with H and maps each orbit state r to a partner r̄. Once r carries
half the angle of that map, the invariant states have amplitudes φ(r̄) = φ(r)*. The real numbers
x(r) = Re φ(r) + Im φ(r) are orthonormal coordinates for them, and in these

    (Hx)(r) = Σ_c Re H(r, c) x(c) + Im H(r, c) x(c̄).

So the matrix keeps its dimension, each level appears once, and real PETSc builds can hold it.
Partners have the same n and the same diagonal energy.
"""

from collections.abc import Iterator

import numpy as np
from numpy.typing import NDArray
from scipy import sparse

from hpcthermo.basis import move_kernels
from hpcthermo.basis.sectors.directory import Directory
from hpcthermo.basis.sectors.kernels import Integers, Words
from hpcthermo.basis.sectors.labels import Sector
from hpcthermo.basis.sectors.moves import SectorMoves
from hpcthermo.basis.sectors.orbits import Orbits, count_excitations, rounds, split_tags
from hpcthermo.model.operator import Operator
from hpcthermo.quantum.description import Description
from hpcthermo.runtime.jit import compile_once
from hpcthermo.runtime.parallel import Comm


class SectorMatrix:
    """This rank's `rows` of H, with global column numbers. Construction is collective.

    `described` has all states and constant couplings, with any disorder in the local detuning.
    `offsets` has the first row of every rank, and then the dimension.
    """

    def __init__(self, described: Description, sector: Sector, comm: Comm) -> None:
        self.described, self.sector, self.comm = described, sector, comm
        limit, order = described.limit, described.layout.order
        self._orbits = Orbits(
            described.lattice, sector.permutations, limit, order, sector.exponents
        )
        self._moves = None
        if not described.couplings.plain_flips:
            compile_once(comm, move_kernels)
            self._moves = SectorMoves(self._orbits, described.couplings.off_diagonal(len(order)))
        self._words, offsets = self._orbits.share(comm)
        self.offsets = offsets
        self.dimension = int(offsets[-1])
        self.excitations = count_excitations(self._words)
        self._indices = np.arange(offsets[comm.rank], offsets[comm.rank + 1])

        directory = Directory(self._words, comm)
        # The partner's index and the exponent that leads to it, packed to travel as one number.
        self.pairing = self._indices * sector.period
        if sector.reversal is not None:
            for rows in rounds(comm, len(self._words)):
                partners, exponents = self._partners(self._words[rows])
                self.pairing[rows] = directory.indices(partners) * sector.period + exponents
        pieces = [self._build_rows(rows, directory) for rows in rounds(comm, len(self._words))]
        self.rows: sparse.csr_matrix = sparse.vstack(pieces, format="csr")
        # Gershgorin's bound on ‖H‖, and a positive scale even when H vanishes.
        row_sums = [abs(piece).sum(axis=1).A.max(initial=0) for piece in pieces]
        self.bound = float(max(comm.allgather(max(row_sums)))) or 1.0

    def occupations(self, rows: slice) -> NDArray[np.uint8]:
        """The representatives of some of this rank's orbits."""
        return self._orbits.occupations(self._words[rows])

    def orbit_sizes(self, rows: slice) -> Integers:
        """How many configurations these orbits have."""
        stabilisers, _ = split_tags(self._orbits.represent(self._words[rows])[1])
        return len(self.sector.permutations) // stabilisers

    def project(self, occupation: NDArray[np.uint8]) -> NDArray[np.complex128]:
        """This rank's part of a configuration's projection on the sector, up to a factor."""
        word, _ = self._orbits.represent(self._orbits.words(occupation[None]))
        stabiliser, _ = split_tags(self._orbits.represent(word)[1])
        partner = word if self.sector.reversal is None else self._partners(word)[0]
        vector = (1 - 1j) * (self._words == word) + (1 + 1j) * (self._words == partner)
        return vector * np.sqrt(stabiliser / len(self.sector.permutations)) / 2

    def moves_of(self, operator: Operator) -> SectorMoves:
        """Collective. Those of its average over the group."""
        compile_once(self.comm, move_kernels)
        return SectorMoves(self._orbits, operator, self.sector.permutations)

    def rows_of(self, moves: SectorMoves) -> Iterator[sparse.csr_matrix]:
        """Collective. An operator between the orbits' amplitudes φ, in pieces of rows."""
        directory = Directory(self._words, self.comm)
        for rows in rounds(self.comm, len(self._words), moves.rows_per_round):
            row, targets, sums, values = moves.flip(self._words[rows])
            columns = directory.fetch(targets, self._indices)
            row, columns, sums, values = (a[columns >= 0] for a in (row, columns, sums, values))
            stabilisers, exponents = split_tags(sums)
            sizes = stabilisers * self.orbit_sizes(rows)[row] / len(self.sector.permutations)
            phases = np.exp(2j * np.pi * exponents / self.sector.period)
            values = (
                values
                * np.sqrt(sizes)
                * (phases if self.sector.reversal is not None else phases.real)
            )
            shape = rows.stop - rows.start, self.dimension
            yield sparse.csr_matrix((values, (row, columns)), shape)

    def _partners(self, words: Words) -> tuple[Words, Integers]:
        reversed_words = self._orbits.words(
            self._orbits.occupations(words)[:, self.sector.reversal]
        )
        partners, sums = self._orbits.represent(reversed_words)
        return partners, split_tags(sums)[1]

    def _off_diagonal(self, words: Words) -> tuple[Integers, Words, Integers, np.ndarray]:
        """As `SectorMoves.flip`."""
        if self._moves:
            return self._moves.flip(words)
        indptr, targets, sums = self._orbits.flip(words)
        row = np.repeat(np.arange(len(words)), np.diff(indptr))
        return row, targets, sums, np.full(len(row), self.described.couplings.omega)

    def _build_rows(self, rows: slice, directory: Directory) -> sparse.csr_matrix:
        words, period = self._words[rows], self.sector.period
        row, targets, sums, elements = self._off_diagonal(words)
        columns = directory.fetch(targets, self._indices)
        inside = columns >= 0
        row = row[inside]
        stabilisers, exponents = split_tags(sums[inside])
        own_stabilisers, _ = split_tags(self._orbits.represent(words)[1])
        sizes = elements[inside] * np.sqrt(stabilisers / own_stabilisers[row])
        angles = 2 * np.pi * exponents / period

        entries = []
        if self.sector.reversal is not None:
            partners, shifts = np.divmod(directory.fetch(targets[inside], self.pairing), period)
            angles += np.pi * (self.pairing[rows][row] % period - shifts) / period
            entries.append((sizes * np.sin(angles), row, partners))
        entries.append((sizes * np.cos(angles), row, columns[inside]))
        if self.described.couplings.has_diagonal:
            diagonal = self.described.diagonal(self._orbits.occupations(words))
            entries.append((diagonal, np.arange(len(words)), self._indices[rows]))
        values, row, columns = map(np.concatenate, zip(*entries, strict=True))
        return sparse.csr_matrix((values, (row, columns)), shape=(len(words), self.dimension))
