"""The terminal's common look. Users' names and titles are printed as plain text."""

import sys
from collections.abc import Iterable

from rich.console import Console, ConsoleOptions, RenderableType
from rich.segment import Segment

from microsim.views.terminal.printable import PrintableStream, printable


class _PlainConsole(Console):
    def render(
        self, renderable: RenderableType, options: ConsoleOptions | None = None
    ) -> Iterable[Segment]:
        for piece in super().render(renderable, options):
            yield piece if piece.control else piece._replace(text=printable(piece.text))


def console(piped_width: int | None = 200, stderr: bool = False) -> Console:
    """A redirected table is never squeezed to fit."""
    stream: object = sys.stderr if stderr else sys.stdout
    file = stream.behind if isinstance(stream, PrintableStream) else None
    plain = _PlainConsole(file=file, stderr=stderr, highlight=False, markup=False, emoji=False)
    if piped_width and not plain.is_terminal:
        plain.width = piped_width
    return plain
