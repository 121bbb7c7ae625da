"""This module spreads paths and sweep points over threads, local processes or a Dask cluster.

Only a few tasks are handed out at a time, so memory stays flat.
"""

import math
import os
import signal
import threading
from collections.abc import Callable, Generator, Iterable, Iterator, Mapping, Sequence
from concurrent import futures
from concurrent.futures.process import BrokenProcessPool
from contextlib import closing, contextmanager, suppress
from functools import partial
from multiprocessing import get_context
from typing import Any, TypeVar

from microsim.inputs.errors import InputError
from microsim.language import message
from microsim.outcomes.measure import Outcome
from microsim.study.memo import Memo
from microsim.study.plan import Study
from microsim.study.scheduler import Connection, connected
from microsim.study.simulation import Simulation, outcomes_together

T = TypeVar("T")
R = TypeVar("R")
MOST_WORKERS = 1024
PARTS_PER_THREAD = TASKS_PER_WORKER = 4
THREAD_LIMITS = ("OMP_NUM_THREADS", "OPENBLAS_NUM_THREADS", "MKL_NUM_THREADS")
WORTH_PROCESSES = 20.0
"""Processes repay their starting time if the work takes this many seconds on one core."""
Work = Callable[[Study, T, int], R]
"""This is a function of the study, a task and a number of threads. Workers import it by name."""
Task = tuple[range, list[str]]
"""A task is a range of paths, and the names of the policies that run together on them."""

_on_this_worker: Memo[Simulation] = Memo(64)
_worker_study: list[Study] = []
"""In a worker process, this holds the study with which the process was started."""


def worker_count(workers: int | None) -> int:
    """Return the number of workers asked for, or else the cores that this process may use."""
    if workers is None:
        if hasattr(os, "sched_getaffinity"):
            return len(os.sched_getaffinity(0))
        return os.cpu_count() or 1
    if not 1 <= workers <= MOST_WORKERS:
        raise InputError(
            message(
                "--workers: must be from 1 to {most_workers}, not {workers}",
                most_workers=MOST_WORKERS,
                workers=workers,
            )
        )
    return workers


def _completed(
    submit: Callable[[T], futures.Future[R]],
    tasks: Iterable[T],
    most_pending: Callable[[], int],
    in_order: bool = False,
) -> Generator[tuple[T, futures.Future[R]], None, None]:
    """Yield each task with its finished future. At most `most_pending()` are out at a time."""
    running: dict[futures.Future[R], T] = {}

    def until_fewer_than(count: Callable[[], int]) -> Iterator[tuple[T, futures.Future[R]]]:
        while len(running) >= count():
            awaited = list(running)[: 1 if in_order else None]
            for future in futures.wait(awaited, return_when=futures.FIRST_COMPLETED).done:
                yield running.pop(future), future

    try:
        for task in tasks:
            running[submit(task)] = task
            yield from until_fewer_than(most_pending)
        yield from until_fewer_than(lambda: 1)
    finally:
        for future in running:
            future.cancel()


def on_threads(
    work: Callable[[T], R], tasks: Iterable[T], workers: int
) -> Generator[R, None, None]:
    """Yield the result of each task, in order.

    The compiled loops release Python's global lock, so threads can use every core.
    """
    if workers == 1:
        yield from map(work, tasks)
        return
    with futures.ThreadPoolExecutor(workers) as pool:
        most_pending = TASKS_PER_WORKER * workers
        with closing(
            _completed(lambda t: pool.submit(work, t), tasks, lambda: most_pending, True)
        ) as ended:
            yield from (future.result() for _, future in ended)


class Local:
    """This runs tasks on the threads or the processes of this machine.

    Threads start at once, but only one at a time can run the Python around the compiled rules. So
    long work goes to processes.
    """

    def __init__(self, study: Study, cores: int) -> None:
        self._study, self.cores = study, cores

    def call(self, work: Callable[[Study, T], R], task: T) -> R:
        return work(self._study, task)

    def run(
        self, work: Work[T, R], tasks: Iterable[tuple[int, T]], count: int, seconds: float, died: R
    ) -> Generator[tuple[int, R], None, None]:
        """Yield the results of `count` numbered tasks, which take about `seconds` on one core.

        With fewer tasks than cores, the spare cores share each one. A process that dies takes all
        running tasks with it, so each is tried again alone, and gives `died` if it is the cause.
        """
        at_once = max(1, min(self.cores, count))
        if at_once == 1 or seconds < WORTH_PROCESSES:
            threads = self.cores // at_once
            yield from on_threads(
                lambda each: (each[0], work(self._study, each[1], threads)), tasks, at_once
            )
            return
        waiting = iter(tasks)
        while lost := (yield from self._until_one_dies(work, waiting, at_once)):
            to_retry = iter(lost)
            while alone := (yield from self._until_one_dies(work, to_retry, 1)):
                yield alone[0][0], died

    def _until_one_dies(
        self, work: Work[T, R], tasks: Iterator[tuple[int, T]], at_once: int
    ) -> Generator[tuple[int, R], None, list[tuple[int, T]]]:
        """Yield results until the tasks end or a process dies. Return the tasks that were lost."""
        lost: list[tuple[int, T]] = []
        until_lost = iter(lambda: None if lost else next(tasks, None), None)
        with _processes(self._study, at_once) as pool:

            def submit(each: tuple[int, T]) -> futures.Future[R]:
                try:
                    return pool.submit(_with_worker_study, work, each[1], self.cores // at_once)
                except BrokenProcessPool as error:
                    refused: futures.Future[R] = futures.Future()
                    refused.set_exception(error)
                    return refused

            for each, future in _completed(submit, until_lost, lambda: at_once + (at_once > 1)):
                if isinstance(future.exception(), BrokenProcessPool):
                    lost.append(each)
                else:
                    yield each[0], future.result()
        return lost


@contextmanager
def _processes(study: Study, count: int) -> Iterator[futures.ProcessPoolExecutor]:
    """Open a pool of processes, in each of which numerical libraries keep to one thread.

    They end when this process does, even if it is killed.
    """
    context = get_context("spawn")
    worker_end, parent_end = context.Pipe(duplex=False)
    unset = [name for name in THREAD_LIMITS if name not in os.environ]
    os.environ.update(dict.fromkeys(unset, "1"))
    pool = futures.ProcessPoolExecutor(count, context, _start_worker, (study, worker_end))
    try:
        yield pool
    finally:
        parent_end.close()
        pool.shutdown(cancel_futures=True)
        worker_end.close()
        for name in unset:
            os.environ.pop(name, None)


def _start_worker(study: Study, parent_pipe: Any) -> None:
    def end_with_parent() -> None:
        with suppress(EOFError, OSError):
            parent_pipe.recv()
        os._exit(0)

    signal.signal(signal.SIGINT, signal.SIG_IGN)
    threading.Thread(target=end_with_parent, daemon=True).start()
    _worker_study.append(study)


def _with_worker_study(work: Work[T, R], task: T, threads: int) -> R:
    return work(_worker_study[0], task, threads)


class Cluster:
    """This runs tasks on a Dask cluster, each on one thread of a worker.

    If a worker dies, Dask runs its tasks elsewhere.
    """

    def __init__(self, study: Study, connection: Connection) -> None:
        self._connection, self._pool = connection, connection.client.get_executor(pure=False)
        # As a task's result, the study is sent once, and outlives any one worker.
        self._study = connection.client.submit(_received, study, pure=False)

    @property
    def cores(self) -> int:
        return max(1, self._connection.checked_threads())

    def call(self, work: Callable[[Study, T], R], task: T) -> R:
        return next(self.in_order(work, [task]))

    def in_order(self, work: Callable[[Study, T], R], tasks: Iterable[T]) -> Iterator[R]:
        ended = self._checked(partial(self._pool.submit, work, self._study), tasks, in_order=True)
        return (future.result() for _, future in ended)

    def run(
        self, work: Work[T, R], tasks: Iterable[tuple[int, T]], count: int, seconds: float, died: R
    ) -> Generator[tuple[int, R], None, None]:
        from distributed import KilledWorker

        for (number, _), future in self._checked(
            lambda each: self._pool.submit(work, self._study, each[1], 1), tasks, in_order=False
        ):
            yield number, died if isinstance(future.exception(), KilledWorker) else future.result()

    def _checked(
        self, submit: Callable[[T], futures.Future[R]], tasks: Iterable[T], in_order: bool
    ) -> Iterator[tuple[T, futures.Future[R]]]:
        """Yield each finished task, after checking the versions on any worker that has joined."""
        cores = self.cores

        def most_pending() -> int:
            return TASKS_PER_WORKER * max(2, cores)

        for ended in _completed(submit, tasks, most_pending, in_order):
            cores = self.cores
            yield ended


def _received(study: Study) -> Study:
    return study


Pool = Local | Cluster


@contextmanager
def open_pool(study: Study, workers: int | None, scheduler: str | None) -> Iterator[Pool]:
    local = Local(study, worker_count(workers))
    if not scheduler:
        yield local
        return
    with connected(scheduler) as connection:
        yield Cluster(study, connection)


def on_this_machine(
    simulations: Mapping[str, Simulation], tasks: Sequence[Task], workers: int
) -> Generator[list[Outcome], None, None]:
    """Yield the outcomes of each task, in order.

    Every running task takes memory, so threads share a task if the population has enough parts.
    """
    parts = next(iter(simulations.values())).environment.samples.first.parts
    sharing = max(1, parts // PARTS_PER_THREAD)
    at_once = min(math.ceil(workers / sharing), len(tasks))

    def run(task: Task) -> list[Outcome]:
        paths, names = task
        return outcomes_together([simulations[name] for name in names], paths, workers // at_once)

    return on_threads(run, tasks, at_once)


def on_cluster(
    study: Study, tasks: Iterable[Task], address: str
) -> Generator[list[Outcome], None, None]:
    with connected(address) as connection:
        yield from Cluster(study, connection).in_order(_run_task, tasks)


def _run_task(study: Study, task: Task) -> list[Outcome]:
    paths, names = task
    return outcomes_together([_simulation(study, name) for name in names], paths)


def _simulation(study: Study, name: str) -> Simulation:
    policy = study.named_policies()[name]
    today = study.today and study.today.digest
    key = (policy.digest, study.population.digest, today, study.size, study.traced)
    return _on_this_worker.get(key, lambda: Simulation(study, policy))
