"""Worker processes on this machine. They end with their parent, and leave Ctrl-C to it."""

import atexit
import gc
import multiprocessing
import os
import signal
import sys
import threading
import time
import warnings
from collections.abc import Callable, Generator, Iterator
from concurrent.futures import BrokenExecutor
from contextlib import contextmanager
from contextvars import copy_context
from importlib.machinery import PathFinder
from pathlib import Path
from typing import Any

Call = Callable[[], Any]


class RunError(RuntimeError):
    """The run could not finish: a worker, a cluster or the disk gave out."""


def _end_with(parent: int) -> None:
    if sys.platform == "win32":  # There a process keeps its parent's id after the parent ends.
        process = multiprocessing.parent_process()
        if process is None or process.sentinel is None:
            return
        process.join()
    else:
        while os.getppid() == parent:
            time.sleep(0.25)
    os._exit(1)


def start_worker(parent: int) -> None:
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    atexit.register(gc.freeze)  # The parent waits while a worker collects its last garbage.
    threading.Thread(target=_end_with, args=(parent,), daemon=True).start()


@contextmanager
def interrupts_held() -> Iterator[None]:
    """A worker inherits this, so Ctrl-C cannot reach it while it is still importing."""
    if sys.platform == "win32":
        yield
        return
    from multiprocessing import resource_tracker as standard_tracker

    from joblib.externals.loky.backend import resource_tracker

    for tracker in (standard_tracker, resource_tracker):  # Each lifts the hold as it starts.
        tracker.ensure_running()
    before = signal.pthread_sigmask(signal.SIG_BLOCK, {signal.SIGINT})
    try:
        yield
    finally:
        signal.pthread_sigmask(signal.SIG_SETMASK, before)


@contextmanager
def own_packages_first() -> Iterator[None]:
    """Workers copy `sys.path`, on which a user's solver.py may come before the solver."""
    home = Path(__file__).parent.parent
    found = (PathFinder.find_spec(name) for name in ("optimizer", "solver", "sections"))
    is_hidden = any(spec and Path(spec.origin or "").parent.parent != home for spec in found)
    if is_hidden:
        sys.path.insert(0, str(home))
    try:
        yield
    finally:
        if is_hidden:
            sys.path.remove(str(home))


def on_this_machine(calls: Iterator[Call], jobs: int) -> Generator[Any, None, None]:
    """Each call's result, in the order in which they finish. -1 jobs is one for each core."""
    import joblib

    if joblib.effective_n_jobs(jobs) == 1:
        yield from (call() for call in calls)
        return
    parallel = joblib.Parallel(
        n_jobs=jobs,
        batch_size=1,
        return_as="generator_unordered",
        initializer=start_worker,
        initargs=(os.getpid(),),
    )
    # joblib draws the later calls on a thread of its own, which lacks the caller's context.
    context = copy_context()
    drawn = iter(lambda: context.run(next, calls, None), None)
    try:
        with own_packages_first(), warnings.catch_warnings():
            warnings.filterwarnings("ignore", r"\d+ tasks ", module="joblib")  # Left by Ctrl-C.
            with interrupts_held():
                results = parallel(joblib.delayed(call)() for call in drawn if call is not None)
            yield from results
    except BrokenExecutor as error:
        raise RunError("a worker was lost, perhaps for want of memory") from error
