"""The `format` number at the top of every file."""

from microsim.inputs.documents.nodes import Node, Origin
from microsim.inputs.errors import InputError, quoted
from microsim.inputs.numbers import parse_count

FORMAT = 1


def check_format(stated: object, origin: Origin) -> int:
    """The stated format, if this version can read it."""
    try:
        number = parse_count(stated) if isinstance(stated, str) else 0
    except InputError:
        number = 0
    if number > FORMAT:
        message = f"{number} is newer than this microsim reads (format {FORMAT}); upgrade microsim"
        raise InputError(origin.problem(("format",), message))
    if number < 1:
        shown = f", not {quoted(stated)}" if isinstance(stated, str) else ""
        raise InputError(origin.problem(("format",), f"must be {FORMAT}{shown}"))
    return number


def in_current_format(tree: Node) -> dict[str, Node]:
    """A file's top-level entries, less `format`.

    When `FORMAT` rises, the entries of older files are rewritten here, before any schema sees them.
    """
    entries = dict(tree.value)
    if (stated := entries.pop("format", None)) is None:
        message = f"is required; start the file with the line format: {FORMAT}"
        raise InputError(tree.origin.problem(("format",), message))
    check_format(stated.value, stated.origin)
    return entries
