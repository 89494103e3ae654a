"""Taking the rows out from the bottom up, as the cut is backfilled. Guidelines 3.1h, 3.9a.iv."""

from collections.abc import Iterator
from dataclasses import replace
from functools import reduce

import numpy as np

from solver.arrays import Array, take
from solver.checks import UNBOUNDED, Check, Cure, highest_ratio, within
from solver.members.bearing import column_of, combined_stress_check
from solver.members.rows import Removal, RowDesign
from solver.pressures.loading import Footings
from solver.pressures.stages import Stage, backfill_stage, is_weakened_by_backfill
from solver.statics.balance import Statics
from solver.wall.classical import solve_stage
from solver.wall.evaluation import Evaluation
from solver.wall.strength import allowable_pile_bending
from solver.wall.toe import eased_balance

_SHARES_OF_OVERDIG = (1.0, 0.5, 0.0)
"""How far below a row the backfill may stop. The lowest level that passes is taken."""
_LEAST_CUT = 0.5
_RATIOS = ("bending", "shear", "embedment", "rows")


def _solved(result: Evaluation, in_place: int, level: float) -> Iterator[tuple[Stage, Statics]]:
    """For each condition. A stage of digging that is the same in every way is not solved twice."""
    analysis, classical = result.analysis, result.classical
    problem, kind = analysis.problem, analysis.kind
    for number, undrained in enumerate(problem.conditions):
        position = number * (len(analysis.layout) + 1) + in_place
        dug = analysis.stages[position]
        is_same = dug.cut == level and dug.plain.front == problem.section.front
        if is_same and not is_weakened_by_backfill(problem, dug.plain):
            yield dug, classical.statics[position]
        else:
            stage = backfill_stage(problem, kind, dug.rows, dug.pressure_kind, level, undrained)
            yield stage, solve_stage(problem, stage, classical.footings, classical.balance)


def shear_ratio(result: Evaluation, stage: Stage, statics: Statics, footings: Footings) -> Array:
    """As in digging, a pile too weak for a cantilever's classical toe takes the least reaction."""
    problem, classical = result.analysis.problem, result.classical
    most = 1000 * problem.criteria.shear_fraction * problem.case.wall.fy * result.piles.shear_area
    shear = statics.shear[classical.footing]
    is_over = ~within(shear / most) & np.isfinite(shear)
    if is_over.any() and not stage.rows:
        wanted, place = np.unique(classical.footing[is_over], return_inverse=True)
        least = eased_balance(problem, stage, take(footings, wanted))[1]
        shear[is_over] = np.minimum(shear[is_over], least[place])
    return np.asarray(shear / most)


def bending_ratio(result: Evaluation, stage: Stage, statics: Statics) -> Array:
    """With the vertical load of the rows that are in place."""
    problem, piles = result.analysis.problem, result.piles
    stress = 12 * statics.moment[result.classical.footing] / 1000 / piles.modulus
    ratio = stress / allowable_pile_bending(result)
    column = column_of(problem, piles, result.footings, result.rows[: len(stage.rows)])
    return np.asarray(combined_stress_check(problem, column, ratio).demand if column else ratio)


def _stage_ratios(result: Evaluation, stage: Stage, statics: Statics) -> list[Array]:
    footings, footing = result.footings, result.classical.footing
    depth = (statics.required_tip[footing] - stage.cut) / (footings.tip - stage.cut)
    toe = highest_ratio(statics.checks, len(statics.moment))[footing]
    rows = np.zeros_like(depth)
    for force, design in zip(statics.support_forces[footing].T, result.rows, strict=False):
        # A row above is sized for its design load, so only a greater one is news.
        ratio = force / footings.spacing / np.maximum(design.load, 1e-9)
        rows = np.maximum(rows, np.where(within(ratio), 0, ratio))
    shear = shear_ratio(result, stage, statics, result.classical.footings)
    return [bending_ratio(result, stage, statics), shear, np.maximum(depth, toe), rows]


def _ratios(result: Evaluation, in_place: int, level: float) -> dict[str, Array]:
    """Of the wall on its first `in_place` rows, with backfill in front up to the depth `level`."""
    if level < _LEAST_CUT and not in_place:
        return dict.fromkeys(_RATIOS, np.zeros_like(result.footings.tip))
    found = [_stage_ratios(result, *solved) for solved in _solved(result, in_place, level)]
    return dict(zip(_RATIOS, np.fmin(np.max(found, axis=0), UNBOUNDED), strict=True))


def with_removal(result: Evaluation, design: RowDesign) -> RowDesign:
    """The row with the level of backfill at which it can be released, and that stage's check."""
    problem, depth = result.analysis.problem, design.row.depth
    count = len(design.load)
    level, ratio, ratios = np.zeros(count), np.full(count, np.inf), dict[str, Array]()
    for share in _SHARES_OF_OVERDIG:
        tried = max(depth + share * problem.criteria.overdig, problem.section.stickup)
        tried, is_open = min(tried, problem.height), ~within(ratio)
        found = _ratios(result, design.number - 1, tried)
        ratios = {name: np.where(is_open, new, ratios.get(name, 0)) for name, new in found.items()}
        level, ratio = np.where(is_open, tried, level), reduce(np.maximum, ratios.values())
        if within(ratio).all():
            break
    levels, place = np.unique(level, return_inverse=True)
    names = np.array([f"backfill to {each:.4g} ft, row {design.number} out" for each in levels])
    name, clause = f"row_{design.number}_removal", problem.rules.clause("removal_stages")
    check = Check(name, ratio, 1.0, "", clause, Cure.DEPTH, stage_name=names[place])
    return replace(design, removal=Removal(level, ratios), checks=[*design.checks, check])
