"""Random combinations of features. CASES=1000 runs the first thousand, CASES=17-17 only one."""

import os
from contextlib import suppress

import pytest
from support import launch
from support.combinations.running import run_cases

_FIRST, _, _LAST = os.environ.get("CASES", "12").rpartition("-")
_NUMBERS = range(int(_FIRST or 1), int(_LAST) + 1)
_PER_LAUNCH, _SECONDS = 25, 900


@pytest.mark.timeout(_SECONDS + 60)
@pytest.mark.parametrize(
    "numbers",
    [_NUMBERS[first : first + _PER_LAUNCH] for first in range(0, len(_NUMBERS), _PER_LAUNCH)],
    ids=lambda numbers: f"{numbers[0]}-{numbers[-1]}",
)
def test_against_the_brute_force(numbers, tmp_path):
    try:
        launch.on_ranks(3, run_cases, numbers, str(tmp_path), timeout=_SECONDS)
    finally:
        failed = [number for number in numbers if not (tmp_path / f"{number}/passed").exists()]
        for number in failed:
            with suppress(FileNotFoundError):  # The launch ended before this case.
                print(f"case {number}:", (tmp_path / f"{number}/log").read_text())
    assert not failed
