"""A stage's balances, kept for a search: it asks about the same footings at many tips, and under
many layouts."""

from weakref import WeakKeyDictionary

import numpy as np

from solver.arrays import Array, take
from solver.ground.problem import Problem
from solver.pressures.loading import Footings
from solver.pressures.stages import Stage
from solver.statics.balance import Balanced
from solver.statics.cantilever import balance_cantilever
from solver.statics.supported import balance_supported

_MOST_KEPT = 4000
_known: WeakKeyDictionary[Stage, dict[tuple[float, ...], Array]] = WeakKeyDictionary()


def balanced(problem: Problem, stage: Stage, footings: Footings) -> Balanced:
    return (balance_supported if stage.rows else balance_cantilever)(problem, stage, footings)


def recalled(problem: Problem, stage: Stage, footings: Footings) -> Balanced:
    """`balanced`, but for rounding. `problem` is the one that the stage was made from."""
    known = _known.setdefault(stage, {})
    if stage.pressures.has_seepage or len(known) + len(footings.tip) > _MOST_KEPT:
        return balanced(problem, stage, footings)
    shapes = list(zip(*(values.tolist() for values in footings.shape), strict=True))
    if new := {shape: place for place, shape in enumerate(shapes) if shape not in known}:
        found = balanced(problem, stage, take(footings, np.array(list(new.values()))))
        known.update(zip(new, np.column_stack(list(vars(found).values())), strict=True))
    figures = np.array([known[shape] for shape in shapes])
    pivot, required_tip, depth, moment, moment_depth, shear = figures.T[:6]
    return Balanced(pivot, required_tip, depth, moment, moment_depth, shear, figures[:, 6:])
