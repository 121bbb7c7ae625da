"""What `microsim validate` prints: our figures beside published and observed ones."""

import math
from collections import Counter
from collections.abc import Iterator, Sequence

from microsim.language import joined, message, message_in
from microsim.pages import blocks
from microsim.pages.titles import with_details
from microsim.validation.rows import Fitted, Row, Verdict

LONGEST_SHOWN_WHOLE = 6
VERDICTS = {
    Verdict.WITHIN: message_in("validation", "within"),
    Verdict.MISPRINT: message_in("validation", "misprint"),
    Verdict.REPORTED: message_in("validation", "reported"),
    Verdict.MISSED: message_in("validation", "missed"),
    Verdict.BEYOND: message_in("validation", "beyond"),
}
FITTED = {
    Fitted.YES: [message_in("validation", "fitted")],
    Fitted.NO: [message_in("validation", "not fitted")],
}
COLUMNS = (
    message_in("validation", "published"),
    message_in("validation", "ours"),
    message_in("validation", "difference"),
    message_in("validation", "tolerance"),
    message_in("validation", "verdict"),
)
LEGEND = message(
    "within: inside the tolerance. misprint: ours agrees with the corrected figure. reported: not "
    "expected to agree. missed: outside the tolerance, for a cause that the model leaves out. "
    "fitted: a parameter was tuned to this figure."
)


def validation_blocks(rows: Sequence[Row], every_row: bool) -> Iterator[blocks.Block]:
    """Each table under its name, and then the outcome of them all."""
    tables: dict[str, list[Row]] = {}
    for row in rows:
        tables.setdefault(row.table, []).append(row)
    for name, own in tables.items():
        shown = own if every_row else _worth_showing(own)
        first = message("exceptions and worst cell") if len(shown) < len(own) else ""
        yield blocks.Table(
            [first, *COLUMNS],
            [_row(row) for row in shown],
            title=joined([name, _counts(own)], ": "),
            notes=list(dict.fromkeys(row.remark for row in shown)),
        )
    outcome = message("FAILED") if any(row.failed for row in rows) else message("Passed")
    summary = message(
        "{outcome}. {count} figures: {counts}.",
        outcome=outcome,
        count=len(rows),
        counts=_counts(rows),
    )
    hint = [] if every_row else [message("--all prints every figure.")]
    yield blocks.Prose([LEGEND, *hint, summary])


def _worth_showing(rows: list[Row]) -> list[Row]:
    """Of a long table, the rows that are not within tolerance, and the worst of those that are."""
    if len(rows) <= LONGEST_SHOWN_WHOLE:
        return rows
    within = [row for row in rows if row.verdict is Verdict.WITHIN]
    worst = max(within, key=lambda row: abs(row.difference) / (row.tolerance or 1), default=None)
    return [row for row in rows if row is worst or row.verdict is not Verdict.WITHIN]


def _counts(rows: Sequence[Row]) -> str:
    counts = Counter(row.verdict for row in rows)
    return joined(joined([counts[each], VERDICTS[each]], " ") for each in Verdict if counts[each])


def _row(row: Row) -> blocks.Row:
    """A check needs the digits that its tolerance tests, which are more than a figure has."""
    is_published = not math.isnan(row.published)
    size = abs(row.published if is_published else row.ours)
    places = 3 if size < 100 else 1 if size < 100_000 else 0
    if row.tolerance:
        places = max(0, 1 - math.floor(math.log10(2 * row.tolerance)))
    cells = [
        with_details(row.item, FITTED.get(row.fitted, [])),
        f"{row.published:,.{places}f}" if is_published else message("no figure"),
        f"{row.ours:,.{places}f}",
        f"{row.difference:+z,.{places}f}" if is_published else "",
        "" if row.tolerance is None else f"{row.tolerance:,.{places}f}",
        VERDICTS[row.verdict],
    ]
    return blocks.Row(
        cells, "strong" if row.verdict in (Verdict.MISSED, Verdict.BEYOND) else "plain"
    )
