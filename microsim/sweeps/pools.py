"""Where points run: on this process's threads, on processes of this machine, or on a cluster.

Each pool yields a point's result as soon as it ends, and holds only a few tasks at a time.
"""

import os
import signal
import threading
from collections.abc import Callable, Generator, Iterable, Iterator
from concurrent.futures import (
    FIRST_COMPLETED,
    Future,
    ProcessPoolExecutor,
    ThreadPoolExecutor,
    wait,
)
from concurrent.futures.process import BrokenProcessPool
from contextlib import contextmanager, suppress
from multiprocessing import get_context
from typing import Any, Protocol

from microsim.study.execution import on_scheduler, worker_count
from microsim.study.plan import Study
from microsim.sweeps.points import Result, Task, Timing, run_point, time_point

Numbered = Iterable[tuple[int, Task]]
Results = Generator[tuple[int, Result], None, None]
THREAD_LIMITS = ("OMP_NUM_THREADS", "OPENBLAS_NUM_THREADS", "MKL_NUM_THREADS")
WORTH_PROCESSES = 20.0
"""Seconds of work on one core above which processes repay the time they take to start."""
DIED = Result(error="the worker that ran it died, perhaps for lack of memory")

_shared: list[Study] = []
"""In a worker process, the study that it was started with."""


class Pool(Protocol):
    @property
    def cores(self) -> int: ...

    def time(self, task: Task) -> Timing: ...

    def run(self, tasks: Numbered, count: int, seconds: float = 0.0) -> Results:
        """`count` tasks, which would take about `seconds` on one core."""


@contextmanager
def open_pool(study: Study, workers: int | None, scheduler: str | None) -> Iterator[Pool]:
    cores = worker_count(workers)
    if not scheduler:
        yield Local(study, cores)
        return
    with on_scheduler(scheduler, study) as (client, sent):
        yield Cluster(client, sent)


def _as_they_end(
    submit: Callable[[Task], Future[Result]], tasks: Numbered, ahead: Callable[[], int]
) -> Iterator[tuple[int, Task, Future[Result]]]:
    running: dict[Future[Result], tuple[int, Task]] = {}

    def ended() -> Iterator[tuple[int, Task, Future[Result]]]:
        for future in wait(running, return_when=FIRST_COMPLETED).done:
            yield *running.pop(future), future

    for number, task in tasks:
        running[submit(task)] = number, task
        while len(running) >= ahead():
            yield from ended()
    while running:
        yield from ended()


class Local:
    """Threads start at once, but take turns at the Python around the compiled rules."""

    def __init__(self, study: Study, cores: int) -> None:
        self._study, self.cores = study, cores

    def time(self, task: Task) -> Timing:
        return time_point(self._study, task)

    def run(self, tasks: Numbered, count: int, seconds: float = 0.0) -> Results:
        """With fewer points than cores, the spare cores share each point's paths."""
        at_once = max(1, min(self.cores, count))
        threads = self.cores // at_once
        if at_once == 1:
            return ((number, run_point(self._study, task, threads)) for number, task in tasks)
        if seconds < WORTH_PROCESSES:
            return self._on_threads(tasks, at_once, threads)
        return self._on_processes(iter(tasks), at_once, threads)

    def _on_threads(self, tasks: Numbered, at_once: int, threads: int) -> Results:
        with ThreadPoolExecutor(at_once) as pool:
            for number, _, future in _as_they_end(
                lambda task: pool.submit(run_point, self._study, task, threads),
                tasks,
                lambda: at_once,
            ):
                yield number, future.result()

    def _on_processes(
        self, tasks: Iterator[tuple[int, Task]], at_once: int, threads: int
    ) -> Results:
        """A process that dies takes all running points with it, so each is tried again alone."""
        while lost := (yield from self._until_one_dies(tasks, at_once, threads)):
            suspects = iter(lost)
            while alone := (yield from self._until_one_dies(suspects, 1, self.cores)):
                yield alone[0][0], DIED

    def _until_one_dies(
        self, tasks: Numbered, at_once: int, threads: int
    ) -> Generator[tuple[int, Result], None, list[tuple[int, Task]]]:
        lost: list[tuple[int, Task]] = []
        ahead = at_once + 1 if at_once > 1 else 1

        def until_lost() -> Iterator[tuple[int, Task]]:
            for each in tasks:
                yield each
                if lost:
                    return

        with _processes(self._study, at_once) as pool:

            def submit(task: Task) -> Future[Result]:
                try:
                    return pool.submit(_run_shared, task, threads)
                except BrokenProcessPool as error:
                    refused: Future[Result] = Future()
                    refused.set_exception(error)
                    return refused

            for number, task, future in _as_they_end(submit, until_lost(), lambda: ahead):
                if isinstance(future.exception(), BrokenProcessPool):
                    lost.append((number, task))
                else:
                    yield number, future.result()
        return lost


@contextmanager
def _processes(study: Study, count: int) -> Iterator[ProcessPoolExecutor]:
    """Each keeps to one core, and ends when this process does, even if this one is killed."""
    context = get_context("spawn")
    theirs, ours = context.Pipe(duplex=False)
    unset = [name for name in THREAD_LIMITS if name not in os.environ]
    os.environ.update(dict.fromkeys(unset, "1"))
    pool = ProcessPoolExecutor(count, context, _start_worker, (study, theirs))
    try:
        yield pool
    finally:
        ours.close()
        pool.shutdown(cancel_futures=True)
        theirs.close()
        for name in unset:
            os.environ.pop(name, None)


def _start_worker(study: Study, lifeline: Any) -> None:
    def end_with_parent() -> None:
        with suppress(EOFError, OSError):
            lifeline.recv()
        os._exit(0)

    signal.signal(signal.SIGINT, signal.SIG_IGN)
    threading.Thread(target=end_with_parent, daemon=True).start()
    _shared.append(study)


def _run_shared(task: Task, threads: int) -> Result:
    return run_point(_shared[0], task, threads)


class Cluster:
    """A point takes one of a worker's threads. Dask runs a dead worker's points elsewhere."""

    def __init__(self, client: Any, sent: Any) -> None:
        self._client, self._sent = client, sent

    @property
    def cores(self) -> int:
        return max(1, sum(self._client.nthreads().values()))

    def time(self, task: Task) -> Timing:
        timing: Timing = self._client.submit(time_point, self._sent, task, pure=False).result()
        return timing

    def run(self, tasks: Numbered, count: int, seconds: float = 0.0) -> Results:
        from distributed import KilledWorker

        pool = self._client.get_executor(pure=False)
        for number, _, future in _as_they_end(
            lambda task: pool.submit(run_point, self._sent, task), tasks, lambda: 3 * self.cores
        ):
            yield number, DIED if isinstance(future.exception(), KilledWorker) else future.result()
