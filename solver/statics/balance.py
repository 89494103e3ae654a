"""What cantilevers and supported walls share: finding a balance, and forces in the wall."""

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np

from solver.arrays import Array, Index, Mask, divide
from solver.checks import Check
from solver.ground.problem import Problem
from solver.pressures.cells import INSIDE
from solver.pressures.loading import Footings, Load
from solver.pressures.profile import Pressures
from solver.pressures.stages import Stage

AtDepth = Callable[[Array], Array]
"""Takes depths with a row for each pile, or one row for all, and gives [pile, depth]."""

NO_BALANCE = "no depth of wall can balance the driving pressure"
_PEAK_TOLERANCE = 1e-3
_HALVINGS = 6
_FIRST_NODES, _VALUES_AT_ONCE = 96, 16_000


def _has_fallen(values: Array) -> Mask:
    """It may start below zero and rise before the passive side takes hold; that is no balance."""
    has_fallen, is_falling = values <= 0, values[:, 1:] <= values[:, :-1]
    is_falling[:, 1:] |= values[:, :-2] > 0
    has_fallen[:, :-1] &= is_falling
    return has_fallen


def balance_depth(excess: AtDepth, pressures: Pressures) -> Array:
    """The first depth below the cut at which `excess` has fallen to zero, or infinity."""
    nodes = pressures.nodes[pressures.nodes >= pressures.cut - INSIDE]
    values = excess(nodes[None, :_FIRST_NODES])
    # Most walls balance near the cut, so deeper nodes are read only while some wall has not.
    while not (has_fallen := _has_fallen(values))[:, :-1].any(axis=1).all():
        if (read := values.shape[1]) == len(nodes):
            break
        more = max(_FIRST_NODES, _VALUES_AT_ONCE // len(values))
        values = np.hstack([values, excess(nodes[None, read : read + more])])
    after = has_fallen.argmax(axis=1)
    before, piles = np.maximum(after - 1, 0), np.arange(len(values))
    upper, lower = nodes[before], nodes[after]
    at_upper, at_lower = values[piles, before], values[piles, after]
    crosses = (at_upper > 0) & (at_lower <= 0)
    for _ in range(3):  # False position, within one short cell.
        depth = upper + (lower - upper) * divide(at_upper, crosses * (at_upper - at_lower), 1)
        value = excess(depth[:, None])[:, 0]
        is_above = crosses & (value > 0)
        upper, at_upper = np.where(is_above, depth, upper), np.where(is_above, value, at_upper)
        lower, at_lower = np.where(is_above, lower, depth), np.where(is_above, at_lower, value)
    # Where the excess jumps or turns sharply, as at a new layer, only the far side is known to
    # balance. Halving brings that close, so that stronger ground never asks for a whole cell more.
    is_far = value > 1e-3 * np.abs(values[piles, before])
    for _ in range(_HALVINGS if (is_far & crosses).any() else 0):
        middle = (upper + lower) / 2
        is_above = (excess(middle[:, None])[:, 0] > 0) | ~crosses
        upper, lower = np.where(is_above, middle, upper), np.where(is_above, lower, middle)
    return np.where(has_fallen[piles, after], np.where(is_far, lower, depth), np.inf)


def finite(depth: Array, pressures: Pressures) -> Array:
    """A depth at which diagrams can be read, for piles that have no balance too."""
    return np.asarray(np.minimum(depth, pressures.nodes[-1]))


@dataclass(frozen=True)
class FreeBody:
    """The wall from its top to `end`, under the net load and the supports' forces (lb)."""

    net: Load
    gradient: Array
    """[pile, 1], as `end` is."""
    end: Array
    rows: tuple[float, ...] = ()
    forces: Array | None = None
    swing: tuple[Array, Array] | None = None
    """The rigorous method's triangle of reversed load: its height, and its ordinate at the end."""
    held_from: Array | None = None
    """Below this depth the soil only cancels the driving pressure, so the shear is steady."""

    def _integral(self, order: int, z: Array) -> Array:
        if self.held_from is not None:
            upper = np.minimum(z, self.held_from)
            shear = self.net.integral(1, upper, self.gradient)
            if order == 1:
                return shear
            return self.net.integral(2, upper, self.gradient) + shear * (z - upper)
        total = self.net.integral(order, z, self.gradient)
        for row, depth in enumerate(self.rows):
            assert self.forces is not None
            arm = np.maximum(z - depth, 0) if order == 2 else z > depth + INSIDE / 2
            total = total - self.forces[:, row, None] * arm
        if self.swing:
            height, ordinate = self.swing
            into = np.maximum(z - (self.end - height), 0)
            total = total + divide(ordinate, height) * into ** (order + 1) / (1, 2, 6)[order]
        return total

    def shear(self, z: Array) -> Array:
        return self._integral(1, z)

    def moment(self, z: Array) -> Array:
        return self._integral(2, z)

    def peak(self, diagram: AtDepth, nodes: Array) -> tuple[Array, Array]:
        """The greatest magnitude of the shear or moment, and its depth."""
        nodes = nodes[: np.searchsorted(nodes, self.end.max()) + 2]
        inner = np.abs(diagram(nodes[None])) * (nodes <= self.end)
        around = np.clip(inner.argmax(axis=1), 1, len(nodes) - 2)[:, None] + np.arange(-1, 2)
        z, value = nodes[around], np.take_along_axis(inner, around, axis=1)
        slopes = np.diff(value) / np.diff(z)
        shift = divide(slopes[:, :1], slopes[:, :1] - slopes[:, 1:]) * (z[:, 2:] - z[:, :1]) / 2
        vertex = np.clip((z[:, :1] + z[:, 1:2]) / 2 + shift, z[:, :1], z[:, 2:])
        below_rows = np.broadcast_to(np.array(self.rows) + INSIDE, (len(z), len(self.rows)))
        others = np.concatenate([np.minimum(vertex, self.end), self.end, below_rows], axis=1)
        z = np.concatenate([z, others], axis=1)
        value = np.concatenate([value, np.abs(diagram(others))], axis=1)
        piles, best = np.arange(len(z)), value.argmax(axis=1)
        return value[piles, best], z[piles, best]

    def greatest_moment(self, nodes: Array) -> tuple[Array, Array]:
        """And its depth. In rock it peaks sharply within a cell, so there it is sought again."""
        moment, depth = self.peak(self.moment, nodes)
        cell = np.clip(np.searchsorted(nodes, depth), 1, len(nodes) - 1)
        reach = (nodes[cell] - nodes[cell - 1])[:, None]
        at_row = np.isclose(depth[:, None], self.rows, atol=1e-6).any(axis=1)
        shear = np.abs(self.shear(depth[:, None]))
        is_missed = ((shear * reach)[:, 0] > _PEAK_TOLERANCE * moment) & ~at_row
        for _ in range(3 if is_missed.any() else 0):
            z = np.clip(depth[:, None] + reach * np.linspace(-1, 1, 9), 0, self.end)
            values, piles = np.abs(self.moment(z)), np.arange(len(z))
            best = values.argmax(axis=1)
            moment = np.where(is_missed, values[piles, best], moment)
            depth, reach = np.where(is_missed, z[piles, best], depth), reach / 4
        return moment, depth


@dataclass(frozen=True)
class Toe:
    """A cantilever's reaction (lb) at a pivot, and what the soil from there to the tip can supply.

    The soil in front gives all that it can down to `start`: the pivot, in the classical balance.
    """

    start: Array
    pivot: Array
    reaction: Array
    supplied: Array


@dataclass(frozen=True)
class Balanced:
    """What of `Statics` does not change with the tip, but through seepage."""

    pivot: Array
    required_tip: Array
    depth: Array
    """Where the free body ends; infinite where it finds no balance."""
    moment: Array
    moment_depth: Array
    shear: Array
    forces: Array
    """[footing, row], on the free body as far as it can be drawn."""

    @property
    def support_forces(self) -> Array:
        return self.forces + np.where(np.isinf(self.depth), np.inf, 0)[:, None]

    def statics(
        self, body: FreeBody, row: Index, checks: list[Check], method: str, toe: Toe | None = None
    ) -> "Statics":
        return Statics(
            pivot=self.pivot,
            required_tip=self.required_tip,
            moment=self.moment,
            moment_depth=self.moment_depth,
            shear=self.shear,
            support_forces=self.support_forces,
            body=body,
            body_row=row,
            checks=checks,
            method=method,
            toe=toe,
        )


Balancer = Callable[[Problem, Stage, Footings], Balanced]


@dataclass(frozen=True)
class Statics:
    """One stage's classical solution. Arrays have an entry for each footing; units are lb, ft."""

    pivot: Array
    """The depth of the factored balance at the required embedment."""
    required_tip: Array
    moment: Array
    moment_depth: Array
    shear: Array
    support_forces: Array
    """[footing, row], horizontal, on one pile."""
    body: FreeBody
    body_row: Index
    """Footings that differ only in their tip share a row of `body`."""
    checks: list[Check]
    method: str
    toe: Toe | None = None
    """The working of the `toe_reaction` check, with the passive factor."""
    eased: Toe | None = None
    """For one wall whose `shear` is that of a balance deeper than `body`."""
