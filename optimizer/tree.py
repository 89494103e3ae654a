"""Branch and bound over families of layouts, the lowest floor first.

A task is given the best value as it stood a fixed number of tasks earlier, and outcomes are taken
in the order of their tasks. So the search is the same, step for step, on any number of cores.
"""

import heapq
from collections import deque
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass, replace
from itertools import count

from optimizer.crew import Crew, Job
from optimizer.layouts import Family
from optimizer.ledger import TIE, Ledger, StoppedError
from optimizer.tasks import Outcome, Part, Task

Progress = Callable[[int, int], None]
"""Is told how many steps are done, and how many are expected."""

_MOST_IN_HAND = 12
_HASTY_TASKS = 60
_WORTH_RENEWAL, _WORTH_A_DIVE = 0.98, 0.88
_WORTH_POLISH = 200  # With fewer layouts left than this, the proof soon reaches the neighbours.


@dataclass(frozen=True)
class _InHand:
    task: Task
    job: Job[Outcome]
    is_hint: bool
    """A layout tried out of turn still has its place in the tree."""


class Tree:
    def __init__(
        self, crew: Crew, families: Sequence[Family], ledger: Ledger, progress: Progress | None
    ) -> None:
        self._crew, self._families, self._ledger, self._progress = crew, families, ledger, progress
        self.size = sum(family.size for family in families)
        self.unsettled, self._taken = self.size, 0
        self._numbers = count()
        self._waiting: list[tuple[int, float, int, Part]] = []
        self._in_hand: deque[_InHand] = deque()
        self._hints: deque[Family] = deque()
        self._spares: deque[Family] = deque()
        self._solved: set[Family] = set()
        self._put_off: set[Family] = set()
        self._is_polished, self._is_hints_turn = True, False
        for family in families:
            self._wait(Part(family))

    def _wait(self, part: Part, is_put_off: bool = False) -> None:
        # Until some wall passes there is nothing to bound with, so the search dives for one.
        size = 0 if self._ledger.best else self.size + 1 if is_put_off else part.family.size
        heapq.heappush(self._waiting, (size, part.floor, next(self._numbers), part))

    @property
    def lower_bound(self) -> float:
        """No wall that passes has a lower value."""
        floors = [part.floor for *_, part in self._waiting]
        floors += [each.task.part.floor for each in self._in_hand if not each.is_hint]
        return min([self._ledger.bound, *floors])

    def hint(self, layouts: Iterable[Family], spares: Iterable[Family] = ()) -> None:
        """Single layouts to solve out of turn; then `spares`, for as long as no wall passes."""
        self._spares.extend(spares)
        self._hints.extend(layouts)

    def _begun(self, task: Task, is_hint: bool, is_next: bool = False) -> _InHand:
        return _InHand(task, self._crew.begin(task, task.topic, is_next), is_hint)

    def begin_trial(self, layout: Family) -> None:
        """One layout, out of turn. `take_outcome` gives each trial's, in their order."""
        task = Task(Part(layout), self._ledger.bound, may_put_off=True, tells_floor=True)
        self._in_hand.append(self._begun(task, is_hint=True))

    def _record(self, family: Family, outcome: Outcome) -> None:
        ledger, pick = self._ledger, outcome.best
        if ledger.log is not None:
            ledger.log += outcome.log
        if pick:
            if not ledger.best:
                self._waiting = [(0, *entry[1:]) for entry in self._waiting]
                heapq.heapify(self._waiting)
            self._is_polished &= pick.value >= ledger.bound
            ledger.offer(pick)
        if not outcome.is_finished:
            raise StoppedError
        if family.size == 1 and not outcome.parts:
            self._solved.add(Family.only(family.kind, family.first))

    def _polish(self) -> None:
        """Try the neighbours of a new best layout next."""
        self._is_polished, best = True, self._ledger.picks[0].analysis
        home = next(f for f in self._families if f.kind == best.kind and best.layout in f)
        if self.unsettled > _WORTH_POLISH:
            self.hint(Family.only(best.kind, layout) for layout in home.neighbours(best.layout))

    def _next_hint(self) -> Part | None:
        if not self._is_polished and not self._hints:
            self._polish()
        while hints := self._hints or (None if self._ledger.best else self._spares):
            layout = hints.popleft()
            is_in_hand = any(each.task.part.family == layout for each in self._in_hand)
            if not (is_in_hand or layout in self._solved):
                return Part(layout)
        return None

    def _is_settled(self, part: Part) -> bool:
        family = part.family
        is_solved = family.size == 1 and Family.only(family.kind, family.first) in self._solved
        return is_solved or part.floor > self._ledger.bound * (1 + TIE)

    def _next_waiting(self) -> Part | None:
        while self._waiting:
            part = heapq.heappop(self._waiting)[-1]
            if not self._is_settled(part):
                return part
            self.unsettled -= part.family.size
        return None

    def _hand_out(self) -> None:
        # Early tasks change the best value most, so at first few are in hand.
        while len(self._in_hand) < min(4 + self._taken // 2, _MOST_IN_HAND):
            # Hints take every other turn, so that the lower bound rises while the best wall falls.
            self._is_hints_turn = not (self._is_hints_turn and self._ledger.best)
            hint = self._next_hint() if self._is_hints_turn else None
            if (part := hint or self._next_waiting()) is None:
                return
            is_hasty = self._taken < _HASTY_TASKS and part.family not in self._put_off
            task = Task(part, self._ledger.bound, is_hasty)
            self._in_hand.append(self._begun(task, is_hint=part is hint))

    def take_outcome(self) -> Outcome:
        """Of the first task in hand."""
        if self._ledger.must_stop():
            raise StoppedError
        first = self._in_hand[0]
        outcome = self._crew.result_of(first.job)
        self._record(first.task.part.family, outcome)
        self._in_hand.popleft()
        self._taken += not first.task.tells_floor
        self._renew()
        if not first.is_hint:
            self._replace(first.task.part, outcome)
        return outcome

    def _replace(self, whole: Part, outcome: Outcome) -> None:
        if is_put_off := whole.family.size == 1 and bool(outcome.parts):
            self._put_off.add(whole.family)
        parts = [replace(part, floor=max(part.floor, whole.floor)) for part in outcome.parts]
        self.unsettled -= whole.family.size - sum(part.family.size for part in parts)
        dive = None if is_put_off else self._worth_a_dive(parts)
        for part in parts:
            if part is dive:
                task = Task(part, self._ledger.bound)
                self._in_hand.appendleft(self._begun(task, is_hint=False, is_next=True))
            else:
                self._wait(part, is_put_off)

    def _worth_a_dive(self, parts: Iterable[Part]) -> Part | None:
        """The likeliest of a batch of layouts, if it could lower the ceiling by much."""
        layouts = (part for part in parts if part.left and not self._is_settled(part))
        part = min(layouts, key=lambda part: part.floor, default=None)
        return part if part and part.floor < _WORTH_A_DIVE * self._ledger.bound else None

    def _renew(self) -> None:
        """Tasks begin again under a much lower ceiling, since most of their work lies above it."""
        bound, before, self._in_hand = self._ledger.bound, self._in_hand, deque()
        for each in before:
            task = each.task
            if self._is_settled(task.part) and not task.tells_floor:
                self._crew.drop(each.job)
                self.unsettled -= 0 if each.is_hint else task.part.family.size
            elif bound < _WORTH_RENEWAL * task.ceiling:
                self._crew.drop(each.job)
                self._in_hand.append(self._begun(replace(task, ceiling=bound), each.is_hint))
            else:
                self._in_hand.append(each)

    def report(self) -> None:
        if self._progress:
            self._progress(self.size - self.unsettled, self.size)

    def run(self) -> None:
        while True:
            self._hand_out()
            self.report()
            if not self._in_hand:
                return
            self.take_outcome()
