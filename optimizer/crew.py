"""This process and its workers, taking the search's tasks as each is free."""

import multiprocessing
import os
import pickle
import time
from collections import deque
from collections.abc import Callable
from concurrent.futures import FIRST_COMPLETED, BrokenExecutor, Executor, Future, wait
from contextlib import suppress
from dataclasses import dataclass
from functools import lru_cache
from typing import Any, Self

from optimizer.ledger import StoppedError
from optimizer.tasks import Outcome, Site, Task
from optimizer.workers import interrupts_held, own_packages_first, start_worker

MOST_PROCESSES = 12  # As many as there are tasks in hand.
_QUEUED = 3  # For each worker, so that it has work while this process is busy with its own.
_WORTH_WORKERS = 1.0  # Seconds: a search that ends sooner is done before they have started.
_ONE_THREAD = dict.fromkeys(("OMP_NUM_THREADS", "OPENBLAS_NUM_THREADS", "MKL_NUM_THREADS"), "1")


@dataclass(eq=False)
class Job:
    task: Task
    future: "Future[Outcome] | None" = None
    outcome: Outcome | None = None


@lru_cache(maxsize=1)
def _site_of(packed: bytes) -> Site:
    site: Site = pickle.loads(packed)
    return site


def _get_ready(packed: bytes) -> None:
    _site_of(packed)


def _in_worker(packed: bytes, task: Task) -> Outcome:
    return _site_of(packed).take(task, bool)


class Crew:
    """`jobs` counts this process too; None is one for each core. It makes up for a lost worker."""

    def __init__(self, site: Site, jobs: int | None, must_stop: Callable[[], object]) -> None:
        self._site, self._jobs, self._must_stop = site, jobs, must_stop
        self._began, self._has_started = time.monotonic(), False
        self._pool: Executor | None = None
        self._packed = b""
        self._starting: list[Future[None]] = []
        self._sent: list[Future[Outcome]] = []
        self._untaken: deque[Job] = deque()

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *error: object) -> None:
        self._dismiss()

    def _dismiss(self) -> None:
        pool: Any = self._pool
        self._pool = None
        if pool:
            pool.shutdown(wait=True, kill_workers=True)

    def start(self) -> None:
        """Workers import what they need while this process goes on."""
        was_started, self._has_started = self._has_started, True
        if was_started or self._jobs == 1 or multiprocessing.current_process().daemon:
            return
        from joblib.externals import loky

        if not (workers := min(self._jobs or loky.cpu_count(), MOST_PROCESSES) - 1):
            return
        self._packed = pickle.dumps(self._site)
        try:
            with own_packages_first(), interrupts_held():
                self._pool = pool = loky.ProcessPoolExecutor(
                    workers, initializer=start_worker, initargs=(os.getpid(),), env=_ONE_THREAD
                )
                self._starting = [pool.submit(_get_ready, self._packed) for _ in range(workers)]
        except (OSError, NotImplementedError):  # A system that allows no more processes.
            self._dismiss()

    def begin(self, task: Task, is_next: bool = False) -> Job:
        (self._untaken.appendleft if is_next else self._untaken.append)(job := Job(task))
        return job

    def drop(self, job: Job) -> None:
        """A worker that has it already finishes it, to no end."""
        with suppress(ValueError):
            self._untaken.remove(job)

    def _send(self) -> None:
        if time.monotonic() - self._began > _WORTH_WORKERS:
            self.start()
        self._sent = [future for future in self._sent if not future.done()]
        room = _QUEUED * sum(future.done() for future in self._starting)
        # The first is kept: this process would only wait for it.
        while self._pool and len(self._untaken) > 1 and len(self._sent) < room:
            try:
                future = self._pool.submit(_in_worker, self._packed, self._untaken[1].task)
            except BrokenExecutor:
                self._dismiss()
            else:
                self._untaken[1].future = future
                self._sent.append(future)
                del self._untaken[1]

    def outcome_of(self, job: Job) -> Outcome:
        while job.outcome is None:
            self._send()
            if job.future and job.future.done():
                try:
                    job.outcome = job.future.result()
                except BrokenExecutor:
                    job.outcome = self._site.take(job.task, self._must_stop)
            elif self._must_stop():
                raise StoppedError
            elif self._untaken:
                own = self._untaken.popleft()
                own.outcome = self._site.take(own.task, self._must_stop)
            else:
                wait(self._sent, timeout=0.05, return_when=FIRST_COMPLETED)
        return job.outcome
