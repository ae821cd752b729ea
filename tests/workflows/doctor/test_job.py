"""`doctor` against the real installation, and against stand-ins for broken ones."""

import os
import sys

import numpy as np
import pytest
from support import launch

from hpcthermo.workflows.doctor import job


def report(*arguments, path=None):
    """The exit status, and each topic's verdict and text with its remedy."""
    env = {"PYTHONPATH": os.pathsep.join([str(path), str(launch.TESTS.parent)])} if path else {}
    done = launch.cli("doctor", *arguments, env=env)
    assert "Traceback" not in done.stdout + done.stderr
    findings, topic = {}, None
    for line in done.stdout.partition("\n\n")[0].splitlines():
        topic = line[6:17].strip() or topic
        verdict, text = findings.get(topic, (line[:6].strip(), ""))
        findings[topic] = verdict, text + line[17:]
    return done.returncode, findings


def script(path, text):
    path.write_text(f"#!/bin/sh\n{text}\n")
    path.chmod(0o755)
    return str(path)


def test_reports_the_libraries_that_this_python_loads():
    import h5py

    from hpcthermo.runtime.petsc import start_petsc

    petsc, slepc = start_petsc()
    status, findings = report("--launcher", launch.mpi_command(2)[0])
    assert status == 0, findings
    assert "2 ranks that see each other" in findings["launcher"][1]
    assert "shared windows work" in findings["sharing"][1]
    assert h5py.version.hdf5_version in findings["HDF5"][1]
    assert np.dtype(petsc.ScalarType).name in findings["PETSc"][1]
    assert f"{8 * np.dtype(petsc.IntType).itemsize}-bit" in findings["PETSc"][1]
    assert findings["SLEPc"][1] == "{}.{}.{}".format(*slepc.Sys.getVersion())


def test_an_mpi_that_shares_no_memory_is_named(monkeypatch):
    variables, cause = launch.without_shared_windows()
    monkeypatch.setattr(os, "environ", launch.environment() | variables)
    launcher, sharing = job._on_two_ranks(launch.mpi_command(2)[:1], "this MPI")
    assert (launcher.verdict, sharing.verdict) == ("ok", "note")
    assert cause in sharing.text


def test_finds_a_foreign_launcher_and_a_broken_binding(tmp_path):
    copies = script(tmp_path / "copies", 'shift 2; "$@" && "$@"')
    (tmp_path / "slepc4py.py").write_text("raise ValueError('numpy.dtype size changed')")
    status, findings = report("--launcher", copies, path=tmp_path)
    assert status == 1
    assert findings["launcher"][0] == findings["SLEPc"][0] == "fault"
    assert "rank 0 of 1" in findings["launcher"][1]
    assert "numpy<2" in findings["SLEPc"][1]
    assert findings["PETSc"][0] == "ok"


@pytest.mark.parametrize(
    ("body", "cause"),
    [
        (None, "No such file"),
        ("echo ------ >&2; echo no slots >&2; exit 1", "no slots"),
        ("exit 0", "no answer"),
        ("exec sleep 30", "no answer within"),
    ],
)
def test_a_failing_launcher_is_named(tmp_path, monkeypatch, body, cause):
    monkeypatch.setattr(job, "ANSWER_SECONDS", 1.0)
    launcher = script(tmp_path / "launcher", body) if body else str(tmp_path / "absent")
    finding = job._launcher([launcher], "MPICH")
    assert finding.verdict == "fault"
    assert cause in finding.text


HEALTHY = {
    "mpi": {"version": "4.1", "vendor": "MPICH", "libraries": ["/a/libmpi.so.12"], "size": 2},
    "petsc": {
        "version": "3.20.0",
        "scalar": "float64",
        "index_bits": 32,
        "libraries": ["/a/libmpi.so.12"],
        "blas": ["/a/libopenblas.so.0"],
    },
    "sharing": {"nodes": 1, "obstacle": None, "room": 2**33, "memory": 2**34},
    "slepc": {"version": "3.20.0"},
    "hdf5": {"version": "1.14", "binding": "3.10", "libraries": []},
    "numba": {"version": "0.60", "cpu": "znver3"},
}


def complaints(monkeypatch, **changes):
    """The findings other than `ok` when the probes' answers differ so. None stands for absent."""

    def ask(library, launcher=()):
        change = changes.get(library, {})
        return job.Answer([] if change is None else [HEALTHY[library] | change] * 2)

    monkeypatch.setattr(job, "_ask", ask)
    for name in job._THREAD_VARIABLES:
        monkeypatch.setenv(name, changes.get(name, "1"))
    findings = job.examine([sys.executable])
    return {finding.topic: finding.verdict for finding in findings if finding.verdict != "ok"}


@pytest.mark.parametrize(
    ("changes", "expected"),
    [
        ({}, {}),
        ({"petsc": {"libraries": ["/b/libmpi.so.40"]}}, {"PETSc": "fault"}),
        ({"petsc": {"libraries": []}}, {"PETSc": "fault"}),
        ({"petsc": {"scalar": "float32"}}, {"PETSc": "fault"}),
        ({"petsc": {"blas": ["/usr/lib/blas/libblas.so.3"]}}, {"BLAS": "note"}),
        ({"hdf5": {"libraries": ["/b/libmpi.so.40"]}}, {"HDF5": "fault"}),
        ({"hdf5": None}, {"HDF5": "fault"}),
        ({"sharing": {"room": 2**26}}, {"sharing": "note"}),
        ({"sharing": {"nodes": 2, "room": float("inf")}}, {"sharing": "note"}),
        ({"sharing": None}, {"sharing": "fault"}),
        ({"OMP_NUM_THREADS": "8"}, {"threads": "note"}),
        (
            {"mpi": None, "petsc": None, "slepc": None},
            {"MPI": "note", "PETSc": "note", "SLEPc": "note"},
        ),
    ],
)
def test_verdicts(monkeypatch, changes, expected):
    assert complaints(monkeypatch, **changes) == expected


def test_bad_use_gets_one_message():
    done = launch.cli("doctor", ranks=2)
    assert done.returncode == 2
    assert done.stderr.count("without a launcher") == 1
    done = launch.cli("doctor", "--launcher", "srun '")
    assert done.returncode == 2
    assert "quotation" in done.stderr
