"""Runs a study's paths on this machine's threads or on a Dask cluster, and yields them in order."""

import math
import os
from collections import deque
from collections.abc import Callable, Generator, Iterable, Iterator, Mapping, Sequence
from concurrent.futures import CancelledError, ThreadPoolExecutor
from contextlib import contextmanager
from importlib.metadata import PackageNotFoundError, version
from typing import Any, TypeVar

from microsim.inputs.errors import InputError
from microsim.outcomes.measure import Outcome
from microsim.study.memo import Memo
from microsim.study.plan import Study
from microsim.study.simulation import Simulation, outcomes_together

T = TypeVar("T")
DISTRIBUTION = "reverse-mortgage-microsim"
MOST_WORKERS = 1024
PARTS_PER_THREAD = 4
CONNECT_SECONDS, WORKER_SECONDS = 10, 60
Task = tuple[int, list[str]]
"""A path, and the names of policies that run together."""

_on_this_worker: Memo[Simulation] = Memo(64)


def worker_count(workers: int | None) -> int:
    """The number asked for, or else the cores that this process may use."""
    if workers is None:
        if hasattr(os, "sched_getaffinity"):
            return len(os.sched_getaffinity(0))
        return os.cpu_count() or 1
    if not 1 <= workers <= MOST_WORKERS:
        raise InputError(f"--workers: must be from 1 to {MOST_WORKERS}, not {workers}")
    return workers


def in_order(
    submit: Callable[[T], Any], tasks: Iterable[T], ahead: int
) -> Generator[Any, None, None]:
    """Each task's result in turn, with at most `ahead` futures waiting, so memory stays flat."""
    waiting: deque[Any] = deque()
    try:
        for task in tasks:
            waiting.append(submit(task))
            if len(waiting) >= ahead:
                yield waiting.popleft().result()
        while waiting:
            yield waiting.popleft().result()
    finally:
        for future in waiting:
            future.cancel()


def on_threads(
    work: Callable[[T], Any], tasks: Iterable[T], workers: int
) -> Generator[Any, None, None]:
    """The compiled loops release the GIL, so threads use every core."""
    if workers == 1:
        yield from map(work, tasks)
        return
    with ThreadPoolExecutor(workers) as pool:
        yield from in_order(lambda task: pool.submit(work, task), tasks, 4 * workers)


def on_this_machine(
    simulations: Mapping[str, Simulation], tasks: Sequence[Task], workers: int
) -> Generator[list[Outcome], None, None]:
    """Where the population has parts enough, threads share a task, since each task takes memory."""
    parts = next(iter(simulations.values())).stage.parts
    sharing = max(1, parts // PARTS_PER_THREAD)
    at_once = min(math.ceil(workers / sharing), len(tasks))

    def run(task: Task) -> list[Outcome]:
        path, names = task
        return outcomes_together([simulations[name] for name in names], path, workers // at_once)

    return on_threads(run, tasks, at_once)


def connect(address: str) -> Any:
    """A client of the scheduler at `address`, where all have this version of the package."""
    from distributed import Client

    try:
        client: Any = Client(address, timeout=CONNECT_SECONDS, set_as_default=False)  # type: ignore[no-untyped-call]
    except (OSError, ValueError) as error:
        raise InputError(f"--scheduler: no Dask scheduler answers at {address} ({error})") from None
    try:
        _check_cluster(client, address)
    except BaseException:
        client.close()
        raise
    return client


def _check_cluster(client: Any, address: str) -> None:
    try:
        client.wait_for_workers(1, timeout=WORKER_SECONDS)
    except TimeoutError:
        raise InputError(f"--scheduler: the scheduler at {address} has no workers") from None
    found = client.run(version, DISTRIBUTION, on_error="return")
    versions = {f"the worker {worker}": theirs for worker, theirs in found.items()}
    try:  # The scheduler opens the tasks too.
        versions["the scheduler"] = client.run_on_scheduler(version, DISTRIBUTION)
    except PackageNotFoundError:
        versions["the scheduler"] = None
    ours = _own_version()
    if others := [place for place, theirs in versions.items() if theirs != ours]:
        raise InputError(f"--scheduler: install {DISTRIBUTION} {ours} on {others[0]}")


def _own_version() -> str:
    return version(DISTRIBUTION)


@contextmanager
def on_scheduler(address: str, study: Study) -> Iterator[tuple[Any, Any]]:
    """A client, and the study as the future to hand to its tasks."""
    from distributed import KilledWorker

    client = connect(address)
    try:
        # As a task's result, the study is sent once, and outlives any one worker.
        yield client, client.submit(_received, study, pure=False)
    except KilledWorker:
        message = f"the workers of {address} keep dying, perhaps for lack of memory"
        raise ConnectionError(message) from None
    except Exception as error:
        # Dask's own network errors have no number, unlike those of a full disk.
        unnumbered = isinstance(error, OSError) and error.errno is None
        lost = unnumbered or isinstance(error, CancelledError | ConnectionError)
        if client.status == "running" and not lost:
            raise
        raise ConnectionError(f"the scheduler at {address} stopped answering") from error
    finally:
        client.close()


def on_cluster(
    study: Study, tasks: Iterable[Task], address: str
) -> Generator[list[Outcome], None, None]:
    with on_scheduler(address, study) as (client, sent):
        ahead = 4 * max(2, sum(client.nthreads().values()))
        yield from in_order(
            lambda task: client.submit(_run_task, sent, *task, pure=False), tasks, ahead
        )


def _received(study: Study) -> Study:
    return study


def _run_task(study: Study, path: int, names: list[str]) -> list[Outcome]:
    return outcomes_together([_simulation(study, name) for name in names], path)


def _simulation(study: Study, name: str) -> Simulation:
    policy = study.named_policies()[name]
    today = study.today and study.today.digest
    key = (policy.digest, study.population.digest, today, study.size, study.traced)
    return _on_this_worker.get(key, lambda: Simulation(study, policy))
