"""`microsim serve`: the live dashboard."""

from pathlib import Path
from typing import Annotated

import typer

from microsim.cli._output import print_warnings, tell
from microsim.cli._simulating import Workers
from microsim.cli.options import LayoutFile
from microsim.inputs.bundled import DEFAULT_POPULATION
from microsim.inputs.errors import file_error
from microsim.language import message


def command(
    results: Annotated[
        Path | None,
        typer.Argument(
            metavar="RESULTS",
            help="A result or sweep folder to open, or a folder of them; results/ if absent.",
        ),
    ] = None,
    host: Annotated[
        str, typer.Option(help="The address to listen on. There is no password.")
    ] = "127.0.0.1",
    port: Annotated[int, typer.Option(min=0, max=65535, help="0 takes any free port.")] = 8050,
    population: Annotated[
        str, typer.Option(metavar="NAME", help="The bundled population that it opens on.")
    ] = DEFAULT_POPULATION,
    layout: LayoutFile = None,
    workers: Workers = None,
) -> None:
    """Change a policy in a browser and see the effect."""
    from microsim.pages.layout import load_layout
    from microsim.study.execution import worker_count
    from microsim.views.live.app import build_app, is_local, listening
    from microsim.views.live.form import bundled_world
    from microsim.views.live.runs import Runs
    from microsim.views.live.saving import VARIANTS
    from microsim.views.saved import saved_folders

    found = results and saved_folders(results)
    if results and not found and not (results / VARIANTS).is_dir():
        raise file_error(str(results), message("is not a result or sweep folder, and holds none"))
    pages = load_layout(layout)
    runs = Runs(pages, worker_count(workers))
    world = bundled_world(population).name
    app = build_app(runs, pages, results or Path("results"), "saved" if found else "policy", world)
    server = listening(app, host, port)
    if not is_local(host):
        print_warnings(
            (
                message(
                    "anyone who can reach this computer can run policies, and read and save "
                    "results."
                ),
            )
        )
    address = f"[{host}]" if ":" in host else host
    tell(
        message(
            "The dashboard is at http://{address}:{port}/ . Press Ctrl+C to stop it.",
            address=address,
            port=server.port,
        )
    )
    try:
        server.serve_forever()
    finally:
        runs.cancel_all()
    tell(message("The dashboard has stopped."), err=True)
