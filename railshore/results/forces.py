"""One stage of one wall, read from the solver's own diagrams as pressures, forces and arms."""

from dataclasses import dataclass, replace
from functools import cached_property
from itertools import pairwise

import numpy as np

from railshore.results.records import DesignRecord, working_of
from solver.arrays import Array
from solver.case.water import WATER_WEIGHT
from solver.ground.problem import Problem
from solver.ground.soil import overburden
from solver.pressures.apparent import corners, shape_name
from solver.pressures.diagram import Diagram
from solver.pressures.loading import Load, blend
from solver.pressures.passive import passive_breaks
from solver.pressures.stages import Stage, depth_increase_key
from solver.springs.state import Step
from solver.statics.balance import FreeBody, Statics, Toe
from solver.statics.cantilever import reversed_triangle
from solver.wall.evaluation import Evaluation

_INSIDE = 1e-6
_NEGLIGIBLE = 0.05  # lb
Span = tuple[float, float]
BEHIND_TOE, BEFORE_TOE = "passive behind", "active in front"


def has_balance(record: DesignRecord) -> bool:
    """Whether some depth balances every stage. If none does, the wall has no member forces."""
    is_deep_enough = record.required_embedment_ft is not None or record.embedment_method == "p-y"
    return record.passes or (is_deep_enough and record.max_moment_kip_ft is not None)


def has_orders(record: DesignRecord) -> bool:
    """Whether the springs were solved for other orders of trains and digging too."""
    springs = working_of(record).springs
    return springs is not None and len(springs.shape.by_step) > len(springs.steps)


@dataclass(frozen=True)
class Force:
    """On one pile, in lb, positive towards the cut; it acts at `depth`."""

    cause: str
    force: float
    depth: float
    span: Span | None = None
    width: float | None = None
    pressures: tuple[float, float] | None = None
    """At the ends of the span, with any factor."""
    mean: float | None = None
    """Of the pressure over the span."""


@dataclass(frozen=True)
class StageView:
    result: Evaluation
    position: int
    other: tuple[Stage, Statics] | None = None
    """In place of the stage at `position` and its solution, as during backfilling."""
    is_merged: bool = False
    """Whether `forces` takes all the driving loads as one."""

    @property
    def problem(self) -> Problem:
        return self.result.analysis.problem

    @property
    def stage(self) -> Stage:
        return self.other[0] if self.other else self.result.analysis.stages[self.position]

    @property
    def statics(self) -> Statics:
        return self.other[1] if self.other else self.result.classical.statics[self.position]

    @property
    def body(self) -> FreeBody:
        """The one balance that gives both the moment and the shear."""
        body, eased = self.statics.body, self.statics.eased
        if eased is None:
            return body
        return replace(body, end=eased.pivot[:, None], swing=None, held_from=eased.start[:, None])

    @property
    def spacing_matters(self) -> bool:
        return not self.result.analysis.is_sheet

    @property
    def tip(self) -> float:
        return float(self.result.footings.tip[0])

    @property
    def is_balanced(self) -> bool:
        return bool(np.isfinite(self.statics.pivot[0]))

    @property
    def pivot(self) -> float:
        return float(self.statics.pivot[0]) if self.is_balanced else self.tip

    @property
    def increase_key(self) -> str:
        return depth_increase_key(self.problem, self.stage)

    @property
    def increase(self) -> float:
        return float(getattr(self.problem.criteria, self.increase_key))

    @property
    def gradient(self) -> Array:
        """Of the seepage under the wall's own tip."""
        return self.stage.pressures.gradient(np.array([[self.tip]]))

    @property
    def required_gradient(self) -> Array:
        """Under a tip at the required embedment."""
        cut = self.stage.cut
        return self.stage.pressures.gradient(np.array([[cut + self.increase * (self.pivot - cut)]]))

    @property
    def nodes(self) -> Array:
        assert self.result.springs is not None
        return np.asarray(self.result.springs.nodes[0])

    @property
    def step(self) -> Step | None:
        """The wall on springs when this stage has been dug."""
        steps = self.result.springs.steps if self.result.springs else []
        return next((step for at, step in steps if at == self.position), None)

    @property
    def passive_start(self) -> float:
        start = self.stage.loading.passive_start(self.result.footings)
        return self.stage.cut if start is None else float(start[0])

    @cached_property
    def _pressures(self) -> dict[str, Array]:
        p = self.stage.pressures
        reversed_ = {BEHIND_TOE: p.toe_passive, BEFORE_TOE: p.front_active}
        return p.driving | reversed_ | {"passive": p.passive, "earth": p.earth, "driving": p.total}

    def at(self, ends: Array, z: Array, gradient: Array | None = None) -> Array:
        """A diagram of this stage, as `[state, cell, end]`, at the depths z."""
        states = list(Diagram(self.stage.pressures.nodes, ends).integral(0, z).T)
        return blend(states, (self.gradient if gradient is None else gradient)[0])

    @cached_property
    def _diagrams(self) -> dict[str, Diagram]:
        nodes = self.stage.pressures.nodes
        return {cause: Diagram(nodes, ends) for cause, ends in self._pressures.items()}

    def _integral(self, cause: str, order: int, z: Array, gradient: Array | None = None) -> Array:
        states = list(self._diagrams[cause].integral(order, z).T)
        return blend(states, (self.gradient if gradient is None else gradient)[0])

    def _part(
        self, cause: str, scale: float, force: float, depth: float, span: Span, gradient: Array
    ) -> Force:
        top, bottom = span
        ends = scale * self.pressure(cause, np.array([top + _INSIDE, bottom - _INSIDE]), gradient)
        mean = (
            scale * np.diff(self._integral(cause, 1, np.array(span), gradient))[0] / (bottom - top)
        )
        width = self.width(cause, (top + bottom) / 2)
        return Force(cause, force, depth, span, width, (ends[0], ends[1]), mean)

    def pressure(self, cause: str, z: Array, gradient: Array | None = None) -> Array:
        values = self._integral(cause, 0, z, gradient)
        return values * (z > self.passive_start) if cause == "passive" else values

    def pore_pressures(self, z: Array) -> tuple[Array, Array]:
        """Behind the wall, and in front of it."""
        plain = self.stage.plain
        in_front = self.at(plain.seepage.in_front, z)
        return self.at(plain.driving["water"], z) + in_front, in_front

    def weight_behind(self, z: Array) -> Array:
        """The total vertical stress (psf), with any free water and no surcharge."""
        problem, water = self.problem, self.problem.water_behind
        free = np.maximum(np.minimum(z, problem.section.stickup) - water, 0)
        return np.asarray(overburden(problem.strata, z, water) + WATER_WEIGHT * free)

    def stresses(self, z: Array) -> tuple[Array, Array]:
        """Vertical and effective: behind the wall, and in front of it."""
        behind = self.weight_behind(z) - self.pore_pressures(z)[0]
        return behind, self.at(self.stage.plain.front_stress, z)

    @cached_property
    def _loads(self) -> dict[str, Load]:
        loading, footings = self.stage.loading, self.result.footings
        by_cause = {
            cause: loading.driving(footings, cause) for cause in self.stage.pressures.driving
        }
        return by_cause | {
            "driving": loading.driving(footings),
            "passive": loading.passive(footings),
        }

    def width(self, cause: str, depth: float) -> float:
        loading, footings = self.stage.loading, self.result.footings
        resists = cause in ("passive", BEHIND_TOE)
        widths = (loading.passive_widths if resists else loading.driving_widths)(footings)
        cell = np.searchsorted(self.stage.pressures.nodes, depth) - 1
        return float(widths[0, loading.group[cell]])

    def _breaks(self, cause: str) -> list[float]:
        """Where a cause's diagram changes its slope or its width."""
        cut, tops = self.stage.cut, [stratum.top for stratum in self.problem.strata]
        breaks = [cut, self.stage.concrete_top]
        if cause.startswith(("track", "surcharge")):
            return breaks + [top for top in tops if top > cut and self.spacing_matters]
        breaks += [*self.stage.pressures.water_levels, *tops]
        if cause in ("soil", "driving") and self.stage.pressure_kind == "apparent":
            ends = corners(self.stage.cut, self.stage.rows, self.problem.strata[0].top)
            breaks += ends[2:] if shape_name(self.problem) == "peck" else ends[:2]
        if cause == "passive":
            breaks += [self.passive_start, *passive_breaks(self.problem, self.stage.cut)]
        return breaks

    def forces(self, top: float, bottom: float, factor: float, gradient: Array) -> list[Force]:
        """Every load between two depths, in parts; the passive ones times `factor`."""
        forces, driving = [], ["driving"] if self.is_merged else self.stage.pressures.driving
        for cause in (*driving, "passive"):
            scale = -factor if cause == "passive" else 1.0
            inner = {round(depth, 9) for depth in self._breaks(cause) if top < depth < bottom}
            z = np.array([top, *sorted(inner), bottom])
            shear, moment = (self._loads[cause].integral(n, z, gradient)[0] for n in (1, 2))
            for n, (a, b) in enumerate(pairwise(z.tolist())):
                force = shear[n + 1] - shear[n]
                if abs(force) > _NEGLIGIBLE:
                    arm = (moment[n + 1] - moment[n] - shear[n] * (b - a)) / force
                    forces.append(
                        self._part(cause, scale, scale * force, b - arm, (a, b), gradient)
                    )
        return forces

    def support_forces(self, above: float) -> list[Force]:
        rows = zip(self.stage.rows, self.statics.support_forces[0], strict=True)
        return [
            Force(f"row {number}", -force, depth)
            for number, (depth, force) in enumerate(rows, 1)
            if depth < above
        ]

    def triangle(
        self, factor: float, end: float | None = None, gradient: Array | None = None
    ) -> Force | None:
        """The rigorous method's reversed load; at the required embedment, unless given an end."""
        if self.statics.method != "rigorous":
            return None
        end, gradient = end or self.pivot, self.required_gradient if gradient is None else gradient
        loading, footings = self.stage.loading, self.result.footings
        height, ordinate = reversed_triangle(loading, footings, factor, end, gradient)
        width, force = self.width("passive", end - _INSIDE), height * ordinate / 2
        span, pressures = (end - height, end), (0.0, ordinate / width)
        return Force("reversal", force, end - height / 3, span, width, pressures, pressures[1] / 2)

    def body_forces(self, depth: float) -> list[Force]:
        """All that acts above a depth on the body that gives the moment and the shear."""
        body, eased = self.body, self.statics.eased
        loaded = min(depth, float(eased.start[0])) if eased else depth
        forces = self.forces(0, loaded, self.problem.force_factor, self.gradient)
        forces += self.support_forces(depth - _INSIDE / 20)
        if body.swing:
            height, ordinate = (float(value[0, 0]) for value in body.swing)
            if (into := depth - (float(body.end[0, 0]) - height)) > 0:
                width, reached = self.width("passive", depth - _INSIDE), ordinate * into / height
                place = depth - into / 3, (depth - into, depth), width, (0.0, reached / width)
                forces.append(Force("reversal", reached * into / 2, *place, reached / width / 2))
        return forces

    def reversal_terms(self, factor: float) -> list[tuple[str, float, float]]:
        """The triangle's ordinate as the sum of pressures (psf, signed) times widths (ft)."""
        z = self.pivot - _INSIDE
        scales = {"passive": factor, "earth": -1.0, BEHIND_TOE: factor, BEFORE_TOE: -1.0}
        return [
            (cause, scale * pressure, self.width(cause, z))
            for cause, scale in scales.items()
            for pressure in self.pressure(cause, np.array([z]), self.required_gradient)
        ]

    def toe_supply(self, toe: Toe, factor: float, *, swings: bool = False) -> list[Force]:
        """The reversed pressures from a pivot to the tip, which sum to `toe.supplied`.

        The rigorous method's load `swings` from the net pressure above, so that counts too.
        """
        top, forces = float(toe.pivot[0]), []
        inner = {depth for depth in self._breaks(BEHIND_TOE) if top < depth < self.tip}
        spans = list(pairwise([top, *sorted(inner), self.tip])) if top < self.tip else []
        if swings and spans:
            in_front = self.forces(top, self.tip, -factor, self.gradient)
            forces += [force for force in in_front if force.cause == "passive"]
        for cause, scale in ((BEHIND_TOE, factor), (BEFORE_TOE, -1.0), *[("earth", -1.0)] * swings):
            for a, b in spans:
                once, twice = (self._integral(cause, n, np.array([a, b])) for n in (1, 2))
                area, width = float(once[1] - once[0]), self.width(cause, (a + b) / 2)
                if abs(area * width) > _NEGLIGIBLE:
                    depth, force = (
                        b - (twice[1] - twice[0] - once[0] * (b - a)) / area,
                        area * width,
                    )
                    forces.append(
                        self._part(cause, scale, scale * force, depth, (a, b), self.gradient)
                    )
        return forces
