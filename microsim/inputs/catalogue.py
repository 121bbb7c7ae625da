"""The bundled files as a user sees them: names with titles, and starter files to copy."""

from pathlib import Path
from typing import NamedTuple

from microsim.inputs import bundled
from microsim.inputs.documents.loading import read_file
from microsim.inputs.errors import InputError, file_error, quoted, suggestion
from microsim.language import message

_FOLDERS = {
    message("Policies"): (bundled.POLICIES, ".yaml"),
    message("Populations"): (bundled.POPULATIONS, ".yaml"),
    message("Scenarios"): (bundled.SCENARIOS, ".yaml"),
    message("Sweeps"): (bundled.SWEEPS, ".yaml"),
    message("Dashboards"): (bundled.DASHBOARDS, ".yaml"),
    message("Life tables"): (bundled.LIFE_TABLES, ".csv"),
}


class Entry(NamedTuple):
    name: str
    title: str
    title_zh: str


def entries(folder: str, suffix: str = ".yaml") -> list[Entry]:
    """The files of a bundled folder, with the titles that they state. Nothing is validated."""
    return [_entry(name, path) for name, path in bundled.files(folder, suffix).items()]


def by_heading() -> dict[str, list[Entry]]:
    """Every bundled file that can be named, under a heading for its kind."""
    return {heading: found for heading, at in _FOLDERS.items() if (found := entries(*at))}


def starters() -> dict[str, Path]:
    """The starter file of each kind, by the name of that kind."""
    folders = (bundled.folder(f"{top}/starters") for top in bundled.TOP_FOLDERS)
    return {path.stem: path for folder in folders for path in sorted(folder.glob("[a-z]*.*"))}


def write_starter(kind: str, path: Path | None = None) -> Path:
    """Copy a starter to `path`, which must not exist, and say where it went."""
    if (starter := starters().get(kind)) is None:
        raise InputError(
            message(
                "there is no starter for {kind}; {suggestion}",
                kind=quoted(kind),
                suggestion=suggestion(kind, starters()),
            )
        )
    path = path or Path(f"my-{kind}")
    if path.is_dir():
        path /= f"my-{kind}"
    if not path.suffix:
        path = path.with_suffix(starter.suffix)
    if path.suffix.lower().replace(".yml", ".yaml") != starter.suffix:
        raise file_error(str(path), message("the name must end in {suffix}", suffix=starter.suffix))
    if not path.parent.is_dir():
        raise file_error(str(path), message("there is no folder {parent}", parent=path.parent))
    try:  # Excel knows UTF-8 only by its mark.
        with path.open("x", encoding="utf-8-sig" if starter.suffix == ".csv" else "utf-8") as file:
            file.write(starter.read_text(encoding="utf-8"))
    except FileExistsError:
        raise file_error(
            str(path), message("already exists, and is kept; choose another name")
        ) from None
    return path


def _entry(name: str, path: Path) -> Entry:
    stated = read_file(path).tree.value if path.suffix == ".yaml" else {}
    title, title_zh = (stated[key].value if key in stated else "" for key in ("title", "title_zh"))
    return Entry(name, title or "", title_zh or "")
