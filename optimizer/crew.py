"""This process and its workers, taking the search's jobs as each is free."""

import multiprocessing
import time
from collections.abc import Callable, Hashable, Iterable, Iterator
from concurrent.futures import FIRST_COMPLETED, BrokenExecutor, Future, wait
from contextlib import suppress
from dataclasses import dataclass, field
from typing import Any, Generic, Self

from optimizer.ledger import StoppedError
from optimizer.remote import Result, Work, Worker, unpacked
from optimizer.tasks import Site

MOST_PROCESSES = 12  # As many as there are tasks in hand.
_QUEUED = 2  # For each worker, so that it has work while this process is busy with its own.
_WORTH_WORKERS = 1.0  # Seconds: a search that ends sooner is done before they have started.


@dataclass(eq=False)
class Job(Generic[Result]):
    work: Work[Result]
    topic: Hashable
    future: "Future[bytes] | None" = None
    results: list[Result] = field(default_factory=list)


class Crew:
    """`jobs` counts this process too; None is one for each core. It makes up for a lost worker."""

    def __init__(self, site: Site, jobs: int | None, must_stop: Callable[[], object]) -> None:
        self._site, self._jobs, self._must_stop = site, jobs, must_stop
        self._began, self._has_started = time.monotonic(), False
        self._workers: list[Worker] = []
        self._untaken: list[Job[Any]] = []
        self._homes: dict[Hashable, Worker | None] = {}

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *error: object) -> None:
        self.dismiss()

    def dismiss(self) -> None:
        """Gives up the jobs in hand. From now on this process works alone."""
        self._has_started = True
        self._untaken.clear()
        while self._workers:
            self._workers.pop().dismiss()

    def start(self) -> None:
        was_started, self._has_started = self._has_started, True
        if was_started or self._jobs == 1 or multiprocessing.current_process().daemon:
            return
        from joblib.externals import loky

        with suppress(OSError, NotImplementedError):  # A system that allows no more processes.
            for _ in range(min(self._jobs or loky.cpu_count(), MOST_PROCESSES) - 1):
                self._workers.append(Worker(self._site))

    def begin(
        self, work: Work[Result], topic: Hashable = None, is_next: bool = False
    ) -> Job[Result]:
        """Jobs on one topic share work, so they stay with one process unless another is idle."""
        self._untaken.insert(0 if is_next else len(self._untaken), job := Job(work, topic))
        return job

    def drop(self, job: Job[Any]) -> None:
        """A worker that has it already finishes it, to no end."""
        with suppress(ValueError):
            self._untaken.remove(job)

    def _taken_by(self, worker: Worker | None) -> Job[Any]:
        own = (job for job in self._untaken if self._homes.get(job.topic, worker) is worker)
        job = next(own, self._untaken[0])
        self._untaken.remove(job)
        if job.topic is not None:
            self._homes.setdefault(job.topic, worker)
        return job

    def _send(self, kept: int) -> None:
        if time.monotonic() - self._began > _WORTH_WORKERS:
            self.start()
        for queued in range(_QUEUED):
            for worker in [each for each in self._workers if each.is_ready]:
                if len(self._untaken) > kept and len(worker.unfinished) <= queued:
                    job = self._taken_by(worker)
                    try:
                        job.future = worker.send(job.work)
                    except BrokenExecutor:
                        self._untaken.insert(0, job)
                        self._workers.remove(worker)
                        worker.dismiss()

    def must_stop(self) -> object:
        """For work in this process to ask: it also keeps the workers in work."""
        self._send(kept=1)
        return self._must_stop()

    def result_of(self, job: Job[Result]) -> Result:
        while not job.results:
            if job.future and job.future.done():
                try:
                    job.results.append(unpacked(self._site, job.future.result()))
                except BrokenExecutor:
                    job.results.append(job.work(self._site, self.must_stop))
            elif self._must_stop():
                raise StoppedError
            elif self._untaken:
                own = self._taken_by(None)
                self._send(kept=0)
                own.results.append(own.work(self._site, self.must_stop))
            else:
                busy = [future for worker in self._workers for future in worker.unfinished]
                wait(busy, timeout=0.05, return_when=FIRST_COMPLETED)
        return job.results[0]

    def finish(self, works: Iterable[Work[Result]]) -> Iterator[Result]:
        """The results of the last jobs, which nothing stops. Any others in hand are given up."""
        self._untaken.clear()
        self._must_stop, self._has_started = bool, True
        return map(self.result_of, [self.begin(work) for work in works])
