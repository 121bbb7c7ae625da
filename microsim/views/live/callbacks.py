"""What happens when the form changes. The browser's share is in dashboards/scripts/live.js."""

import secrets
import time
from collections.abc import Callable, Sequence
from pathlib import Path
from typing import Any

from dash import ClientsideFunction, Dash, Input, Output, State, ctx, html, no_update

from microsim.inputs.errors import InputError, Problem
from microsim.inputs.schema.layout import Lever
from microsim.language import message
from microsim.pages.sweep.progress import duration
from microsim.views.html.content import Json, page_content
from microsim.views.live import controls, editing, fields, questions, uploads
from microsim.views.live.controls import HOUSEHOLD
from microsim.views.live.form import RANGES, Form, World, bundled_world
from microsim.views.live.household import household_page
from microsim.views.live.runs import ACTIVE, Run, Runs
from microsim.views.live.saving import ResultsFolder
from microsim.views.live.words import in_both, said

SLOW_SECONDS = 4
IN_FORM = ("others", "scenario", "population", *RANGES)
KEPT = ("mode", "quoted", "folder", *IN_FORM, *HOUSEHOLD)
"""The fields that outlast a reload."""


def connect(
    app: Dash, runs: Runs, results: ResultsFolder, folders: Callable[[], dict[str, Path]]
) -> None:
    _connect_browser(app)
    _connect_editor(app, list(runs.layout.levers.values()))
    _connect_menus(app, folders)
    _connect_files(app, runs)
    _connect_run(app, runs, results)
    _connect_household(app)


def _connect_browser(app: Dash) -> None:
    def in_browser(name: str, *wiring: Any) -> None:
        app.clientside_callback(ClientsideFunction("live", name), *wiring)  # type: ignore[no-untyped-call]

    def values(*names: str) -> list[Input]:
        return [Input(name, "value") for name in names]

    def data(*names: str) -> list[Input]:
        return [Input(name, "data") for name in names]

    in_browser("begin", *data("tab"), State("population", "value"))
    in_browser("keep", *data("table", "extras"), *values(*KEPT))
    in_browser("changeWorld", *values("population"), State("firsts", "data"))
    in_browser("translate", *data("language", "menus"))
    in_browser("showMode", Output("shell", "className"), *values("mode"))
    in_browser("openSaved", *values("mode"), Input("folder", "value"), *data("language"))
    in_browser("typed", *values("editor"))
    in_browser("showForm", *data("form"))
    form = (*data("accepted", "table", "extras"), *values("mode", *IN_FORM))
    in_browser("request", Output("request", "data"), Input("again", "n_clicks"), *form)
    in_browser("follow", *data("status"))
    in_browser("openText", *data("opened"))
    in_browser(
        "fadeOffers",
        *values(*HOUSEHOLD, "quoted", "population", "scenario"),
        *data("accepted", "extras"),
    )
    in_browser("showOffers", *data("offers"))


def _connect_editor(app: Dash, levers: Sequence[Lever]) -> None:
    @app.callback(
        output={
            "marks": Output("editor", "style"),
            "problems": Output("problems", "children"),
            "form": Output("form", "data"),
            "accepted": Output("accepted", "data"),
        },
        inputs=[Input("typed", "data"), Input("population", "value"), Input("scenario", "value")],
        state=[State("editor", "value")],
    )
    def edit(_: Any, population: str, scenario: str, text: str) -> Json:
        try:
            policy, world = editing.read_policy(text or ""), bundled_world(population, scenario)
            form = fields.form_content(policy, world, levers)
        except InputError as error:
            return _faults(error.problems) | {"form": None, "accepted": {}}
        form["world"] = {"population": population, "scenario": scenario}
        form["templates"] = controls.product_templates(population)
        return _faults([]) | {"form": form, "accepted": {"text": text}}


def _connect_menus(app: Dash, folders: Callable[[], dict[str, Path]]) -> None:
    @app.callback(Output("menus", "data"), Input("population", "value"), prevent_initial_call=True)
    def menus(population: str) -> Json:
        return controls.options(population)

    @app.callback(
        Output("folder", "options"),
        Output("folder", "value"),
        Output("nothing_saved", "hidden"),
        Input("mode", "value"),
        State("folder", "value"),
    )
    def list_saved(_: str, chosen: str | None) -> tuple[Any, ...]:
        names = list(folders())
        return names, chosen if chosen in names else next(iter(names), None), bool(names)


def _faults(problems: Sequence[Problem]) -> Json:
    return {"problems": controls.problem_list(problems), "marks": controls.line_marks(problems)}


def _connect_files(app: Dash, runs: Runs) -> None:
    @app.callback(
        Output("opened", "data"),
        Output("problems", "children", allow_duplicate=True),
        Output("upload_policy", "contents"),
        Input("start", "value"),
        Input("upload_policy", "contents"),
        State("upload_policy", "filename"),
        prevent_initial_call=True,
    )
    def open_policy(start: str | None, upload: str | None, name: str) -> tuple[Any, ...]:
        opened: Any = no_update
        try:
            if ctx.triggered_id == "start" and start:
                opened = {"text": editing.starter_text(start), "is_bundled": True}
            elif upload:
                opened = {"text": uploads.policy_text(upload, name)}
        except InputError as error:
            return no_update, controls.problem_list(error.problems), None
        return opened, no_update, None

    @app.callback(
        Output("file", "data"),
        Input("download_policy", "n_clicks"),
        State("editor", "value"),
        prevent_initial_call=True,
    )
    def download_policy(_: int, text: str) -> Json:
        return {"content": text, "filename": editing.FILE}

    @app.callback(
        Output("table", "data"),
        Output("table_note", "children", allow_duplicate=True),
        Output("upload_table", "contents"),
        Input("upload_table", "contents"),
        Input("drop_table", "n_clicks"),
        State("upload_table", "filename"),
        prevent_initial_call=True,
    )
    def choose_table(upload: str | None, _: int, name: str) -> tuple[Any, ...]:
        if ctx.triggered_id == "drop_table" or not upload:
            return None, no_update, None
        try:
            table = uploads.household_table(upload, name)
        except InputError as error:
            return no_update, html.P(said(str(error)), className="fault"), None
        runs.keep_table(token := secrets.token_urlsafe(16), table)
        return token, no_update, None

    @app.callback(
        Output("table_note", "children"),
        Output("drop_table", "hidden"),
        Output("households", "disabled"),
        Input("table", "data"),
        prevent_initial_call=True,
    )
    def describe_table(token: str | None) -> tuple[Any, ...]:
        try:
            table = runs.table(token)
        except InputError as error:
            return html.P(said(str(error)), className="fault"), False, True
        if table is None:
            return None, True, False
        note = message("Using {name}: {rows:,} households.", name=table.name, rows=table.row_count)
        return [html.P(said(each)) for each in (note, *table.warnings)], False, True


def _connect_run(app: Dash, runs: Runs, results: ResultsFolder) -> None:
    @app.callback(
        Output("status", "data"),
        Output("stage", "children"),
        Output("progress", "value"),
        Output("run", "className"),
        Output("command", "children"),
        Input("request", "data"),
        Input("tick", "data"),
        State("tab", "data"),
        prevent_initial_call=True,
    )
    def follow(request: Json | None, tick: int, tab: str) -> tuple[Any, ...]:
        """The same request again only reports on its run, or restarts one that the server lost."""
        if not request or not request["form"]:
            runs.cancel(tab)
            reason = message("The policy file has an error. Mend it to run again.")
            return {"tick": tick}, said(reason), "0", "failed", ""
        run, serial = runs.latest(tab), int(request["serial"])
        try:
            pinned = _pinned(results, request["form"]) if not run or serial > run.serial else {}
        except InputError as error:
            return {"tick": tick}, said(str(error)), "0", "failed", ""
        run = runs.ask(tab, serial, Form(**request["form"] | {"pinned": pinned}), request["table"])
        run.previewed.wait(1.0)
        stage, content = run.stage, run.content  # In this order, a finished run has its content.
        version = content and f"{run.serial}-{content['version']}"
        status = {"tick": tick, "active": stage in ACTIVE, "version": version}
        if stage == "done" and run.study:
            estimates = questions.estimates(run, run.study).items()
            status["estimates"] = {kind: in_both(duration(each)) for kind, each in estimates}
        look = f"{stage} ready" if content else stage
        return status, said(_stage_text(run, stage)), str(run.progress), look, run.command

    @app.callback(Input("cancel", "n_clicks"), State("tab", "data"), prevent_initial_call=True)
    def cancel(_: int, tab: str) -> None:
        runs.cancel(tab)


def _pinned(results: ResultsFolder, form: Json) -> dict[str, str]:
    """The texts of the pinned variants by their files, with the edited one if it is saved."""
    files = results.variants()
    own = editing.read_policy(form["text"]).name
    names = [name for name in form["pinned"] if name in files]
    names += [own] * (own in files and results.text_of(own) == form["text"])
    return {files[name].as_posix(): results.text_of(name) for name in names}


def _stage_text(run: Run, stage: str) -> str:
    if stage == "preview" and not run.progress and time.monotonic() - run.began_at > SLOW_SECONDS:
        return message(
            "Starting. The very first run compiles the model, which takes about a minute."
        )
    if stage == "cancelled" and not run.content:
        return message("The run was cancelled.")
    return {
        "preview": controls.RUNNING_PREVIEW,
        "waiting": message(
            "Preview from a small sample; do not quote it. The full run waits for other runs."
        ),
        "full": message(
            "Preview from a small sample; do not quote it. Full run: {done:.0%}", done=run.progress
        ),
        "done": message("The full run is shown."),
        "cancelled": message(
            "The full run was cancelled. This is a preview from a small sample; do not quote it."
        ),
        "failed": run.error,
    }[stage]


def _connect_household(app: Dash) -> None:
    @app.callback(
        output=Output("offers", "data"),
        inputs={
            "mode": Input("mode", "value"),
            "names": Input("quoted", "value"),
            "edited": Input("accepted", "data"),
            "world": [Input("population", "value"), Input("scenario", "value")],
            "extras": Input("extras", "data"),
            "typed": {name: Input(name, "value") for name in HOUSEHOLD},
        },
    )
    def offers(
        mode: str,
        names: list[str],
        edited: Json | None,
        world: list[str],
        extras: Json | None,
        typed: Json,
    ) -> Any:
        if mode != "household":
            return no_update
        chosen = World(world[0], world[1], (extras or {}).get("assumptions", {}))
        return page_content(household_page(typed, names, edited, chosen))
