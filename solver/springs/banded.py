"""Many symmetric systems with five diagonals. Arrays are [node, system]."""

import numpy as np
from numpy import divide, multiply, subtract
from scipy.linalg.lapack import dpbsv

from solver.arrays import Array, Index

SIDE_BY_SIDE = 56
"""From this many systems on, numpy across them all is quicker than LAPACK down each in turn."""
_NONE: Index = np.empty(0, dtype=np.intp)


def end_to_end(diagonal: Array, first: Array, second: Array, right: Array) -> tuple[Array, Index]:
    """As one long matrix, with nothing between the systems."""
    nodes, count = right.shape
    bands = np.empty((count, nodes, 3))
    bands.T[0], bands.T[1], bands.T[2] = diagonal, first, second
    _, answer, info = dpbsv(bands.reshape(-1, 3).T, right.T.reshape(-1, 1), lower=1, overwrite_ab=1)
    failed = np.array([(info - 1) // nodes]) if info > 0 else _NONE
    return np.ascontiguousarray(answer.reshape(count, nodes).T), failed


def _folded(values: Array, half: int, skipped: int = 0) -> Array:
    """[node, end, system]: `half` nodes from the top, and as many from the bottom up.

    A band that is `skipped` places off the diagonal ends that much sooner.
    """
    both = np.empty((half, 2, values.shape[1]))
    both[:, 0], both[:, 1] = values[:half], values[-1 - skipped :: -1][:half]
    return both.reshape(half, -1)


def _eliminate(diagonal: Array, first: Array, second: Array, right: Array) -> None:
    """L D Lᵀ in place, for all but the last two nodes."""
    term, near = np.empty((2, right.shape[1]))
    d, b, r = list(diagonal), list(first), list(right)
    for d0, d1, d2, b0, b1, c0, r0, r1, r2 in zip(
        d, d[1:], d[2:], b, b[1:], second, r, r[1:], r[2:], strict=False
    ):
        divide(b0, d0, near)
        subtract(d1, multiply(near, b0, term), d1)
        subtract(b1, multiply(near, c0, term), b1)
        subtract(r1, multiply(near, r0, term), r1)
        divide(c0, d0, near)
        subtract(d2, multiply(near, c0, term), d2)
        subtract(r2, multiply(near, r0, term), r2)
    for values in (first, second, right):
        values[:-2] /= diagonal[:-2]


def _substitute(first: Array, second: Array, answer: Array) -> None:
    """Back from the last two nodes, which are known."""
    term, x = np.empty(answer.shape[1]), list(answer[::-1])
    for x2, x1, x0, b0, c0 in zip(x, x[1:], x[2:], first[-3::-1], second[-3::-1], strict=False):
        subtract(x0, multiply(b0, x1, term), x0)
        subtract(x0, multiply(c0, x2, term), x0)


def side_by_side(diagonal: Array, first: Array, second: Array, right: Array) -> tuple[Array, Index]:
    """A node at a time in every system, from both ends at once, to meet at two middle nodes."""
    nodes, count = right.shape
    if nodes % 2:  # One more node, joined to nothing, makes the halves equal.
        spare = np.zeros((1, count))
        diagonal = np.concatenate([diagonal, spare + 1])
        first, second, right = (np.concatenate([v, spare]) for v in (first, second, right))
    half = len(right) // 2 + 1
    d, x = _folded(diagonal, half), _folded(right, half)
    b, c = _folded(first, half, 1), _folded(second, half, 2)
    top, bottom = slice(count), slice(count, None)
    d[-2:, bottom] = b[-2:, bottom] = x[-2:, bottom] = 0  # The top half holds the middle's own.
    with np.errstate(all="ignore"):
        _eliminate(d, b, c, x)
        pivots, known = (v[-2:, top] + v[:-3:-1, bottom] for v in (d, x))
        joint = b[-2, top] + b[-2, bottom]
        share = joint / pivots[0]
        pivots[1] -= share * joint
        known[1] = (known[1] - share * known[0]) / pivots[1]
        known[0] = known[0] / pivots[0] - share * known[1]
        x[-2:, top], x[-2:, bottom] = known, known[::-1]
        _substitute(b, c, x)
    least = np.fmin.reduce(np.fmin(np.fmin.reduce(d[:-2]).reshape(2, count), pivots))
    answer = np.concatenate([x[:, top], x[-3::-1, bottom]])
    return answer[:nodes], np.flatnonzero(least <= 0)


def solve_banded(diagonal: Array, first: Array, second: Array, right: Array) -> tuple[Array, Index]:
    """The solution, unless some systems are listed after it: those are not positive definite.

    `first` and `second` join each node to the next, and to the one after that.
    """
    method = side_by_side if right.shape[1] >= SIDE_BY_SIDE else end_to_end
    return method(diagonal, first, second, right)
