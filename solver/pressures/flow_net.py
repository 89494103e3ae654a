"""Steady flow under a sheet wall, through level layers. Guidelines 3.7d.ii.

On either side of the wall the head is a sum of vertical modes, each of which dies away sideways in
closed form. Only the wall's line needs a mesh, and one factorization solves every depth of tip.
"""

from dataclasses import dataclass
from functools import cached_property

import numpy as np
from threadpoolctl import threadpool_limits

from solver.arrays import Array

_FIRST_STEP = 0.06
_GROWTH = 1.05
"""Of the mesh's depths below the exit. A tip acts a third of a step short, which is safe."""
_BOTTOM = 3000.0
_MOST_CONTRAST = 1e6
"""Of permeability. More changes no head, and would lose the slowest mode to rounding."""


@dataclass(frozen=True)
class Aquifer:
    """Depths and distances in ft. Only the ratios of the permeabilities matter."""

    bottoms: tuple[float, ...]
    permeabilities: tuple[float, ...]
    entry: float
    """Where the water behind enters the soil, with its full head."""
    exit: float
    """Where it leaves in front, with none."""
    half_width: float
    """To the middle of the cut, which no water crosses."""
    source: float
    """To where the ground behind has the full head at every depth."""


@dataclass(frozen=True, eq=False)
class FlowNet:
    """Heads on the wall's faces, and on its line below the tip, as shares of the whole head."""

    depths: Array
    tips: Array
    behind: Array
    """[tip, depth], as `in_front` is."""
    in_front: Array
    flow: Array
    """Under one wall, for a head of 1, in the unit of the permeabilities."""

    @cached_property
    def at_tips(self) -> Array:
        """The share of the head that is left at each tip."""
        return self.in_front[np.arange(len(self.tips)), np.searchsorted(self.depths, self.tips)]


def _mesh(aquifer: Aquifer, deepest_tip: float) -> Array:
    def graded(first: float, last: float, growth: float) -> Array:
        return np.geomspace(first, last, int(np.log(last / first) / np.log(growth)) + 2)

    even, reach = _FIRST_STEP / (_GROWTH - 1), max(deepest_tip - aquifer.exit, 10.0)
    below = [np.arange(0, even, _FIRST_STEP), graded(even, 1.2 * reach, _GROWTH)]
    below.append(graded(1.2 * reach, _BOTTOM, 1.4))
    above = graded(_FIRST_STEP, _BOTTOM, 1.5)
    regular = aquifer.exit + np.unique(np.concatenate([-above, *below]))
    k = np.array(aquifer.permeabilities)
    changes = np.array(aquifer.bottoms[:-1])[k[1:] != k[:-1]]
    fixed = np.unique([aquifer.entry, aquifer.exit, *changes[changes < regular[-1]]])
    is_clear = np.abs(regular[:, None] - fixed).min(axis=1) > np.gradient(regular) / 3
    nodes = np.union1d(regular[is_clear], fixed)
    nodes = nodes[nodes >= aquifer.entry]
    # A step far shorter than the rest would spoil the modes.
    return nodes[np.diff(nodes, append=np.inf) > _FIRST_STEP / 10]


def _flexibility(nodes: Array, k: Array, reach: float, is_closed: bool) -> Array:
    """The head at each node but the first, which is held, for a unit flow into each.

    The block of soil ends `reach` away: at a plane that is closed to flow, or else is held too.
    """
    steps = np.diff(nodes)
    conductance, storage = np.append(k / steps, 0), np.append(k * steps / 2, 0)
    scale = (storage[:-1] + storage[1:]) ** -0.5
    matrix = np.diag(conductance[:-1] + conductance[1:]) - np.diag(conductance[1:-1], -1)
    squares, modes = np.linalg.eigh(matrix * scale * scale[:, None])
    decay, modes = np.sqrt(np.maximum(squares, 1e-13)), modes * scale[:, None]
    return np.asarray(modes * np.tanh(decay * reach) ** (-1 if is_closed else 1) / decay @ modes.T)


def solve_flow_net(aquifer: Aquifer, deepest_tip: float) -> FlowNet:
    """For a tip at every node from the exit down to `deepest_tip`."""
    with threadpool_limits(1, "blas"):  # Or the last digits would depend on the number of cores.
        return _solved(aquifer, deepest_tip)


def _solved(aquifer: Aquifer, deepest_tip: float) -> FlowNet:
    nodes = _mesh(aquifer, deepest_tip)
    layer = np.searchsorted(aquifer.bottoms, (nodes[:-1] + nodes[1:]) / 2)
    k = np.array(aquifer.permeabilities)[layer]
    k = np.maximum(k, k.max() / _MOST_CONTRAST)
    first = int(np.searchsorted(nodes, aquifer.exit - 1e-9))
    back = _flexibility(nodes, k, aquifer.source, is_closed=False)[first:]
    front = _flexibility(nodes[first:], k[first:], aquifer.half_width, is_closed=True)
    # Water crosses the wall's line from the tip down. Taken from the bottom up, each tip's
    # equations are a leading block of the next one's, so its flows are a partial sum.
    inverse = np.linalg.inv(np.linalg.cholesky((back[:, first:] + front)[::-1, ::-1]))
    flows = np.cumsum(inverse * inverse.sum(axis=1, keepdims=True), axis=0)[::-1, ::-1]
    tips = nodes[first + 1 :]
    flows = flows[: np.searchsorted(tips, deepest_tip) + 1]
    return FlowNet(
        depths=nodes,
        tips=tips[: len(flows)],
        behind=np.clip(1 - np.pad(flows @ back, ((0, 0), (1, 0))), 0, 1),
        in_front=np.clip(np.pad(flows @ front, ((0, 0), (first + 1, 0))), 0, 1),
        flow=flows.sum(axis=1),
    )
