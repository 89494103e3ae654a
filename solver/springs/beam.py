"""Newton's method for many free-ended beams on nonlinear springs.

Callers' arrays are [beam, node]. Within, they are [node, beam], so that a run of nodes is one block
of memory. An array whose transpose is contiguous is not copied on its way in.
"""

from collections.abc import Callable, Sequence
from dataclasses import dataclass

import numpy as np

from solver.arrays import Array, Index, Record, divide, mapped
from solver.springs.banded import solve_banded
from solver.springs.curves import Springs

_TOLERANCE = 1e-6  # Unbalanced force over applied force.
_MOST_ITERATIONS = 80
_RUNAWAY = 0.25  # A wall that has moved this share of its length has collapsed.
# Keeps the matrix positive where every spring has yielded. It steers the steps, not the answer.
_DIAGONAL_LIFT = 1e-13
_WORTH_DROPPING = 8  # Settled beams cost less to carry along, until they are this many and a third.

_sum, _greatest = np.add.reduce, np.maximum.reduce  # Over the nodes.


def _turned(values: Array) -> Array:
    return np.ascontiguousarray(values.T)


def _of_beams(beams: Index) -> Callable[[Record], Record]:
    return lambda record: mapped(record, lambda values: values.take(beams, axis=-1))


@dataclass(frozen=True)
class Beams:
    """Finite differences: bending gathers at the inner nodes. Arrays end with the beam's axis."""

    per_length: Array
    """1 / the length of each cell."""
    hinges: Array
    """The moment at each inner node for a unit change of slope."""
    bands: Array
    """[3, node, beam]: the stiffness matrix's diagonal and the two below it."""
    reach: Array
    """The movement at which it has collapsed."""
    rounding: Array
    """What rounding leaves unbalanced, for each ft of movement."""

    @staticmethod
    def of(mesh: Array, rigidity: Array) -> "Beams":
        nodes = _turned(mesh)
        lengths = nodes[1:] - nodes[:-1]
        hinges = 2 * rigidity / (lengths[1:] + lengths[:-1])
        per_length = 1 / lengths
        up, down = per_length[:-1], per_length[1:]
        both = up + down
        by_up, by_both = hinges * up, hinges * both
        diagonal, first, second = bands = np.zeros((3, *nodes.shape))
        diagonal[:-2] = by_up * up
        diagonal[1:-1] += by_both * both
        diagonal[2:] += hinges * down * down
        diagonal *= 1 + _DIAGONAL_LIFT
        first[:-2] -= by_up * both
        first[1:-1] -= by_both * down
        second[:-2] = by_up * down
        reach = _RUNAWAY * (nodes[-1] - nodes[0])
        return Beams(per_length, hinges, bands, reach, 1e-15 * _sum(diagonal))

    def only(self, beams: Index) -> "Beams":
        return _of_beams(beams)(self)

    def bent(self, y: Array) -> tuple[Array, Array]:
        """The moment at each node and the shear in each cell. These are all [node, beam]."""
        slopes = y[1:] - y[:-1]
        slopes *= self.per_length
        moments = np.zeros(y.shape)
        inner = np.subtract(slopes[1:], slopes[:-1], moments[1:-1])
        inner *= self.hinges
        shears = np.subtract(moments[1:], moments[:-1], slopes)
        shears *= self.per_length
        return moments, shears


@dataclass(frozen=True)
class _System:
    beams: Beams
    loads: Array
    springs: Sequence[Springs]

    def only(self, beams: Index) -> "_System":
        springs = list(map(_of_beams(beams), self.springs))
        return _System(self.beams.only(beams), self.loads.take(beams, axis=1), springs)

    def state(self, y: Array) -> tuple[Array, Array]:
        """The unbalanced force at each node, and the diagonal of the tangent stiffness."""
        shears = self.beams.bent(y)[1]
        unbalanced, diagonal = self.loads.copy(), self.beams.bands[0].copy()
        unbalanced[:-1] -= shears
        unbalanced[1:] += shears
        for each in self.springs:
            force, stiffness = each.respond(y[each.nodes])
            unbalanced[each.nodes] -= force
            diagonal[each.nodes] += stiffness
        return unbalanced, diagonal

    def step(self, unbalanced: Array, diagonal: Array) -> Array:
        own, first, second = self.beams.bands
        step, failed = solve_banded(diagonal, first, second, unbalanced)
        if len(failed):  # Rounding beat the lift in those beams: stiffen them and go again.
            stiffer, own = diagonal.copy(), own[:, failed]
            stiffer[:, failed] += 9 * (diagonal[:, failed] - own) + 1e-10 * own + 1
            return self.step(unbalanced, stiffer)
        return step


def _dot(first: Array, second: Array) -> Array:
    return np.asarray(_sum(first * second))


def _shortened(
    system: _System, y: Array, step: Array, at_start: Array, at_end: Array
) -> tuple[Array, Array, Array]:
    """A step that overshot, cut to near the least energy along it. The energy is convex.

    It gives the movement there, and the state.
    """
    low, high = np.zeros_like(at_start), np.ones_like(at_start)
    at_low, at_high, searching = at_start, at_end, np.ones(len(low), dtype=bool)
    share = high
    for _ in range(16):
        between = np.minimum(np.maximum(divide(at_low, at_low - at_high), 0.2), 0.8)
        share = np.where(searching, low + (high - low) * between, share)
        moved = y + share * step
        unbalanced, diagonal = system.state(moved)
        slope = _dot(unbalanced, step)
        searching &= np.abs(slope) > 0.25 * at_start
        if not searching.any():
            break
        is_short = slope > 0
        low, at_low = np.where(is_short, share, low), np.where(is_short, slope, at_low)
        high, at_high = np.where(is_short, high, share), np.where(is_short, at_high, slope)
    return moved, unbalanced, diagonal


def solve(beams: Beams, loads: Array, springs: Sequence[Springs], start: Array) -> Array:
    """The movement (ft) of every node. It is NaN for a beam that finds no equilibrium."""
    system = _System(beams, _turned(loads), [mapped(each, _turned) for each in springs])
    y, answer = _turned(start), np.full(system.loads.shape, np.nan)
    live, going = np.arange(len(loads)), np.ones(len(loads), dtype=bool)
    unbalanced, diagonal = system.state(y)
    allowed = _TOLERANCE * (_sum(np.abs(system.loads)) + 1)
    for _ in range(_MOST_ITERATIONS):
        reach, error = _greatest(np.abs(y)), _sum(np.abs(unbalanced))
        stands = (reach < system.beams.reach) & (error < np.inf)
        going &= stands
        if len(near := (going & (error <= allowed + system.beams.rounding * reach)).nonzero()[0]):
            # Rounding in the beam's own forces cancels in their sum, so that must be near zero too.
            settled = near[(np.abs(_sum(unbalanced)) <= 10 * allowed)[near]]
            answer[:, live[settled]], going[settled] = y[:, settled], False
        if not len(left := going.nonzero()[0]):
            break
        spare = len(going) - len(left)
        if spare and (spare >= max(_WORTH_DROPPING, len(going) / 3) or not stands.all()):
            system, live, going = system.only(left), live[left], going[left]
            y, unbalanced, diagonal, allowed, reach = (
                values.take(left, axis=-1) for values in (y, unbalanced, diagonal, allowed, reach)
            )
        step = system.step(unbalanced, diagonal)
        longest = np.maximum(3 * reach, 0.1)
        step *= longest / np.maximum(_greatest(np.abs(step)), longest)
        at_start, before, y = _dot(unbalanced, step), y, y + step
        unbalanced, diagonal = system.state(y)
        at_end = _dot(unbalanced, step)
        if len(over := (going & (at_end < -0.25 * at_start)).nonzero()[0]):
            line = (values.take(over, axis=-1) for values in (before, step, at_start, at_end))
            y[:, over], unbalanced[:, over], diagonal[:, over] = _shortened(
                system.only(over), *line
            )
    return answer.T
