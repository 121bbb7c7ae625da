"""The application and its server."""

import ipaddress
import logging
import socket
from collections.abc import Callable
from contextlib import suppress
from functools import cache
from pathlib import Path
from urllib.parse import urlsplit

from dash import Dash
from flask import Flask, Response, abort, request
from werkzeug.serving import BaseWSGIServer, make_server, select_address_family

from microsim.inputs.bundled import DEFAULT_POPULATION
from microsim.inputs.catalogue import starters
from microsim.inputs.errors import InputError
from microsim.inputs.schema.layout import Layout
from microsim.language import looked_up, message, translated
from microsim.outcomes.destination import RESULTS
from microsim.views.html import asset, content_html, drawer_script, json_text, plotly_script
from microsim.views.html.content import Json
from microsim.views.live import callbacks, controls, routes, uploads
from microsim.views.live.runs import Runs
from microsim.views.live.saving import ResultsFolder
from microsim.views.live.words import SCRIPT_WORDS, in_both
from microsim.views.saved import folder_html, is_saved, saved_folders

LIVE_SCRIPTS = ("live", "builder", "variants", "questions")
MEDIA_TYPES = {".js": "text/javascript", ".css": "text/css", ".csv": "text/csv"}
REQUEST_BYTES = 2 * uploads.TABLE_BYTES
"""An upload grows by a third on its way."""


def is_local(host: str) -> bool:
    try:
        return ipaddress.ip_address(host).is_loopback
    except ValueError:
        return host == "localhost"


def build_app(
    runs: Runs,
    layout: Layout,
    saved: Path,
    mode: str = "policy",
    population: str = DEFAULT_POPULATION,
) -> Flask:
    """Make the dashboard, each of whose tabs opens in `mode`.

    `saved` is a result folder, a sweep folder, or a folder of them.
    """
    results = ResultsFolder(RESULTS if is_saved(saved) else saved)

    def folders() -> dict[str, Path]:
        return saved_folders(saved) | saved_folders(results.root) | saved_folders(saved)

    server = Flask(__name__, static_folder=None)
    server.config["MAX_CONTENT_LENGTH"] = REQUEST_BYTES
    app = Dash(
        __name__,
        server=server,  # type: ignore[arg-type]
        title="microsim",
        update_title="",
        index_string=asset("templates/live.html"),
        include_assets_files=False,
        suppress_callback_exceptions=True,
        add_log_handler=False,
    )
    app.layout = lambda: controls.shell(mode, population)
    callbacks.connect(app, runs, results, folders)
    server.before_request(routes.refuse_other_sites)
    server.after_request(_not_in_other_sites)
    routes.add_routes(server, runs, results)
    _add_assets(server)
    _add_results(server, runs, layout, folders)
    return server


def _not_in_other_sites(response: Response) -> Response:
    response.headers["X-Frame-Options"] = "SAMEORIGIN"
    return response


def _script() -> str:
    """The drawer, and then the dashboard's own scripts and their words in one scope."""
    words = {name: in_both(text) for name, text in SCRIPT_WORDS.items()}
    own = [f"const WORDS = {json_text(words)};", *(asset(f"scripts/{n}.js") for n in LIVE_SCRIPTS)]
    return "\n".join([drawer_script(), '(() => {\n"use strict";', *own, "})();"])


def _add_assets(server: Flask) -> None:
    makers: dict[str, Callable[[], str]] = {
        "plotly.js": cache(plotly_script),
        "live.js": _script,
        "live.css": lambda: asset("styles/page.css") + asset("styles/live.css"),
        "households.csv": lambda: "\ufeff" + starters()["households"].read_text("utf-8"),
    }

    @server.get("/own/<name>")
    def own(name: str) -> Response:
        kind = MEDIA_TYPES.get(Path(name).suffix)
        return Response(makers[name](), mimetype=kind) if name in makers else abort(404)


def _add_results(
    server: Flask, runs: Runs, layout: Layout, folders: Callable[[], dict[str, Path]]
) -> None:
    def content_of(tab: str) -> Json:
        run = runs.latest(tab)
        return run.content if run and run.content else abort(404)

    @server.get("/content/<tab>")
    def content(tab: str) -> Response:
        return Response(json_text(content_of(tab)), mimetype="application/json")

    @server.get("/report/<tab>")
    def download(tab: str) -> Response:
        headers = {"Content-Disposition": "attachment; filename=report.html"}
        return Response(content_html(content_of(tab)), headers=headers)

    @server.get("/saved")
    def saved_report() -> Response:
        """The name is looked up among the listed folders, and is never made into a path."""
        folder = folders().get(request.args.get("name", "")) or abort(404)
        try:
            return Response(folder_html(folder, layout))
        except InputError as error:
            language = "zh" if request.args.get("in") == "zh" else "en"
            return Response(translated(str(error), language), 422, mimetype="text/plain")


def _refuse_other_names() -> None:
    """Refuse a request made to any name but a local one.

    Flask's own TRUSTED_HOSTS would do this, but it cannot hold an IPv6 address.
    """
    with suppress(ValueError):
        if is_local(urlsplit(f"//{request.host}").hostname or ""):
            return
    abort(400, message("This dashboard answers only to localhost and loopback addresses."))


def listening(app: Flask, host: str, port: int) -> BaseWSGIServer:
    """A server that is bound but not yet serving. Port 0 takes any free port.

    On this computer it answers to local names only, so that another site cannot pose as it.
    """
    if is_local(host):
        app.before_request(_refuse_other_names)
    logging.getLogger("werkzeug").setLevel(logging.WARNING)
    try:
        bound = socket.create_server((host, port), family=select_address_family(host, port))
    except OSError as error:
        reason = looked_up("library", str(error.strerror).partition(" (")[0])
        raise InputError(
            message(
                "cannot listen on {host}, port {port} ({reason}); try another --port or --host",
                host=host,
                port=port,
                reason=reason,
            )
        ) from None
    with bound:
        return make_server(host, bound.getsockname()[1], app, threaded=True, fd=bound.fileno())
