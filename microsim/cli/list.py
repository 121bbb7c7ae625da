"""`microsim list`: the bundled files."""

import typer

from microsim.language import translated


def command() -> None:
    """List the bundled policies, populations, scenarios and tables."""
    from microsim.inputs.catalogue import by_heading

    found = by_heading()
    width = max(len(entry.name) for entries in found.values() for entry in entries)
    for heading, entries in found.items():
        typer.secho(translated(heading), bold=True)
        for entry in entries:
            titles = " / ".join(title for title in (entry.title, entry.title_zh) if title)
            typer.echo(f"  {entry.name:<{width}}  {titles}".rstrip())
