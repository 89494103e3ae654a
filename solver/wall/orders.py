"""Trains come and go while a wall is built, and a row takes more if it was set between them."""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from solver.arrays import Array, Index, take
from solver.checks import Envelope
from solver.springs.ground import Ground
from solver.springs.staged import Event, construct_in
from solver.wall.accumulated import Accumulated
from solver.wall.deflection import OnSprings, Shape, props_of, summed_up
from solver.wall.evaluation import Evaluation
from solver.wall.idle import without_trains
from solver.wall.movement import lagging_sag


def orders_of(busy: Sequence[Ground], idle: Sequence[Ground]) -> list[list[Event]]:
    """Trains during each dig, and gone when its row is set; then none until each stage is dug.

    `busy` and `idle` are the stages with trains and without.
    """
    by_turns = [(rows, each[rows]) for rows in range(len(busy)) for each in (busy, idle)]
    late = ([*enumerate(idle[: rows + 1]), (rows, busy[rows])] for rows in range(1, len(busy)))
    return [by_turns, *late]


def has_orders(result: Evaluation) -> bool:
    analysis = result.analysis
    return bool(result.springs and analysis.on_springs and result.rows and analysis.problem.tracks)


def in_other_orders(result: Evaluation, walls: Index) -> OnSprings:
    """Those `walls` alone, with the steps of one order after another."""
    analysis, springs, spacing = result.analysis, result.springs, result.footings.spacing
    assert springs is not None
    props = [take(prop, walls) for prop in props_of(springs.rows, spacing)]
    busy, idle, count = analysis.grounds, without_trains(analysis).grounds, len(props) + 1
    nodes, rigidity = springs.nodes[walls], springs.rigidity[walls]
    footings, steps = take(result.footings, walls), []
    for first in range(0, len(busy), count):
        orders = orders_of(busy[first : first + count], idle[first : first + count])
        built = construct_in(orders, nodes, footings, rigidity, props)
        steps += [(first + step.stage, step) for step in built]
    return summed_up(analysis, steps, springs.rows, nodes, rigidity, spacing[walls])


def in_any_order(springs: OnSprings, others: OnSprings, walls: Index) -> OnSprings:
    """With the greatest forces and movements of either, for the `walls` that `others` holds."""

    def greatest(own: Envelope, other: Envelope) -> Envelope:
        value, stage = own.value.copy(), own.stage.copy()
        is_greater = (other.value > value[walls]) | np.isnan(other.value)
        value[walls[is_greater]] = other.value[is_greater]
        stage[walls[is_greater]] = other.stage[is_greater]
        return Envelope(value, stage)

    own, other = springs.shape, others.shape
    moved: Array = np.zeros((len(other.by_step), *own.by_step.shape[1:]))
    moved[:, walls] = other.by_step
    return replace(
        springs,
        shape=Shape(
            np.concatenate([own.by_step, moved]),
            np.concatenate([own.stages, other.stages]),
            [*own.in_place, *other.in_place],
        ),
        moment=greatest(springs.moment, others.moment),
        shear=greatest(springs.shear, others.shear),
        support_loads=list(map(greatest, springs.support_loads, others.support_loads)),
    )


def deflection_under_trains(result: Evaluation) -> Array:
    """In inches, with the wales and lagging, and trains at every step."""
    assert result.springs is not None
    every, own = result.springs.shape, slice(len(result.springs.steps))
    shape = Shape(every.by_step[own], every.stages[own], every.in_place[own])
    held = Accumulated(result.analysis, shape, [row.wale_sag for row in result.rows])
    return held.total(lagging_sag(result, result.board))
