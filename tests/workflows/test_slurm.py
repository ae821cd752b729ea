"""The scripts of `plan --slurm` and jobs/, run by bash against stand-ins for srun and scontrol."""

import os
import re
import subprocess
import sys

import pytest
from support import launch

from hpcthermo.workflows.slurm import slurm_script

SIZE = {"nodes": 3, "ranks": 64, "bytes_per_node": 10 * 2**30, "seconds": 3600.0}
AWKWARD = ["a b", "it's", '"', "$(touch x)", "`touch x`", "; touch x", "*", "{nodes}", "Néel"]
AWKWARD += ["\n#SBATCH --nodes=9\ntouch x", "\\", "", "%j"]
JOBS = launch.TESTS.parent / "jobs"
STAND_IN = """#!/bin/sh
case "$*" in
"show config") printf 'MpiDefault      = %s\\nMpiParams       = (null)\\n' "$SITE" ;;
--mpi=list) echo "MPI plugin types are... $OFFERED" >&2 ;;
*) printf '%s\\0' "$@" >{name}.words; printf %s "$SLURM_MPI_TYPE" >{name}.plugin
   printf %s "$HPCTHERMO_MUST_ADVANCE" >{name}.advance; exit {status} ;;
esac
"""


def execute(script, folder, status=0, restarts=0, **variables):
    """The script's exit status, the words that srun got, and those that scontrol got."""
    for name, exit_status in (("srun", status), ("scontrol", 0)):
        (folder / name).write_text(STAND_IN.format(name=name, status=exit_status))
        (folder / name).chmod(0o755)
        (folder / f"{name}.words").touch()
    slurm = {"SLURM_JOB_ID": "17", "SLURM_ARRAY_TASK_ID": "0", "SLURM_RESTART_COUNT": str(restarts)}
    env = {"PATH": f"{folder}:{os.environ['PATH']}"} | slurm | variables
    done = subprocess.run(["bash", "-c", script, "job", "seeds"], cwd=folder, env=env, timeout=30)
    words = [(folder / f"{n}.words").read_text().split("\0")[:-1] for n in ("srun", "scontrol")]
    return done.returncode, *words


def directives(script):
    """What sbatch reads: the comments before the first command."""
    head = re.split(r"(?m)^[^#\n]", script)[0]
    return dict(re.findall(r"(?m)^#SBATCH --([\w-]+)=(.*)$", head))


def test_user_values_arrive_as_typed(tmp_path):
    output = "-$(touch x) 'o'.h5"
    script = slurm_script(AWKWARD, output=output, **SIZE)
    _, words, _ = execute(script, tmp_path)
    assert words[-len(AWKWARD) - 2 :] == [*AWKWARD, f"--output={output}", "--resume"]
    assert sys.executable in words
    assert not (tmp_path / "x").exists()
    assert directives(script) == directives(slurm_script([], output="o.h5", **SIZE))


@pytest.mark.parametrize(
    ("status", "restarts", "requeued"),
    [(0, 0, False), (1, 0, False), (75, 0, True), (75, 100, False)],
)
def test_only_a_checkpointed_run_requeues(tmp_path, status, restarts, requeued):
    outcome = execute(slurm_script([], output="o.h5", **SIZE), tmp_path, status, restarts)
    assert outcome[0] == status
    assert outcome[2] == (["requeue", "17"] if requeued else [])


def test_scripts_that_requeue_ask_for_progress(tmp_path):
    scripts = [path.read_text() for path in JOBS.glob("*.sbatch")]
    scripts = [script for script in scripts if "scontrol requeue" in script]
    assert scripts
    for script in [slurm_script([], output="o.h5", **SIZE), *scripts]:
        execute(script, tmp_path)
        assert (tmp_path / "srun.advance").read_text() == "1"


def test_what_has_no_checkpoint_gets_its_time_even_past_a_day():
    script = slurm_script([], output="o", **SIZE | {"seconds": 1e6}, unbroken_seconds=20 * 3600)
    assert directives(script)["time"] == "40:15:00"


def test_requests_cover_the_job():
    asked = directives(slurm_script([], output="o.h5", **SIZE))
    assert (asked["nodes"], asked["ntasks"], asked["ntasks-per-node"]) == ("3", "64", "22")
    assert asked["mem"] == "12288M"


@pytest.mark.parametrize(
    ("seconds", "limit"),
    [(0.0, "00:15:00"), (3600.0, "02:15:00"), (1e9, "24:00:00"), (float("inf"), "24:00:00")],
)
def test_time_limit(seconds, limit):
    assert directives(slurm_script([], output="o", **SIZE | {"seconds": seconds}))["time"] == limit


@pytest.mark.parametrize(
    ("variables", "plugin"),
    [
        ({"SITE": "none", "OFFERED": "none pmi2 pmix"}, "pmix"),
        ({"SITE": "(null)", "OFFERED": "none pmi2 pmix"}, "pmix"),
        ({"SITE": "none", "OFFERED": "none pmi2"}, ""),
        ({"SITE": "pmi2", "OFFERED": "none pmi2 pmix"}, ""),
        ({"SITE": "cray_shasta", "OFFERED": "cray_shasta pmix"}, ""),
        ({"SITE": "none", "OFFERED": "none pmi2 pmix", "SLURM_MPI_TYPE": "pmi2"}, "pmi2"),
    ],
)
def test_pmix_is_chosen_only_where_nobody_else_has_chosen(tmp_path, variables, plugin):
    shipped = [path.read_text() for path in JOBS.glob("*.sbatch") if path.stem != "merge"]
    assert len(shipped) >= 4
    for script in [slurm_script([], output="o.h5", **SIZE), *shipped]:
        assert execute(script, tmp_path, **variables)[0] == 0
        assert (tmp_path / "srun.plugin").read_text() == plugin
        (tmp_path / "srun.plugin").unlink()
