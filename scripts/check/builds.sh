#!/usr/bin/env bash
# Usage: builds.sh BUILD... [-- PYTEST_ARGUMENT...]
#
# Runs the tests on each build of PETSc: Debian's real, complex, 64-real and 64-complex on Open
# MPI, and pypi, the current release on MPICH. Each keeps its venv, ${VENV_PREFIX}BUILD.
set -euo pipefail
cd "$(dirname "$0")/../.."
source scripts/setup/debian.sh

builds=()
while [[ $# -gt 0 && $1 != -- ]]; do
    [[ $1 =~ ^((64-)?(real|complex)|pypi)$ ]] ||
        die "No build is called $1. Choose from real, complex, 64-real, 64-complex and pypi."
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

verdicts=()
status=0
for build in "${builds[@]}"; do
    venv=$(realpath -m "${VENV_PREFIX:-.venv-}$build")
    if [[ $build == pypi ]]; then prepare_pypi "$venv"; else scripts/setup/env.sh "$venv" "$build"; fi
    if (PATH=$venv/bin:$PATH && python -m hpcthermo doctor && python -m pytest -n 2 --dist worksteal "$@"); then
        verdicts+=("$build: passed")
    else
        verdicts+=("$build: FAILED")
        status=1
    fi
done
printf '%s\n' "${verdicts[@]}"
exit $status
