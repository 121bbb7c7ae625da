"""The headline under other readings of today's market, each with demand refitted."""

import json
import tempfile
from pathlib import Path

import microsim
from docs.figures.blocks import Reader, table
from microsim.inputs.documents import load_population
from microsim.study.calibration import KEY, fit_reluctance, observed_loans
from microsim.study.plan import Size, plan_study
from microsim.validation.hecm.retracing import POPULATION

MARKET, REFORM = "commercial", "all-three"
EXTENDED = "extended_share"
HOMES = "population.households.homes"
PATHS, HOUSEHOLDS_IN_FIT = 128, 100_000
COLUMNS = {
    "loans": ("change", "additional_loans"),
    "public cost": ("with_error", "public_cost"),
    "at fair value": ("with_error", "public_cost_fair_value"),
    "unmet care": ("with_error", "care_need_unmet"),
}


def readings():
    american = load_population(POPULATION).spec.households.homes.neglect
    return {
        "As bundled: half of banks' loans are extended": {},
        "They are never extended": {EXTENDED: 0},
        "They are always extended": {EXTENDED: 1},
        "Awareness stops spreading": {"population.behaviour.choice.awareness.growth": 0},
        "Borrowers' homes keep up with the index": {f"{HOMES}.neglect": 0},
        "Forced sales fetch the full price": {f"{HOMES}.foreclosure_discount": 0},
        f"Homes fall behind by {american:.1%} a year, as in the American fit": {
            f"{HOMES}.neglect": american,
            f"{HOMES}.foreclosure_discount": 0,
        },
    }


def with_extensions(name, share, folder):
    """`--set` leaves today's market as it is, so each reading needs files of its own."""
    products = {"commercial": {"end": {EXTENDED: share}}}
    path = Path(folder) / f"{name}-reading.yaml"
    path.write_text(json.dumps({"format": 1, "extends": name, "products": products}), "utf-8")
    return path


def row_for(settings, size, folder):
    settings, market, reform = dict(settings), MARKET, REFORM
    if EXTENDED in settings:
        share = settings.pop(EXTENDED)
        market, reform = (with_extensions(name, share, folder) for name in (MARKET, REFORM))
    today = plan_study([market], size=Size(HOUSEHOLDS_IN_FIT, 1, 1), settings=settings)
    settings[f"population.{KEY}"] = fit_reluctance(today, observed_loans(today)).reluctance
    results = microsim.compare(market, reform, set=settings, **size)
    read = Reader(results)
    market, reform = (Path(each).stem for each in (market, reform))
    changes = (getattr(read, how)(reform, metric) for how, metric in COLUMNS.values())
    term = results.yearly.query("policy == @market and metric == 'mean_term'")["mean"].mean()
    return [read.level(market, "loans_written"), f"{term:.0f}", *changes]


def blocks(**size):
    with tempfile.TemporaryDirectory() as folder:
        rows = [
            [title, *row_for(settings, {"paths": PATHS} | size, folder)]
            for title, settings in readings().items()
        ]
    return {"readings": table(["", "loans in today's market", "their mean term", *COLUMNS], rows)}
