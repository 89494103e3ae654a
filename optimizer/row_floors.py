"""The least that a row of supports adds to a wall: more load never makes its members lighter."""

from dataclasses import dataclass, replace
from functools import lru_cache

import numpy as np

from optimizer.columns import Columns
from solver.arrays import Array, Index, take
from solver.checks import Cure, Envelope, highest_ratio, within
from solver.members.connections import least_connection_steel
from solver.members.lines import SupportLine
from solver.members.rows import RowDesign, design_row
from solver.pressures.loading import Footings
from solver.pressures.stages import Row
from solver.springs.state import Prop

_LOADS = np.append(0, np.geomspace(400, 40_000, 118))
"""In lb per ft of wall, 4% apart. A row is tabled at these, and read at the one under its load."""


@dataclass(frozen=True)
class SizedRow:
    """A row sized for its classical load, on each of some columns."""

    value: Array
    prop: Prop
    line: SupportLine

    def only(self, columns: Index) -> "SizedRow":
        return SizedRow(self.value[columns], take(self.prop, columns), take(self.line, columns))


class RowFloors:
    def __init__(self, columns: Columns) -> None:
        self.columns, problem, bare = columns, columns.problem, columns.bare
        prices = problem.case.prices
        self._per_pound = prices.steel if prices and columns.objective == "cost" else 1.0
        piles, spacing = take(bare.piles, columns.candidates.section), columns.candidates.spacing
        steel = least_connection_steel(problem, piles, spacing * (not bare.is_sheet))
        self.connections = self._per_pound * steel
        """What any row's connections add to each column, at any load."""
        self._spacings, self._spacing_of = np.unique(spacing, return_inverse=True)
        self._table = lru_cache(maxsize=4096)(self._new_table)
        self._table_of_choices = lru_cache(maxsize=2048)(self._least_of_tables)
        self._sized = lru_cache(maxsize=1024)(self._new_size)

    def _design(self, row: Row, is_top: bool, load: Array, footings: Footings) -> RowDesign:
        columns, envelope = self.columns, Envelope(load, np.zeros(len(load), dtype=np.intp))
        return design_row(
            columns.problem, row, 2 - is_top, envelope, footings, columns.bare.is_sheet
        )

    def _value(self, design: RowDesign) -> Array:
        """Infinite where no member holds the load."""
        lasting = (check for check in design.checks if check.cure in (Cure.FIT, Cure.STRENGTH))
        holds = within(highest_ratio(lasting, len(design.load)))
        return np.where(holds, self._per_pound * design.least_steel, np.inf)

    def _new_table(self, row: Row, is_top: bool) -> Array:
        """[pile spacing, load], at the shallowest tip: a deadman's rod only grows with the wall."""
        spacing, load = (
            each.ravel() for each in np.meshgrid(self._spacings, _LOADS, indexing="ij")
        )
        tip = np.full_like(load, self.columns.problem.height + self.columns.depths[0])
        design = self._design(row, is_top, load, Footings(spacing, np.ones_like(load), tip))
        return self._value(design).reshape(-1, len(_LOADS))

    def _least_of_tables(self, choices: tuple[Row, ...], is_top: bool) -> Array:
        # A preload changes no member.
        plain = {
            replace(r, support=r.support.model_copy(update={"preload": None})) for r in choices
        }
        return np.asarray(np.min([self._table(row, is_top) for row in plain], axis=0))

    def least(self, choices: tuple[Row, ...], is_top: bool, column: Index, load: Array) -> Array:
        """Over one row's choices, for columns that each put at least `load` on it."""
        step = _LOADS.searchsorted(np.maximum(load, 0), "right") - 1
        return np.asarray(self._table_of_choices(choices, is_top)[self._spacing_of[column], step])

    def _new_size(self, row: Row, is_top: bool, *packed: bytes) -> SizedRow:
        spacing, load, tip = map(np.frombuffer, packed)
        design = self._design(row, is_top, load, Footings(spacing, np.ones_like(load), tip))
        preload = design.preload_share * design.load
        prop = Prop(row.depth, design.stiffness * spacing, preload * spacing)
        return SizedRow(self._value(design), prop, design.line)

    def sized(self, row: Row, is_top: bool, footings: Footings, load: Array) -> SizedRow:
        packed = (each.tobytes() for each in (footings.spacing, load, footings.tip))
        return self._sized(row, is_top, *packed)
