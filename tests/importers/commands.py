"""Ways to run the commands on files in the current folder."""

import json
from pathlib import Path

from tests.cli.calculators import run
from tests.inputs.small import written


def mapped(table):
    return written(Path(), f"format: 1\nextends: taiwan\nhouseholds: {{table: {table}}}", "p.yaml")


def answer(capsys, command, *arguments):
    code, out, error = run(capsys, command, *arguments)
    assert code == 0, error
    return json.loads(out), error


def refused(capsys, command, *arguments):
    code, _, error = run(capsys, command, *arguments)
    assert code == 2
    return error


def saved(rows, name="t.csv"):
    """Writes rows of cells as a CSV file in the current folder."""
    return written(Path(), "".join(",".join(map(str, row)) + "\n" for row in rows), name)
