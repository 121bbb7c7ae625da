"""`microsim calibrate`: fit reluctance to observed loans, and write a population overlay."""

import json
from pathlib import Path
from typing import Annotated

import typer

from microsim.cli import _simulating as run
from microsim.cli._output import print_json, write_new
from microsim.cli.options import Force, Json, number_option
from microsim.inputs import defaults
from microsim.inputs.bundled import DEFAULT_POPULATION
from microsim.inputs.errors import InputError

HOUSEHOLDS = 100_000


def command(
    policy: Annotated[
        str | None,
        typer.Argument(help="The policy under which the loans were seen; today's if absent."),
    ] = None,
    loans: Annotated[
        float | None, number_option("New loans seen; the population's own count if absent.")
    ] = None,
    year: Annotated[
        int | None, typer.Option(help="The year of --loans; the first if absent.")
    ] = None,
    population: run.Population = DEFAULT_POPULATION,
    scenario: run.Scenario = None,
    households: run.Households = HOUSEHOLDS,
    paths: run.Paths = 20,
    seed: run.Seed = defaults.SEED,
    settings: run.Settings = None,
    out: Annotated[
        Path | None,
        typer.Option(metavar="FILE.yaml", help="Write the overlay here, to use with --scenario."),
    ] = None,
    force: Force = False,
    as_json: Json = False,
) -> None:
    """Fit households' reluctance so that the model writes the loans that were observed."""
    from dataclasses import replace

    from microsim.inputs.documents import load_population
    from microsim.study.calibration import Target, fit_reluctance, observed_loans
    from microsim.study.plan import RANGES, Size, plan_study

    policy = policy or load_population(population, scenario).spec.current_policy
    if policy is None:
        raise InputError("name the policy under which the loans were seen")
    if year is not None and loans is None:
        raise InputError("--year goes with --loans")
    study = plan_study([policy], population, scenario, Size(households, paths, 1, seed), settings)
    start = study.population.spec.start_year
    target = observed_loans(study) if loans is None else Target(loans, year or start)
    fewest, most = RANGES["years"]
    years = min(most, max(fewest, target.year - start + 1))
    study = replace(study, size=replace(study.size, years=years))
    run.announce_compiling()
    fit = fit_reluctance(study, target)

    note = f"{target.loans:,.0f} new loans in {target.year} under {study.policies[0].name}"
    overlay = (
        "# Written by `microsim calibrate`.\nformat: 1\nbehaviour:\n  choice:\n    reluctance:\n"
        f"      value: {fit.reluctance}\n      calibrated: {json.dumps(note, ensure_ascii=False)}\n"
    )
    if out:
        write_new(out, overlay, force)
    if as_json:
        print_json(
            {
                "reluctance": fit.reluctance,
                "loans": fit.loans,
                "target": target.loans,
                "year": target.year,
            }
        )
        return
    typer.echo(
        f"A reluctance of {fit.reluctance} gives {fit.loans:,.0f}, against {note}.", err=True
    )
    typer.echo(f"Wrote {out}." if out else overlay, nl=bool(out))
