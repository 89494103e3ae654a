"""The stages that stand on a drilled pile's bare flange, on the width of its hole as well.

Lean fill earns no resistance (Guidelines 3.1i.ii), but the soil may still push on all of it. Just
below a cut the soil pushes more than it resists, so there the narrower width is the lighter load.
"""

from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from solver.checks import Check, Cure, Envelope, highest_ratio
from solver.pressures.loading import Footings
from solver.statics.balance import NO_BALANCE, Statics
from solver.wall.classical import solve_stage
from solver.wall.evaluation import Evaluation
from solver.wall.removal import bending_ratio, shear_ratio
from solver.wall.strength import allowable_pile_bending


def whole_holes(result: Evaluation) -> Footings:
    return replace(result.classical.footings, bare=result.classical.footings.width)


def solve_on_holes(result: Evaluation) -> dict[int, Statics]:
    analysis, footings, balance = result.analysis, whole_holes(result), result.classical.balance
    return {
        position: solve_stage(analysis.problem, analysis.stages[position], footings, balance)
        for position in analysis.checked_stages
        if analysis.stages[position].concrete_top
    }


def load_on_holes(result: Evaluation, place: int, least: Envelope) -> Envelope:
    """Of the row at `place` (lb per ft), where that is more than `least`."""
    for position, statics in result.on_holes.items():
        if place < statics.support_forces.shape[1]:
            load = statics.support_forces[result.classical.footing, place] / result.footings.spacing
            least = least.or_greater(Envelope(load, np.full(len(load), position)))
    return least


def checks_on_holes(result: Evaluation) -> Iterator[Check]:
    problem, footing = result.analysis.problem, result.classical.footing
    clause, by_springs = "Guidelines 3.1i.ii, 3.8b", problem.criteria.embedment_method == "p-y"
    for position, statics in result.on_holes.items():
        stage = result.analysis.stages[position]
        stress = 12 * statics.moment[footing] / 1000 / result.piles.modulus
        ratios = {
            "bending": stress / allowable_pile_bending(result),
            "shear": shear_ratio(result, stage, statics, whole_holes(result)),
        }
        if any(
            design.row.angle or design.vertical.any() for design in result.rows[: len(stage.rows)]
        ):
            ratios["combined"] = bending_ratio(result, stage, statics)
        if not by_springs:
            depth = (statics.required_tip[footing] - stage.cut) / (result.footings.tip - stage.cut)
            toe = highest_ratio(statics.checks, len(statics.moment))[footing]
            ratios["embedment"] = np.maximum(depth, toe)
        for name, ratio in ratios.items():
            cure = Cure.STRENGTH if name == "bending" else Cure.DEPTH
            yield Check(f"{name}_on_hole", ratio, 1.0, "", clause, cure, position, NO_BALANCE)
