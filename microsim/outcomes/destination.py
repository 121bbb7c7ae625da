"""This module reserves the folder that a command writes to, and replaces what it holds.

All the work is done inside that folder, because a mount point cannot be renamed and its parent may
be read-only.
"""

import errno
import os
import shutil
import tempfile
from collections.abc import Callable, Iterator
from contextlib import ExitStack, contextmanager, suppress
from contextvars import ContextVar
from itertools import count
from pathlib import Path

import locket

from microsim.inputs.errors import InputError, Problem, file_error, system_reason
from microsim.language import joined, message

LOCK, DRAFT, SAVING = ".lock", ".draft", ".microsim-saving"
NEW, OLD, PLACED = "new", "old", "placed"
IGNORED_FILES = {LOCK, DRAFT, SAVING, ".DS_Store", "Thumbs.db", "desktop.ini", "lost+found"}
RESULTS = Path("results")
NO_LOCKS = (errno.ENOLCK, errno.ENOSYS, errno.EOPNOTSUPP)

_reserved: ContextVar[frozenset[Path]] = ContextVar("reserved", default=frozenset())


class TakenError(InputError):
    """Another command is using the folder, or it is not empty."""


def contents(folder: Path) -> list[Path]:
    """Return what a folder holds, apart from our working files and the operating system's.

    It raises an error if the path cannot be a folder.
    """
    if folder.is_dir():
        return sorted(path for path in folder.iterdir() if path.name not in IGNORED_FILES)
    if folder.exists():
        raise file_error(str(folder), message("is a file; choose a folder for the results"))
    if not next(parent for parent in folder.resolve().parents if parent.exists()).is_dir():
        raise file_error(
            str(folder), message("lies inside a file; choose a folder for the results")
        )
    return []


def check_empty(folder: Path) -> None:
    if contents(folder):
        raise TakenError(
            Problem(str(folder), None, None, message("is not empty; choose a new folder"))
        )


@contextmanager
def reserved(folder: Path, check: Callable[[Path], None]) -> Iterator[Path]:
    """Keep other commands out of a folder, provided that it passes `check` and can be written.

    The system drops the lock however the process ends. A folder that is made here and left empty
    is removed.
    """
    place = folder.resolve()
    with ExitStack() as stack:
        if place not in _reserved.get():
            try:
                if not (folder / SAVING).is_dir():
                    check(folder)  # Nothing may be put in somebody else's folder.
                for level in reversed(
                    [each for each in (place, *place.parents) if not each.exists()]
                ):
                    level.mkdir(exist_ok=True)
                    stack.callback(_remove, level.rmdir)
                stack.enter_context(_locked(folder))
                _undo_unfinished(folder)
                with tempfile.TemporaryFile(dir=folder) as trial:
                    trial.write(bytes(4096))
            except OSError as error:
                reason = message(
                    "cannot be written ({system_reason}); choose another folder",
                    system_reason=system_reason(error),
                )
                raise file_error(str(folder), reason) from None
            stack.callback(_reserved.reset, _reserved.set(_reserved.get() | {place}))
        check(folder)
        yield folder


@contextmanager
def new_folder(stem: str) -> Iterator[Path]:
    """Reserve the first free folder among results/STEM-1, results/STEM-2 and so on."""
    with ExitStack() as stack:
        for folder in (RESULTS / f"{stem}-{number}" for number in count(1)):
            with suppress(TakenError):
                if not folder.is_file():
                    stack.enter_context(reserved(folder, check_empty))
                    break
        yield folder


@contextmanager
def _locked(folder: Path) -> Iterator[None]:
    lock = locket.lock_file(str(folder.resolve() / LOCK), timeout=0)
    with ExitStack() as stack:
        try:
            stack.enter_context(lock)
        except locket.LockError:
            reason = message("is in use by a command that is still running; choose another folder")
            raise TakenError(Problem(str(folder), None, None, reason)) from None
        except OSError as error:
            if error.errno not in NO_LOCKS:  # Some network drives have no locks.
                raise
        stack.callback(_remove, (folder.resolve() / LOCK).unlink)
        yield


def _remove(action: Callable[[], None]) -> None:
    with suppress(OSError):
        action()


def replace_contents(folder: Path, write: Callable[[Path], None], record: str) -> None:
    """Give a reserved folder all the files that `write` makes, or none of them.

    Readers recognise the folder by the file named `record`, so that file is removed first and put
    in place last.
    """
    work = folder / SAVING
    try:
        (work / OLD).mkdir(parents=True)
        (work / NEW).mkdir()
        write(work / NEW)
        for path in sorted(contents(folder), key=lambda path: path.name != record):
            path.rename(work / OLD / path.name)
        files = sorted(contents(work / NEW), key=lambda path: path.name == record)
        (work / PLACED).write_text("\n".join(path.name for path in files), encoding="utf-8")
        for path in files:
            path.rename(folder / path.name)
    finally:
        _undo_unfinished(folder)


def replace_file(path: Path, content: bytes) -> None:
    """Replace one file of a reserved folder. If the write fails, the old file stays."""
    draft = path.with_name(DRAFT)
    try:
        write_through(draft, "wb", content)
        draft.replace(path)
    finally:
        draft.unlink(missing_ok=True)


def write_through(path: Path, mode: str, content: bytes) -> None:
    """Write to a file, and wait until the bytes are on the disk."""
    with path.open(mode) as file:
        file.write(content)
        file.flush()
        os.fsync(file.fileno())


def _undo_unfinished(folder: Path) -> None:
    """Put back what a failed or killed save had moved, and clear away what any save left."""
    work = folder / SAVING
    if any((work / NEW).glob("*")):
        if (work / PLACED).exists():
            for name in (work / PLACED).read_text(encoding="utf-8").splitlines():
                (folder / Path(name).name).unlink(missing_ok=True)
            (work / PLACED).unlink()
        for path in list((work / OLD).glob("*")):
            path.rename(folder / path.name)
    shutil.rmtree(work, ignore_errors=True)
    (folder / DRAFT).unlink(missing_ok=True)


def save_somewhere(save: Callable[[Path], None], folder: Path) -> tuple[Path | None, str]:
    """Save a finished run in `folder`, or somewhere else if that fails.

    Return the place where it was saved, if any, and the reason why that is not `folder`.
    """
    try:
        save(folder)
        return folder, ""
    except (OSError, InputError) as error:
        reason = (
            joined([folder, system_reason(error)], ": ") if isinstance(error, OSError) else error
        )
    for elsewhere in (new_folder("rescued"), _temporary_folder()):
        with suppress(OSError, InputError), elsewhere as other:
            save(other)
            return other, message(
                "{reason}. The results were saved in {other} instead.", reason=reason, other=other
            )
    return None, message(
        "{reason}. The results could not be saved elsewhere either.", reason=reason
    )


@contextmanager
def _temporary_folder() -> Iterator[Path]:
    folder = Path(tempfile.mkdtemp(prefix="microsim-rescued-"))
    try:
        yield folder
    finally:
        _remove(folder.rmdir)
