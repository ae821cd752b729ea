"""The operator that `--terms` adds to H."""

from __future__ import annotations

from hpcthermo.errors import InputError
from hpcthermo.inputs.operators import read_operator, text_of
from hpcthermo.model.added import Added, under_blockade
from hpcthermo.model.couplings import Couplings
from hpcthermo.model.lattice import Lattice
from hpcthermo.model.moves import is_real
from hpcthermo.model.operator import Operator, products_of
from hpcthermo.text.spelling import shown


def read_terms(value: object, lattice: Lattice, blockaded: bool) -> Added | None:
    """None if the operator is 0."""
    given = read_operator(value, "--terms", lattice)
    seen = under_blockade(given, lattice) if blockaded else given
    products = products_of(seen)
    if not seen.is_hermitian:
        raise InputError(
            f"--terms must be Hermitian, and {_worst(products, 1j)} is not.\n"
            "Add its adjoint, or make its coefficient real."
        )
    with_odd_y = [entry for entry in products if sum(x == "Y" for _, x in entry[0]) % 2]
    if not is_real(seen):
        raise InputError(
            f"--terms must be real between configurations, and {_worst(with_odd_y, 1)} is "
            "imaginary: it has an odd number of Y.\n"
            "A drive along Y on all sites is a --phase, and --measure takes any operator."
        )
    # What is left out here is rounding.
    left_out = dict(with_odd_y)
    real = Operator((product, c.real) for product, c in products if product not in left_out)
    forbidden = lattice.bonds if blockaded else lattice.bonds[:0]
    return Added(given, text_of(value), real, forbidden) if given else None


def _worst(products: list, unit: complex) -> str:
    """The product whose coefficient has the most of this unit."""
    return shown(str(Operator([max(products, key=lambda entry: abs((entry[1] / unit).real))])))


def check_phase(couplings: Couplings) -> None:
    """The phase is carried by exp(iφN), which leaves only those terms real that commute with N."""
    if couplings.terms and couplings.waveforms.phase.peak and not couplings.terms.keeps_n:
        raise InputError(
            "--phase cannot go with --terms that change the number of excitations: together they "
            "make H complex in every frame.\nDrop one of them. A phase of pi is a negative --omega."
        )
