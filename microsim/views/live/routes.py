"""What the form's script asks of the server: edits, saving, downloads and questions."""

import time
from collections.abc import Callable
from typing import Any

from flask import Flask, Response, abort, request

from microsim.inputs.errors import InputError
from microsim.outcomes import folder
from microsim.views.live import editing, fields, questions
from microsim.views.live.runs import QUESTION, Runs
from microsim.views.live.shelf import NameTaken, Shelf
from microsim.views.report import page
from microsim.views.report.page import Json
from microsim.views.saved import files_of, save_results

DOWNLOADS = {"brief": folder.BRIEF, "workbook": folder.WORKBOOK}


def _json(content: Any) -> Response:
    return Response(page.json_text(content), mimetype="application/json")


def refuse_other_sites() -> None:
    """Another site's page can send a request here, but the browser then says where it is from."""
    own = request.host_url.rstrip("/")
    is_ours = request.headers.get("Sec-Fetch-Site", "same-origin") == "same-origin"
    if request.method == "POST" and not (is_ours and request.headers.get("Origin", own) == own):
        abort(403, "This dashboard takes no requests from other sites.")


def add_routes(server: Flask, runs: Runs, shelf: Shelf) -> None:
    def action(rule: str) -> Callable[[Callable[..., Json]], None]:
        """It takes JSON and gives JSON. Bad input comes back as a `fault`, in both languages."""

        def register(act: Callable[..., Json]) -> None:
            def view(**parts: str) -> Response:
                try:
                    return _json(act(dict(request.get_json()), **parts))
                except InputError as error:
                    return _json({"fault": _fault(error), "taken": isinstance(error, NameTaken)})
                except OSError as error:
                    return _json({"fault": page.message(f"cannot be written: {error.strerror}")})
                except (KeyError, TypeError, ValueError):
                    abort(400)

            server.add_url_rule(rule, act.__name__, view, methods=["POST"])

        return register

    @action("/edit")
    def edit(sent: Json) -> Json:
        text = str(sent["text"])
        if "like" in sent:
            return {"text": editing.with_product(text, str(sent["name"]), str(sent["like"]))}
        key, value = str(sent["key"]), sent["value"]
        levers = fields.levers_of(editing.read_policy(text), runs.layout.levers.values())
        if lever := next((each for each in levers if each.key == key), None):
            value = lever.written(str(value))
            if value is None and not lever.unset:
                raise InputError("needs a number")
        return {"text": editing.with_values(text, {key: value})}

    @action("/variants/list")
    def list_variants(_: Json) -> Json:
        return {"titles": shelf.titles(), "folder": str(shelf.root)}

    @action("/variants/open")
    def open_variant(sent: Json) -> Json:
        return {"text": shelf.text_of(str(sent["name"]))}

    @action("/variants/save")
    def save_variant(sent: Json) -> Json:
        text = shelf.save_variant(str(sent["text"]), str(sent["title"]), bool(sent.get("replace")))
        return {"text": text, "name": editing.read_policy(text).name}

    @action("/save/<tab>")
    def save_run(sent: Json, tab: str) -> Json:
        results, place = runs.finished(tab)[2], shelf.folder_for_run(str(sent["title"]))
        save_results(results, place, runs.layout)
        return {"folder": str(place)}

    @action("/question/<tab>")
    def question(sent: Json, tab: str) -> Json:
        if sent.get("kind") == "cancel":
            runs.cancel(tab + QUESTION)
        elif sent.get("kind"):
            questions.ask(runs, tab, sent)
        job = runs.latest(tab + QUESTION) or abort(404)
        job.asked_at, stage = time.monotonic(), job.stage
        spent = job.asked_at - job.began_at
        whole = spent / job.progress if job.progress > 0.3 else job.seconds
        status = {"stage": stage, "progress": job.progress, "seconds": max(1.0, whole - spent)}
        return status | {"content": job.content, "fault": job.error and page.message(job.error)}

    @server.post("/leave/<tab>")
    def leave(tab: str) -> str:
        runs.cancel(tab)
        runs.cancel(tab + QUESTION)
        return ""

    @server.get("/<any(brief, workbook):kind>/<tab>")
    def download_file(kind: str, tab: str) -> Response:
        run, name = runs.latest(tab), DOWNLOADS[kind]
        content = files_of(run.results, runs.layout)[name]() if run and run.results else abort(404)
        headers = {"Content-Disposition": f"attachment; filename={name}"}
        return Response(content, mimetype="application/octet-stream", headers=headers)


def _fault(error: InputError) -> Json:
    """The form shows it beside its field, so the place is left out."""
    return page.message("\n".join(problem.message for problem in error.problems))
