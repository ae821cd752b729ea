#!/usr/bin/env bash
# Usage: builds.sh BUILD... [-- PYTEST_ARGUMENT...]
#
# Runs the tests on each build of PETSc: Debian's real, complex, 64-real and 64-complex on Open
# MPI; pypi, the current release on MPICH; and conda, from conda-forge, which needs micromamba,
# mamba or conda. Each keeps its venv, ${VENV_PREFIX}BUILD.
set -euo pipefail
cd "$(dirname "$0")/../.."
source scripts/setup/debian.sh

builds=()
while [[ $# -gt 0 && $1 != -- ]]; do
    [[ $1 =~ ^((64-)?(real|complex)|pypi|conda)$ ]] ||
        die "No build is called $1. Choose from real, complex, 64-real, 64-complex, pypi and conda."
    builds+=("$1")
    shift
done
shift || true

prepare_pypi() {
    local tools=(gcc make libopenblas-dev python3-dev python3-venv)
    if command -v apt-get >/dev/null && ! installed "${tools[@]}" && can_be_root; then
        install_packages "${tools[@]}"
    fi
    scripts/setup/pypi.sh "$1"
    scripts/setup/env.sh "$1"
}

# The way that docs/clusters.md gives: a conda environment, whose bindings env.sh links into a venv.
prepare_conda() {
    local packages=$1-forge conda
    if [[ ! -x $packages/bin/mpiexec ]]; then
        conda=$(command -v micromamba || command -v mamba || command -v conda) ||
            die "The build conda needs micromamba, mamba or conda on the PATH."
        "$conda" create --yes --quiet --prefix "$packages" --override-channels --channel conda-forge \
            python petsc4py slepc4py mpi4py
    fi
    PYTHON=$packages/bin/python scripts/setup/env.sh "$1"
}

verdicts=()
status=0
for build in "${builds[@]}"; do
    venv=$(realpath -m "${VENV_PREFIX:-.venv-}$build")
    programs=$venv/bin
    case $build in
    pypi) prepare_pypi "$venv" ;;
    conda)
        prepare_conda "$venv"
        programs+=:$venv-forge/bin
        ;;
    *) scripts/setup/env.sh "$venv" "$build" ;;
    esac
    if (PATH=$programs:$PATH && python -m hpcthermo doctor && python -m pytest -n 2 --dist worksteal "$@"); then
        verdicts+=("$build: passed")
    else
        verdicts+=("$build: FAILED")
        status=1
    fi
done
printf '%s\n' "${verdicts[@]}"
exit $status
