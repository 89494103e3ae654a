"""Check one design, or search for the lightest."""

import math
from dataclasses import replace
from numbers import Integral, Real
from typing import TYPE_CHECKING, Any, get_args

from optimizer.ledger import Pick
from optimizer.search import Cancel, Found, Method, Options, Progress, search
from optimizer.space import Objective
from railshore.changes.climbing import Climber
from railshore.changes.offers import remedies_for, savings_for
from railshore.presented import DesignRecord, SearchResult, presented
from railshore.reading.cases import CaseOrPath, FilePath, as_case, problem_of
from railshore.reading.given_design import given_design
from railshore.reading.storage import storage_url
from railshore.results.notes.advice import reason_of
from railshore.results.recording import record_of
from railshore.results.rows import OBJECTIVE_COLUMNS, Row, design_row, provenance, table_of
from railshore.results.scalars import finite
from solver.case.criteria import Criteria
from solver.case.fields import InputError
from solver.ground.problem import Problem

if TYPE_CHECKING:
    from pandas import DataFrame

_PARETO_STEP = 0.93


def check(case: CaseOrPath) -> DesignRecord:
    """Every check of the one design in the case's `design` table."""
    return check_problem(problem_of(as_case(case)))


def check_problem(problem: Problem) -> DesignRecord:
    return presented(record_of(*given_design(problem)))


def whole_number(name: str, value: Any, least: int, most: int) -> int:
    if (
        not isinstance(value, Integral)
        or isinstance(value, bool)
        or not least <= int(value) <= most
    ):
        raise InputError(f"{name} = {value!r}: expected a whole number from {least} to {most:,}")
    return int(value)


def options_of(
    method: str,
    objective: str,
    seed: int,
    trials: int | None,
    top: int = 1,
    time: float | None = None,
    jobs: int | None = 1,
) -> Options:
    for name, value, choices in (("search", method, Method), ("objective", objective, Objective)):
        if value not in get_args(choices):
            raise InputError(f"{name} = {value!r}: expected {' or '.join(get_args(choices))}")
    if method == "exhaustive" and trials is not None:
        raise InputError(f'trials = {trials}: search = "exhaustive" runs no study; remove one')
    if time is not None and (not isinstance(time, Real) or isinstance(time, bool) or not time > 0):
        raise InputError(f"time = {time!r}: expected a number of seconds above 0")
    chosen: dict[str, Any] = {"method": method, "objective": objective}
    return Options(
        top=whole_number("top", top, 1, 1000),
        seed=whole_number("seed", seed, 0, 2**32 - 1),
        trials=None if trials is None else whole_number("trials", trials, 1, 100_000),
        time=time,
        jobs=None if jobs is None else whole_number("jobs", jobs, 1, 1024),
        **chosen,
    )


def _refuse_missing_prices(problem: Problem) -> None:
    """A price left out would be taken as free, and the search would buy all it could of that."""
    case, has_piles = problem.case, "soldier" in problem.kinds
    kinds = {row.type for row in (*case.supports, *case.search.supports)}
    has_blocks = problem.criteria.connections and bool(kinds & {"raker", "deadman"})
    is_used = {
        "steel": True,
        "drilling": has_piles and case.wall.installation != "driven",
        "concrete": has_blocks or (has_piles and case.wall.installation == "drilled"),
        "lagging": has_piles and case.lagging.design and case.lagging.material == "timber",
        "tieback": "tieback" in kinds,
    }
    for key in (key for key, used in is_used.items() if used):
        if case.prices is None or getattr(case.prices, key) is None:
            raise InputError(f"prices.{key} is missing: the cost objective needs it (0 is allowed)")


def optimize(
    case: CaseOrPath,
    *,
    top: int = 5,
    seed: int = 0,
    trials: int | None = None,
    search: str = "optuna",
    objective: str = "weight",
    storage: FilePath | None = None,
    progress: Progress | None = None,
    time: float | None = None,
    jobs: int | None = None,
    remedies: bool | None = None,
    cancel: Cancel | None = None,
) -> SearchResult:
    """The lightest designs that pass every check, each a different section.

    `search="exhaustive"` skips the Optuna study. `storage` is a SQLite file or an Optuna storage
    URL; a study of the same case that it holds is resumed. `progress(done, expected)` is called
    as layouts of supports are settled. The search ends with the best wall so far after `time`
    seconds, or once `cancel()` is true. `jobs` is its processes: one a core, unless given.

    `remedies` are solved where no wall passes. True solves them for a wall that passes too, as
    savings, and False never.
    """
    options = options_of(search, objective, seed, trials, top, time, jobs)
    options = replace(options, cancel=cancel, takes_ctrl_c=True, fewest_piles=True)
    if cancel is not None and not callable(cancel):
        raise InputError(f"cancel = {cancel!r}: expected a function, such as an Event's is_set")
    if remedies not in (None, True, False):
        raise InputError(f"remedies = {remedies!r}: expected True, False or None")
    if storage is not None:
        if search != "optuna":
            raise InputError(f'storage keeps an Optuna study, and search = "{search}" runs none')
        options = replace(options, storage=storage_url(storage))
    problem = problem_of(as_case(case))
    result = optimize_problem(problem, options, progress)
    is_wanted = not result.designs if remedies is None else remedies
    return with_remedies(result, problem, options) if is_wanted else result


def with_remedies(result: SearchResult, problem: Problem, options: Options) -> SearchResult:
    if result.stopped in ("cancelled", "interrupted"):
        return result
    climber = Climber(problem.case, options.objective, options.cancel)
    offers = (
        savings_for(problem, result.best, climber)
        if result.best
        else remedies_for(problem, climber)
    )
    return replace(result, remedies=offers.remedies, advice=offers.advice)


def _checked(pick: Pick) -> DesignRecord:
    """The verdict that is reported is always that of the wall checked alone."""
    return presented(record_of(pick.analysis, pick.candidate))


def _reason(found: Found[DesignRecord], misses: list[DesignRecord]) -> str:
    if found.stopped:
        return "No wall that passes was found in the time; one may exist."
    return reason_of(misses) if misses else "No wall passes."


def optimize_problem(
    problem: Problem, options: Options, progress: Progress | None = None
) -> SearchResult:
    if options.objective == "cost":
        _refuse_missing_prices(problem)
    found = search(problem, options, _checked, progress)
    records, fewest = [*found.designs, *found.misses], found.fewest_piles
    designs = [record for record in found.designs if record.passes]
    # The search may have weighed a failing wall before its connections were sized.
    value = OBJECTIVE_COLUMNS[options.objective]
    best = getattr(designs[0], value) if designs else math.inf
    misses = [r for r in records if not r.passes and (getattr(r, value) or 0) < best]
    return SearchResult(
        designs=designs,
        proven_lightest=not found.stopped and bool(designs) and records[0].passes,
        nearest_misses=misses,
        objective=options.objective,
        searched=found.searched,
        reason=None if designs else _reason(found, misses),
        advice=[],
        study=found.study,
        _log=found.log,
        fewest_piles=fewest if fewest and fewest.passes else None,
        lower_bound=finite(found.lower_bound),
        layouts=found.layouts,
        layouts_settled=found.layouts_settled,
        stopped=found.stopped,
    )


def pareto(
    case: CaseOrPath,
    *,
    points: int = 8,
    objective: str = "weight",
    seed: int = 0,
    search: str = "auto",
    trials: int | None = None,
    time: float | None = None,
    jobs: int | None = None,
) -> "DataFrame":
    """What less deflection costs: the optimum, the lightest wall that moves 7% less, and so on.

    Every row passes the case's own rules. `time` is for each row's search.
    """
    problem = problem_of(as_case(case))
    options = options_of(search, objective, seed, trials, time=time, jobs=jobs)
    options = replace(options, misses=0, keeps_log=False)
    rows: list[Row] = []
    tightened, value = problem, OBJECTIVE_COLUMNS[objective]
    for _ in range(whole_number("points", points, 1, 100)):
        result = optimize_problem(tightened, options)
        if (best := result.best) is None:
            break
        rows = [row for row in rows if row[value] < best[value]]
        rows.append(design_row(best, result.proven_lightest))
        limit = _PARETO_STEP * min(best.deflection_in or math.inf, 24)
        if limit < 0.005:
            break
        tighter = Criteria(deflection_limit=limit)
        tightened = replace(problem, rules=problem.rules.overridden(tighter))
    table = table_of(rows)
    table.attrs.update(provenance(problem.case))
    return table
