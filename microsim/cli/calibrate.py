"""`microsim calibrate`: fit demand to what was observed, and write a population overlay."""

import sys
from collections.abc import Mapping
from contextlib import redirect_stdout
from pathlib import Path
from typing import TYPE_CHECKING, Annotated, Any

import typer
import yaml

from microsim.cli import _simulating as run
from microsim.cli._output import print_json, tell, write_new
from microsim.cli.options import Force, Json, number_option
from microsim.inputs import defaults
from microsim.inputs.bundled import DEFAULT_POPULATION
from microsim.inputs.errors import InputError
from microsim.language import message, translated

if TYPE_CHECKING:
    from microsim.study.plan import Study

HOUSEHOLDS = 100_000
AT_AN_END = "; at an end of its assumed range"
MARKS = {"sourced": "source", "calibrated": "calibrated", "assumed": "assumed"}


def command(
    policy: Annotated[
        str | None,
        typer.Argument(help="The policy under which the loans were seen; today's if absent."),
    ] = None,
    loans: Annotated[
        float | None, number_option("New loans seen; only reluctance is then fitted.")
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
    """Fit demand's parameters together to the population's observed targets."""
    from dataclasses import replace

    from microsim.inputs.documents import load_population
    from microsim.pages.calibration import calibration_blocks
    from microsim.study.calibration import Target, observed_loans
    from microsim.study.plan import RANGES, Size, plan_study
    from microsim.study.targets import demand_targets
    from microsim.views.terminal.drawing import print_blocks

    policy = policy or load_population(population, scenario).spec.current_policy
    if policy is None:
        raise InputError(message("name the policy under which the loans were seen"))
    if year is not None and loans is None:
        raise InputError(message("--year goes with --loans"))
    study = plan_study([policy], population, scenario, Size(households, paths, 1, seed), settings)
    start = study.population.spec.start_year
    target = observed_loans(study) if loans is None else Target(loans, year or start)
    fewest, most = RANGES["years"]
    years = min(most, max(fewest, target.year - start + 1))
    study = replace(study, size=replace(study.size, years=years))
    run.announce_compiling()
    targets = demand_targets(study) if loans is None and years == 1 else {}
    note = message(
        "{loans:,.0f} new loans in {year} under {name}",
        loans=target.loans,
        year=target.year,
        name=study.policies[0].name,
    )
    record = _together(study) if len(targets) > 1 else _alone(study, target.loans, target.year)
    if len(targets) > 1:
        note = message("fitted together to {count} observed targets", count=len(targets))
    bounded = record.get("bounded", ())
    fitted = {
        name: {
            "value": row["after"],
            "calibrated": translated(note, "en") + AT_AN_END * (name in bounded),
        }
        for name, row in record["parameters"].items()
    }
    overlay = _overlay_text(fitted | ({} if "price_response" in fitted else _held(study)))
    if out:
        write_new(out, overlay, force)
    if as_json:
        print_json(record | {"target": target.loans, "year": target.year})
        return
    if len(targets) > 1:
        with redirect_stdout(sys.stderr):  # The overlay may go to standard output.
            print_blocks(calibration_blocks(record))
    else:
        reluctance, count = record["reluctance"], record["loans"]
        tell(
            message(
                "A reluctance of {reluctance} gives {count:,.0f}, against {note}.",
                reluctance=reluctance,
                count=count,
                note=note,
            ),
            err=True,
        )
    if out:
        tell(message("Wrote {out}.", out=out))
    else:
        typer.echo(overlay, nl=False)


def _alone(study: "Study", loans: float, year: int) -> dict[str, Any]:
    from microsim.study.calibration import Target, fit_reluctance

    fit = fit_reluctance(study, Target(loans, year))
    change = {"before": study.population.spec.behaviour.choice.reluctance, "after": fit.reluctance}
    return {"reluctance": fit.reluctance, "loans": fit.loans, "parameters": {"reluctance": change}}


def _together(study: "Study") -> dict[str, Any]:
    from microsim.study.calibration import check_fittable
    from microsim.study.joint_fit import fit_together
    from microsim.study.targets import demand_targets

    check_fittable(study)
    targets = demand_targets(study)
    fit = fit_together(study, targets)
    counted = next(
        n for n, seen in targets.items() if seen.metric == "loans_written" and seen.is_plain
    )
    return {
        "reluctance": fit.after["reluctance"],
        "loans": fit.figures_after[counted],
        "parameters": {n: {"before": fit.before[n], "after": fit.after[n]} for n in fit.after},
        "targets": {
            n: {
                "observed": seen.amount,
                "before": fit.figures_before[n],
                "after": fit.figures_after[n],
            }
            for n, seen in targets.items()
        },
        "bounded": fit.bounded,
        "alike": fit.alike,
    }


def _held(study: "Study") -> dict[str, dict[str, Any]]:
    """The response to price, which the overlay repeats because the reluctance depends on it."""
    held = next(p for p in study.population.parameters() if p.key.endswith("choice.price_response"))
    mark = {MARKS[held.mark]: held.note} if held.mark else {}
    return {
        "price_response": {
            "value": float(held.value),
            **(mark or {"assumed": "held in the fit"}),
        }
    }


def _overlay_text(marked: Mapping[str, Mapping[str, Any]]) -> str:
    """A scenario file that sets these keys of behaviour.choice, each with its value and mark."""
    choice: dict[str, Any] = {}
    for key, entry in marked.items():
        *parents, last = key.split(".")
        holder = choice
        for parent in parents:
            holder = holder.setdefault(parent, {})
        holder[last] = dict(entry)
    tree = {"format": 1, "behaviour": {"choice": choice}}
    text = yaml.safe_dump(tree, sort_keys=False, allow_unicode=True, width=100)
    return "# Written by `microsim calibrate`.\n" + text
