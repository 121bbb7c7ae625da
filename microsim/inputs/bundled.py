"""Finds the files that ship with the package, in a wheel or in a checkout."""

from pathlib import Path

from microsim.inputs.errors import InputError, quoted, suggestion
from microsim.inputs.numbers import tidy
from microsim.language import looked_up, message

POLICIES = "policies"
SWEEPS = "policies/sweeps"
POPULATIONS = "populations"
SCENARIOS = "populations/scenarios"
LIFE_TABLES = "populations/life-tables"
EXAMPLES = "populations/examples"
DASHBOARDS = "dashboards"
TOP_FOLDERS = (POLICIES, POPULATIONS, DASHBOARDS)
DEFAULT_POPULATION = "taiwan"

_PACKAGE = Path(__file__).resolve().parents[1]
ROOT = _PACKAGE / "_bundled" if (_PACKAGE / "_bundled").is_dir() else _PACKAGE.parent


def folder(name: str) -> Path:
    """A bundled folder, such as `policies` or `populations/scenarios`."""
    return ROOT / name


def files(name: str, suffix: str = ".yaml") -> dict[str, Path]:
    """The files of a bundled folder by their bundled names, in order of name."""
    return dict(sorted((path.stem, path) for path in folder(name).glob(f"*{suffix}")))


def label(path: Path) -> str:
    """How messages name a file: a bundled one from its folder on, another as the user gave it."""
    if path.is_absolute():
        for top in TOP_FOLDERS:
            if path.is_relative_to(ROOT / top):
                return path.relative_to(ROOT).as_posix()
    return str(path)


def locate(source: str | Path, named: dict[str, Path], what: str, base: Path | None) -> Path:
    """The file that `source` means: one of the `named` files, or else a path from `base`.

    With no `base`, only the named files are allowed and the disk is not consulted.
    """
    text, kind = str(source), looked_up("kind", what)
    if isinstance(source, str) and text in named:
        return named[text]
    for spelling in (text, text.replace("\\", "/")):
        if base is not None and _exists(base / spelling):
            return base / spelling
    if isinstance(source, str) and tidy(text).lower() in named:
        return named[tidy(text).lower()]
    if base is None:
        raise InputError(
            message(
                "only a bundled {kind} can be named here, not {text}; {suggestion}",
                kind=kind,
                text=quoted(text),
                suggestion=suggestion(text, named),
            )
        )
    for suffix in (".yaml", ".yml", ".csv", ".xlsx"):
        if _exists(base / (text + suffix)):
            raise InputError(
                message(
                    "there is no {kind} {text}; did you mean {name}{suffix}?",
                    kind=kind,
                    text=quoted(text),
                    name=text,
                    suffix=suffix,
                )
            )
    if Path(text).suffix or "/" in text or not named:
        if (stem := Path(text).stem) in named:
            raise InputError(
                message(
                    "there is no file {path}; for the bundled one write {name}",
                    path=base / text,
                    name=stem,
                )
            )
        raise InputError(message("there is no file {path}", path=base / text))
    raise InputError(
        message(
            "there is no {kind} called {text}; {suggestion}",
            kind=kind,
            text=quoted(text),
            suggestion=suggestion(text, named),
        )
    )


def _exists(path: Path) -> bool:
    try:
        return path.exists()
    except (OSError, ValueError):
        return False
