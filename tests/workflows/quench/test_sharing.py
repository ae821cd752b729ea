"""Whether the ranks of a node share their vectors: as planned, as stored, and where they cannot."""

from unittest import mock

import numpy as np
import pytest
from support import launch

from hpcthermo import Stopped, load, quench
from hpcthermo.inputs.config import make_config
from hpcthermo.planning.choice import make_plan
from hpcthermo.planning.machine import inspect_machine
from hpcthermo.runtime import shared

JOB = {"lattice": "chain:16", "detuning": 0.5, "t_max": 1, "dt": 0.5, "solver": "chebyshev"}
PREDICT = {"predict": "thermal", "vectors": 2}


@pytest.fixture(scope="module")
def alone(tmp_path_factory):
    return quench(**JOB, **PREDICT, output=tmp_path_factory.mktemp("alone") / "r.h5")


def assert_same(result, alone):
    for name in ("quantum/p_n", "thermal/p_n"):
        np.testing.assert_allclose(result[name], alone[name], rtol=0, atol=1e-8)


def test_an_mpi_without_shared_windows_uses_messages_and_says_why(alone, tmp_path):
    variables, cause = launch.without_shared_windows()
    flags = [f"--{name.replace('_', '-')}={value}" for name, value in (JOB | PREDICT).items()]
    done = launch.cli("run", *flags, "-o", tmp_path / "r.h5", ranks=2, env=variables)
    assert done.returncode == 0 and cause in done.stderr, done.stderr
    result = load(tmp_path / "r.h5")
    assert (result.attrs["shared_memory"], result.attrs["nodes"]) == (False, 1)
    assert_same(result, alone)


def check_switch_and_groups(comm, folder):
    job = JOB | PREDICT | {"output": f"{folder}/off.h5", "resume": True}
    with pytest.raises(Stopped):
        quench(comm, **job, wall_time=0)
    with (
        mock.patch.object(shared, "_obstacle_to_windows", side_effect=AssertionError),
        mock.patch.object(shared.pages, "AlignedMapping", side_effect=AssertionError),
    ):
        off = quench(comm, **job, shared_memory="off")
        free = {"predict": "autocorrelation", "predict_sites": 8, "vectors": 2, "detuning": 0}
        quench(comm, **JOB | free, shared_memory=False, output=f"{folder}/c.h5")
    assert not off.attrs["shared_memory"] and "messages" not in str(off.attrs.get("notes"))

    whole = inspect_machine(comm, 2**32, True)
    # MPI divides the host: into single ranks, as under MPIR_CVAR_NOLOCAL=1, or into two cliques.
    for groups in (3, 2):
        with mock.patch.object(
            shared, "_ranks_that_can_share", lambda c, groups=groups: c.Split(c.rank % groups)
        ):
            machine = inspect_machine(comm, None, True)
            result = quench(comm, **JOB | PREDICT, output=f"{folder}/{groups}.h5")
        assert (whole.groups, machine.nodes, result.attrs["nodes"]) == (1, 1, 1)
        assert result.attrs["shared_memory"] == (groups == 2) == (machine.groups == 2)
        assert ("MPIR_CVAR_NOLOCAL" in str(result.attrs.get("notes"))) == (groups == 3)


def test_sharing_can_be_off_on_resume_and_follows_the_groups_that_mpi_makes(alone, tmp_path):
    launch.on_ranks(3, check_switch_and_groups, str(tmp_path))
    for name in ("off", "2", "3"):
        assert_same(load(tmp_path / f"{name}.h5"), alone)


def check_charges(comm, folder):
    allocate, lengths = shared.SharedVectors.allocate, []

    def counted(self, length):
        lengths.append(length)
        return allocate(self, length)

    everything = {"detuning": 0.5, "observe": "energy,return_probability"}
    for job, tight in [
        ({"solver": "splitting", "observe": "density,energy,sigma_x"}, True),
        ({"solver": "splitting", "initial": "ground:detuning=2", **everything}, True),
        ({"solver": "splitting", "detuning": 0.5, "observe": "sigma_x"}, True),
        ({"solver": "splitting", "detuning": "t"}, False),
        ({"solver": "chebyshev", **everything}, False),
        ({"solver": "taylor", "detuning": "t"}, False),
        ({"solver": "mfn"}, False),
        ({"solver": "mfn", **everything}, False),
    ]:
        job |= {"lattice": "chain:24", "times": [0.1], "matrix": "free", "symmetry": "off"}
        plan = make_plan(make_config(**job), inspect_machine(comm, None, True))
        lengths.clear()
        with mock.patch.object(shared.SharedVectors, "allocate", counted):
            quench(comm, **job, output=f"{folder}/r.h5", overwrite=True)
        used = comm.allreduce(8 * sum(lengths)) / plan.costs.bytes_shared(plan.slots)
        assert 0.9 * tight < used < 1.02, (job, used)  # rows are padded by a few numbers


def test_the_plan_charges_the_shared_memory_that_a_run_takes(tmp_path):
    launch.on_ranks(2, check_charges, str(tmp_path))
