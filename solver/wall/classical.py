"""The classical method over every stage: the envelope, and the checks on embedment."""

import math
from dataclasses import dataclass, replace
from functools import lru_cache

import numpy as np

from solver.arrays import Array, Index, distinct, take
from solver.checks import Check, Cure, Envelope, highest_ratio, worst_of_each
from solver.ground.problem import Problem
from solver.pressures.loading import Footings
from solver.pressures.stages import Stage, depth_increase_key, stage_of
from solver.statics.balance import NO_BALANCE, Balancer, Statics
from solver.statics.cantilever import solve_cantilever
from solver.statics.recalled import balanced
from solver.statics.supported import solve_supported
from solver.wall.analysis import Analysis


@dataclass(frozen=True)
class Classical:
    """`statics` has a solution for each stage, over `footings`; all else is for each candidate."""

    footings: Footings
    footing: Index
    statics: list[Statics]
    required_embedment: Envelope
    moment: Envelope
    shear: Envelope
    support_loads: list[Envelope]
    """Horizontal, in lb per ft of wall."""
    embedment_checks: list[Check]
    support_checks: list[Check]
    balance: Balancer
    """For the further stages that these walls are checked in."""


def as_it_bears(stage: Stage, footings: Footings) -> Footings:
    """Where no flange is bare, more piles share their statics."""
    return footings if stage.loading.is_bare.any() else replace(footings, bare=footings.width)


def solve_stage(
    problem: Problem, stage: Stage, footings: Footings, balance: Balancer = balanced
) -> Statics:
    solve = solve_supported if stage.rows else solve_cantilever
    return solve(problem, stage, as_it_bears(stage, footings), balance)


def _embedment_checks(
    problem: Problem, stage: Stage, statics: Statics, footings: Footings, position: int
) -> list[Check]:
    key = depth_increase_key(problem, stage)
    clause = problem.rules.clause(problem.passive_factor_key)
    if problem.rules.origins[key].basis == "override":
        clause += f"; depth increase {problem.rules.clause(key)}"
    required, given = (
        np.maximum(statics.required_tip - problem.height, 0),
        footings.tip - problem.height,
    )
    depth = Check(
        "embedment", required, given, "ft", clause, Cure.DEPTH, unbounded_means=NO_BALANCE
    )
    return [replace(check, stage=position) for check in (depth, *statics.checks)]


@lru_cache(maxsize=8)
def _stage_without(analysis: Analysis, layer: int, undrained: bool) -> Stage:
    """The final stage as if the layer above `layer` went on for ever."""
    problem, layout = analysis.problem, analysis.layout
    strata = (*problem.strata[: layer - 1], replace(problem.strata[layer - 1], bottom=math.inf))
    return stage_of(problem, analysis.kind, layout, len(layout), undrained, strata)


def _short_bite(analysis: Analysis, footings: Footings) -> Check:
    """A tip just into a stronger layer must pass without it. Guidelines 3.8j.i."""
    problem, ratio = analysis.problem, np.zeros_like(footings.tip)
    for layer in analysis.strong_layers:
        bite = footings.tip - problem.strata[layer].top
        is_short = (bite > 1e-9) & (bite < problem.criteria.least_bite - 1e-9)
        for undrained in problem.conditions if is_short.any() else ():
            stage, biting = _stage_without(analysis, layer, undrained), take(footings, is_short)
            checks = _embedment_checks(
                problem, stage, solve_stage(problem, stage, biting), biting, 0
            )
            ratio[is_short] = np.maximum(ratio[is_short], highest_ratio(checks, len(biting.tip)))
    return Check("short_bite", ratio, 1.0, "", problem.rules.clause("least_bite"), Cure.DEPTH)


def solve_classical(analysis: Analysis, every: Footings, balance: Balancer = balanced) -> Classical:
    problem = analysis.problem
    firsts, footing = distinct(*(every.shape if analysis.layout else every.shape[:2]), every.tip)
    footings = take(every, firsts)
    statics = [solve_stage(problem, stage, footings, balance) for stage in analysis.stages]
    counted = analysis.checked_stages

    def envelope(by_stage: list[Array]) -> Envelope:
        values = np.array(by_stage)[counted]
        return Envelope(
            values.max(axis=0)[footing], np.array(counted)[values.argmax(axis=0)][footing]
        )

    embedment_checks = [
        check
        for position in counted
        for check in _embedment_checks(
            problem, analysis.stages[position], statics[position], footings, position
        )
    ]
    if problem.criteria.least_bite and analysis.strong_layers:
        embedment_checks.append(_short_bite(analysis, footings))

    support_loads, support_checks = [], []
    for row in range(len(analysis.layout)):
        loads = [
            (s.support_forces[:, row] if row < s.support_forces.shape[1] else 0) / footings.spacing
            for s in statics
        ]
        support_loads.append(envelope(loads))
        wrong_way = envelope([np.maximum(-load.round(6), 0) / 1000 for load in loads])
        name, clause = f"row_{row + 1}_direction", "a support holds one way only"
        support_checks.append(
            Check(name, wrong_way.value, 0.0, "kip/ft", clause, Cure.STRENGTH, wrong_way.stage)
        )
    return Classical(
        footings=footings,
        footing=footing,
        statics=statics,
        required_embedment=envelope([s.required_tip - problem.height for s in statics]),
        moment=envelope([s.moment for s in statics]),
        shear=envelope([s.shear for s in statics]),
        support_loads=support_loads,
        embedment_checks=[take(check, footing) for check in worst_of_each(embedment_checks)],
        support_checks=support_checks,
        balance=balance,
    )
