"""One step of the search over layouts, which any process can take with the same result."""

import math
from collections.abc import Callable, Hashable, Iterator
from dataclasses import dataclass, field, replace

from optimizer.bounds import Bounds
from optimizer.columns import Columns, Open
from optimizer.families import broken_limits
from optimizer.layouts import Family, berm_of
from optimizer.ledger import Ledger, Log, Pick, StoppedError
from optimizer.proof import sample, walk
from optimizer.space import Objective, spaces_of
from solver.ground.problem import Problem
from solver.pressures.stages import Row

_MOST_IN_A_BATCH = 128


@dataclass(frozen=True)
class Part:
    """A family that could hold a wall under the ceiling."""

    family: Family
    floor: float = 0.0
    left: Open | None = None
    """Of a single layout: its columns that the bounds have left, where they are known."""


@dataclass(frozen=True)
class Task:
    """Solve a family of one layout, or split a larger one and bound its parts."""

    part: Part
    ceiling: float
    may_put_off: bool = False
    """With no ceiling it is slow to show a layout hopeless, and another may give a ceiling."""
    tells_floor: bool = False

    @property
    def topic(self) -> Hashable:
        """Equal for tasks that share their finished cut."""
        family = self.part.family
        return family.kind, *(tuple(options.depths) for options in family.rows)

    def __call__(self, site: "Site", must_stop: Callable[[], object]) -> "Outcome":
        return site.take(self, must_stop)


@dataclass(frozen=True)
class Outcome:
    parts: list[Part] = field(default_factory=list)
    best: Pick | None = None
    """The lightest wall that passes."""
    log: Log = field(default_factory=list)
    is_finished: bool = True
    floor: float = math.inf
    """Of a layout with no wall under the ceiling, if the task asked for it."""


class Site:
    """A problem, and all that one process has learnt of it."""

    def __init__(self, problem: Problem, objective: Objective, keeps_log: bool) -> None:
        self.problem, self.objective, self.keeps_log = problem, objective, keeps_log
        self.spaces = spaces_of(problem)
        self.bounds = {
            kind: Bounds(Columns(problem, kind, space, objective))
            for kind, space in self.spaces.items()
        }

    def __reduce__(self) -> tuple[type["Site"], tuple[Problem, Objective, bool]]:
        return Site, (replace(self.problem), self.objective, self.keeps_log)

    def _split(self, family: Family) -> list[Family]:
        """By what decides most: the first stage, the other depths, the berms, then the rest."""
        places = range(len(family.rows))

        keys: list[tuple[int, Callable[[Row], Hashable]]] = [
            (0, lambda row: (row.depth, berm_of(row))),
            *((place, lambda row: row.depth) for place in places[1:]),
            *((place, berm_of) for place in places[1:]),
            *((place, lambda row: (row.support.type, row.angle)) for place in places),
            *((place, lambda row: row) for place in places),
        ]
        for place, key in keys:
            if len(parts := family.split_by(place, key)) > 1:
                return parts
            family = parts[0]
        return [family]

    def _solve(self, task: Task, must_stop: Callable[[], object]) -> Outcome:
        """The lightest wall of one layout."""
        ledger = Ledger(self.objective, 1, task.ceiling, [] if self.keeps_log else None, must_stop)
        layout, is_finished = task.part.family, True
        try:
            bounds = self.bounds[layout.kind]
            if not sample(bounds, layout, ledger) and task.may_put_off:
                return Outcome([task.part], None, ledger.log or [])
            walk(bounds, layout, ledger, task.part.left)
        except StoppedError:
            is_finished = False
        return Outcome([], next(iter(ledger.picks), None), ledger.log or [], is_finished)

    def _is_unlawful(self, family: Family) -> bool:
        return family.size == 1 and bool(broken_limits(self.problem, family.kind, family.first))

    def _parts(self, task: Task, must_stop: Callable[[], object]) -> Iterator[Part]:
        family, ceiling = task.part.family, task.ceiling
        bounds, is_batch = self.bounds[family.kind], family.size <= _MOST_IN_A_BATCH
        if is_batch and ceiling < math.inf and len(family.shared_stages) > len(family.rows):
            layouts = (Family.only(family.kind, layout) for layout in family)
            lawful = [layout for layout in layouts if not self._is_unlawful(layout)]
            opens = bounds.open_in_each(lawful, ceiling, must_stop)
            yield from map(Part, lawful, map(bounds.floor_of, opens), opens)
            return
        for part in self._split(family):
            if must_stop():
                raise StoppedError
            if len(bounds.open_columns(part, ceiling, family)) and not self._is_unlawful(part):
                yield Part(part, bounds.floor(part, ceiling))

    def take(self, task: Task, must_stop: Callable[[], object]) -> Outcome:
        if self._is_unlawful(family := task.part.family):
            return Outcome()
        if family.size == 1:
            outcome = self._solve(task, must_stop)
            if task.tells_floor and outcome.is_finished and not outcome.best:
                return replace(outcome, floor=self.bounds[family.kind].floor(family, task.ceiling))
            return outcome
        try:
            return Outcome([part for part in self._parts(task, must_stop) if part.floor < math.inf])
        except StoppedError:
            return Outcome(is_finished=False)
