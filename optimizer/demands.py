"""The least that a stage asks of a wall by classical statics, whatever its embedment."""

from dataclasses import replace

import numpy as np

from optimizer.columns import Columns
from solver.arrays import Index, joined, take
from solver.statics.recalled import recalled
from solver.wall.classical import as_it_bears
from solver.wall.shared import StageKey, shared_stage

SEEPAGE_MARGIN = 0.95
"""Under seepage forces change with the tip. They are taken at their least over a few tips, and
this is room for a dip between those."""
_SEEPAGE_TIPS = 7


class Demands:
    """Arrays have an entry for each footing, which is zero until that footing is asked about."""

    def __init__(self, columns: Columns, key: StageKey) -> None:
        self._columns, self._key = columns, key
        count = len(columns.footings.tip)
        self._is_known = np.zeros(count, dtype=bool)
        self.first = np.zeros(count, dtype=np.intp)
        """The position of the shallowest embedment that balances."""
        self.moment = np.zeros(count)
        self.loads = np.zeros((count, key.in_place))
        """[footing, row], in lb per ft of wall."""

    def of(self, footing: Index) -> "Demands":
        if len(new := np.unique(footing[~self._is_known[footing]])):
            self._solve(new)
        return self

    def _solve(self, new: Index) -> None:
        columns, problem, stage = self._columns, self._key.problem, shared_stage(self._key)
        tips, margin = columns.depths[-1:], 1.0
        if stage.pressures.has_seepage:
            spaced = np.geomspace(columns.depths[0], columns.depths[-1], _SEEPAGE_TIPS)
            tips, margin = np.union1d(spaced, columns.depths[columns.stretch_ends]), SEEPAGE_MARGIN
        footings = take(columns.footings, np.tile(new, len(tips)))
        footings = replace(footings, tip=problem.height + np.repeat(tips, len(new)))
        # A stage above the concrete must stand on the bare flange and on the whole hole.
        widths = [footings, *[replace(footings, bare=footings.width)] * bool(stage.concrete_top)]
        statics = recalled(problem, stage, as_it_bears(stage, joined(widths)))
        shape = len(widths), len(tips), len(new)
        if problem.criteria.embedment_method != "p-y":
            required = statics.required_tip.reshape(shape)[:, 0].max(axis=0)
            self.first[new] = columns.position_of(required - problem.height)
        self.moment[new] = margin * np.fmin.reduce(statics.moment.reshape(shape), 1).max(axis=0)
        loads = statics.support_forces[: len(footings.tip)] / footings.spacing[:, None]
        self.loads[new] = margin * np.fmin.reduce(loads.reshape(*shape[1:], self._key.in_place))
        self._is_known[new] = True
