"""`microsim compare`: policies side by side, on the same lives and futures."""

from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from microsim.cli import _simulating as run
from microsim.cli._loading import without_garbage_collection
from microsim.cli._output import print_json, print_warnings, records_of, tell
from microsim.cli.options import Json
from microsim.inputs import defaults
from microsim.inputs.bundled import DEFAULT_POPULATION
from microsim.inputs.errors import InputError
from microsim.language import joined, message

if TYPE_CHECKING:
    from microsim.study.plan import Study

NOT_SAVED_AS_ASKED = 1
SAVED_IN_RUN = (
    "population",
    "scenario",
    "households",
    "paths",
    "years",
    "seed",
    "settings",
    "trace",
)


def command(
    context: typer.Context,
    policies: Annotated[
        list[str] | None,
        typer.Argument(metavar="POLICY", help="Bundled names or files. The first is the baseline."),
    ] = None,
    population: run.Population = DEFAULT_POPULATION,
    scenario: run.Scenario = None,
    households: run.Households = defaults.HOUSEHOLDS,
    paths: run.Paths = defaults.PATHS,
    years: run.Years = defaults.YEARS,
    seed: run.Seed = defaults.SEED,
    workers: run.Workers = None,
    scheduler: run.Scheduler = None,
    settings: run.Settings = None,
    out: Annotated[
        Path | None,
        typer.Option(metavar="DIR", help="The result folder; a new one in results/ if absent."),
    ] = None,
    trace: Annotated[
        list[int] | None,
        typer.Option(metavar="PATH", help="Also write every household on this path, as Parquet."),
    ] = None,
    repeat: Annotated[
        Path | None,
        typer.Option("--from", metavar="run.json", help="Repeat an earlier run exactly."),
    ] = None,
    stress: Annotated[
        bool,
        typer.Option("--stress", help="Also run the bundled stresses and the main assumptions."),
    ] = False,
    as_json: Json = False,
) -> None:
    """Compare policies. With none: no-loans public-welfare commercial insured all-three."""
    with without_garbage_collection():
        from microsim.outcomes.folder import read_run
        from microsim.study.plan import Size, plan_study

        if repeat:
            sources = (context.get_parameter_source(name) for name in SAVED_IN_RUN)
            if policies or any(source and source.name == "COMMANDLINE" for source in sources):
                raise InputError(
                    message(
                        "--from repeats a run exactly; add only --out, --workers or --scheduler"
                    )
                )
            study, stress = _saved_study(repeat), stress or "stress" in read_run(repeat)
        else:
            size = Size(households, paths, years, seed)
            study = plan_study(policies or (), population, scenario, size, settings, trace or ())

        from microsim.api import save
        from microsim.outcomes.destination import new_folder, reserved, save_somewhere
        from microsim.outcomes.folder import BRIEF, check_destination
        from microsim.pages.comparison import overview_page
        from microsim.study.comparison import run_study, size_warnings, warnings_of
        from microsim.views.terminal.drawing import print_page

        destination = reserved(out, check_destination) if out else new_folder("compare")
        out = context.with_resource(destination)
        warnings = warnings_of(study, workers) + size_warnings(study)
        print_warnings(warnings)
        for note in study.notes:
            tell(note, err=True)
        if not scheduler:
            run.announce_compiling()
    with run.progress_bar(message("Simulating")) as progress:
        results = run_study(study, workers=workers, scheduler=scheduler, progress=progress)
    if stress:
        from microsim.sweeps.stress import with_stresses

        with run.progress_bar(message("Stressing")) as progress:
            results = with_stresses(results, study, workers, progress)
    print_warnings(each for each in results.run["warnings"] if each not in warnings)
    saved, trouble = save_somewhere(lambda folder: save(results, folder), out)
    if as_json:
        print_json({"folder": saved and str(saved), "summary": records_of(results.summary)})
    else:
        print_page(overview_page(results))
        if saved:
            tell(
                message(
                    "\nResults are in {saved}. Open {page} in a browser.",
                    saved=saved,
                    page=saved / BRIEF,
                )
            )
    if trouble:
        tell(trouble, err=True)
        raise typer.Exit(NOT_SAVED_AS_ASKED)


def _saved_study(path: Path) -> "Study":
    from microsim.inputs.errors import file_error
    from microsim.outcomes.folder import SHARED, read_run
    from microsim.study.describing import SAME_RESULTS_SINCE, is_before_correction, versions
    from microsim.study.plan import Study

    record = read_run(path)
    if record.get(SHARED):
        reason = message(
            "is from a shared folder, which holds no inputs; its author can repeat the run"
        )
        raise file_error(str(path), reason)
    if record.get("household_class"):
        raise file_error(
            str(path), message("was run with a household class from Python; repeat it there")
        )
    try:
        study = Study.from_record(record)
        changed = [name for name, now in versions().items() if record["versions"].get(name) != now]
    except (LookupError, TypeError, AttributeError) as error:
        raise file_error(str(path), message("is damaged ({error!r})", error=error)) from None
    if is_before_correction(str(record["versions"].get("microsim"))):
        reason = message(
            "that run used microsim {microsim}. The model was corrected in "
            "{same_results_since}, so its inputs now give other figures.",
            microsim=record["versions"]["microsim"],
            same_results_since=SAME_RESULTS_SINCE,
        )
        print_warnings((reason,))
    elif changed:
        print_warnings(
            (
                message(
                    "that run used other versions of {changed}; figures may differ.",
                    changed=joined(changed),
                ),
            )
        )
    return study
