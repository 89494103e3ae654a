"""Classical statics of a stage that stands on supports: free earth, hinge and tributary methods."""

from collections.abc import Callable
from dataclasses import dataclass, replace
from itertools import pairwise

import numpy as np

from solver.arrays import Array, distinct, take
from solver.checks import Check, Cure
from solver.ground import soft_clay
from solver.ground.problem import Problem
from solver.pressures.loading import Footings, Load
from solver.pressures.stages import Stage
from solver.statics.balance import Balanced, Balancer, FreeBody, Statics, balance_depth, finite

SPAN_MOMENT = 1 / 10
"""× p L², between supports under the tributary method. FHWA GEC 4, Example 1."""
FREE_EARTH = ("free earth", "hinge-free-earth")
"""The methods whose lowest span ends where the soil below the cut balances it."""


@dataclass(frozen=True)
class ToeCondition:
    """A sum over the loads down to a depth, which the passive side must bring to zero."""

    name: str
    unit: str
    total: Callable[[Load, Array, Array], Array]


def _base_drives(problem: Problem, stage: Stage) -> bool:
    """Whether clay under the cut pushes on the toe more than it resists."""
    p = stage.pressures
    is_clay = np.array([stratum.su(p.undrained) > 0 for stratum in p.strata])[p.layer]
    is_near = ~p.above_cut & (p.nodes[:-1] < p.cut + soft_clay.failure_depth(problem, p.cut))
    return bool(((p.total - p.passive)[0, is_clay & is_near] > 0).any())


def method_of(problem: Problem, stage: Stage) -> str:
    if len(stage.rows) == 1:
        return "free earth"
    if problem.criteria.soft_clay_ka and _base_drives(problem, stage):
        return "hinge-free-earth"  # The others take the bottom of the cut for a support.
    method = problem.criteria.support_method
    # Tributary areas are calibrated on apparent pressure, and mislead under a triangle.
    return "hinge" if method == "tributary" and stage.pressure_kind != "apparent" else method


def _moment_about(row: float, load: Load, z: Array | float, gradient: Array) -> Array:
    """Of all the load down to z; positive where it swings the toe into the cut."""
    return load.integral(1, z, gradient) * (z - row) - load.integral(2, z, gradient)


def toe_conditions(stage: Stage, method: str) -> list[ToeCondition]:
    last, cut = stage.rows[-1], stage.cut

    def about_last_row(load: Load, z: Array | float, gradient: Array) -> Array:
        moment = _moment_about(last, load, z, gradient)
        # Under several rows the lowest is a hinge, so only the load below it counts.
        return moment if method == "free earth" else moment + load.integral(2, last, gradient)

    def toe_force(load: Load, z: Array, gradient: Array) -> Array:
        from_depth = tributary_edges(stage)[-1] if method == "tributary" else cut
        force = load.integral(1, z, gradient) - load.integral(1, from_depth, gradient)
        if method == "hinge":
            return force + about_last_row(load, cut, gradient) / (cut - last)
        return force

    moment = ToeCondition("toe_moment", "kip-ft", about_last_row)
    force = ToeCondition("toe_force", "kip", toe_force)
    if method in FREE_EARTH:
        return [moment]
    return [force] if method == "hinge-free-toe" else [force, moment]


def tributary_edges(stage: Stage) -> list[float]:
    """Each row carries the loads between two of these depths; the toe, those below the last."""
    return [0.0, *((a + b) / 2 for a, b in pairwise((*stage.rows, stage.cut)))]


def _support_forces(stage: Stage, method: str, net: Load, gradient: Array, end: Array) -> Array:
    rows = stage.rows
    if method == "tributary":
        return np.diff(net.integral(1, np.array(tributary_edges(stage)), gradient))
    forces: list[Array] = []
    for position, row in enumerate(rows):
        left = len(rows) - position
        placed = list(zip(forces, rows, strict=False))
        if method == "hinge-free-toe" and left == 1:
            force = net.integral(1, end, gradient) - sum(forces)
        elif method == "hinge-free-toe" and left == 2:
            held = sum(force * (rows[-1] - depth) for force, depth in placed)
            force = (-_moment_about(rows[-1], net, end, gradient) - held) / (rows[-1] - row)
        else:
            hinge = end if left == 1 else np.full_like(end, rows[position + 1])
            held = sum(force * (hinge - depth) for force, depth in placed)
            force = (net.integral(2, hinge, gradient) - held) / (hinge - row)
        forces.append(force)
    return np.concatenate(forces, axis=1)


def _tributary_moment(stage: Stage, body: FreeBody) -> tuple[Array, Array]:
    moments, depths = [body.moment(np.array([[stage.rows[0]]]))[:, 0]], [stage.rows[0]]
    nodes = stage.pressures.nodes
    for top, bottom in pairwise((*stage.rows, stage.cut)):
        inside = nodes[(nodes >= top) & (nodes <= bottom)]
        z = np.clip(np.concatenate([inside - 1e-6, inside + 1e-6]), top + 1e-6, bottom - 1e-6)
        greatest = body.net.integral(0, z, body.gradient).max(axis=1)
        moments.append(SPAN_MOMENT * greatest * (bottom - top) ** 2)
        depths.append((top + bottom) / 2)
    return np.max(moments, axis=0), np.array(depths)[np.argmax(moments, axis=0)]


def _free_body(problem: Problem, stage: Stage, footings: Footings, end: Array) -> FreeBody:
    """With no forces at its rows yet."""
    net = stage.loading.net(footings, problem.force_factor)
    gradient = stage.pressures.gradient(footings.tip)
    return FreeBody(net, gradient[:, None], finite(end, stage.pressures)[:, None], stage.rows)


def balance_supported(problem: Problem, stage: Stage, footings: Footings) -> Balanced:
    criteria, loading, pressures, cut = problem.criteria, stage.loading, stage.pressures, stage.cut
    method, factor = method_of(problem, stage), problem.passive_factor
    increase, conditions = criteria.supported_depth_increase, toe_conditions(stage, method)

    kinds, kind = distinct(*footings.shape)
    factored = loading.net(take(footings, kinds), factor)

    def required_depth(condition: ToeCondition) -> Array:
        return balance_depth(
            lambda z: condition.total(factored, z, pressures.gradient(cut + increase * (z - cut))),
            pressures,
        )

    pivot = np.max([required_depth(condition) for condition in conditions], axis=0)[kind]

    depth = np.full(len(kind), cut)
    body = _free_body(problem, stage, footings, depth)
    net, gradient = body.net, body.gradient
    if method in FREE_EARTH:
        depth = balance_depth(lambda z: conditions[0].total(net, z, gradient), pressures)
    end, unbounded = finite(depth, pressures)[:, None], np.where(np.isinf(depth), np.inf, 0)
    forces = _support_forces(stage, method, net, gradient, end)
    body = replace(body, end=end, forces=forces)
    if method == "tributary":
        moment, moment_depth = _tributary_moment(stage, body)
    else:
        moment, moment_depth = body.greatest_moment(pressures.nodes)
    required_tip = cut + np.maximum(increase * (pivot - cut), criteria.least_toe)
    shear = body.peak(body.shear, pressures.nodes)[0] + unbounded
    return Balanced(pivot, required_tip, depth, moment + unbounded, moment_depth, shear, forces)


def solve_supported(
    problem: Problem, stage: Stage, footings: Footings, balance: Balancer = balance_supported
) -> Statics:
    loading, cut, factor = stage.loading, stage.cut, problem.passive_factor
    method, gradient = method_of(problem, stage), stage.pressures.gradient(footings.tip)[:, None]
    rows, row = distinct(gradient[:, 0], *footings.shape)
    shared = take(footings, rows)
    found = balance(problem, stage, shared)
    own, driving, passive = take(found, row), loading.driving(footings), loading.passive(footings)
    z = (cut + (footings.tip - cut) / problem.criteria.supported_depth_increase)[:, None]
    checks = [
        Check(
            condition.name,
            condition.total(driving, z, gradient)[:, 0] / 1e3,
            factor * condition.total(passive, z, gradient)[:, 0] / 1e3,
            condition.unit,
            problem.rules.clause(problem.passive_factor_key),
            Cure.DEPTH,
        )
        for condition in toe_conditions(stage, method)
    ]
    body = replace(_free_body(problem, stage, shared, found.depth), forces=found.forces)
    return own.statics(body, row, checks, method)
