"""The exact pass over one layout: every candidate lighter than the best is shown to fail, or
becomes the best.

Columns are walked lightest first. One is dropped unsolved only by the bounds of docs/search.md.
A bound only ever discards: a design that is returned has been through every check.
"""

import math
from dataclasses import replace

import numpy as np

from optimizer.bounds import Bounds
from optimizer.columns import PROBE_MARGIN, Columns, Open, outdone
from optimizer.layouts import Family
from optimizer.ledger import NOT_SITE, Ledger
from optimizer.space import value_of
from solver.arrays import Array, Index, Mask, take
from solver.checks import UNBOUNDED, Cure, within
from solver.evaluate import Scope, is_slow
from solver.wall.analysis import Analysis, Candidates
from solver.wall.evaluation import Evaluation

_FIRST_COLUMNS, _MOST_COLUMNS = 96, 512
_SCREENED_AT_ONCE = 2000
_FEW = 200  # A call takes about as long as this many candidates do, so fewer go in one call.
VERDICT_MARGIN = 0.985
"""A verdict can give a row heavier members, and with them slightly lighter connections."""
_SLIP = "global_stability"
_DEEPER = (1.25, 1.25, 1.25, 2.0)  # A sample's second tips, over its least ones.
_SAMPLED = 96


def _far_over(result: Evaluation, seeps: bool) -> dict[str, Mask]:
    """By the name of each measure that is probed: whether it is far over its limit."""
    analysis, count = result.analysis, len(result.candidates)
    ratios = {
        check.name: np.broadcast_to(check.ratio, count)
        for check in result.checks
        if check.name == _SLIP or (seeps and check.cure is Cure.STRENGTH)
    }
    limit = analysis.problem.deflection_limit
    if limit and result.springs and analysis.on_springs:
        # The wall alone, since wales and boards change in jumps. A deadman's rod lengthens and
        # softens with the wall, so with one only the stage before it is steady.
        has_rods = any(row.support.type == "deadman" for row in analysis.layout)
        moved = result.springs.first_stage if has_rods else result.springs.shape.greatest
        ratios["the wall's movement"] = np.fmin(moved / limit, UNBOUNDED)
    return {name: ratio > PROBE_MARGIN for name, ratio in ratios.items()}


class _Walk:
    """Its arrays have an entry for each column that was open at the start."""

    def __init__(self, analysis: Analysis, columns: Columns, open_: Open, ledger: Ledger) -> None:
        self.analysis, self.columns, self.ledger = analysis, columns, ledger
        self.open = replace(open_, first=open_.first.copy(), added=open_.added.copy())
        self.next, self.stride = self.open.first, np.ones_like(open_.first)
        self.section = columns.candidates.section[open_.column]
        self.seeps = any(stage.pressures.has_seepage for stage in analysis.stages)
        self.is_slow = is_slow(analysis)
        # Under a ceiling the bounds have probed the deflection already.
        is_unbounded = self.is_slow and math.isinf(ledger.bound)
        self.is_probed = np.full(len(open_), not (self.seeps or is_unbounded))
        self.is_screened = np.zeros(len(open_), dtype=bool)
        self.screens_help = not self.is_slow  # A screen repeats a third of a verdict.
        self.circles_matter = False

    def _at(self, rows: Index, positions: Index) -> Candidates:
        return self.columns.at(self.open.column[rows], positions)

    def _drop(self, rows: Index) -> None:
        self.next[rows] = len(self.columns.depths)

    def _value(self, result: Evaluation) -> Array:
        return value_of(self.analysis.problem, result.quantities, self.ledger.objective)

    def _note_circles(self, result: Evaluation) -> None:
        slips = (check.ratio for check in result.checks if check.name == _SLIP)
        self.circles_matter |= any(not within(ratio).all() for ratio in slips)

    def _enough(self, section: Index, values: Array) -> int:
        """How many of these, the lightest first, would rule out the rest by passing."""
        leaders = np.sort(np.unique(section, return_index=True)[1])[: self.ledger.top]
        return int(values.searchsorted(values[leaders[-1]] / VERDICT_MARGIN, "right"))

    def _evaluate(self, candidates: Candidates) -> Evaluation:
        """Slip circles are dear and seldom decide, so they wait for a wall that passes all else."""
        analysis, ledger = self.analysis, self.ledger
        scope: Scope = "verdict" if self.circles_matter else "structure"
        result = ledger.evaluate(analysis, candidates, scope, "proof")
        if result.is_complete:
            self._note_circles(result)
            return result
        values, count = VERDICT_MARGIN * self._value(result), 0
        waiting = np.flatnonzero(within(result.ratio(*NOT_SITE)))
        waiting = waiting[np.argsort(values[waiting], kind="stable")]
        while True:
            limits = ledger.limits(analysis)[candidates.section[waiting]]
            if not len(waiting := waiting[values[waiting] <= limits]):
                return result
            count = 8 * count or self._enough(candidates.section[waiting], values[waiting])
            full = ledger.evaluate(analysis, take(candidates, waiting[:count]), "verdict", "proof")
            self._note_circles(full)
            waiting = waiting[count:]

    def _screen(self, rows: Index) -> None:
        candidates = self._at(rows, self.next[rows])
        result = self.ledger.evaluate(self.analysis, candidates, "screen", "proof")
        lasting = (Cure.FIT,) if self.seeps else (Cure.FIT, Cure.STRENGTH)
        # Supports and lagging weigh at least this much at any depth; finished connections may not.
        if not (self.seeps or (result.is_complete and result.rows)):
            floors = self.columns.floors(take(self.open, rows))
            self.open.added[rows] += np.maximum(self._value(result) - floors, 0)
        is_settled = ~within(result.ratio(*NOT_SITE)) | result.is_complete
        self.next[rows[is_settled]] += 1
        self.is_screened[rows] = True
        self._drop(rows[~within(result.ratio(*lasting))])

    def _probe(self, rows: Index, last: Index) -> None:
        """Drops the columns in which some one measure is far over its limit at every probe."""
        saw_circles, (_, *others) = self.circles_matter, self.columns.probes(self.next[rows], last)
        hopeless = _far_over(self._evaluate(self._at(rows, last)), self.seeps)
        tried = [last]
        for positions in others:
            is_new = np.any(list(hopeless.values()), axis=0) & (positions != tried).all(axis=0)
            tried.append(positions)
            if is_new.any():
                result = self._evaluate(self._at(rows[is_new], positions[is_new]))
                far = _far_over(result, self.seeps)
                for name, is_far in hopeless.items():
                    is_far[is_new] &= far.get(name, False)
        self._drop(rows[np.any([*hopeless.values(), self.next[rows] == last], axis=0)])
        self.is_probed[rows] = True
        self.is_probed &= self.circles_matter == saw_circles

    def _advance(self, rows: Index, last: Index) -> None:
        """A few depths further down each column; more each time, as a pass grows less likely."""
        left = last + 1 - self.next[rows]
        counts = left if left.sum() <= _FEW else np.minimum(self.stride[rows], left)
        is_in_batch = np.cumsum(counts) <= 2 * _MOST_COLUMNS
        rows, counts = rows[is_in_batch], counts[is_in_batch]
        steps = np.arange(counts.sum()) - np.repeat(np.cumsum(counts) - counts, counts)
        each, saw_circles = np.repeat(rows, counts), self.circles_matter
        candidates = self._at(each, self.next[each] + steps)
        if self.screens_help or len(each) > _MOST_COLUMNS:
            result = self.ledger.evaluate(self.analysis, candidates, "screen", "proof")
            may_pass = within(result.ratio(*NOT_SITE)) & (not result.is_complete)
            candidates = take(candidates, may_pass)
            self.screens_help = len(candidates) < len(each) / 2
        if len(candidates):
            self._evaluate(candidates)
        self.next[rows] += counts
        self.stride[rows] = np.minimum(3 * self.stride[rows], 27)
        self.is_probed &= self.circles_matter == saw_circles

    def _open(self) -> tuple[Index, Index]:
        """The columns that could still make the list, lightest first, each with its last depth."""
        last = self.columns.last(self.open, self.ledger.limits(self.analysis)[self.section])
        rows = np.flatnonzero(self.next <= last)
        rows = rows[np.argsort(self.columns.floors(take(self.open, rows)), kind="stable")]
        return rows, last[rows]

    def sample(self) -> None:
        """Seeks a wall that passes among the columns that are stiffest for their value."""
        columns, column = self.columns, self.open.column
        spacing = np.unique(columns.candidates.spacing[column], return_inverse=True)[1]
        floors, inertia = columns.floors(self.open), self.analysis.piles.inertia[self.section]
        rows = np.lexsort((floors, spacing))
        rows = rows[~outdone(spacing[rows], inertia[rows], inertia[rows])]
        rows = rows[np.argsort(floors[rows], kind="stable")]
        rows = rows[np.unique(np.linspace(1, len(rows), _SAMPLED).round().astype(int)) - 1]
        share = np.resize(_DEEPER, len(rows))
        deeper = columns.position_of(share * columns.depths[self.next[rows]])
        positions = np.concatenate([self.next[rows], np.minimum(deeper, len(columns.depths) - 1)])
        self._evaluate(self._at(np.tile(rows, 2), positions))

    def run(self) -> None:
        # Few at first, so that an early pass can bound the rest.
        count = _FIRST_COLUMNS
        while True:
            every, every_last = self._open()
            if not len(every):
                return
            rows, last = every[:count], every_last[:count]
            if (every_last + 1 - self.next[every]).sum() <= _FEW:
                self._advance(every, every_last)
            elif len(every) > _FEW and not self.is_screened[rows].all():
                unscreened = every[~self.is_screened[every]]
                self._screen(unscreened[: min(4 * count, _SCREENED_AT_ONCE)])
            else:
                count, waiting = min(2 * count, _MOST_COLUMNS), ~self.is_probed[rows]
                if waiting.any():
                    self._probe(rows[waiting], last[waiting])
                else:
                    self._advance(rows, last)


def sample(bounds: Bounds, layout: Family, ledger: Ledger) -> bool:
    """Where there is no ceiling, seeks one: the bounds rule out far more under it.

    Whether there is one, or none is needed.
    """
    analysis = bounds.analysis(layout)
    if math.isfinite(ledger.bound) or not is_slow(analysis):
        return True
    if len(every := bounds.open_columns(layout, math.inf)):
        _Walk(analysis, bounds.columns, every, ledger).sample()
    return math.isfinite(ledger.bound) or not len(every)


def walk(bounds: Bounds, layout: Family, ledger: Ledger, left: Open | None = None) -> None:
    """Leaves in the ledger the best sections on one layout: of the columns `left`, if given."""
    if left is None:
        left = bounds.open_in_each([layout], ledger.bound, ledger.must_stop)[0]
    if len(left):
        _Walk(bounds.analysis(layout), bounds.columns, left, ledger).run()


def prove(bounds: Bounds, layout: Family, ledger: Ledger) -> None:
    sample(bounds, layout, ledger)
    walk(bounds, layout, ledger)
