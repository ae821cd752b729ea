import itertools

import numpy as np
import pytest

from hpcthermo import InputError
from hpcthermo.storage.shards import BLOCK_ROWS, ShardReader, verify_shard, write_shard


def pieces(rng, start, stop, count):
    return list(itertools.pairwise([start, *sorted(rng.integers(start, stop, count)), stop]))


@pytest.mark.parametrize("seed", range(4))
def test_any_partition_reads_what_any_other_wrote(tmp_path, seed):
    rng = np.random.default_rng(seed)
    vector = rng.random(([7, BLOCK_ROWS, 200_001, 20 * BLOCK_ROWS + 1][seed], 1 + seed % 2))
    shards = []
    for start, stop in pieces(rng, 0, len(vector), 1 if seed else 3):
        if start < stop:
            chunks = [(a, vector[a:b]) for a, b in pieces(rng, start, stop, 5)]
            shards.append(
                write_shard(tmp_path / f"{start}", (start, stop), vector.shape[1], chunks)
            )
            verify_shard(tmp_path, shards[-1])
    read = ShardReader(tmp_path, shards, vector.shape[1])
    for start, stop in rng.permutation(pieces(rng, 0, len(vector), 6)):
        assert np.array_equal(read(start, stop), vector[start:stop])


def test_no_flipped_bit_changes_the_values_unnoticed(tmp_path):
    vector = np.random.default_rng(0).random((40, 2))
    path = tmp_path / "shard"
    shard = write_shard(path, (0, 40), 2, [(0, vector)])
    good, noticed = path.read_bytes(), 0
    for position in range(0, len(good), 13):
        damaged = bytearray(good)
        damaged[position] ^= 4
        path.write_bytes(damaged)
        try:
            assert np.array_equal(ShardReader(tmp_path, [shard], 2)(0, 40), vector)
        except InputError:
            noticed += 1
    assert noticed >= vector.nbytes // 13


def test_missing_rows_leave_no_shard(tmp_path):
    with pytest.raises(ValueError, match="ended at 3"):
        write_shard(tmp_path / "shard", (0, 5), 1, [(0, np.ones((3, 1)))])
    assert not list(tmp_path.iterdir())
