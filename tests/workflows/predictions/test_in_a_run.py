"""Predictions as the last part of a run that may be stopped."""

import numpy as np
import pytest

from hpcthermo import InputError, Stopped, plan, quench

JOB = {"lattice": "chain:10", "t_max": 1, "dt": 0.5, "solver": "chebyshev", "predict_sites": 8}
JOB |= {"predict": "autocorrelation,light_cone,thermal", "vectors": 2}


def test_a_time_limit_shorter_than_the_predictions_does_not_hold_them_up_for_ever(tmp_path):
    whole, messages = quench(**JOB, output=tmp_path / "whole.h5"), []
    for _ in range(6):
        try:
            result = quench(**JOB, output=tmp_path / "r.h5", resume=True, wall_time=0)
            break
        except Stopped as stop:
            messages.append(str(stop))
    assert sum("during the predictions" in message for message in messages) == 1
    for name in ("autocorrelation", "light_cone", "thermal", "quantum"):
        np.testing.assert_allclose(result[f"{name}/p_n"], whole[f"{name}/p_n"], rtol=0, atol=1e-7)


def test_a_pulse_is_refused_before_any_work(tmp_path):
    with pytest.raises(InputError, match="needs constant couplings"):
        quench(**JOB, omega="t", output=tmp_path / "r.h5")
    assert not list(tmp_path.iterdir())


@pytest.mark.parametrize("name", JOB["predict"].split(","))
def test_the_plan_counts_each_prediction(name):
    job = {"lattice": "chain:20", "initial": "neel", "solver": "splitting"}
    plain, counted = plan(**job), plan(**job, predict=name)
    assert counted["seconds_predictions"] > plain["seconds_predictions"] == 0
    added = counted["seconds_estimate"] - plain["seconds_estimate"]
    assert added == pytest.approx(counted["seconds_predictions"])
    assert counted["bytes_total"] >= counted["bytes_predictions"] > 2**27
