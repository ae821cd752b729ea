"""The block tables written out as rows of a sparse matrix."""

import numpy as np

from hpcthermo.runtime.jit import inline, kernel
from hpcthermo.runtime.simd import LANES


@inline
def _insert(rows: np.ndarray, lengths: np.ndarray, row: int, column: int) -> None:
    """`rows[k, row]` is a row's kth column, so that consecutive rows are written side by side."""
    at, place = np.uint64(row), lengths[np.uint64(row)]
    lengths[at] = place + 1
    while place and rows[np.uint64(place - 1), at] > column:
        rows[np.uint64(place), at] = rows[np.uint64(place - 1), at]
        place -= 1
    rows[np.uint64(place), at] = column


@kernel(
    "void(i8[::1], i8[::1], i8[::1], i8[::1], i8[::1], i8[::1], u2[::1],"
    " i8[::1], i8[::1], i8[::1], u2[::1], i8[::1], i8[::1])"
)
def fill_rows(
    shapes: np.ndarray,
    own_column: np.ndarray,
    edge_start: np.ndarray,
    edge_column: np.ndarray,
    edge_map: np.ndarray,
    map_start: np.ndarray,
    maps: np.ndarray,
    shape_size: np.ndarray,
    first_group: np.ndarray,
    flip_start: np.ndarray,
    flip_table: np.ndarray,
    row_start: np.ndarray,
    columns: np.ndarray,
) -> None:
    """CSR rows, with ascending columns, for consecutive subblocks of the given shapes.

    Neighbouring blocks are visited in ascending order, so that columns seldom need to move.
    """
    written = 0
    for block, shape in enumerate(shapes):
        size, edges = shape_size[shape], edge_column[edge_start[block] : edge_start[block + 1]]
        rows = np.empty((len(edges) + 64, size), np.int64)
        lengths = np.zeros(size, np.int64)
        firsts = np.full(len(edges) + 1, own_column[block])
        for edge in range(len(edges)):
            firsts[edge] = edges[edge]
        for neighbour in np.argsort(firsts):
            if neighbour == len(edges):
                for row in range(size):
                    group = first_group[shape] + row // LANES
                    for entry in range(flip_start[group], flip_start[group + 1], LANES):
                        source = flip_table[entry + row % LANES] // LANES
                        if source < shape_size[shape ^ 1]:
                            _insert(rows, lengths, row, own_column[block] + source)
                continue
            mapping = edge_map[edge_start[block] + neighbour]
            if mapping < 0:
                for row in range(size):
                    _insert(rows, lengths, row, edges[neighbour] + row)
                continue
            which = 2 * mapping + (shape & 1)
            for source, target in enumerate(maps[map_start[which] : map_start[which + 1]]):
                if target // LANES < size:
                    _insert(rows, lengths, target // LANES, edges[neighbour] + source)
        for row in range(size):
            first = np.uint64(row_start[written])
            for entry in range(np.uint64(lengths[row])):
                columns[first + entry] = rows[entry, np.uint64(row)]
            row_start[written + 1] = row_start[written] + lengths[row]
            written += 1
