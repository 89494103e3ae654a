"""The toe as it is built: its shear in strong ground, and its socket in rock."""

from dataclasses import replace

import numpy as np

from solver.arrays import Array, take
from solver.checks import Check, Cure, Envelope, within
from solver.ground.problem import Problem
from solver.ground.soil import thickness_between, top_of_rock
from solver.members.piles import Piles
from solver.pressures.loading import Footings
from solver.pressures.stages import Stage
from solver.statics.as_built import least_reaction
from solver.statics.balance import FreeBody, Toe
from solver.wall.analysis import Analysis
from solver.wall.classical import Classical
from solver.wall.evaluation import Evaluation


def eased_balance(problem: Problem, stage: Stage, footings: Footings) -> tuple[Toe, Array]:
    """The balance with the least reaction, and its greatest shear (lb)."""
    factor = problem.force_factor
    toe = least_reaction(problem, stage, footings, factor)
    gradient = stage.pressures.gradient(footings.tip)[:, None]
    body = FreeBody(stage.loading.net(footings, factor), gradient, toe.start[:, None])
    return toe, np.maximum(body.peak(body.shear, stage.pressures.nodes)[0], toe.reaction)


def with_toe_as_built(analysis: Analysis, classical: Classical, piles: Piles) -> Classical:
    """A pile too weak for a cantilever's classical toe reaction is given the least one instead.

    Both balances are admissible and have one greatest moment, so the pile need only carry either.
    """
    problem, footing = analysis.problem, classical.footing
    capacity = 1000 * problem.criteria.shear_fraction * problem.case.wall.fy * piles.shear_area
    if within(classical.shear.value / capacity).all():
        return classical
    statics, counted, shears = list(classical.statics), analysis.checked_stages, []
    for position in counted:
        solved = statics[position]
        shear = solved.shear[footing]
        is_over = ~within(shear / capacity) & np.isfinite(shear)
        if is_over.any() and not analysis.stages[position].rows:
            wanted, place = np.unique(footing[is_over], return_inverse=True)
            footings = take(classical.footings, wanted)
            toe, least = eased_balance(problem, analysis.stages[position], footings)
            if len(footing) == 1 and least[0] < shear[0]:  # One wall keeps its working.
                statics[position] = replace(solved, shear=least, eased=toe)
            shear[is_over] = np.minimum(shear[is_over], least[place])
        shears.append(shear)
    envelope = Envelope(np.max(shears, axis=0), np.array(counted)[np.argmax(shears, axis=0)])
    return replace(classical, statics=statics, shear=envelope)


def socket_length(result: Evaluation) -> Array:
    """How much (ft) of each pile lies in rock below the cut."""
    problem = result.analysis.problem
    by_layer = thickness_between(problem.strata, problem.height, result.footings.tip)
    return np.asarray(by_layer @ [float(stratum.is_rock) for stratum in problem.strata])


def rock_checks(result: Evaluation) -> list[Check]:
    """Sheets and driven piles stop on rock. It can only worsen with depth, so it is a fit."""
    rock = top_of_rock(result.analysis.problem.strata)
    if result.analysis.has_holes or np.isinf(rock):
        return []
    clause = "steel is not driven into rock: drill the piles"
    return [Check("rock_penetration", result.footings.tip, rock, "ft", clause, Cure.FIT)]
