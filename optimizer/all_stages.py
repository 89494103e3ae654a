"""The bounds from springs through every stage, for many layouts at once.

Layouts that share all their stages differ on springs only in their rows' stiffness and preload,
so they are one batch.
"""

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from itertools import combinations

import numpy as np

from optimizer.columns import Columns, Open
from optimizer.ledger import StoppedError
from optimizer.row_floors import RowFloors, SizedRow
from solver.arrays import Array, Index, Mask, joined, take
from solver.checks import UNBOUNDED, within
from solver.ground.problem import Problem
from solver.members.lines import bond_clearance, meeting_distance
from solver.pressures.stages import Layout
from solver.springs.staged import construct_each, mesh_of
from solver.wall.analysis import Analysis

_AT_ONCE, _CROWD = 2048, 150
_ROUNDING = 1.002  # The springs are those of the full check, but for the solver's tolerance.


@dataclass(frozen=True)
class SizedLayout:
    """Its rows have an entry for each of its open columns."""

    layout: Layout
    open_: Open
    rows: list[SizedRow]


def tiebacks_clear(problem: Problem, sized: SizedLayout) -> Mask:
    """Tiebacks that converge, or run side by side, only come nearer as more load lengthens them."""
    is_clear = np.ones(len(sized.open_), dtype=bool)
    pairs = zip(sized.layout, sized.rows, strict=True)
    tiebacks = [(row, each.line) for row, each in pairs if row.support.type == "tieback"]
    for (upper, a), (lower, b) in combinations(tiebacks, 2):
        if upper.angle >= lower.angle and (least := problem.criteria.anchor_clearance):
            meeting = meeting_distance(lower.depth - upper.depth, upper.tan, lower.tan)
            is_clear &= np.minimum(a.end_x, b.end_x) < meeting
            is_clear &= within(least / np.maximum(bond_clearance(a, b), 1e-9))
    return is_clear


class AllStages:
    """`analysis` is of any one of the layouts. Arrays have an entry for each column of each."""

    def __init__(
        self,
        floors: RowFloors,
        analysis: Analysis,
        layouts: Sequence[SizedLayout],
        must_stop: Callable[[], object],
    ) -> None:
        self._floors, self._analysis, self._must_stop = floors, analysis, must_stop
        self._columns: Columns = floors.columns
        self._layouts, self._every = layouts, joined([each.open_ for each in layouts])
        self._owner = np.repeat(np.arange(len(layouts)), [len(each.open_) for each in layouts])
        by_place = list(zip(*(each.rows for each in layouts), strict=True))
        self._props = [joined([row.prop for row in rows]) for rows in by_place]
        self._values = [np.concatenate([row.value for row in rows]) for rows in by_place]

    def _batch(self, rows: Index, positions: Index) -> Array:
        if self._must_stop():
            raise StoppedError
        analysis, props = self._analysis, [take(prop, rows) for prop in self._props]
        problem, walls = analysis.problem, self._columns.at(self._every.column[rows], positions)
        footings, rigidity = analysis.footings(walls), analysis.rigidities[walls.section]
        nodes = mesh_of(analysis.upper_nodes, footings.tip, problem.refinement)
        steps = [s for _, s in construct_each(analysis.grounds, nodes, footings, rigidity, props)]
        inches = 12 * np.max([np.abs(step.movement).max(axis=1) for step in steps], axis=0)
        ratio = np.fmin(inches / (problem.deflection_limit or np.inf), UNBOUNDED)
        loads = np.max([step.support_forces for step in steps], axis=0) / walls.spacing[:, None]
        return np.column_stack([ratio, np.nan_to_num(loads)])

    def _solved(self, rows: Index, positions: Index) -> Array:
        """[wall, figure]: its own deflection over the limit, then each row's load (lb/ft)."""
        # One wall's layouts go together, since they share its steps until their rows differ.
        order = np.lexsort((positions, self._every.column[rows]))
        batches = np.array_split(order, math.ceil(len(order) / _AT_ONCE))
        solved = np.concatenate([self._batch(rows[some], positions[some]) for some in batches])
        return solved[np.argsort(order)]

    def _may_pass(self, rows: Index, positions: Index, limit: float) -> Mask:
        """Wales and lagging only add to the deflection, and rows are sized for these loads too."""
        ratio, *loads = self._solved(rows, positions).T / _ROUNDING
        column, owner = self._every.column[rows], self._owner[rows]
        added = self._every.added[rows].copy()
        for number in np.unique(owner):
            own = owner == number
            for place, row in enumerate(self._layouts[number].layout):
                least = self._floors.least((row,), not place, column[own], loads[place][own])
                added[own] += np.maximum(least - self._values[place][rows[own]], 0)
        is_light = self._columns.floors(Open(column, positions, added)) <= limit
        return np.asarray((ratio <= 1) & is_light)

    def left(self, limit: float) -> list[Open]:
        """Each layout's columns that could pass within the limit, each from the first such tip."""
        columns, every, problem = self._columns, self._every, self._analysis.problem
        first, last = every.first.copy(), columns.last(every, limit)
        is_kept = (first <= last) & np.concatenate(
            [tiebacks_clear(problem, s) for s in self._layouts]
        )
        rows = np.flatnonzero(is_kept)
        is_kept[rows] = ~columns.is_far(
            first[rows], last[rows], lambda some, at: self._solved(rows[some], at)[:, 0]
        )
        # A deadman's rod changes with the tip, so its spring here is not that of every tip.
        has_rod = [any(row.support.type == "deadman" for row in s.layout) for s in self._layouts]
        # Of many columns one is likely to pass, and the exact pass then rules out most unsolved.
        is_crowded = np.bincount(self._owner[is_kept], minlength=len(has_rod)) > _CROWD
        exact = np.flatnonzero(is_kept & ~(is_crowded | has_rod)[self._owner])
        first[exact] = columns.first_passing(
            first[exact], last[exact], lambda some, at: self._may_pass(exact[some], at, limit)
        )
        every, is_kept = replace(every, first=first), is_kept & (first <= last)
        return [take(every, is_kept & (self._owner == n)) for n in range(len(self._layouts))]
