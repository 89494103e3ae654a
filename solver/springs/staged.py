"""Dig, install and stress, dig again: each step starts from the movement of the one before."""

import math
from collections.abc import Sequence
from itertools import pairwise

import numpy as np

from solver.arrays import Array, joined, take
from solver.pressures.loading import Footings
from solver.springs.ground import Ground
from solver.springs.state import Prop, State, Step

NO_EQUILIBRIUM = "the wall on soil springs did not converge: it finds no equilibrium"
CELLS_BELOW = 40
_BATCH = 1024  # More walls than this outgrow the processor's cache.

Event = tuple[int, Ground]
"""The wall comes to rest on this ground, with so many rows in place. A row that is new was set
and stressed on the ground of the event before."""


def upper_nodes(height: float, rows: Sequence[float], refinement: int) -> Array:
    """From the top of the wall to the bottom of the cut, with a node at every support."""
    longest = min(height / 16, 0.75) / refinement
    spans = [(a, b) for a, b in pairwise((0.0, *rows, height)) if b > a]
    cells = [np.linspace(a, b, math.ceil((b - a) / longest - 1e-9) + 1)[:-1] for a, b in spans]
    return np.concatenate([*cells, [height]])


def mesh_of(upper: Array, tips: Array, refinement: int) -> Array:
    """Below the cut the cells grow with depth, since the soil near the top does the work."""
    t = np.linspace(0, 1, CELLS_BELOW * refinement + 1)[1:]
    lower = upper[-1] + (tips[:, None] - upper[-1]) * (0.3 * t + 0.7 * t**2)
    return np.concatenate([np.broadcast_to(upper, (len(tips), len(upper))), lower], axis=1)


def _construct(
    orders: Sequence[Sequence[Event]], start: State, props: Sequence[Prop], is_stressed: list[bool]
) -> list[Step]:
    """Orders that begin alike share those steps."""
    done: dict[tuple[Event, ...], tuple[State, list[Step]]] = {(): (start, [])}
    for order in orders:
        for count, (rows, ground) in enumerate(order, 1):
            if (events := tuple(order[:count])) in done:
                continue
            state, steps = done[events[:-1]]
            if rows > len(state.supports):
                state = state.loaded(props[rows - 1])
                if is_stressed[rows - 1]:
                    state = state.at_rest(events[-2][1], way=-1)
                    steps = [*steps, state.step(len(props))]
                state = state.locked(props[rows - 1])
            state = state.at_rest(ground)
            done[events] = state, [*steps, state.step(len(props))]
    return [step for order in orders for step in done[tuple(order)][1]]


def construct_in(
    orders: Sequence[Sequence[Event]],
    nodes: Array,
    footings: Footings,
    rigidity: Array,
    props: Sequence[Prop],
) -> list[Step]:
    """Every step of one order after another, for walls with the given nodes and EI (lb-ft²).

    Neighbours that differ only in their rows share the steps before those rows act.
    """
    is_stressed = [bool(prop.preload.any()) for prop in props]  # So every batch has the same steps.
    size = math.ceil(len(nodes) / math.ceil(len(nodes) / _BATCH))
    solved = [
        _construct(
            orders,
            State.before_digging(nodes[b], take(footings, b), rigidity[b]),
            [take(prop, b) for prop in props],
            is_stressed,
        )
        for b in (slice(start, start + size) for start in range(0, len(nodes), size))
    ]
    return solved[0] if len(solved) == 1 else list(map(joined, zip(*solved, strict=True)))


def construct(
    grounds: Sequence[Ground], nodes: Array, footings: Footings, rigidity: Array, props: list[Prop]
) -> list[Step]:
    """`construct_in` the order of digging: `grounds` are the stages, with a row set after each."""
    return construct_in([list(enumerate(grounds))], nodes, footings, rigidity, props)


def construct_each(
    grounds: Sequence[Ground], nodes: Array, footings: Footings, rigidity: Array, props: list[Prop]
) -> list[tuple[int, Step]]:
    """`construct` in one condition of the soil after another, with each step's stage."""
    count = len(props) + 1
    return [
        (first + step.stage, step)
        for first in range(0, len(grounds), count)
        for step in construct(grounds[first : first + count], nodes, footings, rigidity, props)
    ]


def moment_reversals(moment: Array) -> Array:
    """How often each wall's moment passes through zero; ripples at rounding size do not count."""
    threshold = 1e-4 * np.abs(moment).max(axis=1, keepdims=True)
    sign = np.sign(moment) * (np.abs(moment) > threshold)
    latest = np.maximum.accumulate(np.where(sign != 0, np.arange(sign.shape[1]), 0), axis=1)
    held = np.take_along_axis(sign, latest, axis=1)
    return np.asarray((held[:, 1:] * held[:, :-1] < 0).sum(axis=1), dtype=float)
