"""Other walls on the lightest one's rows, which a designer may prefer to it."""

from collections.abc import Callable, Sequence
from dataclasses import replace

from optimizer.families import broken_limits
from optimizer.layouts import Family
from optimizer.ledger import Ledger, Pick
from optimizer.proof import prove, walk
from optimizer.tasks import Site
from solver.arrays import take

FEWEST_PILES_MARGIN = 1.1
"""The wall with the fewest piles may have this much more steel, or cost, than the best."""


def runners_up(site: Site, families: Sequence[Family], found: Ledger, top: int) -> list[Pick]:
    """The best wall, then the lightest other sections on its rows, of either kind of wall."""
    best = found.picks[0]
    ledger, layout = replace(found, top=top, best={best.section: best}), best.analysis.layout
    for kind in sorted(site.bounds, key=lambda kind: kind != best.analysis.kind):
        is_open = any(family.kind == kind and layout in family for family in families)
        if is_open and not broken_limits(site.problem, kind, layout):
            prove(site.bounds[kind], Family.only(kind, layout), ledger)
    return ledger.picks


def fewest_piles(best: Pick, site: Site, must_stop: Callable[[], object]) -> Pick | None:
    """The lightest wall at the widest spacing within the margin; None if that is the best."""
    kind, ceiling = best.analysis.kind, FEWEST_PILES_MARGIN * best.value
    bounds, spacings = site.bounds[kind], site.spaces[kind].spacings
    layout, wider = (
        Family.only(kind, best.analysis.layout),
        spacings[spacings > best.candidate.spacing[0]],
    )
    if not len(wider):
        return None
    left = bounds.open_in_each([layout], ceiling, must_stop)[0]
    for spacing in wider[::-1]:
        ledger = Ledger(site.objective, 1, ceiling, must_stop=must_stop)
        walk(
            bounds,
            layout,
            ledger,
            take(left, bounds.columns.candidates.spacing[left.column] == spacing),
        )
        if ledger.picks:
            return ledger.picks[0]
    return None
