"""Files that a browser sends. Their names are only ever shown, never opened."""

import base64
import re

from microsim.importers import households_in
from microsim.inputs import limits
from microsim.inputs.bundled import DEFAULT_POPULATION
from microsim.inputs.errors import InputError, file_error
from microsim.inputs.tables import Table
from microsim.inputs.text import decoded
from microsim.language import message
from microsim.views.live.form import bundled_world

TABLE_BYTES = 10 * limits.MEGABYTE
TABLE_ROWS = 50_000
LONGEST_NAME = 80


def policy_text(contents: str, filename: str) -> str:
    name = _shown_name(filename)
    return decoded(_bytes(contents, name, limits.YAML_BYTES), name)


def household_table(contents: str, filename: str) -> Table:
    name = _shown_name(filename)
    table = households_in(_bytes(contents, name, TABLE_BYTES), name)
    if table.row_count > TABLE_ROWS:
        reason = message(
            "has more than {table_rows:,} rows; run it with microsim compare --population",
            table_rows=TABLE_ROWS,
        )
        raise file_error(name, reason)
    if unknown_regions := bundled_world(DEFAULT_POPULATION).spec.strangers(table):
        raise InputError(unknown_regions)
    return table


def _shown_name(filename: str) -> str:
    return re.split(r"[/\\]", str(filename))[-1][-LONGEST_NAME:] or "upload"


def _bytes(contents: str, name: str, limit: int) -> bytes:
    try:
        data = base64.b64decode(contents.partition(",")[2], validate=True)
    except ValueError:
        raise file_error(name, message("did not arrive whole; upload it again")) from None
    if len(data) > limit:
        raise file_error(
            name, message("is larger than the limit of {limit} MB", limit=limit // limits.MEGABYTE)
        )
    return data
