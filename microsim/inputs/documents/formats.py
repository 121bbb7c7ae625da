"""This module checks the `format` number at the top of every file."""

from microsim.inputs.documents.nodes import Node, Origin
from microsim.inputs.errors import InputError, quoted
from microsim.inputs.numbers import parse_count
from microsim.language import message

FORMAT = 1


def check_format(stated: object, origin: Origin) -> int:
    """Return the stated format, or raise an error if this version cannot read it."""
    try:
        number = parse_count(stated) if isinstance(stated, str) else 0
    except InputError:
        number = 0
    if number > FORMAT:
        reason = message(
            "{number} is newer than this microsim reads (format {format}); upgrade microsim",
            number=number,
            format=FORMAT,
        )
        raise InputError(origin.problem(("format",), reason))
    if number < 1:
        reason = message("must be {number}", number=FORMAT)
        if isinstance(stated, str):
            reason = message("must be {number}, not {stated}", number=FORMAT, stated=quoted(stated))
        raise InputError(origin.problem(("format",), reason))
    return number


def in_current_format(tree: Node) -> dict[str, Node]:
    """Return a file's top-level entries, without `format`.

    When `FORMAT` rises, the entries of older files are rewritten here, before any schema sees them.
    """
    entries = dict(tree.value)
    if (stated := entries.pop("format", None)) is None:
        reason = message(
            "is required; start the file with the line format: {format}", format=FORMAT
        )
        raise InputError(tree.origin.problem(("format",), reason))
    check_format(stated.value, stated.origin)
    return entries
