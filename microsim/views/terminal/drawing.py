"""Prints a page's prose and tables in the terminal. Charts are left out."""

from collections.abc import Iterable

from rich import box
from rich.table import Table as RichTable
from rich.text import Text as RichText

from microsim.language import Text, current_language, joined, translated
from microsim.pages.blocks import Block, Cell, Page, Prose, Sheet, Table, as_cell, as_paragraph
from microsim.pages.figures import Figure
from microsim.views.terminal.console import console

PLAIN_SIGNS = str.maketrans({"−": "-", "–": "-", "†": "~", "\u00a0": " "})
"""Older Windows terminals lack these characters."""
ROW_STYLES = {"plain": "", "heading": "bold", "strong": "bold", "detail": ""}


def print_page(page: Page) -> None:
    """Print the page's heading, and then each section as its reader would first see it."""
    if heading := [_line(text) for text in (page.title, page.subtitle) if text]:
        console().print(*heading, "", sep="\n")
    print_blocks(block for each in page.sections for block in page.first_shown(each.blocks))


def print_blocks(blocks: Iterable[Block]) -> None:
    """Print blocks in the reader's language, with an empty line between them."""
    out = console()
    for place, block in enumerate(
        each for each in blocks if isinstance(each, Prose | Table | Sheet)
    ):
        if place:
            out.print()
        for title in filter(None, (block.title, block.subtitle)):
            out.print(_line(title, "bold" if title is block.title else ""))
        notes = [note for note in block.notes if note]
        if isinstance(block, Sheet):
            print_blocks(block.blocks)
        elif isinstance(block, Table):
            out.print(_table(block))
            if notes:
                out.print()
        for paragraph in map(as_paragraph, [*getattr(block, "paragraphs", ()), *notes]):
            out.print(_line(joined(filter(None, (paragraph.label, paragraph.text)), " ")))


def _line(text: Text, style: str = "") -> RichText:
    words = text.marked(current_language()) if isinstance(text, Figure) else translated(text)
    return RichText(words.translate(PLAIN_SIGNS), style)


def _cell(given: Text | Cell, indent: str = "") -> RichText:
    cell = as_cell(given)
    lines = [_line(cell.text), *([_line(cell.under, "dim")] if cell.under else [])]
    return RichText("\n").join(RichText(indent) + line for line in lines)


def _table(block: Table) -> RichTable:
    table = RichTable(box=box.SIMPLE_HEAD, pad_edge=False, show_edge=False, collapse_padding=True)
    for place, head in enumerate(block.head):
        holds_figures = place > 0 and block.style != "prose"
        table.add_column(_cell(head), justify="right" if holds_figures else "left", overflow="fold")
    under_heading = False
    for (name, *cells), style, _ in block.rows:
        under_heading |= style == "heading"
        depth = 0 if style == "heading" else under_heading + (style == "detail")
        table.add_row(_cell(name, "  " * depth), *map(_cell, cells), style=ROW_STYLES[style])
    return table
