"""Saved result and sweep folders: finding them, and drawing their reports."""

from collections.abc import Callable
from pathlib import Path
from typing import Any

from microsim.inputs.errors import file_error
from microsim.inputs.schema.layout import Layout
from microsim.language import message
from microsim.outcomes import folder as result_folder
from microsim.outcomes.destination import replace_file, reserved
from microsim.outcomes.results import Results
from microsim.pages.comparison import brief_page, comparison_page, front_sheets
from microsim.pages.sweep import sweep_page
from microsim.sweeps.analysis import Findings
from microsim.sweeps.folder import is_sweep_folder, writing
from microsim.sweeps.plan import SweepPlan
from microsim.sweeps.running import Work, record_of, run_sweep
from microsim.sweeps.saved import SavedSweep
from microsim.views.excel import workbook_bytes
from microsim.views.html import page_html

POINTS = "points.csv"


def is_sweep(folder: Path) -> bool:
    """Finished or not."""
    return is_sweep_folder(folder) or (folder / POINTS).is_file()


def is_saved(folder: Path) -> bool:
    try:
        return any((folder / name).is_file() for name in (POINTS, result_folder.RUN))
    except OSError:
        return False


def saved_folders(root: Path) -> dict[str, Path]:
    """`root` if it holds results, or else the folders in it that do, newest first, by name."""
    if is_saved(root):
        return {root.resolve().name: root}
    inside = root.iterdir() if root.is_dir() else ()
    found = [path for path in inside if not path.name.startswith(".") and is_saved(path)]
    return {path.name: path for path in sorted(found, key=lambda path: -path.stat().st_mtime)}


def folder_html(folder: Path, layout: Layout | None = None) -> str:
    """The report of a result folder or a sweep folder."""
    if is_sweep(folder):
        return page_html(sweep_page(SavedSweep.read(folder)))
    results = result_folder.load(folder)
    try:
        return page_html(comparison_page(results, layout))
    except (LookupError, TypeError) as error:
        reason = message(
            "has been changed or damaged ({error!r}); `compare --from` writes it again", error=error
        )
        raise file_error(str(folder), reason) from None


def files_of(results: Results, layout: Layout) -> dict[str, Callable[[], bytes]]:
    """How to make each file that people read."""
    return {
        result_folder.BRIEF: lambda: page_html(brief_page(results)).encode("utf-8"),
        result_folder.REPORT: lambda: page_html(comparison_page(results, layout)).encode("utf-8"),
        result_folder.WORKBOOK: lambda: workbook_bytes(results, front_sheets(results, layout)),
    }


def save_results(results: Results, folder: Path, layout: Layout) -> None:
    files = {name: make() for name, make in files_of(results, layout).items()}
    result_folder.save(results, folder, files)


def check_saved(folder: Path, has_layout: bool) -> None:
    if not folder.is_dir():
        raise file_error(
            str(folder), message("is not a folder; name a result folder or a sweep folder")
        )
    if has_layout and is_sweep(folder):
        raise file_error(str(folder), message("holds a sweep, and --layout is for comparisons"))


def redraw(folder: Path, layout: Layout | None = None) -> list[str]:
    """Replace a folder's report, and return what its reader should be warned of."""
    check_saved(folder, has_layout=layout is not None)
    if not is_sweep(folder):
        put_report(folder, folder_html(folder, layout))
        put_report(folder, page_html(brief_page(result_folder.load(folder))), result_folder.BRIEF)
        return []
    sweep = SavedSweep.read(folder)
    put_report(folder, page_html(sweep_page(sweep)))
    return sweep.warnings


def put_report(folder: Path, html: str, name: str = result_folder.REPORT) -> None:
    """Whole or not at all."""
    with reserved(folder, lambda _: None):
        replace_file(folder / name, html.encode("utf-8"))


def run_and_report(
    plan: SweepPlan,
    work: Work,
    pool: Any,
    folder: Path,
    progress: Callable[[int, int], None] = lambda done, total: None,
) -> tuple[Findings, SavedSweep]:
    with writing(folder, record_of(plan)) as writer:
        findings = run_sweep(plan, work, pool, writer, progress)
        sweep = SavedSweep.read(folder)
        writer.put(result_folder.REPORT, page_html(sweep_page(sweep)).encode("utf-8"))
    return findings, sweep
