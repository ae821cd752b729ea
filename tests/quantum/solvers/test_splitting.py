import tracemalloc

import numpy as np
from support.engine import evolve

import hpcthermo


def test_far_apart_outputs_take_few_products():
    run = evolve(lattice="chain:14", t_max=60, dt=6, solver="splitting")
    assert 0.5 < run.products / run.plan.problem.action < 2.5


def test_past_the_density_of_the_nodes_more_outputs_cost_nothing():
    many, more = (evolve(lattice="chain:14", dt=dt, solver="splitting") for dt in (0.01, 0.001))
    assert many.products == more.products
    np.testing.assert_allclose(more.values["p_n"][::10], many.values["p_n"], rtol=0, atol=1e-8)


def test_no_observable_or_checkpoint_takes_a_second_vector(tmp_path):
    options = {"initial": "shell:8", "solver": "splitting", "t_max": 0.02, "dt": 0.01}
    options |= {"observe": "density,correlation,return_probability", "snapshot_times": "last"}
    options |= {"shots": 5, "checkpoint_every": "0s", "overwrite": True}

    def peak(sites):
        tracemalloc.start()
        result = hpcthermo.quench(lattice=f"chain:{sites}", output=tmp_path / "a.h5", **options)
        highest = tracemalloc.get_traced_memory()[1]
        tracemalloc.stop()
        return np.array([highest, result.attrs["dimension"]])

    peak(16)  # loads all code
    extra_bytes, extra_states = peak(31) - peak(28)
    assert 8 <= extra_bytes / extra_states < 10
