"""Springs at the nodes of many walls. Arrays are [wall, node]; forces resist the movement."""

from dataclasses import dataclass, field
from math import cos, radians, sin, tan
from typing import Protocol

import numpy as np

from solver.arrays import Array, divide
from solver.ground.coefficients import rankine_active

CLAY_KNEE = 0.1
"""× y50. Below this the power curve, whose slope has no bound, is a straight line, as in API's."""
ROCK_KRM = 0.0005
"""The softest of Reese's range."""


class Springs(Protocol):
    @property
    def nodes(self) -> slice: ...

    def respond(self, y: Array) -> tuple[Array, Array]:
        """Force (lb) and tangent stiffness (lb/ft) at a movement y (ft)."""


@dataclass(frozen=True)
class Sand:
    """API: p = A pu tanh(k z y / A pu)."""

    nodes: slice
    capacity: Array
    rate: Array
    """The starting stiffness over the capacity."""

    def respond(self, y: Array) -> tuple[Array, Array]:
        used = np.tanh(self.rate * y)
        force = self.capacity * used
        return force, (self.capacity - force * used) * self.rate


@dataclass(frozen=True)
class Clay:
    """p = pu (y / y50)^power / 2, up to a cap: Matlock's power is 1/3, Welch and Reese's 1/4."""

    nodes: slice
    ultimate: Array
    cap: Array
    y50: Array
    power: float
    knee: Array | float = CLAY_KNEE
    """× y50: where the straight start ends."""

    def respond(self, y: Array) -> tuple[Array, Array]:
        movement, knee = np.abs(y), self.knee * self.y50
        on_curve = np.maximum(movement, knee)
        secant = self.ultimate / 2 * (on_curve / self.y50) ** self.power / on_curve
        tangent = secant * np.where(movement > knee, self.power, 1) * (secant * movement < self.cap)
        return np.clip(secant * y, -self.cap, self.cap), tangent


@dataclass(frozen=True)
class Rock(Clay):
    """Reese's weak rock, but never weaker than the same ground would be as rubble, a `Sand`."""

    capacity: Array = field(kw_only=True)
    rate: Array = field(kw_only=True)

    def respond(self, y: Array) -> tuple[Array, Array]:
        force, tangent = super().respond(y)
        loose, loose_tangent = Sand(self.nodes, self.capacity, self.rate).respond(y)
        is_intact = np.abs(force) >= np.abs(loose)
        return np.where(is_intact, force, loose), np.where(is_intact, tangent, loose_tangent)


@dataclass(frozen=True)
class Face:
    """Elastic, then plastic, with one limit out into the cut and another back."""

    nodes: slice
    origin: Array
    stiffness: Array
    limit_out: Array
    limit_back: Array

    def respond(self, y: Array) -> tuple[Array, Array]:
        force = y - self.origin
        force *= self.stiffness
        held = np.negative(self.limit_back)
        np.minimum(np.maximum(force, held, out=held), self.limit_out, out=held)
        return held, np.multiply(self.stiffness, held == force, out=force)

    def origin_after(self, y: Array) -> Array:
        """With the plastic part of a movement locked in."""
        return y - divide(self.respond(y)[0], self.stiffness)


def api_sand_factors(phi: float) -> tuple[float, float, float]:
    """C1, C2 and C3 of pu = σ'v × min(C1 z + C2 b, C3 b)."""
    p, k0, ka = radians(phi), 0.4, rankine_active(phi)
    a, b = p / 2, radians(45) + p / 2
    wedge = tan(p) * sin(b) / (cos(a) * tan(b - p)) + tan(b) * (tan(p) * sin(b) - tan(a))
    return (
        tan(b) ** 2 * tan(a) / tan(b - p) + k0 * wedge,
        tan(b) / tan(b - p) - ka,
        ka * (tan(b) ** 8 - 1) + k0 * tan(p) * tan(b) ** 4,
    )


def api_sand(
    nodes: slice, shallow: Array, deep: Array, stiffness: Array, widths_deep: Array, cap: Array
) -> Sand:
    """Static curves from the wedge and flow resistances, k z, and the depth in pile widths."""
    capacity = np.maximum(3 - 0.8 * widths_deep, 0.9) * np.minimum(shallow, deep)
    capacity = np.maximum(np.minimum(capacity, cap), 0)
    return Sand(nodes, capacity, divide(stiffness, capacity))


def weak_rock(ultimate: Array, stiffness: Array, width: Array, cap: Array, rubble: Sand) -> Rock:
    """p = min(Kir y, pur (y / yrm)^¼ / 2, pur), with yrm = krm b. Reese (1997), second-hand."""
    reference = ROCK_KRM * width
    knee = np.maximum(divide(ultimate, 2 * stiffness * reference, 1.0) ** (4 / 3), 1e-6)
    intact = ultimate, np.minimum(ultimate, cap), reference, 1 / 4, knee
    return Rock(rubble.nodes, *intact, capacity=rubble.capacity, rate=rubble.rate)


def p_multiplier(spacing: Array, width: Array) -> Array:
    """For piles side by side; it reaches 1 near 3.75 widths. Reese and Van Impe."""
    return np.minimum(0.64 * (spacing / width) ** 0.34, 1)
