"""Products of one-site operators, and sums of them as dictionaries of coefficients.

N = |r⟩⟨r|, Z = 2N − 1 and XY = iZ. Both N and Z are kept, since a long product of either would
be exponentially many products of the other.
"""

from __future__ import annotations

import hashlib
import sys
from collections.abc import Iterator, Mapping

#: (site, letter), each site once and in ascending order. The empty product is 1.
Product = tuple[tuple[int, str], ...]
Sum = dict[Product, complex]

#: Two letters on one site, as a sum of single letters. "" is 1.
_TIMES: dict[str, dict[str, complex]] = {
    "XX": {"": 1},
    "YY": {"": 1},
    "ZZ": {"": 1},
    "XY": {"Z": 1j},
    "YZ": {"X": 1j},
    "ZX": {"Y": 1j},
    "NN": {"N": 1},
    "NZ": {"N": 1},
    "NX": {"X": 0.5, "Y": 0.5j},
    "NY": {"Y": 0.5, "X": -0.5j},
}
_TIMES |= {pair[::-1]: {k: c.conjugate() for k, c in sum_.items()} for pair, sum_ in _TIMES.items()}
_ROUNDING = 4 * sys.float_info.epsilon
_PRIME = 2**255 - 19


def multiplied(left: Product, right: Product) -> Iterator[tuple[Product, complex]]:
    """The products of which left · right is the sum."""
    letters = dict(left)
    shared = [(site, _TIMES[letters[site] + letter]) for site, letter in right if site in letters]
    letters |= right
    forks = sum(len(choices) > 1 for _, choices in shared)
    for path in range(2**forks):
        coefficient: complex = 1
        for site, choices in shared:
            path, taken = divmod(path, len(choices))
            letters[site], factor = list(choices.items())[taken]
            coefficient *= factor
        yield tuple(sorted(pair for pair in letters.items() if pair[1])), coefficient


def add(total: Sum, product: Product, coefficient: complex) -> None:
    """Add one product in place. Of two that differ only by Z and N on a site, Z becomes 2N − 1."""
    pending = [(product, complex(coefficient))]
    while pending:
        product, value = pending.pop()
        if product in total:
            old = total.pop(product)
            value = complex(_cancelled(old.real, value.real), _cancelled(old.imag, value.imag))
        if not value:
            continue
        total[product] = value + 0  # No −0.0.
        for place, (site, letter) in enumerate(product if len(total) > 1 else ()):
            if letter in "XY":
                continue
            before, after = product[:place], product[place + 1 :]
            with_z, with_n = ((*before, (site, each), *after) for each in "ZN")
            if with_z in total and with_n in total:
                value = total.pop(with_z)
                pending += [(before + after, -value), (with_n, 2 * value)]
                break


def _cancelled(first: float, second: float) -> float:
    """The sum, or 0 where rounding is all that is left of it."""
    return first + second if abs(first + second) > _ROUNDING * abs(first) else 0.0


def fingerprint(total: Mapping[Product, complex]) -> tuple[int, int]:
    """The same for equal sums, however they are spelt in Z and N.

    It is the exact value of the sum modulo a prime, with a scrambled number for each X, Y and N.
    """
    parts = [0, 0]
    for product, coefficient in total.items():
        value = 1
        for site, letter in product:
            name = f"{letter.replace('Z', 'N')}{site}".encode()
            number = int.from_bytes(hashlib.sha256(name).digest(), "big")
            value = value * (2 * number - 1 if letter == "Z" else number) % _PRIME
        for axis, part in enumerate((coefficient.real, coefficient.imag)):
            above, below = part.as_integer_ratio()
            parts[axis] += value * above * pow(below, -1, _PRIME)
    return parts[0] % _PRIME, parts[1] % _PRIME
