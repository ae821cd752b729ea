import numpy as np
import pytest

from hpcthermo.quantum.schedule import Schedule


@pytest.mark.parametrize("longest", [0.23, 0.47, 1.3])
def test_windows_end_on_outputs_and_cover_each_once(longest):
    times = np.linspace(0, 3, 61)
    schedule = Schedule(times, np.zeros(61, dtype=bool), radius=130.0, tol=1e-8)
    now, covered = 0.0, []
    while now < 3:
        span = schedule.next_span(now, longest)
        assert span.end in times and span.end - now <= longest
        np.testing.assert_allclose(now + span.offsets, times[span.outputs], rtol=0, atol=1e-14)
        now, covered = span.end, [*covered, *span.outputs]
    assert covered == list(range(1, 61))
