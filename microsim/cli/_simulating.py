"""What the commands that simulate share: their options and progress bar."""

from collections.abc import Callable, Iterator
from contextlib import contextmanager
from typing import Annotated

import typer

from microsim.cli._output import tell
from microsim.language import message, translated

PANEL = "The run"
Population = Annotated[
    str,
    typer.Option(
        metavar="NAME|FILE",
        help="A population file, or your own household table.",
        rich_help_panel=PANEL,
    ),
]
Scenario = Annotated[
    str | None,
    typer.Option(metavar="NAME|FILE", help="Changes to the world.", rich_help_panel=PANEL),
]
Households = Annotated[
    int,
    typer.Option(
        help="Households sampled at the start. A table's rows are all used.", rich_help_panel=PANEL
    ),
]
Paths = Annotated[int, typer.Option(help="Random futures.", rich_help_panel=PANEL)]
Years = Annotated[
    int, typer.Option(help="Years in which loans are written.", rich_help_panel=PANEL)
]
Seed = Annotated[
    int, typer.Option(help="The same seed gives the same results.", rich_help_panel=PANEL)
]
Workers = Annotated[
    int | None,
    typer.Option(
        help="Cores to use; all if absent. Results do not depend on it.", rich_help_panel=PANEL
    ),
]
Scheduler = Annotated[
    str | None,
    typer.Option(metavar="ADDRESS", help="Run on this Dask cluster.", rich_help_panel=PANEL),
]
Settings = Annotated[
    list[str] | None,
    typer.Option(
        "--set",
        metavar="KEY=VALUE",
        help="Change a policy. or population. key. A baseline policy is left as it is.",
        rich_help_panel=PANEL,
    ),
]


def announce_compiling() -> None:
    from microsim.engine.compiler import before_compiling

    notice = message("Compiling the household rules, once. This takes about a minute.")
    before_compiling(lambda: tell(notice, err=True))


@contextmanager
def progress_bar(description: str) -> Iterator[Callable[[int, int], None]]:
    """A bar on standard error, and the function that tells it the steps done and in all."""
    from rich.progress import Progress

    from microsim.views.terminal.console import console

    with Progress(
        console=console(None, stderr=True), refresh_per_second=4, redirect_stdout=False
    ) as bar:
        task = bar.add_task(translated(description), total=None)
        yield lambda done, total: bar.update(task, completed=done, total=total)
