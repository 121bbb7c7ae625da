"""Small sweeps, run as a user would."""

import pandas as pd

from microsim.sweeps.columns import ACCOUNT
from microsim.sweeps.folder import finished_points
from microsim.sweeps.saved import SavedSweep
from tests.cli.calculators import run

PREMIUM = "policy.products.insured.premium.annual"
AGE = "policy.products.insured.eligibility.min_age"
GROWTH = "population.economy.house_prices.growth"
SIZE = {"households": 200, "paths": 3, "years": 5, "seed": 7}
RUN = "run: {" + ", ".join(f"{name}: {value}" for name, value in SIZE.items()) + "}"
OPTIONS = [text for name, value in SIZE.items() for text in (f"--{name}", str(value))]


def sweep_file(folder, vary, more="", run_line=RUN, policy="insured", name="trial.yaml"):
    """The first key that varies is on line 5."""
    lines = [f"  {key}: {values}" for key, values in vary.items()]
    text = "\n".join(["format: 1", f"policy: {policy}", run_line, "vary:", *lines, more])
    (folder / name).write_text(text, encoding="utf-8")
    return folder / name


def sweep(capsys, file, out, *options):
    return run(capsys, "sweep", file, "--out", out, *options)


def table(folder, name="points"):
    return pd.read_csv(folder / f"{name}.csv", encoding="utf-8-sig")


def finished(folder):
    return [number for number, _, _ in finished_points(folder)]


def sweep_with_account(rows, replicates):
    record = {"replicates": replicates, "currency": "TWD", "start_year": 2025, "method": "grid"}
    record |= {"columns": [], "titles": {"baseline": {"en": "None", "zh": ""}}}
    tables = {name: pd.DataFrame(columns=["condition"]) for name in ("points", "indices", "boxes")}
    tables["account"] = pd.DataFrame(rows, None, ACCOUNT, float)
    return SavedSweep(record, tables)
