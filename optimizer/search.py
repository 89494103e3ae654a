"""The whole search: a study that finds a good wall, then the proof that none is lighter."""

import math
from collections.abc import Callable
from contextlib import AbstractContextManager, nullcontext, suppress
from dataclasses import dataclass, field, replace
from functools import partial
from itertools import islice
from typing import TYPE_CHECKING, Generic, Literal, TypeVar

from optimizer.alternatives import fewest_piles, runners_up
from optimizer.crew import Crew, Job
from optimizer.families import OpenLayouts
from optimizer.fingerprints import fingerprint, study_name
from optimizer.layouts import SHIFTS, Family
from optimizer.ledger import Ledger, Log, Pick, StoppedError
from optimizer.misses import misses_among, samples_of
from optimizer.proof import prove
from optimizer.space import Objective
from optimizer.stopping import Cancel, Stop, Watch
from optimizer.tasks import Site
from optimizer.tree import Progress, Tree
from solver.case.fields import InputError
from solver.ground.problem import Problem

if TYPE_CHECKING:
    from optuna import Study

__all__ = ["Cancel", "Found", "Method", "Options", "Progress", "fingerprint", "lightest", "search"]

Method = Literal["optuna", "exhaustive", "auto"]
Checked = TypeVar("Checked")

DEFAULT_TIME = 60.0
"""Seconds for a search over layouts, unless it is exhaustive or is given a time."""
MOST_LAYOUTS = 200_000
"""For an exhaustive search with no time."""
SECTION_TRIALS, LAYOUT_TRIALS = 32, 20
_MANY_LAYOUTS = 100
_TIME_TO_EXPLAIN = 1.0  # Seconds for the runners-up and the misses, once the time has run out.
_NO_VALUE = 1e9


@dataclass(frozen=True)
class Options:
    top: int = 5
    method: Method = "optuna"
    """`auto` runs a study only where `trials` asks for one."""
    seed: int = 0
    trials: int | None = None
    objective: Objective = "weight"
    storage: str | None = None
    misses: int = 5
    keeps_log: bool = True
    time: float | None = None
    jobs: int | None = 1
    """Processes; None is one for each core."""
    cancel: Cancel | None = field(default=None, repr=False)
    takes_ctrl_c: bool = False
    """Whether Ctrl-C gives the best wall so far, where there is one."""
    fewest_piles: bool = False


@dataclass
class Found(Generic[Checked]):
    designs: list[Checked]
    misses: list[Checked]
    searched: str
    study: "Study | None"
    log: Log
    lower_bound: float
    """No wall that passes has a lower value. Infinite where it is proven that none passes."""
    layouts: int
    layouts_settled: int
    stopped: Stop | None
    fewest_piles: Checked | None


def _checked(check: Callable[[Pick], Checked], pick: Pick, *_: object) -> Checked:
    return check(pick)


class _Search:
    def __init__(
        self, problem: Problem, options: Options, progress: Progress | None, below: float = math.inf
    ) -> None:
        self.problem, self.options, self.progress = problem, options, progress
        self.site = Site(problem, options.objective, options.keeps_log)
        self.layouts = OpenLayouts(problem, list(self.site.spaces))
        every, lawful = self.layouts.every(), self.layouts.lawful(problem.case.search.mixed_rows)
        self.is_lawful, self.families = bool(lawful), lawful or every
        self.size = sum(family.size for family in self.families)
        self.is_fixed = self.size == len({family.kind for family in self.families})
        self.watch = Watch(self._seconds(), options.cancel)
        top = options.top if lawful and self.is_fixed else 1
        log: Log | None = [] if options.keeps_log else None
        self.ledger = Ledger(options.objective, top, below, log, self.watch)
        self.crew = Crew(self.site, 1 if self.is_fixed else options.jobs, self.watch)
        self.tree = Tree(self.crew, self.families, self.ledger, progress)
        self.unproven = list(self.families)
        self.study: Study | None = None

    def _seconds(self) -> float:
        if self.options.time is not None:
            return self.options.time
        if self.options.method != "exhaustive":
            return math.inf if self.is_fixed else DEFAULT_TIME
        if self.size > MOST_LAYOUTS:
            raise InputError(
                f'search = "exhaustive": the supports have {self.size:,} layouts; expected at most '
                f"{MOST_LAYOUTS:,}. Narrow their ranges, or give the search a time"
            )
        return math.inf

    @property
    def runs_study(self) -> bool:
        return self.options.method == "optuna" or bool(self.options.trials)

    def _opened(self, subject: str, random_trials: int) -> "AbstractContextManager[Study]":
        from optimizer import optuna_study

        options, name = self.options, subject
        if options.storage is not None:
            name = study_name(self.problem, subject, options.objective)
        return optuna_study.opened(name, options.seed, options.storage, random_trials)

    def _fixed_layouts(self) -> None:
        """One for each kind of wall."""
        bounds, spaces = self.site.bounds, self.site.spaces
        if self.runs_study:
            from optimizer.optuna_study import study_sections

            walls = [(bounds[f.kind].analysis(f), spaces[f.kind]) for f in self.families]
            with self._opened("sections", 16) as self.study:
                study_sections(
                    self.study, walls, self.ledger, self.options.trials or SECTION_TRIALS
                )
        for family in self.families:
            prove(bounds[family.kind], family, self.ledger)
            self.unproven.remove(family)
            self.tree.unsettled -= 1
            self.tree.report()

    def _end_trial(self) -> tuple[float, float]:
        """A layout that does not beat the best is told by its floor, as short of passing."""
        best, outcome = self.ledger.bound, self.tree.take_outcome()
        self.tree.report()
        if outcome.best:
            return outcome.best.value, 0.0
        return min(best, _NO_VALUE), 1 + (outcome.floor / best if outcome.floor < best else 2.0)

    def _open_layouts(self) -> None:
        of_one_kind, tree = self.layouts.lawful(are_mixed=False) or self.families, self.tree
        starts = [Family.only(family.kind, family.spread()) for family in of_one_kind]
        if self.size >= _MANY_LAYOUTS:
            self.crew.start()
        if self.runs_study:
            from optimizer.optuna_study import study_layouts

            for cantilever in (start for start in starts if not start.rows):
                tree.begin_trial(cantilever)
                tree.take_outcome()
            families = [family for family in of_one_kind if family.rows]
            with self._opened("layouts", 8) as self.study:
                trials = self.options.trials or LAYOUT_TRIALS
                study_layouts(self.study, families, tree.begin_trial, self._end_trial, trials)
        spares = (Family.only(f.kind, f.spread(s)) for s in SHIFTS[1:] for f in of_one_kind)
        tree.hint(starts, dict.fromkeys(spares))
        tree.run()

    def find(self) -> Stop | None:
        """Fills the ledger, and says why it stopped early if it did."""
        try:
            self.tree.report()
            if self.is_fixed:
                self._fixed_layouts()
            elif self.is_lawful:
                self._open_layouts()
        except StoppedError:
            return self.watch() or "cancelled"
        except KeyboardInterrupt:  # From the caller's own handler or callback.
            if not self.options.takes_ctrl_c or self.watch.is_interrupted:
                raise
            self.watch.is_interrupted = True
            return "interrupted"
        return None

    def _lower_bound(self) -> float:
        if not self.is_lawful:
            return math.inf
        if not self.is_fixed:
            return self.tree.lower_bound
        best = min([math.inf, *(pick.value for pick in self.ledger.picks)])
        return min([best, *(self.site.bounds[f.kind].floor(f, best) for f in self.unproven)])

    def _begin_misses(self, best: Pick | None) -> Job[list[Pick]]:
        if best and not self.is_fixed:
            layouts = [Family.only(best.analysis.kind, best.analysis.layout)]
        else:
            layouts = samples_of(self.problem, self.families)
        return self.crew.begin(partial(misses_among, layouts, best.value if best else math.inf))

    def _listed(self) -> list[list[Pick]]:
        """The designs, the misses, and any wall with fewer piles: those that there is time for."""
        options, crew, picks = self.options, self.crew, self.ledger.picks
        if picks and not self.is_lawful:
            return [[], picks[: max(options.misses, 1)], []]
        best, misses, fewest = next(iter(picks), None), [], None
        wanted = options.misses if best else max(options.misses, 1)
        widening = (
            crew.begin(partial(fewest_piles, best)) if best and options.fewest_piles else None
        )
        missing = self._begin_misses(best) if wanted else None
        with suppress(StoppedError):
            if best and not self.is_fixed and options.top > 1:
                ledger = replace(self.ledger, must_stop=crew.must_stop)
                picks = runners_up(self.site, self.families, ledger, options.top)
            fewest = crew.result_of(widening) if widening else None
            misses = crew.result_of(missing)[:wanted] if missing else []
        return [picks, misses, [fewest] if fewest else []]

    def _searched(self, settled: int) -> str:
        text = "; ".join(f"{kind} piles: {space}" for kind, space in self.site.spaces.items())
        case = self.problem.case
        if (self.is_fixed and not case.search.supports) or not any(f.rows for f in self.families):
            return text
        kinds = dict.fromkeys(kind for f in self.families for row in f.rows for kind in row.kinds)
        counts = sorted({len(family.rows) for family in self.families})
        names = f"{' or '.join(map(str, counts))} rows: {', '.join(kinds)}"
        return (
            f"{text}; {settled:,} of the {self.size:,} layouts that "
            f"{'the rules allow' if self.is_lawful else 'the case allows'} ({names})"
        )

    def run(self, check: Callable[[Pick], Checked]) -> Found[Checked]:
        options = self.options
        with self.crew:
            with self.watch.taking_ctrl_c() if options.takes_ctrl_c else nullcontext():
                stopped = self.find()
                # What is listed beside a proven wall does not depend on the time that was left.
                self.watch.allow(_TIME_TO_EXPLAIN if stopped else math.inf)
                if stopped:
                    self.crew.dismiss()
                lists = self._listed()
            if self.watch.is_interrupted and not lists[0]:
                raise KeyboardInterrupt
            results = self.crew.finish(partial(_checked, check, p) for each in lists for p in each)
            designs, misses, fewest = (list(islice(results, len(each))) for each in lists)
        settled = self.size - self.tree.unsettled if stopped else self.size
        return Found(
            designs=designs,
            misses=misses,
            searched=self._searched(settled),
            study=self.study,
            log=self.ledger.log or [],
            lower_bound=self._lower_bound(),
            layouts=self.size,
            layouts_settled=settled,
            stopped=stopped,
            fewest_piles=next(iter(fewest), None),
        )


def search(
    problem: Problem,
    options: Options,
    check: Callable[[Pick], Checked],
    progress: Progress | None = None,
) -> Found[Checked]:
    """Each wall that is listed goes through `check`, perhaps in another process."""
    return _Search(problem, options, progress).run(check)


def lightest(
    problem: Problem,
    *,
    objective: Objective = "weight",
    time: float | None = None,
    below: float = math.inf,
    cancel: Cancel | None = None,
) -> Pick | None:
    """The lightest wall up to `below` that is found in the time: no study, workers or misses."""
    options = Options(1, "auto", objective=objective, keeps_log=False, time=time, cancel=cancel)
    quick = _Search(problem, options, None, below)
    if quick.is_lawful:
        quick.find()
    return next(iter(quick.ledger.picks), None)
