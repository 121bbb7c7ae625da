"""A household table that is not on the disk, read by the same steps as one that is."""

import tempfile
from dataclasses import replace
from pathlib import Path

from microsim.importers.households.reading import read_households
from microsim.inputs.errors import InputError
from microsim.inputs.tables import Table


def households_in(data: bytes, name: str) -> Table:
    """`data` is a file's content, in any format. Messages call it `name`."""
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder, "given.table")
        path.write_bytes(data)
        try:
            table = read_households(path)
        except InputError as error:
            raise InputError(problem._replace(file=name) for problem in error.problems) from None
    warnings = tuple(warning.replace(table.name, name) for warning in table.warnings)
    return replace(table, name=name, warnings=warnings)
