"""Which matrices hold H off its diagonal, where that is more than Ω Σσˣ."""

from collections import Counter
from functools import lru_cache
from typing import NamedTuple

from hpcthermo.model.couplings import Couplings
from hpcthermo.model.operator import Operator
from hpcthermo.quantum.description import Description


class Parts(NamedTuple):
    """(Ω − joined) · (plain · Σσˣ + driven) + odd + even.

    A constant drive shares one matrix with the terms that flip an odd number of sites. Its Ω is
    then `joined`, and the bracket serves only a ground state at another Ω.
    """

    joined: float
    plain: float
    driven: Operator
    odd: Operator
    even: Operator


def parts_of(described: Description, stores_flips: bool) -> Parts:
    """Where Σσˣ needs no matrix, only the sites whose Ω is not the usual one are stored."""
    return _parts(described.couplings, described.lattice.sites, stores_flips)


@lru_cache(4)
def _parts(couplings: Couplings, sites: int, stores_flips: bool) -> Parts:
    terms, local = couplings.terms, couplings.local_omega
    odd, even = (terms.odd, terms.even) if terms else (Operator(), Operator())
    joined = couplings.omega if odd and stores_flips and not couplings.pulse else 0.0
    plain = 1.0
    if local:
        plain = 0.0 if stores_flips else Counter(local).most_common(1)[0][0]
    drive = couplings.drive(sites)
    driven = drive - plain * Couplings().drive(sites)
    return Parts(joined, plain, driven, odd + joined * drive, even)
