"""Time, cancelling, Ctrl-C and cores: what a search that ends early may claim."""

import math
import os
import signal
import threading
from functools import cache

import pytest

import railshore
from optimizer import crew, remote, tree
from optimizer.search import lightest
from railshore.reading.cases import problem_of
from tests.sites import soldier

SEARCH = {
    "sections": ["W14X48", "W21X62", "W24X84", "W30X108"],
    "spacing": {"step": 2},
    "embedment": {"step": 1, "max": 30},
    "supports": ["strut"],
    "max_rows": 2,
}
CASE = soldier(15, 26, search=SEARCH)
QUICK = {"search": "auto", "top": 1, "jobs": 1}


@cache
def proven():
    steps = []
    return railshore.optimize(CASE, **QUICK, progress=lambda *step: steps.append(step)), steps


def after(count, action):
    """A progress callback that acts at its call of that number."""
    calls = iter(range(10**6))
    return lambda *_: next(calls) == count and action()


def test_progress_runs_from_none_to_all_of_the_layouts():
    result, steps = proven()
    assert (steps[0], steps[-1]) == ((0, result.layouts), (result.layouts, result.layouts))
    assert steps == sorted(steps)
    assert (result.proven_lightest, result.stopped) == (True, None)
    assert result.lower_bound == pytest.approx(result.best.steel_lb_per_ft)


def test_wherever_it_is_cancelled_the_bound_is_true_and_only_rises():
    least, steps = proven()[0].best.steel_lb_per_ft, len(proven()[1])
    bounds = []
    for count in (steps // 3, 2 * steps // 3, steps - 3):
        event = threading.Event()
        result = railshore.optimize(
            CASE, **QUICK, cancel=event.is_set, progress=after(count, event.set)
        )
        assert (result.stopped, result.proven_lightest) == ("cancelled", False)
        assert result.lower_bound <= least + 1e-9 <= result.best.steel_lb_per_ft + 2e-9
        assert f"{result.layouts_settled} of the {result.layouts} layouts" in result.searched
        assert result.layouts_settled < result.layouts
        bounds.append(result.lower_bound)
    assert bounds == sorted(bounds)
    assert bounds[-1] > least / 2


@pytest.mark.parametrize("case", [CASE, soldier()])
def test_out_of_time_with_no_wall_it_does_not_say_that_none_passes(case):
    result = railshore.optimize(case, **QUICK, time=1e-9, remedies=False)
    assert (result.designs, result.stopped) == ([], "time")
    assert "one may exist" in result.reason


@pytest.mark.parametrize("cancel", [threading.Event(), False])
def test_a_cancel_that_cannot_be_asked_is_refused(cancel):
    with pytest.raises(railshore.InputError, match="such as an Event's is_set"):
        railshore.optimize(CASE, cancel=cancel)


def raise_interrupt():
    raise KeyboardInterrupt


@pytest.mark.parametrize("press", [lambda: signal.raise_signal(signal.SIGINT), raise_interrupt])
def test_ctrl_c_gives_the_best_wall_so_far_if_there_is_one(press):
    result = railshore.optimize(CASE, **QUICK, progress=after(len(proven()[1]) // 2, press))
    assert (result.best.passes, result.stopped, result.proven_lightest) == (
        True,
        "interrupted",
        False,
    )
    with pytest.raises(KeyboardInterrupt):
        railshore.optimize(CASE, **QUICK, progress=after(0, press))
    assert signal.getsignal(signal.SIGINT) is signal.default_int_handler


@cache
def alone_in_full():
    return railshore.optimize(CASE, jobs=1)


def kill(worker):
    os.kill(worker.process, signal.SIGTERM)


def replace_with_a_new_process(worker):
    worker._pool.submit(exec, "import optimizer.remote as r; r._own.clear()", {})


@pytest.mark.parametrize(
    ("mishap", "after_jobs"), [(bool, 9), (kill, 0), (kill, 9), (replace_with_a_new_process, 0)]
)
def test_workers_change_nothing_even_if_one_is_lost(monkeypatch, mishap, after_jobs):
    sent, begin, send = [], remote.Worker.__init__, remote.Worker.send

    def begin_and_wait(self, site):
        begin(self, site)
        self.starting.result()
        self.process = self._pool.submit(os.getpid).result()

    def send_and_count(self, work):
        sent.append(future := send(self, work))
        if len(sent) - 1 == after_jobs:
            mishap(self)
        return future

    alone = alone_in_full()
    monkeypatch.setattr(crew, "_WORTH_WORKERS", 0)
    monkeypatch.setattr(remote.Worker, "__init__", begin_and_wait)
    monkeypatch.setattr(remote.Worker, "send", send_and_count)
    shared = railshore.optimize(CASE, jobs=2)
    assert len(sent) > after_jobs
    assert mishap is kill or sum(f.done() and not f.exception() for f in sent) > 3
    assert shared.to_dict() == alone.to_dict()
    walls = ["section", "spacing_ft", "embedment_ft", "supports", "passes"]
    assert shared.candidates[walls].equals(alone.candidates[walls])
    assert [t.params for t in shared.study.trials] == [t.params for t in alone.study.trials]


@pytest.mark.parametrize("share", [0, 1])
def test_renewing_and_diving_always_or_never_settles_each_layout_once(monkeypatch, share):
    best, steps = proven()[0].best, []
    monkeypatch.setattr(tree, "_WORTH_RENEWAL", share)
    monkeypatch.setattr(tree, "_WORTH_A_DIVE", share)
    result = railshore.optimize(CASE, **QUICK, progress=lambda done, _: steps.append(done))
    assert (steps, steps[-1]) == (sorted(steps), result.layouts)
    assert result.best.to_dict() == best.to_dict()


def test_lightest_is_the_same_wall_or_none():
    problem, least = problem_of(CASE), proven()[0].best.steel_lb_per_ft
    assert lightest(problem).value == pytest.approx(least)
    assert lightest(problem, below=least - 0.01) is None
    assert lightest(problem_of(soldier(offset=12)), time=math.inf) is None
