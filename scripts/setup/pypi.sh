#!/usr/bin/env bash
# Usage: pypi.sh VENV
#
# Compiles the current PETSc and SLEPc from PyPI into VENV, on MPICH's wheel, with mpi4py 4 and
# NumPy 2. It needs a C compiler, make, Python's headers and a BLAS to link against. What VENV
# already holds is not built again.
set -euo pipefail

[[ -x $1/bin/pip ]] || "${PYTHON:-python3}" -m venv "$1"
PATH=$(cd "$1" && pwd)/bin:$PATH

pip install --quiet --upgrade pip
pip install --quiet setuptools wheel cython 'numpy>=2' 'mpi4py>=4' mpich patchelf
export PETSC_CONFIGURE_OPTIONS=${PETSC_CONFIGURE_OPTIONS:---with-fc=0 --with-cxx=0 --with-debugging=0 --with-x=0 COPTFLAGS=-O1}
# One at a time and without isolation: else each package builds those before it once more.
for package in petsc slepc; do
    pip install --no-build-isolation "$package"
    # The bindings only pass calls on. At Python's -g -O2, GCC 12 needs over 11 GB for slepc4py.
    CFLAGS=${CFLAGS:--O0} pip install --no-build-isolation "${package}4py"
done
