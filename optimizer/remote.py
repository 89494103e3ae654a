"""A worker process with its own copy of the site, and what passes to it and back."""

import io
import os
import pickle
from collections.abc import Callable
from concurrent.futures import BrokenExecutor, Future
from typing import Any, TypeVar

from optimizer.tasks import Site
from optimizer.workers import interrupts_held, own_packages_first, start_worker
from solver.wall.analysis import Analysis

Result = TypeVar("Result")
Work = Callable[[Site, Callable[[], object]], Result]
"""Is given a process's own site, and what to ask whether it must stop."""

_ONE_THREAD = dict.fromkeys(("OMP_NUM_THREADS", "OPENBLAS_NUM_THREADS", "MKL_NUM_THREADS"), "1")


def _packed(site: Site, value: Any) -> bytes:
    """Without the problem and its stages, which the other process has too."""

    class Packer(pickle.Pickler):
        def persistent_id(self, part: Any) -> str | None:
            return "problem" if part is site.problem else None

        def reducer_override(self, part: Any) -> Any:
            is_analysis = type(part) is Analysis
            return (
                (Analysis, (part.problem, part.kind, part.layout))
                if is_analysis
                else NotImplemented
            )

    Packer(file := io.BytesIO()).dump(value)
    return file.getvalue()


def unpacked(site: Site, packed: bytes) -> Any:
    class Unpacker(pickle.Unpickler):
        def persistent_load(self, _: Any) -> Any:
            return site.problem

    return Unpacker(io.BytesIO(packed)).load()


class _ReplacedError(BrokenExecutor):
    """loky replaces a process whose memory has grown by 300 MB, and the new one has no site."""


_own: list[Site] = []


def _settle_in(site: bytes) -> None:
    _own[:] = [pickle.loads(site)]


def _do(work: bytes) -> bytes:
    if not _own:
        raise _ReplacedError
    (site,) = _own
    return _packed(site, unpacked(site, work)(site, bool))


class Worker:
    """It imports what it needs while this process goes on."""

    def __init__(self, site: Site) -> None:
        from joblib.externals import loky

        self._site, self._sent, self._lacks_site = site, list[Future[bytes]](), False
        with own_packages_first(), interrupts_held():
            self._pool = loky.ProcessPoolExecutor(
                1, initializer=start_worker, initargs=(os.getpid(),), env=_ONE_THREAD
            )
            self.starting = self._send_site()

    def _send_site(self) -> "Future[None]":
        future: Future[None] = self._pool.submit(_settle_in, pickle.dumps(self._site))
        return future

    @property
    def is_ready(self) -> bool:
        return self.starting.done() and not self.starting.exception()

    @property
    def unfinished(self) -> "list[Future[bytes]]":
        for future in [future for future in self._sent if future.done()]:
            self._sent.remove(future)
            self._lacks_site |= isinstance(future.exception(), _ReplacedError)
        return self._sent

    def send(self, work: Work[Any]) -> "Future[bytes]":
        """Its result is to be `unpacked`."""
        if self._lacks_site:
            self.starting, self._lacks_site = self._send_site(), False
        self._sent.append(self._pool.submit(_do, _packed(self._site, work)))
        return self._sent[-1]

    def dismiss(self) -> None:
        self._pool.shutdown(wait=True, kill_workers=True)
