"""This module connects to a Dask scheduler, whose machines must run the same versions as this."""

import platform
from collections.abc import Iterator
from concurrent.futures import CancelledError
from contextlib import contextmanager
from importlib.metadata import PackageNotFoundError, version
from typing import Any

from microsim.inputs.errors import InputError
from microsim.language import message
from microsim.release import DISTRIBUTION, own_version

CONNECT_SECONDS, WORKER_SECONDS = 10, 60
SCHEDULER = message("the scheduler")


class Connection:
    def __init__(self, client: Any) -> None:
        self.client = client
        self._checked: set[str] = set()

    def checked_threads(self) -> int:
        """Check any worker that has joined since the last call, and return the total threads."""
        threads = self.client.nthreads()
        if new := sorted(threads.keys() - self._checked):
            self._check_python()
            self._check_package(new)
            self._checked.update(new)
        return int(sum(threads.values()))

    def _check_python(self) -> None:
        """Refuse another version of Python.

        This check comes first, because one version cannot read all that another pickles.
        """
        found, ours = self.client.get_versions(), _minor(platform.python_version())
        places = {
            message("the worker {address}", address=address): each
            for address, each in found["workers"].items()
        }
        for place, versions in (places | {SCHEDULER: found["scheduler"]}).items():
            if (theirs := _minor(versions["packages"]["python"])) != ours:
                raise InputError(
                    message(
                        "--scheduler: {place} runs Python {theirs}, and this command {ours}; use "
                        "the same Python on every machine",
                        place=place,
                        theirs=theirs,
                        ours=ours,
                    )
                )

    def _check_package(self, workers: list[str]) -> None:
        found = self.client.run(version, DISTRIBUTION, on_error="return")
        versions = {
            message("the worker {address}", address=each): found[each]
            for each in workers
            if each in found
        }
        try:  # The scheduler opens the tasks too.
            versions[SCHEDULER] = self.client.run_on_scheduler(version, DISTRIBUTION)
        except PackageNotFoundError:
            versions[SCHEDULER] = None
        for place, theirs in versions.items():
            has_left = isinstance(theirs, OSError)
            if theirs != own_version() and not has_left:
                raise InputError(
                    message(
                        "--scheduler: install {distribution} {own_version} on {place}",
                        distribution=DISTRIBUTION,
                        own_version=own_version(),
                        place=place,
                    )
                )


def _minor(python: str) -> str:
    return ".".join(python.split(".")[:2])


@contextmanager
def connected(address: str) -> Iterator[Connection]:
    from distributed import Client, KilledWorker

    try:
        client: Any = Client(address, timeout=CONNECT_SECONDS, set_as_default=False)  # type: ignore[no-untyped-call]
    except (OSError, ValueError) as error:
        raise InputError(
            message(
                "--scheduler: no Dask scheduler answers at {address} ({error})",
                address=address,
                error=error,
            )
        ) from None
    try:
        try:
            client.wait_for_workers(1, timeout=WORKER_SECONDS)
        except TimeoutError:
            raise InputError(
                message("--scheduler: the scheduler at {address} has no workers", address=address)
            ) from None
        connection = Connection(client)
        connection.checked_threads()
        yield connection
    except KilledWorker:
        reason = message(
            "the workers of {address} keep dying, perhaps for lack of memory", address=address
        )
        raise ConnectionError(reason) from None
    except Exception as error:
        # Dask's own network errors have no number, unlike those of a full disk.
        unnumbered = isinstance(error, OSError) and error.errno is None
        lost = unnumbered or isinstance(error, CancelledError | ConnectionError)
        if client.status == "running" and not lost:
            raise
        raise ConnectionError(
            message("the scheduler at {address} stopped answering", address=address)
        ) from error
    finally:
        client.close()
