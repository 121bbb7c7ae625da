"""Where compiled code is kept between runs, and what to do when that place fails.

Numba's own cache looks only at the time stamp of the one file that holds a compiled function. It
misses a change to a rule in another file, and it reacts to a changed comment. So the folder here
is named for a hash of all the code that goes in, with comments, docstrings and layout left out.
"""

import ast
import hashlib
import os
import re
import tempfile
from contextlib import suppress
from functools import cache
from pathlib import Path

import numba
from platformdirs import user_cache_path

from microsim.release import DISTRIBUTION

PACKAGE = Path(__file__).parents[1]
SOURCES = (
    "rules/**/*.py",
    "engine/accounts/*.py",
    "engine/loops/*.py",
    "engine/batch.py",
    "engine/compiler.py",
    "engine/sampling.py",
    "engine/schedule.py",
    "engine/steps.py",
    "households/entrant.py",
    "households/groups.py",
    "pricing/contract.py",
    "world/draws.py",
    "world/health.py",
    "world/mortality.py",
    "world/outlook.py",
    "world/record.py",
)
"""The files that hold compiled functions, or the constants and records that those use."""


def source_files() -> list[Path]:
    return sorted(path for pattern in SOURCES for path in PACKAGE.glob(pattern))


def code_of(source: bytes) -> str:
    """Return a text that changes with a module's code, but not with its comments or docstrings."""
    tree = ast.parse(source)
    for node in ast.walk(tree):
        if isinstance(node, ast.Module | ast.ClassDef | ast.FunctionDef):
            node.body = [each for each in node.body if not _is_docstring(each)]
    return ast.dump(tree)


def _is_docstring(statement: ast.stmt) -> bool:
    return isinstance(statement, ast.Expr) and isinstance(statement.value, ast.Constant)


@cache
def cache_folder() -> Path | None:
    """Return the folder for the present code, or None if it cannot be written to."""
    root = Path(os.environ.get("MICROSIM_CACHE") or user_cache_path(DISTRIBUTION))
    try:
        root.mkdir(parents=True, exist_ok=True)
        folder = root / _code_digest(root)
        folder.mkdir(exist_ok=True)
        tempfile.TemporaryDirectory(dir=folder).cleanup()
    except OSError:
        return None
    return folder


def _code_digest(root: Path) -> str:
    """Parsing the sources takes a moment, so the answer is noted under a hash of their bytes."""
    sources = [path.read_bytes() for path in source_files()]
    note = root / f"{_digest(sources)}.txt"
    with suppress(OSError, ValueError):
        if re.fullmatch("[0-9a-f]{16}", noted := note.read_text(encoding="ascii")):
            return noted
    digest = _digest([code_of(source).encode() for source in sources])
    note.write_text(digest, encoding="ascii")
    return digest


def _digest(parts: list[bytes]) -> str:
    return hashlib.sha256(b"\0".join([numba.__version__.encode(), *parts])).hexdigest()[:16]


def empty_cache(folder: Path) -> None:
    for path in list(folder.glob("**/*.nb[ic]")):
        with suppress(OSError):
            path.unlink()
