"""The grid of sections, spacings and embedments that a case allows for one kind of wall."""

from dataclasses import dataclass
from typing import Literal

import numpy as np

from sections.names import name_key
from solver.arrays import Array, Index, Mask
from solver.case.fields import InputError
from solver.ground.problem import Problem, WallKind
from solver.members.driving import drives_well
from solver.wall.analysis import Analysis, Candidates
from solver.wall.quantities import Quantities

Objective = Literal["weight", "cost"]

U_SHAPES = ("AU", "PU", "GU", "TKL")
"""Their listed properties assume interlocks that do not slip, so they wait to be asked for."""
MOST_CANDIDATES = 20_000_000


@dataclass(frozen=True)
class Space:
    """A column is one section at one spacing, at every embedment."""

    sections: Index
    spacings: Array
    embedments: Array

    @property
    def size(self) -> int:
        return len(self.sections) * len(self.spacings) * len(self.embedments)

    def columns(self, analysis: Analysis) -> Candidates:
        """At the deepest embedment."""
        section = np.repeat(self.sections, len(self.spacings))
        spacing = np.tile(self.spacings, len(self.sections))
        return analysis.candidates(section, spacing, np.full(len(section), self.embedments[-1]))

    def __str__(self) -> str:
        counts = f"{len(self.sections)} sections"
        if len(self.spacings) > 1:
            counts += f" x {len(self.spacings)} spacings ({_span(self.spacings)})"
        return f"{counts} x {len(self.embedments)} embedments ({_span(self.embedments)})"


def _span(values: Array) -> str:
    return f"{values[0]:g} to {values[-1]:g} ft"


def _allowed(problem: Problem, kind: WallKind) -> Mask:
    search, catalogue = problem.case.search, problem.catalogues[kind]
    families = np.array([name_key(family) for family in catalogue.families.tolist()])
    allowed = np.ones(len(catalogue), dtype=bool)
    if search.families:
        allowed &= np.isin(families, [name_key(family) for family in search.families])
    if search.sections:
        listed = [catalogue.position(name) for name in search.sections]
        return allowed & np.isin(np.arange(len(catalogue)), [n for n in listed if n is not None])
    if kind == "sheet":
        return allowed if search.families else ~np.isin(families, U_SHAPES)
    return allowed & drives_well(problem) if problem.case.wall.installation == "driven" else allowed


def spaces_of(problem: Problem) -> dict[WallKind, Space]:
    """For each kind of wall that has a section to try."""
    search, spaces = problem.case.search, {}
    for kind in problem.kinds:
        spacings = search.spacing.values() if kind == "soldier" else (1.0,)
        sections = np.flatnonzero(_allowed(problem, kind))
        space = Space(sections, np.array(spacings), np.array(search.embedment.values()))
        if space.size > MOST_CANDIDATES:
            raise InputError(
                f"search: {space} is {space.size:,} candidates; expected at most "
                f"{MOST_CANDIDATES:,}. Use a coarser step"
            )
        if space.size:
            spaces[kind] = space
    if not spaces:
        raise InputError(
            f"search.max_driven_depth = {search.max_driven_depth:g}: no section of "
            "search.families is that shallow"
        )
    return spaces


def value_of(problem: Problem, quantities: Quantities, objective: Objective) -> Array:
    """What the search minimizes, for each ft of wall."""
    prices = problem.case.prices
    return quantities.cost(prices) if prices and objective == "cost" else quantities.steel
