"""What the form's script asks of the server: edits, saving, downloads and questions."""

import time
from collections.abc import Callable
from typing import Any

from flask import Flask, Response, abort, request

from microsim.inputs.errors import InputError, system_reason
from microsim.language import joined, message
from microsim.outcomes import folder
from microsim.pages.sweep.progress import duration
from microsim.views.html import json_text
from microsim.views.html.content import Json
from microsim.views.live import editing, fields, questions
from microsim.views.live.form import World
from microsim.views.live.runs import QUESTION, RunLost, Runs
from microsim.views.live.saving import NameTaken, ResultsFolder
from microsim.views.live.words import in_both
from microsim.views.saved import files_of, save_results

DOWNLOADS = {"brief": folder.BRIEF, "workbook": folder.WORKBOOK}


def _json(content: Any) -> Response:
    return Response(json_text(content), mimetype="application/json")


def refuse_other_sites() -> None:
    """Refuse a POST that the browser says was sent by another site's page."""
    own = request.host_url.rstrip("/")
    is_ours = request.headers.get("Sec-Fetch-Site", "same-origin") == "same-origin"
    if request.method == "POST" and not (is_ours and request.headers.get("Origin", own) == own):
        abort(403, message("This dashboard takes no requests from other sites."))


def add_routes(server: Flask, runs: Runs, saved: ResultsFolder) -> None:
    def action(rule: str) -> Callable[[Callable[..., Json]], None]:
        """An action takes and gives JSON. Bad input comes back as a `fault`, in both languages."""

        def register(act: Callable[..., Json]) -> None:
            def view(**parts: str) -> Response:
                try:
                    return _json(act(dict(request.get_json()), **parts))
                except InputError as error:
                    kind = {
                        "taken": isinstance(error, NameTaken),
                        "lost": isinstance(error, RunLost),
                    }
                    return _json({"fault": _fault(error), **kind})
                except OSError as error:
                    return _json(
                        {
                            "fault": in_both(
                                message(
                                    "cannot be written: {system_reason}",
                                    system_reason=system_reason(error),
                                )
                            )
                        }
                    )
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
                raise InputError(message("needs a number"))
        return {"text": editing.with_values(text, {key: value})}

    @action("/assumptions/check")
    def check_assumptions(sent: Json) -> Json:
        World(
            str(sent["population"]), str(sent["scenario"] or ""), dict(sent["assumptions"])
        ).document()
        return {}

    @action("/variants/list")
    def list_variants(_: Json) -> Json:
        return {"titles": saved.titles(), "folder": str(saved.root)}

    @action("/variants/open")
    def open_variant(sent: Json) -> Json:
        return {"text": saved.text_of(str(sent["name"]))}

    @action("/variants/save")
    def save_variant(sent: Json) -> Json:
        text = saved.save_variant(str(sent["text"]), str(sent["title"]), bool(sent.get("replace")))
        return {"text": text, "name": editing.read_policy(text).name}

    @action("/variants/rename")
    def rename_variant(sent: Json) -> Json:
        return {"name": saved.rename_variant(str(sent["name"]), str(sent["title"]))}

    @action("/variants/delete")
    def delete_variant(sent: Json) -> Json:
        saved.delete_variant(str(sent["name"]))
        return {}

    @action("/save/<tab>")
    def save_run(sent: Json, tab: str) -> Json:
        results, place = runs.finished(tab)[2], saved.folder_for_run(str(sent["title"]))
        save_results(results, place, runs.layout)
        return {"folder": str(place)}

    @action("/question/<tab>")
    def question(sent: Json, tab: str) -> Json:
        if sent.get("kind") == "cancel":
            runs.cancel(tab + QUESTION)
        elif sent.get("kind"):
            questions.ask(runs, tab, sent)
        if (job := runs.latest(tab + QUESTION)) is None:
            runs.finished(tab)  # The server may have been restarted, which the tab must be told.
            abort(404)
        job.asked_at, stage = time.monotonic(), job.stage
        spent = job.asked_at - job.began_at
        whole = spent / job.progress if job.progress > 0.3 else job.seconds
        left = max(1.0, whole - spent)
        return {
            "stage": stage,
            "progress": job.progress,
            "seconds": left,
            "time_left": in_both(message("{time} left", time=duration(left))),
            "content": job.content,
            "fault": job.error and in_both(job.error),
        }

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
    """An error without its place, since the form shows it beside its field."""
    return in_both(joined((problem.message for problem in error.problems), "\n"))
