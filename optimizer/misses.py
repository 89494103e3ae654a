"""The sections that came nearest to passing, among those lighter than the best."""

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass

import numpy as np

from optimizer.bounds import Bounds
from optimizer.columns import Open
from optimizer.families import broken_limits
from optimizer.layouts import SHIFTS, Family
from optimizer.ledger import NOT_SITE, TIE, Pick
from optimizer.space import value_of
from optimizer.tasks import Site
from solver.arrays import Array, Index, take
from solver.checks import Cure, within
from solver.evaluate import evaluate
from solver.ground.problem import Problem
from solver.wall.analysis import Analysis
from solver.wall.evaluation import Evaluation

_SHORTLIST = 24
_LAYOUTS_SCREENED, _LAYOUTS_SOLVED = 12, 4


def samples_of(problem: Problem, families: Sequence[Family]) -> list[Family]:
    """A few layouts, well apart: within the site's limits, if any of them is."""
    if sum(family.size for family in families) <= _LAYOUTS_SCREENED:
        layouts = [Family.only(family.kind, layout) for family in families for layout in family]
    else:
        kinds = dict.fromkeys(kind for f in families for row in f.rows for kind in row.kinds)
        plain = [part for f in families for kind in kinds if (part := f.of_kind(kind)).size]
        spread = (Family.only(f.kind, f.spread(s)) for s in SHIFTS for f in plain or families)
        layouts = list(dict.fromkeys(spread))
    layouts = [f for f in layouts if not broken_limits(problem, f.kind, f.first)] or layouts
    return layouts[:: math.ceil(len(layouts) / _LAYOUTS_SCREENED)]


def _failures(result: Evaluation) -> Index:
    """How many checks each candidate fails."""
    failing = (~within(check.ratio) for check in result.checks if check.cure in NOT_SITE)
    return np.asarray(sum(failing, np.zeros(len(result.candidates), dtype=np.intp)))


def _as_near_as(ratio: float) -> float:
    return max(ratio, 1) + max(ratio - 1, 0) / 4


@dataclass(frozen=True)
class _Shortlist:
    bounds: Bounds
    analysis: Analysis
    column: Index
    first: Index
    values: Array
    nearest: float


def _shortlist(bounds: Bounds, layout: Family, below: float) -> _Shortlist | None:
    """The strongest and the stiffest: a screen sees strength, but not deflection on springs."""
    columns, analysis = bounds.columns, bounds.analysis(layout)
    first = np.minimum(bounds.first_positions(layout), len(columns.depths) - 1)
    column = np.flatnonzero(columns.base + columns.rate * columns.depths[first] < below)
    if not len(column):
        return None
    screen = evaluate(analysis, columns.at(column, first[column]), "screen")
    values = value_of(analysis.problem, screen.quantities, columns.objective)
    if not len(rows := np.flatnonzero(values < below)):
        return None
    misfit = ~within(screen.ratio(Cure.FIT))[rows]
    is_weak = ~within(screen.ratio(Cure.STRENGTH))[rows]
    stiffness = (screen.piles.inertia / screen.candidates.spacing)[rows]
    ratio = screen.ratio(*NOT_SITE)[rows]
    is_far = ratio > _as_near_as(ratio.min())
    orders = (
        np.lexsort((ratio, misfit)),
        np.lexsort((-stiffness, is_weak, misfit)),
        np.lexsort((values[rows], _failures(screen)[rows], is_far, misfit)),
    )
    rows = np.unique(np.concatenate([rows[order[:_SHORTLIST]] for order in orders]))
    column = column[rows]
    return _Shortlist(bounds, analysis, column, first[column], values[rows], ratio.min())


def _solved(short: _Shortlist, below: float) -> list[tuple[int, Pick]]:
    """Each has its best chance: the shallowest, middle and deepest tip that is still lighter."""
    columns = short.bounds.columns
    pile = columns.base[short.column] + columns.rate[short.column] * columns.depths[short.first]
    last = columns.last(Open(short.column, short.first, short.values - pile), below)
    last = np.maximum(last, short.first)
    positions = np.stack([short.first, (short.first + last + 1) // 2, last])
    column, position = np.unique([np.tile(short.column, 3), positions.ravel()], axis=1)
    result = evaluate(short.analysis, columns.at(column, position), "verdict")
    values = value_of(columns.problem, result.quantities, columns.objective)
    ratios, failures = result.ratio(*NOT_SITE), _failures(result)
    misses = []
    for row in np.flatnonzero((values < below) & ~within(result.ratio())).tolist():
        wall = take(result.candidates, np.array([row]))
        misses.append((failures[row], Pick(short.analysis, wall, values[row], ratios[row])))
    return misses


def misses_among(
    layouts: Sequence[Family], below: float, site: Site, must_stop: Callable[[], object]
) -> list[Pick]:
    """One failing wall of each section, with a value under `below`, the nearest first.

    A wall ten times as heavy is not nearer for a slightly lower ratio. Of those that are about as
    near, the one that fails the fewest checks leads: what it fails stops the heavier walls too.
    """
    below *= 1 - 2 * TIE
    shortlists = [
        short
        for layout in layouts
        if not must_stop() and (short := _shortlist(site.bounds[layout.kind], layout, below))
    ]
    # A screen cannot rank walls that fail only on springs; more rows are the likelier to pass.
    shortlists.sort(key=lambda short: (max(short.nearest, 1), -len(short.analysis.layout)))
    misses: list[tuple[int, Pick]] = []
    for short in shortlists[:_LAYOUTS_SOLVED]:
        if not (misses and must_stop()):
            misses += _solved(short, below)
    near = _as_near_as(min((pick.ratio for _, pick in misses), default=1))
    by_section: dict[str, Pick] = {}
    for _, pick in sorted(misses, key=lambda m: (max(m[1].ratio, near), m[0], m[1].order)):
        by_section.setdefault(pick.section, pick)
    return list(by_section.values())
