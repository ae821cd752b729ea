import numpy as np
import pytest

from hpcthermo import InputError
from hpcthermo.inputs.config import make_config


@pytest.mark.parametrize(
    ("options", "times"),
    [
        ({"t_max": 0}, [0]),
        ({"t_max": 1, "dt": 0.3}, [0, 0.3, 0.6, 0.9, 1]),
        ({"t_max": 0.15}, [0, 0.05, 0.1, 0.15]),
        ({"t_max": "2,1", "dt": "0,7"}, [0, 0.7, 1.4, 2.1]),
        ({"t_max": 1, "dt": 5}, [0, 1]),
        ({"times": "0"}, [0]),
        ({"times": "0.5,2"}, [0, 0.5, 2]),
        ({"times": "[0, 0.5, 2]"}, [0, 0.5, 2]),
        ({"times": "0,5; 2"}, [0, 0.5, 2]),
        ({"times": np.linspace(0, 1, 3)}, [0, 0.5, 1]),
        ({"times": 2}, [0, 2]),
    ],
)
def test_grids(options, times):
    assert make_config(**options).times.tolist() == times


def test_a_multiple_of_dt_never_gains_a_sliver_of_a_step():
    rng = np.random.default_rng(0)
    for steps, dt in zip(rng.integers(1, 500, 50), rng.random(50), strict=True):
        times = make_config(t_max=steps * dt, dt=dt).times
        np.testing.assert_allclose(times, dt * np.arange(steps + 1), rtol=1e-13)


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ({"t_max": -1}, "negative"),
        ({"dt": 0}, "above 0"),
        ({"dt": -0.1}, "above 0"),
        ({"dt": 1e-12}, "limit is 100,000"),
        ({"t_max": "1,000"}, "two ways"),
        ({"times": ""}, "empty"),
        ({"times": []}, "empty"),
        ({"times": "0,2,1"}, "1 follows 2"),
        ({"times": "0,1,1"}, "ascend"),
        ({"times": "-1,0"}, "negative"),
        ({"times": "0,nan"}, "finite"),
        ({"times": "0,5 1,5"}, "decimal"),
        ({"times": range(10**12)}, "entries"),
        ({"times": "1", "dt": 0.1}, "one or the other"),
        ({"snapshot_times": "0.52"}, "nearest is 0.5"),
        ({"shots": 1, "shot_times": "4"}, "nearest is 3"),
        ({"shot_times": "3"}, "--shots N"),
    ],
)
def test_bad_grids(options, message):
    with pytest.raises(InputError, match=message):
        make_config(**options)


def test_chosen_times_become_indices():
    config = make_config(snapshot_times=[1.5, 0.1 + 0.2, "last"], shots=5)
    assert (config.measured.snapshot_index.tolist(), config.measured.shot_index.tolist()) == (
        [6, 30, 60],
        [60],
    )
    assert (len(make_config().measured.snapshot_index), len(make_config().measured.shot_index)) == (
        61,
        0,
    )


def test_grids_in_short_form():
    assert make_config(times="log:0.01:1e3:6").times.tolist() == [0, 0.01, 0.1, 1, 10, 100, 1000]
    assert make_config(times="LIN:0:1:3,2,log:10:1000:3").times.tolist() == [
        0,
        0.5,
        1,
        2,
        10,
        100,
        1000,
    ]


@pytest.mark.parametrize(
    ("grid", "message"),
    [
        ("log:0:10:5", "begin above 0"),
        ("lin:3:1:5", "must ascend"),
        ("log:1:10", "is no grid"),
        ("0:10:0.5", "is no grid"),
        ("log:1:10:2.5", "whole number"),
        ("lin:0:1:1e9", "whole number"),
        (",".join(["lin:0:1:1e5"] * 1000), "limit"),
    ],
    ids=lambda value: value[:20],
)
def test_a_wrong_grid_is_refused(grid, message):
    with pytest.raises(InputError, match=message):
        make_config(times=grid)


def test_times_in_single_precision_are_found():
    single = np.linspace(0, 1, 11, dtype="f4")
    assert make_config(times=single, shots=2, shot_times=[0.3]).measured.shot_index.tolist() == [3]
    assert make_config(snapshot_times=single[7:8]).measured.snapshot_index.tolist() == [14]


def test_a_run_shorter_than_the_default_step_says_so():
    assert "--dt is 0.05" in make_config(omega=1e6, t_max=3e-6).notes[0]
    for options in ({"t_max": 3e-6, "dt": 1}, {"t_max": 0}, {"t_max": 0.05}, {"times": 1e-3}):
        assert not make_config(**options).notes


@pytest.mark.parametrize("options", [{"t_max": "3us"}, {"dt": "5 µs"}, {"detuning": "2MHz"}])
def test_a_number_with_a_unit_is_told_the_convention(options):
    with pytest.raises(InputError, match="Leave out the unit"):
        make_config(**options)
