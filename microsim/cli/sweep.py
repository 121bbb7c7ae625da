"""`microsim sweep`: one comparison at many inputs."""

from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import TYPE_CHECKING, Annotated, Any

import typer

from microsim.cli import _simulating as run
from microsim.cli._output import print_json, print_warnings, records_of, tell
from microsim.cli.options import Json
from microsim.language import message

if TYPE_CHECKING:
    from microsim.sweeps.plan import SweepPlan
    from microsim.sweeps.saved import SavedSweep

SOME_FAILED = NO_SOLUTION = 1
IN_JSON = ("points", "account", "indices", "boxes")


def _overruling(what: str, **options: Any) -> Any:
    return typer.Option(help=f"{what}; the file's if absent.", rich_help_panel=run.PANEL, **options)


@contextmanager
def _resumable(folder: Path) -> Iterator[None]:
    try:
        yield
    except (KeyboardInterrupt, OSError):
        tell(
            message(
                "Stopped. {folder} keeps what is done; the same command resumes.", folder=folder
            ),
            err=True,
        )
        raise


def command(
    file: Annotated[str, typer.Argument(metavar="FILE", help="A sweep file, or a bundled name.")],
    population: Annotated[str | None, _overruling("The population", metavar="NAME|FILE")] = None,
    scenario: run.Scenario = None,
    households: Annotated[int | None, _overruling("Households sampled")] = None,
    paths: Annotated[int | None, _overruling("Random futures")] = None,
    years: Annotated[int | None, _overruling("Years in which loans are written")] = None,
    seed: Annotated[int | None, _overruling("Seeds the draws and the sample")] = None,
    samples: Annotated[int | None, _overruling("Samples, or the most points of a search")] = None,
    workers: run.Workers = None,
    scheduler: run.Scheduler = None,
    settings: run.Settings = None,
    out: Annotated[
        Path | None,
        typer.Option(metavar="DIR", help="The sweep folder; results/sweep-NAME if absent."),
    ] = None,
    dry_run: Annotated[
        bool, typer.Option("--dry-run", help="Check the sweep and estimate its time, then stop.")
    ] = False,
    as_json: Json = False,
) -> None:
    """Run a sensitivity sweep. The same command resumes one that was stopped."""
    from microsim.inputs.words import as_name
    from microsim.pages.sweep import progress
    from microsim.study.comparison import warnings_of
    from microsim.study.execution import open_pool
    from microsim.sweeps.folder import check_folder
    from microsim.sweeps.plan import plan_sweep
    from microsim.sweeps.running import record_of, work_left
    from microsim.sweeps.searching import lines_of
    from microsim.sweeps.superseded import holds_superseded
    from microsim.views.saved import run_and_report

    size = {"households": households, "paths": paths, "years": years, "seed": seed}
    plan = plan_sweep(
        file,
        population=population,
        scenario=scenario,
        samples=samples,
        size=size,
        settings=settings,
    )
    study, out = plan.levers.study, out or Path("results", f"sweep-{as_name(plan.document.name)}")
    if holds_superseded(out):
        _reopen(plan, out, dry_run, as_json)
        return
    check_folder(out, plan.inputs)
    print_warnings(warnings_of(study))
    for line in (*study.notes, progress.size_sentence(record_of(plan))):
        tell(line, err=True)
    if not scheduler:
        run.announce_compiling()
    with _resumable(out), open_pool(study, workers, scheduler) as pool:
        work = work_left(plan, out, pool)
        left, seconds = len(work.numbers), work.seconds / pool.cores
        tell(progress.time_sentence(plan.size - left, left, seconds, pool.cores), err=True)
        if dry_run:
            if as_json:
                print_json(_about(plan, out) | {"to_run": left, "seconds": seconds})
            return
        with run.progress_bar(message("Sweeping")) as advance:
            findings, sweep = run_and_report(plan, work, pool, out, advance)
    _show(plan, sweep, findings.tables, out, as_json)
    if failed := sweep.points_without_results:
        errors = {number: error for number, _, error in lines_of(out)}
        points = len(sweep.tables["points"])
        for line in (progress.failure_sentence(failed, points), *progress.first_failures(errors)):
            tell(line, err=True)
        raise typer.Exit(SOME_FAILED)
    if plan.aim and sweep.record["search"]["best"] is None:
        raise typer.Exit(NO_SOLUTION)


def _reopen(plan: "SweepPlan", out: Path, dry_run: bool, as_json: bool) -> None:
    """A sweep from before the model was corrected is reported as it stands."""
    from microsim.inputs.errors import file_error
    from microsim.pages.sweep import sweep_page
    from microsim.sweeps.folder import read_record
    from microsim.sweeps.running import record_of
    from microsim.sweeps.saved import SUPERSEDED, SavedSweep
    from microsim.sweeps.superseded import is_same_sweep
    from microsim.views.html import page_html
    from microsim.views.saved import put_report

    if not is_same_sweep(read_record(out), record_of(plan)):
        reason = message(
            "holds a sweep of other inputs. {superseded} `microsim report {out}` draws what it "
            "holds",
            superseded=SUPERSEDED,
            out=out,
        )
        raise file_error(str(out), reason)
    sweep = SavedSweep.read(out, plan.axes)
    print_warnings(sweep.warnings)
    if dry_run:
        if as_json:
            print_json(_about(plan, out) | {"to_run": 0, "seconds": 0.0})
        return
    put_report(out, page_html(sweep_page(sweep)))
    _show(plan, sweep, sweep.tables, out, as_json)
    if sweep.points_without_results:
        raise typer.Exit(SOME_FAILED)


def _about(plan: "SweepPlan", out: Path) -> dict[str, Any]:
    return {"folder": str(out), "size": plan.size}


def _show(
    plan: "SweepPlan", sweep: "SavedSweep", tables: dict[str, Any], out: Path, as_json: bool
) -> None:
    from microsim.outcomes.folder import REPORT
    from microsim.pages.sweep.findings import cautions, finding_blocks
    from microsim.views.terminal.drawing import print_blocks

    if as_json:
        about = _about(plan, out) | {"superseded": bool(sweep.warnings)}
        about |= {"search": sweep.record["search"]} if "search" in sweep.record else {}
        records = {name: records_of(each) for name, each in tables.items() if name in IN_JSON}
        print_json(about | records | {"cautions": sweep.record["cautions"]})
    else:
        print_blocks(finding_blocks(sweep))
        tell(
            message(
                "\nResults are in {out}. Open {page} in a browser.",
                out=out,
                page=out / REPORT,
            )
        )
    print_warnings(cautions(sweep))
