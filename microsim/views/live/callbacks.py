"""What happens when the form changes. The browser's share is in dashboards/scripts/live.js."""

import secrets
import time
from collections.abc import Callable, Sequence
from pathlib import Path
from typing import Any

from dash import ClientsideFunction, Dash, Input, Output, State, ctx, html, no_update

from microsim.inputs.errors import InputError, Problem
from microsim.inputs.schema.layout import Lever
from microsim.study.plan import as_run_in
from microsim.views.live import controls, editing, fields, questions, uploads
from microsim.views.live.controls import HOUSEHOLD, in_both, said
from microsim.views.live.form import MOST_POLICIES, RANGES, Form, bundled_policy, bundled_world
from microsim.views.live.household import applicant_of, household_blocks
from microsim.views.live.runs import ACTIVE, Run, Runs
from microsim.views.live.shelf import Shelf
from microsim.views.report import page
from microsim.views.report.page import Json

SLOW_SECONDS = 4
IN_FORM = ("others", "scenario", "population", *RANGES)
KEPT = ("mode", "quoted", "folder", *IN_FORM, *HOUSEHOLD)
"""The fields that outlast a reload."""


def connect(app: Dash, runs: Runs, shelf: Shelf, folders: Callable[[], dict[str, Path]]) -> None:
    _connect_browser(app)
    _connect_editor(app, list(runs.layout.levers.values()))
    _connect_menus(app, folders)
    _connect_files(app, runs)
    _connect_run(app, runs, shelf)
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
        form["templates"] = controls.product_templates(population)
        return _faults([]) | {"form": page.plain(form), "accepted": {"text": text}}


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
        Output("editor", "value", allow_duplicate=True),
        Output("start", "value"),
        Output("previous", "data"),
        Output("restore", "hidden"),
        Output("problems", "children", allow_duplicate=True),
        Output("upload_policy", "contents"),
        Input("start", "value"),
        Input("upload_policy", "contents"),
        Input("restore", "n_clicks"),
        State("upload_policy", "filename"),
        State("editor", "value"),
        State("previous", "data"),
        prevent_initial_call=True,
    )
    def replace_text(
        start: str | None, upload: str | None, _: int, name: str, text: str, previous: str | None
    ) -> tuple[Any, ...]:
        """An edited text that is replaced can be restored."""
        try:
            if ctx.triggered_id == "restore":
                new, start = previous, None
            elif ctx.triggered_id == "upload_policy" and upload:
                new, start = uploads.policy_text(upload, name), None
            else:
                new = editing.starter_text(start) if start else text
        except InputError as error:
            return *[no_update] * 4, controls.problem_list(error.problems), None
        if new == text:
            return *[no_update] * 5, None
        if editing.is_starter(text):
            return new, start, no_update, no_update, no_update, None
        return new, start, text, False, no_update, None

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
            return no_update, html.P(in_both(str(error)), className="fault"), None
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
            return html.P(in_both(str(error)), className="fault"), False, True
        if table is None:
            return None, True, False
        note = said("live.table", name=table.name, rows=f"{table.row_count:,}")
        return [html.P(each) for each in (note, *map(in_both, table.warnings))], False, True


def _connect_run(app: Dash, runs: Runs, shelf: Shelf) -> None:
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
        """Asking is repeatable: the same request only reports on its run."""
        if not request or not request["form"]:
            runs.cancel(tab)
            return {"tick": tick}, said("live.stage_invalid"), "0", "failed", ""
        run, serial = runs.latest(tab), int(request["serial"])
        try:
            pinned = _pinned(shelf, request["form"]) if not run or serial > run.serial else {}
        except InputError as error:
            return {"tick": tick}, in_both(str(error)), "0", "failed", ""
        run = runs.ask(tab, serial, Form(**request["form"] | {"pinned": pinned}), request["table"])
        run.previewed.wait(1.0)
        stage, content = run.stage, run.content  # In this order, a finished run has its content.
        version = content and f"{run.serial}-{content['version']}"
        status = {"tick": tick, "active": stage in ACTIVE, "version": version}
        if stage == "done" and run.study:
            status["estimates"] = questions.estimates(run, run.study)
        look = f"{stage} ready" if content else stage
        return status, _stage_text(run, stage), str(run.progress), look, run.command

    @app.callback(Input("cancel", "n_clicks"), State("tab", "data"), prevent_initial_call=True)
    def cancel(_: int, tab: str) -> None:
        runs.cancel(tab)


def _pinned(shelf: Shelf, form: Json) -> dict[str, str]:
    """The edited policy goes under its saved file, if it is the same."""
    files = shelf.variants()
    own = editing.read_policy(form["text"]).name
    names = [name for name in form["pinned"] if name in files]
    names += [own] * (own in files and shelf.text_of(own) == form["text"])
    return {files[name].as_posix(): shelf.text_of(name) for name in names}


def _stage_text(run: Run, stage: str) -> Any:
    if stage == "failed":
        return in_both(run.error)
    if stage == "preview" and not run.progress and time.monotonic() - run.began_at > SLOW_SECONDS:
        return said("live.stage_compiling")
    if stage == "cancelled" and not run.content:
        return said("live.stage_stopped")
    return said(f"live.stage_{stage}", done=f"{run.progress:.0%}")


def _household_fault(problem: Problem) -> page.Text:
    """Under the name that the form gives the field."""
    name, _, text = str(problem).removeprefix("--").partition(": ")
    if (key := f"household.{name.replace('-', '_')}") not in page.labels():
        return page.message(str(problem))
    return [page.say(key), page.say("page.colon"), page.message(text)]


def _connect_household(app: Dash) -> None:
    @app.callback(
        Output("offers", "data"),
        Input("mode", "value"),
        Input("quoted", "value"),
        Input("accepted", "data"),
        Input("population", "value"),
        *(Input(name, "value") for name in HOUSEHOLD),
    )
    def offers(
        mode: str, names: list[str], accepted: Json | None, population: str, *typed: Any
    ) -> Any:
        if mode != "household":
            return no_update
        world = bundled_world(population)
        try:
            if len(names) > MOST_POLICIES:
                raise InputError(f"choose up to {MOST_POLICIES} policies")
            policies = [as_run_in(world, bundled_policy(name)) for name in names]
            if accepted:
                own = editing.read_policy(accepted["text"])
                policies += [own] * all(own.digest != each.digest for each in policies)
            applicant = applicant_of(dict(zip(HOUSEHOLD, typed, strict=True)))
            blocks = household_blocks(applicant, policies, world)
            if accepted == {}:
                blocks.insert(0, page.text([page.say("household.invalid")], style="warning"))
        except InputError as error:
            blocks = [page.text(map(_household_fault, error.problems), style="warning")]
        title, year = page.say("household.title"), world.spec.start_year
        content = {"title": title, "subtitle": page.say("household.subtitle", year=year)}
        content |= {"sections": [page.section("offers", "", blocks)]}  # type: ignore[dict-item]
        return page.plain(content | {"currency": world.spec.currency, "start_year": year})
