"""Piecewise linear diagrams over depth, integrated exactly."""

import numpy as np

from solver.arrays import Array, Index


class Diagram:
    """`ends[..., cell, :]` are the values at the top and bottom of a cell; jumps are allowed.

    scipy's PPoly does the same, but takes longer to import than a cantilever takes to optimize.
    """

    def __init__(self, nodes: Array, ends: Array) -> None:
        by_cell = np.moveaxis(ends, (-1, -2), (0, 1))
        self.shape = ends.shape[:-2]
        self._tops, self._inner = nodes[:-1], nodes[1:-1]
        self._lengths = np.diff(nodes).reshape(-1, *[1] * len(self.shape))
        slopes = (by_cell[1] - by_cell[0]) / self._lengths
        # By order: a polynomial in the depth into each cell, the highest power first.
        self._polynomials = {0: [np.ascontiguousarray(slopes), np.ascontiguousarray(by_cell[0])]}

    def _polynomial(self, order: int) -> list[Array]:
        if order not in self._polynomials:
            lower = self._polynomial(order - 1)
            terms = [term / (len(lower) - place) for place, term in enumerate(lower)]
            gains = np.zeros_like(terms[0])
            for term in terms:
                gains = (gains + term) * self._lengths
            at_tops = np.zeros_like(gains)
            np.cumsum(gains[:-1], axis=0, out=at_tops[1:])
            self._polynomials[order] = [*terms, at_tops]
        return self._polynomials[order]

    def integral(self, order: int, depth: Array, part: Index | None = None) -> Array:
        """Integrated `order` times from the top: of a load, 1 is shear and 2 is moment.

        The result has the axes of `depth`, then the leading axes of `ends`. `part` picks an entry
        of the first of those for each depth, and that axis is then left out.
        """
        cell = self._inner.searchsorted(depth, "right")
        into, terms = np.asarray(depth - self._tops[cell]), self._polynomial(order)
        if part is not None:
            cell = cell * self.shape[0] + part
            terms = [term.reshape(-1, *self.shape[1:]) for term in terms]
        into = into.reshape(into.shape + (1,) * (terms[0].ndim - 1))
        total = terms[0].take(cell, axis=0)
        for term in terms[1:]:
            total *= into
            total += term.take(cell, axis=0)
        return np.asarray(total)

    def lumped(self, mesh: Array) -> Array:
        """[part, node, mesh] for [node, mesh]: shares with the diagram's own force and moment."""
        twice, means = self.integral(2, mesh), np.empty((len(mesh) + 1, mesh.shape[1], *self.shape))
        np.divide(twice[1:] - twice[:-1], (mesh[1:] - mesh[:-1])[..., None], out=means[1:-1])
        means[0], means[-1] = self.integral(1, mesh[:: len(mesh) - 1])
        return (means[1:] - means[:-1]).transpose(2, 0, 1)
