"""The configurations of some of the sites, numbered among themselves."""

from collections.abc import Collection
from functools import cached_property

import numpy as np

from hpcthermo.basis.diagram import Diagram
from hpcthermo.runtime.jit import kernel

_TILE = 128


@kernel("void(u1[:, ::1], i8[:, ::1], u8[::1], i8[::1], i8[:, ::1])")
def _number_images(
    occupations: np.ndarray,
    sites: np.ndarray,
    following: np.ndarray,
    gains: np.ndarray,
    numbers: np.ndarray,
) -> None:
    """A tile of configurations walks the diagram abreast, so that their look-ups overlap."""
    nodes = np.empty(_TILE, np.uint64)
    for first in range(0, len(occupations), _TILE):
        tile = occupations[first : first + _TILE]
        for image in range(len(sites)):
            found = numbers[image, first : first + _TILE]
            for k in range(len(tile)):
                nodes[k] = found[k] = 0
            for site in sites[image]:
                for k in range(len(tile)):
                    branch = nodes[k] + tile[k, np.uint64(site)]
                    found[k] += gains[branch]
                    nodes[k] = following[branch]


class Part:
    """What `whole` allows on the chosen sites. It lists them as `sites`, in its own order.

    Emptying a site is always allowed, so these are its paths on which all other sites are empty.
    """

    def __init__(self, whole: Diagram, chosen: Collection[int]) -> None:
        self.sites = np.array([site for site in whole.order if site in chosen], dtype=np.int64)
        layers = [np.zeros((1, 1), np.int32)]
        for site, layer in zip(whole.order, whole.children, strict=True):
            last, allowed = layers[-1], layers[-1] >= 0
            if site in chosen:
                nodes, last[allowed] = np.unique(last[allowed], return_inverse=True)
                layers.append(layer[nodes])
            else:
                last[allowed] = layer[last[allowed], 0]
        self._diagram = Diagram(tuple(range(len(self.sites))), layers[1:])
        self.dimension = self._diagram.dimension

    def configurations(self) -> np.ndarray:
        """All of them, as rows of 0 and 1 in the order of `sites`."""
        return self._diagram.unrank(np.arange(self.dimension))

    def numbers(self, occupations: np.ndarray, permutations: np.ndarray) -> np.ndarray:
        """[permutation, row]: the number of each image of these rows of 0 and 1 by site."""
        numbers = np.empty((len(permutations), len(occupations)), np.int64)
        sources = np.argsort(permutations, axis=1).take(self.sites, axis=1)
        _number_images(np.ascontiguousarray(occupations), sources, *self._branches, numbers)
        return numbers

    @cached_property
    def _branches(self) -> tuple[np.ndarray, np.ndarray]:
        """At 2·node + occupation, through all layers: twice the next node, and the paths passed."""
        following, gains = [np.empty((0, 2), np.int64)], [np.empty((0, 2), np.int64)]
        nodes = 0
        for layer, below in zip(self._diagram.children, self._diagram.paths[1:], strict=True):
            nodes += len(layer)
            following.append(2 * (nodes + layer))
            gains.append(below[layer[:, :1]] * [0, 1])
        return np.concatenate(following).astype(np.uint64).ravel(), np.concatenate(gains).ravel()
