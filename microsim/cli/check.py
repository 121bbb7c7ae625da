"""`microsim check`: validates input files."""

from typing import Annotated

import typer

from microsim.cli._output import tell
from microsim.language import joined, looked_up, message


def command(
    files: Annotated[
        list[str], typer.Argument(metavar="FILE...", help="YAML files, tables or bundled names.")
    ],
    population: Annotated[
        str | None, typer.Option(metavar="NAME|FILE", help="The population that a policy is for.")
    ] = None,
) -> None:
    """Validate input files, and show what each changes against its parent."""
    from microsim.inputs.checking import check
    from microsim.inputs.errors import InputError

    sound = True
    for source in files:
        try:
            result = check(source)
            notes, doubts = _as_a_run_would(source, result.kind, population)
        except InputError as error:
            tell(str(error), err=True)
            sound = False
            continue
        tell(
            message(
                "{file}: valid {kind}, {summary}",
                file=result.label,
                kind=looked_up("kind", result.kind),
                summary=result.summary,
            )
        )
        for line in (*result.changes, *notes):
            tell(joined(["  ", line], ""))
        for warning in (*result.warnings, *doubts):
            tell(message("warning: {warning}", warning=warning), err=True)
    if not sound:
        raise typer.Exit(2)


def _as_a_run_would(source: str, kind: str, population: str | None) -> tuple[list[str], list[str]]:
    if kind == "policy":
        from microsim.study.checking import policy_remarks

        return policy_remarks(source, population)
    if kind == "sweep":
        from microsim.sweeps.plan import plan_sweep

        plan_sweep(source, population=population)
    if kind == "layout":
        from microsim.pages.layout import load_layout

        load_layout(source)
    return [], []
