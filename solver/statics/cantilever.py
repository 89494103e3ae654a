"""Classical statics of a cantilever: the simplified and the rigorous method."""

import numpy as np

from solver.arrays import Array, Mask, distinct, divide, take
from solver.checks import Check, Cure
from solver.ground.problem import Problem
from solver.pressures.cells import INSIDE
from solver.pressures.loading import Footings, Loading
from solver.pressures.stages import Stage, depth_increase_key
from solver.statics.as_built import least_reaction
from solver.statics.balance import (
    NO_BALANCE,
    Balanced,
    Balancer,
    FreeBody,
    Statics,
    Toe,
    balance_depth,
    finite,
)

FIXITY_DEPTHS = (0.25, 0.625)
"""Fractions of the unfactored D0 at which the wall is held. Caltrans 2011, Example 6-3."""


class _Balance:
    """Moments about a trial depth, with the passive pressure times `factor`."""

    def __init__(self, loading: Loading, footings: Footings, factor: float, rigorous: bool) -> None:
        self.net = loading.net(footings, factor)
        self.swing = loading.swing(footings, factor) if rigorous else None

    def triangle(self, z: Array, gradient: Array) -> tuple[Array, Array]:
        """The height and end ordinate of the reversed load that brings the shear at z to zero."""
        assert self.swing is not None
        ordinate = np.maximum(self.swing.integral(0, z - INSIDE, gradient), 1e-6)
        return 2 * np.maximum(-self.net.integral(1, z, gradient), 0) / ordinate, ordinate

    def triangle_moment(self, z: Array, gradient: Array) -> Array | float:
        if self.swing is None:
            return 0.0
        height, ordinate = self.triangle(z, gradient)
        return ordinate * height**2 / 6

    def excess(self, z: Array, gradient: Array) -> Array:
        return self.net.integral(2, z, gradient) + self.triangle_moment(z, gradient)


def reversed_triangle(
    loading: Loading, footings: Footings, factor: float, end: float, gradient: Array
) -> tuple[float, float]:
    """For one wall by the rigorous method: the triangle's height (ft) and ordinate (lb/ft)."""
    height, ordinate = _Balance(loading, footings, factor, True).triangle(
        np.array([[end]]), gradient
    )
    return float(height[0, 0]), float(ordinate[0, 0])


def free_body(
    loading: Loading, footings: Footings, factor: float, rigorous: bool, depth: Array | None = None
) -> tuple[FreeBody, Array]:
    """The wall down to its balance at its own tip's seepage, and that depth (infinite if none)."""
    gradient = loading.pressures.gradient(footings.tip)[:, None]
    balance = _Balance(loading, footings, factor, rigorous)
    if depth is None:
        depth = balance_depth(lambda z: balance.excess(z, gradient), loading.pressures)
    end = finite(depth, loading.pressures)[:, None]
    swing = balance.triangle(end, gradient) if rigorous else None
    return FreeBody(balance.net, gradient, end, swing=swing), depth


def balance_cantilever(problem: Problem, stage: Stage, footings: Footings) -> Balanced:
    criteria, loading, pressures, cut = problem.criteria, stage.loading, stage.pressures, stage.cut
    rigorous, factor = criteria.embedment_method == "rigorous", problem.passive_factor
    increase = getattr(criteria, depth_increase_key(problem, stage))

    kinds, kind = distinct(*footings.shape)
    required = _Balance(loading, take(footings, kinds), factor, rigorous)
    pivot = balance_depth(
        lambda z: required.excess(z, pressures.gradient(cut + increase * (z - cut))), pressures
    )[kind]

    body, depth = free_body(loading, footings, problem.force_factor, rigorous)
    moment, moment_depth = body.greatest_moment(pressures.nodes)
    shear, _ = body.peak(body.shear, pressures.nodes)
    unbounded, no_forces = np.where(np.isinf(depth), np.inf, 0), np.zeros((len(depth), 0))
    required_tip = cut + increase * (pivot - cut)
    return Balanced(
        pivot, required_tip, depth, moment + unbounded, moment_depth, shear + unbounded, no_forces
    )


def solve_cantilever(
    problem: Problem, stage: Stage, footings: Footings, balance: Balancer = balance_cantilever
) -> Statics:
    criteria, loading, factor = problem.criteria, stage.loading, problem.passive_factor
    rigorous, gradient = (
        criteria.embedment_method == "rigorous",
        stage.pressures.gradient(footings.tip),
    )
    rows, row = distinct(gradient, *footings.shape)
    shared = take(footings, rows)
    found = balance(problem, stage, shared)
    body, _ = free_body(loading, shared, problem.force_factor, rigorous, found.depth)
    own = take(found, row)
    own_pivot = (
        free_body(loading, shared, factor, rigorous)[1][row] if gradient.any() else own.pivot
    )
    has_room = footings.tip > own.required_tip  # For a balance deeper than the classical one.
    checks = [_overturning(problem, stage, footings, has_room)]
    toe = _toe(problem, stage, footings, own_pivot, has_room) if criteria.toe_reaction else None
    if toe:
        checks.append(_toe_reaction(problem, toe))
    return own.statics(body, row, checks, "rigorous" if rigorous else "simplified", toe)


def _overturning(problem: Problem, stage: Stage, footings: Footings, has_room: Mask) -> Check:
    """In layers deeper is not always safer, so moments must balance at the wall's own depth too."""
    loading, factor = stage.loading, problem.passive_factor
    increase = getattr(problem.criteria, depth_increase_key(problem, stage))
    z = (stage.cut + (footings.tip - stage.cut) / increase)[:, None]
    gradient = stage.pressures.gradient(footings.tip)[:, None]

    def moments(z: Array) -> tuple[Array, Array]:
        driving = loading.driving(footings).integral(2, z, gradient)
        return driving[:, 0], factor * loading.passive(footings).integral(2, z, gradient)[:, 0]

    driving, resisting = moments(z)
    if problem.criteria.embedment_method == "rigorous":
        height, ordinate = _Balance(loading, footings, factor, True).triangle(z, gradient)
        driving = driving + (ordinate * height**2 / 6)[:, 0]
        # A weak tip cannot reverse all that a strong layer could give, and need not.
        is_short = (driving > resisting) & has_room
        if is_short.any():
            least = least_reaction(problem, stage, footings, factor)
            stands = is_short & np.isfinite(least.reaction)
            about_pivot = moments(np.where(stands[:, None], least.pivot[:, None], z))
            driving, resisting = np.where(stands, about_pivot, (driving, resisting))
    clause = problem.rules.clause(problem.passive_factor_key)
    return Check("overturning", driving / 1e3, resisting / 1e3, "kip-ft", clause, Cure.DEPTH)


def _toe(problem: Problem, stage: Stage, footings: Footings, pivot: Array, has_room: Mask) -> Toe:
    """The soil below the pivot must be able to supply the reaction that the balance assumes."""
    loading, factor = stage.loading, problem.passive_factor
    rigorous = problem.criteria.embedment_method == "rigorous"
    gradient = stage.pressures.gradient(footings.tip)[:, None]
    balance = _Balance(loading, footings, factor, rigorous)
    top, bottom = finite(pivot, stage.pressures)[:, None], footings.tip[:, None]
    reaction = np.where(np.isinf(pivot), np.inf, -balance.net.integral(1, top, gradient)[:, 0])
    supply = balance.swing or loading.reverse(footings, factor)
    if rigorous:
        top = np.maximum(top - balance.triangle(top, gradient)[0], stage.cut)
    supplied = supply.integral(1, bottom, gradient) - supply.integral(1, top, gradient)
    toe = Toe(top[:, 0].copy(), top[:, 0].copy(), reaction, np.maximum(supplied[:, 0], 0))

    # A strong layer raises the reaction at the least depth, and a deeper pivot lowers it again.
    is_short = (toe.reaction > toe.supplied) & has_room
    if is_short.any() and not rigorous:
        least = least_reaction(problem, stage, take(footings, is_short), factor)
        stands = np.isfinite(least.reaction)
        for name, values in vars(toe).items():
            values[np.flatnonzero(is_short)[stands]] = getattr(least, name)[stands]
    return toe


def _toe_reaction(problem: Problem, toe: Toe) -> Check:
    demand, capacity = toe.reaction / 1e3, toe.supplied / 1e3
    clause = problem.rules.clause("toe_reaction")
    return Check(
        "toe_reaction", demand, capacity, "kip", clause, Cure.DEPTH, unbounded_means=NO_BALANCE
    )


def fixity_points(
    problem: Problem, stage: Stage, footings: Footings, statics: Statics
) -> tuple[FreeBody, Array, Array]:
    """The unfactored body, the two depths at which it is held, and its moment's double integral."""
    body = statics.body
    if body.swing or problem.criteria.factored_forces:
        rows = np.unique(statics.body_row, return_index=True)[1]
        body, _ = free_body(stage.loading, take(footings, rows), 1, rigorous=False)
    held = stage.cut + (body.end - stage.cut) * np.array(FIXITY_DEPTHS)
    return body, held, body.net.integral(4, held, body.gradient)


def fixity_shape(
    problem: Problem, stage: Stage, footings: Footings, statics: Statics, depths: Array
) -> Array:
    """EI × deflection (lb-ft³) at `depths`, for each row of the statics' free body."""
    body, held, at_held = fixity_points(problem, stage, footings, statics)
    tilt = divide(np.diff(at_held), np.diff(held))
    line = at_held[:, :1] + tilt * (depths - held[:, :1])
    shape = body.net.integral(4, depths[None], body.gradient) - line
    return np.where(body.end < stage.pressures.nodes[-1], shape, np.inf)
