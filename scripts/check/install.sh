#!/usr/bin/env bash
# Usage: install.sh PYTHON
#
# Installs the last commit as a stranger would: from a wheel, from the sdist and from a git URL,
# each into a new venv outside the checkout, with every dependency a wheel. The main job must then
# run with no MPI in reach, and on 2 ranks once the mpi extra is added.
set -euo pipefail
python=$(realpath --no-symlinks "$1")
cd "$(dirname "$0")/../.."
source scripts/setup/debian.sh

scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
git clone --quiet . "$scratch/source"
cd "$scratch"

# install_into VENV PIP_ARGUMENT...
install_into() {
    [[ -d $1 ]] || "$python" -m venv --without-pip "$1"
    "$python" -m pip --python "$1/bin/python" install --quiet --no-compile --only-binary :all: "${@:2}"
}

# inside VENV COMMAND...: nothing but the venv is on the PATH.
inside() { timeout 600 env -i HOME="$scratch" PATH="$scratch/$1/bin" "${@:2}"; }

# check VENV FILE RANKS
check() {
    inside "$1" python - "$2" "$3" <<'PYTHON'
import importlib.resources
import sys

import hpcthermo
import numpy as np

assert hpcthermo.__file__.startswith(sys.prefix), hpcthermo.__file__
assert importlib.resources.files("hpcthermo").joinpath("py.typed").is_file()
result = hpcthermo.load(sys.argv[1])
assert result.complete
assert result.attrs["dimension"] == 167761  # the 25th Lucas number
assert result.attrs["solver"] == "chebyshev"
assert result.attrs["ranks"] == int(sys.argv[2])
np.testing.assert_allclose(result.p_n.sum(axis=-1), 1, rtol=0, atol=1e-8)
np.testing.assert_allclose(result.p_n, hpcthermo.load("wheel.h5").p_n, rtol=0, atol=1e-8)
PYTHON
}

# from VENV REQUIREMENT
from() {
    say "Installing from the $1"
    install_into "$1" "$2"
    inside "$1" python -c 'import importlib.util as u; assert not u.find_spec("mpi4py")'
    inside "$1" hpcthermo -o "$1.h5"
    check "$1" "$1.h5" 1
}

install_into builder build
builder/bin/python -m build --outdir dist source >build.log 2>&1 || die "$(cat build.log)"
wheel=$(echo "$scratch"/dist/*.whl)

from wheel "$wheel"
inside wheel hpcthermo plot wheel.h5
inside wheel hpcthermo doctor
from sdist "$(echo dist/*.tar.gz)"
from repository "git+file://$scratch/source"

say "Adding the mpi extra"
install_into wheel "${wheel}[mpi]"
inside wheel mpiexec -n 2 hpcthermo -o mpi.h5
check wheel mpi.h5 2
say "All 4 installations work."
