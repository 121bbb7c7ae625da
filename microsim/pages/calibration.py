"""What `microsim calibrate` prints: its targets and parameters, before and after the fit."""

from collections.abc import Mapping
from typing import Any

from microsim.language import looked_up, message, message_in
from microsim.pages.blocks import Block, Prose, Row, Table
from microsim.pages.figures import Figure, Unit

OBSERVED = {"observed": message_in("calibration", "observed")}
FIT = {"before": message_in("calibration", "before"), "after": message_in("calibration", "after")}


def calibration_blocks(record: Mapping[str, Any]) -> list[Block]:
    """`record` is what `calibrate --json` prints. Parameters keep the names of their keys."""
    targets = {
        looked_up("statistic", name.replace("_", " ")): row
        for name, row in record["targets"].items()
    }
    notes = [
        message(
            "{name} is at an end of the range allowed to it, so it is in part assumed.", name=name
        )
        for name in record["bounded"]
    ]
    for first, second in record["alike"]:
        if second in record["parameters"]:
            notes.append(
                message(
                    "The targets cannot tell {first} from {second}.", first=first, second=second
                )
            )
        else:
            notes.append(
                message(
                    "The targets cannot tell {first} from {second}, which is held as it was.",
                    first=first,
                    second=second,
                )
            )
    notes.append(message("They are all of the first year, so they say nothing of word of mouth."))
    return [
        _table(message("Target"), targets, OBSERVED | FIT),
        _table(message("Parameter"), record["parameters"], FIT),
        Prose(notes),
    ]


def _table(first: str, rows: Mapping[Any, Any], columns: Mapping[str, str]) -> Table:
    body = [
        Row([name, *(Figure(row[column], Unit("number")) for column in columns)])
        for name, row in rows.items()
    ]
    return Table([first, *columns.values()], body)
