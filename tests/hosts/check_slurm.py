"""Batch scripts under a Slurm of several nodes."""

import re
from pathlib import Path

import numpy as np
import pytest
from support import launch
from support.slurm import start_slurm

import hpcthermo

JOBS = launch.TESTS.parent / "jobs"
PROBLEM = {"lattice": "chain:22", "initial": "random:4", "t_max": 2, "dt": 0.5}


def flags(problem):
    return [f"--{name.replace('_', '-')}={value}" for name, value in problem.items()]


def assert_equals_serial_run(path, ranks, problem):
    result = hpcthermo.load(path)
    assert (result.complete, result.attrs["ranks"]) == (True, ranks)
    serial = hpcthermo.quench(**problem, solver="chebyshev", tol=1e-10, output="serial.h5")
    np.testing.assert_allclose(result.p_n, serial.p_n, rtol=0, atol=1e-8)


@pytest.mark.parametrize(
    ("mpi_default", "nodes", "ranks_per_node"),
    [("none", 2, 2), pytest.param("pmix", 4, 2, marks=pytest.mark.slow)],
)
def test_many_nodes(tmp_path, mpi_default, nodes, ranks_per_node):
    with start_slurm(nodes, tmp_path, mpi_default) as slurm:
        size = (f"--nodes={nodes}", f"--ntasks-per-node={ranks_per_node}")
        job = slurm.submit(*size, JOBS / "many-nodes.sbatch", *flags(PROBLEM), "--solver=auto")
        assert slurm.succeed(job)["NodeList"] == f"host[1-{nodes}]"
        assert [node.shm_files() for node in slurm.nodes] == [[]] * nodes
    assert_equals_serial_run(f"quench-{job}.h5", nodes * ranks_per_node, PROBLEM)
    attrs = hpcthermo.load(f"quench-{job}.h5").attrs
    assert (attrs["solver"], attrs["matrix"]) == ("mfn", "sparse")


@pytest.mark.slow
def test_many_nodes_gets_an_equal_share_of_each_node(tmp_path):
    """The nodes have cores to spare. `hostname` stands in for the run."""
    script = (JOBS / "many-nodes.sbatch").read_text()
    Path("count.sbatch").write_text(re.sub(r"(?s)python -m hpcthermo.*", "hostname\n", script))
    with start_slurm(4, tmp_path) as slurm:
        slurm.succeed(slurm.submit("count.sbatch"))
        assert sorted(slurm.logs().split()) == sorted([node.name for node in slurm.nodes] * 16)


@pytest.mark.slow
def test_a_signalled_job_requeues_on_other_nodes(tmp_path):
    problem = PROBLEM | {"t_max": 200, "dt": 2}
    with start_slurm(3, tmp_path) as slurm:
        run = (*flags(problem), "--checkpoint-every=0.2s", "-o", "long.h5")
        job = slurm.submit("--nodes=2", "--ntasks=2", JOBS / "long-run.sbatch", *run)
        slurm.wait_for_checkpoint()
        slurm.call("scancel", "--signal=USR1", job)
        slurm.call("scontrol", "update", "NodeName=host1", "State=DRAIN", "Reason=test")
        record = slurm.succeed(job)
        assert (record["Restarts"], record["NodeList"]) == ("1", "host[2-3]"), slurm.logs()
    assert_equals_serial_run("long.h5", 2, problem)
