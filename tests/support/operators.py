"""Operators as Kronecker products, sharing no code with the package.

A recipe is a list of (coefficient, [(letter, site), ...]), in any order and with sites repeated.
"""

import functools

import numpy as np
from scipy import sparse

#: g before r.
LETTERS = {
    "X": np.array([[0, 1], [1, 0]]),
    "Y": np.array([[0, 1j], [-1j, 0]]),
    "Z": np.array([[-1, 0], [0, 1]]),
    "N": np.array([[0, 0], [0, 1]]),
}


def dense(recipe, configs):
    """The matrix between the rows of 0 and 1 in `configs`: each product is projected whole."""
    sites = configs.shape[1]
    total = sparse.csr_matrix((2**sites, 2**sites), dtype=complex)
    for coefficient, factors in recipe:
        on_site = [np.eye(2)] * sites
        for letter, site in factors:
            on_site[site] = on_site[site] @ LETTERS[letter]
        kron = functools.partial(sparse.kron, format="csr")
        total = total + coefficient * functools.reduce(kron, map(sparse.csr_matrix, on_site))
    kept = configs.astype(np.int64) @ 2 ** np.arange(sites)[::-1]
    return total[kept][:, kept].toarray()


def text(recipe):
    return " + ".join(
        " ".join([f"({complex(coefficient)})", *(f"{letter}{site}" for letter, site in factors)])
        for coefficient, factors in recipe
    )


def random_recipe(rng, sites, products=4, length=3, letters="XYZN", kind="any"):
    """`kind` is "any", "hermitian", or "symmetric" for a real and symmetric matrix."""
    recipe = []
    for _ in range(products):
        chosen = rng.integers(sites, size=rng.integers(1, length + 1))
        factors = [(str(rng.choice(list(letters))), int(site)) for site in chosen]
        coefficient = complex(*rng.normal(size=2).round(3))
        if kind == "symmetric":
            coefficient = coefficient.real * 1j ** sum(letter == "Y" for letter, _ in factors)
        recipe.append((coefficient, factors))
        if kind != "any":
            recipe.append((coefficient.conjugate(), factors[::-1]))
    return recipe
