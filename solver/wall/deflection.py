"""The wall's own movement, by the point of fixity or on springs."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from solver.arrays import Array, Index, take
from solver.checks import Envelope
from solver.members.rows import RowDesign
from solver.pressures.loading import Footings
from solver.springs.ground import Ground
from solver.springs.staged import construct_each, mesh_of
from solver.springs.state import Prop, Step
from solver.statics.cantilever import fixity_shape
from solver.wall.analysis import Analysis
from solver.wall.classical import Classical


@dataclass(frozen=True)
class Shape:
    """How far (in) the wall has moved, either way, after each step of construction."""

    by_step: Array
    """[step, candidate, node]: the upper nodes, and last the greatest anywhere below them."""
    stages: Index
    """The position of each step's stage."""
    in_place: Sequence[int]
    """How many rows hold the wall at each step."""

    @property
    def upper(self) -> Array:
        """[candidate, upper node], the greatest of any step."""
        return np.asarray(self.by_step[..., :-1].max(axis=0))

    @cached_property
    def greatest(self) -> Array:
        return np.asarray(self.by_step.max(axis=(0, 2)))

    @property
    def stage(self) -> Index:
        return np.asarray(self.stages[self.by_step.max(axis=2).argmax(axis=0)])


def by_fixity(analysis: Analysis, classical: Classical, rigidity: Array) -> Shape:
    shapes = []
    for stage, statics in zip(analysis.stages, classical.statics, strict=True):
        shape = fixity_shape(
            analysis.problem, stage, classical.footings, statics, analysis.upper_nodes
        )
        shapes.append(np.abs(shape)[statics.body_row][classical.footing] * (12 / rigidity[:, None]))
    upper = np.where(np.isfinite(shapes), shapes, np.nan)
    by_step = np.concatenate([upper, np.zeros_like(upper[..., :1])], axis=2)
    return Shape(by_step, np.arange(len(shapes)), [0] * len(shapes))


@dataclass(frozen=True)
class OnSprings:
    nodes: Array
    rigidity: Array
    """EI, in lb-ft²."""
    rows: Sequence[RowDesign]
    """As they were when solved: sized for the classical loads."""
    steps: list[tuple[int, Step]]
    """Each with the position of its stage, and trains at every one. The shape and the greatest
    forces may take in other orders of trains too."""
    shape: Shape
    first_stage: Array
    """The greatest movement (in) while the wall is still a cantilever."""
    moment: Envelope
    shear: Envelope
    support_loads: list[Envelope]
    """Horizontal, in lb per ft of wall."""


def props_of(rows: Sequence[RowDesign], spacing: Array) -> list[Prop]:
    return [
        Prop(d.row.depth, d.stiffness * spacing, d.preload_share * d.load * spacing) for d in rows
    ]


def on_springs(
    analysis: Analysis,
    footings: Footings,
    rigidity: Array,
    rows: Sequence[RowDesign],
    grounds: Sequence[Ground] | None = None,
    walls: Index | slice = slice(None),
) -> OnSprings:
    """Every stage, on the analysis's own `grounds` unless others are given, for `walls` alone."""
    grounds = analysis.grounds if grounds is None else grounds
    props = props_of(rows, footings.spacing)
    props, footings = [take(prop, walls) for prop in props], take(footings, walls)
    nodes = mesh_of(analysis.upper_nodes, footings.tip, analysis.problem.refinement)
    rigidity, spacing = rigidity[walls], footings.spacing
    steps = construct_each(grounds, nodes, footings, rigidity, props)
    for _, step in steps:  # A row with no classical balance has no size, and so no stiffness.
        for design in rows[: step.in_place]:
            for values in (step.movement, step.moment, step.shear, step.support_forces):
                values[~design.is_balanced[walls]] = np.nan
    return summed_up(analysis, steps, rows, nodes, rigidity, spacing)


def summed_up(
    analysis: Analysis,
    steps: list[tuple[int, Step]],
    rows: Sequence[RowDesign],
    nodes: Array,
    rigidity: Array,
    spacing: Array,
) -> OnSprings:
    stages = np.array([stage for stage, _ in steps])

    def envelope(by_step: list[Array]) -> Envelope:
        greatest = np.array([np.abs(values).max(axis=1) for values in by_step])
        return Envelope(greatest.max(axis=0), stages[greatest.argmax(axis=0)])  # NaN wins both.

    inches, upper = 12 * np.abs([step.movement for _, step in steps]), len(analysis.upper_nodes)
    inches[..., upper] = inches[..., upper:].max(axis=2)
    in_place = [step.in_place for _, step in steps]
    shape = Shape(inches[..., : upper + 1].copy(), stages, in_place)
    return OnSprings(
        nodes=nodes,
        rigidity=rigidity,
        rows=rows,
        steps=steps,
        shape=shape,
        first_stage=shape.by_step[np.equal(in_place, 0)].max(axis=(0, 2)),
        moment=envelope([step.moment for _, step in steps]),
        shear=envelope([step.shear for _, step in steps]),
        support_loads=[
            envelope([step.support_forces[:, [row]] / spacing[:, None] for _, step in steps])
            for row in range(len(rows))
        ],
    )


@dataclass(frozen=True)
class Parts:
    """The greatest deflection (in) of each candidate, where and when it is reached."""

    wall: Array
    wale: Array
    lagging: Array
    depth: Array
    """In ft. It is NaN where the greatest lies below the cut."""
    stage: Index

    @property
    def total(self) -> Array:
        return self.wall + self.wale + self.lagging


@dataclass(frozen=True)
class Readings:
    """What stands beside the checked deflection, in inches; NaN where there is no equilibrium."""

    parts: Parts
    """Of the checked deflection."""
    strict: Array
    """With every softer reading of the springs."""
    train: Array
    """The part of the checked deflection that trains cause."""
    digging: Array
    """On springs, with no train on any track."""
