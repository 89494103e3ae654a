"""Every check of many candidates in one call. `check`, the search and the report all come here."""

from dataclasses import replace
from typing import Literal

import numpy as np

from solver.arrays import Index, take
from solver.checks import Check, highest_ratio, within, worst_of_each
from solver.springs.method import needs_springs
from solver.stability import slip
from solver.statics.recalled import balanced, recalled
from solver.wall import limits
from solver.wall.analysis import Analysis, Candidates
from solver.wall.classical import solve_classical
from solver.wall.deflection import OnSprings, by_fixity, on_springs
from solver.wall.embedment import embedment_checks
from solver.wall.evaluation import Evaluation
from solver.wall.idle import checks_without_trains
from solver.wall.movement import lagging_and_deflection_checks
from solver.wall.orders import has_orders, in_any_order, in_other_orders
from solver.wall.readings import readings_of
from solver.wall.safety import base_checks, slip_checks
from solver.wall.strength import strength_checks, vertical_checks
from solver.wall.supports import design_rows, support_checks
from solver.wall.toe import rock_checks, with_toe_as_built

Scope = Literal["screen", "structure", "verdict", "everything"]
"""`screen` leaves out springs and slip circles, so it can reject a wall but never accept one.
`structure` leaves out the circles alone, and accepts a wall only where none are called for.
`everything` adds the deflection that decides nothing, for showing beside the one that does."""


def is_slow(analysis: Analysis) -> bool:
    """Whether a verdict needs more than a screen."""
    problem, is_supported = analysis.problem, bool(analysis.layout)
    return needs_springs(problem, is_supported) or slip.is_checked(problem, is_supported)


def evaluate(analysis: Analysis, candidates: Candidates, scope: Scope = "verdict") -> Evaluation:
    problem, footings = analysis.problem, analysis.footings(candidates)
    piles, is_shown = take(analysis.piles, candidates.section), scope == "everything"
    classical = solve_classical(analysis, footings, balanced if is_shown else recalled)
    classical = with_toe_as_built(analysis, classical, piles)
    has_circles = slip.is_checked(problem, bool(analysis.layout))
    is_complete = {"screen": not is_slow(analysis), "structure": not has_circles}.get(scope, True)
    result = Evaluation(analysis, candidates, piles, footings, classical, is_complete)
    design_rows(result, classical.support_loads)

    rigidity = analysis.rigidities[candidates.section]
    if not analysis.layout and (is_shown or not analysis.on_springs):
        result.shapes["fixity"] = by_fixity(analysis, classical, rigidity)
    if is_shown or (scope != "screen" and needs_springs(problem, bool(analysis.layout))):
        _take_springs(result, on_springs(analysis, footings, rigidity, result.rows))

    _check_structure(result)
    if is_complete and has_orders(result):
        _check_in_any_order(result, every_wall=is_shown)
    slips = slip_checks(result, exact=is_shown) if is_shown or scope == "verdict" else []
    result.checks = worst_of_each([*result.checks, *slips, *_fit_checks(result)])
    if is_shown:
        result.checks += checks_without_trains(result)
        result.readings = readings_of(result)
    return result


def _take_springs(result: Evaluation, springs: OnSprings) -> None:
    result.springs, result.shapes["springs"] = springs, springs.shape
    if result.analysis.on_springs:  # Springs may load a row more than the classical method does.
        loads = zip(result.classical.support_loads, springs.support_loads, strict=True)
        design_rows(result, [first.or_greater(second) for first, second in loads])
        pairs = zip(result.rows, springs.rows, strict=True)
        result.rows = [replace(new, prestressed=old.force) for new, old in pairs]


def _check_structure(result: Evaluation) -> None:
    strength = strength_checks(result)
    result.checks = [
        *result.analysis.site_checks,
        *embedment_checks(result),
        *strength,
        *lagging_and_deflection_checks(result),
        *support_checks(result),
        *vertical_checks(result, strength),
        *rock_checks(result),
        *base_checks(result),
    ]


def _check_in_any_order(result: Evaluation, every_wall: bool) -> None:
    """Sizes and checks again. Unless `every_wall`, only walls that have passed so far are solved.

    A wall that has failed is not saved by a heavier member, so the verdict is the same either way.
    """
    springs, has_passed = result.springs, within(result.ratio())
    assert springs is not None

    def check_again(walls: Index) -> None:
        result.springs = springs
        others = in_other_orders(result, walls) if len(walls) else None
        _take_springs(result, in_any_order(springs, others, walls) if others else springs)
        _check_structure(result)

    is_wanted = has_passed | (every_wall & np.isfinite(springs.moment.value))
    if is_wanted.any():
        check_again(np.flatnonzero(is_wanted))
        if (is_saved := within(result.ratio()) & ~has_passed).any():
            check_again(np.flatnonzero(is_wanted & ~is_saved))


def _fit_checks(result: Evaluation) -> list[Check]:
    analysis, candidates, tip = result.analysis, result.candidates, result.footings.tip
    if analysis.is_sheet:
        return [] if analysis.layout else limits.sheet_soil_checks(analysis.problem, tip)
    return limits.soldier_fit_checks(
        analysis.problem, result.piles, candidates.spacing, candidates.hole, tip
    )


def least_embedment(analysis: Analysis, design: Candidates) -> float:
    """The shallowest depth on the search's step that the embedment method allows for one design.

    Where no depth does, the search's deepest, so that the checks can say what is wrong.
    """
    grid = analysis.problem.case.search.embedment
    depths = np.array(grid.model_copy(update={"min": 0, "max": 150}).values())
    rows = np.zeros(len(depths), dtype=np.intp)
    every = take(design, rows)
    every.embedment[:] = depths
    by_springs = analysis.problem.criteria.embedment_method == "p-y"
    result = evaluate(analysis, every, "verdict" if by_springs else "screen")
    on_hole = [check for check in result.checks if check.name == "embedment_on_hole"]
    allowed = within(highest_ratio([*embedment_checks(result), *on_hole], len(depths)))
    return float(depths[allowed.argmax()]) if allowed.any() else grid.max
