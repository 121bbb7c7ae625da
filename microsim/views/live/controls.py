"""The dashboard's components."""

import secrets
from collections.abc import Mapping, Sequence
from dataclasses import asdict
from functools import cache
from typing import Any

from dash import dcc, html

from microsim.inputs import bundled, limits
from microsim.inputs.catalogue import entries
from microsim.inputs.defaults import NO_LOANS
from microsim.inputs.errors import MOST_PROBLEMS_SHOWN, Problem
from microsim.inputs.regions import counties
from microsim.language import bilingual, message, message_in
from microsim.pages.titles import choice_title
from microsim.study.plan import Size, as_run_in
from microsim.views.html.content import Json
from microsim.views.live import editing, uploads
from microsim.views.live.form import SIZE_TITLES, bundled_policy, bundled_world
from microsim.views.live.household import FIELDS
from microsim.views.live.words import CANCEL, NAME, SILENT, in_both, said

DOWNLOADS = {
    "brief": message_in("dashboard", "Brief"),
    "report": message_in("dashboard", "Report"),
    "workbook": message_in("dashboard", "Workbook"),
}
TEMPLATES = (
    *("commercial/commercial", "insured/insured", "public-welfare/public-welfare"),
    *("care-annuity/insured", "care-credit-line/insured", "deferred-care-fees/deferred-fees"),
)
MODES = {
    "policy": message_in("dashboard", "Policy"),
    "household": message_in("dashboard", "Household"),
    "saved": message("Saved results"),
}
RUNNING_PREVIEW = message("Running a preview…")
START = "insured"
SIZE = asdict(Size())
QUOTED = ["public-welfare", "commercial", "insured"]
HOME_ABROAD = "300,000"
HOUSEHOLD = {
    "age": "70",
    "sex": "female",
    "home_value": "5,500,000",
    "region": "taichung",
    "care_level": "0",
    "heirs": "no",
    "spouse_age": "",
    "income": "",
    "mortgage": "",
    "building_age": "0",
}
"""The household form's fields, with their first values."""
STORES = (
    *("typed", "opened", "accepted", "table", "request", "tick", "status"),
    *("language", "offers", "form", "extras"),
)
Component = Any


def first_values(population: str) -> dict[str, Any]:
    """The first values of the fields that depend on the population."""
    world = bundled_world(population).spec
    today, is_usual = world.current_policy or NO_LOANS, population == bundled.DEFAULT_POPULATION
    start = START if is_usual else today
    return {
        "start": start,
        "text": editing.starter_text(start),
        "others": [today if is_usual else NO_LOANS],
        "quoted": QUOTED if is_usual else [today],
        "region": HOUSEHOLD["region"] if is_usual else world.households.default_region,
        "home_value": HOUSEHOLD["home_value"] if is_usual else HOME_ABROAD,
    }


@cache
def options(population: str) -> dict[str, list[Json]]:
    """Each menu's entries, each with its value and its title in both languages."""
    world = bundled_world(population)

    def runs_there(name: str) -> bool:
        spec = as_run_in(world, bundled_policy(name)).spec
        return (spec.benefits.currency or spec.currency) == world.spec.currency

    def titled(folder: str) -> dict[str, str]:
        return {name: bilingual(title or name, zh) for name, title, zh in entries(folder)}

    policies = {name: title for name, title in titled(bundled.POLICIES).items() if runs_there(name)}
    regions = [name for name in counties() if world.spec.region_of(name) is not None]
    levels = {str(level): message("Level {level}", level=level) for level in range(2, 9)}
    menus: dict[str, Mapping[str, str]] = {
        **dict.fromkeys(("start", "others", "quoted"), policies),
        "population": titled(bundled.POPULATIONS),
        "scenario": {"": message("No scenario"), **titled(bundled.SCENARIOS)},
        "sex": {sex: choice_title(sex) for sex in ("female", "male")},
        "heirs": {"no": choice_title("false"), "yes": choice_title("true")},
        "region": {name: choice_title(name) for name in regions},
        "care_level": {"0": choice_title("null"), **levels},
    }
    return {
        menu: [{"value": value, "title": in_both(title)} for value, title in titles.items()]
        for menu, titles in menus.items()
    }


def product_templates(population: str) -> list[Json]:
    """The bundled products that the form can add."""
    titles = {each["value"]: each["title"] for each in options(population)["start"]}
    return [
        {"like": like, "title": titles[like.partition("/")[0]]}
        for like in TEMPLATES
        if like.partition("/")[0] in titles
    ]


def shell(mode: str, population: str) -> Component:
    """The whole page, for one tab."""
    menus, first = options(population), first_values(population) | {"population": population}
    modes = [{"label": said(title), "value": name} for name, title in MODES.items()]
    languages = [
        html.Button(name, id=f"speak-{code}") for code, name in (("en", "English"), ("zh", "中文"))
    ]
    bar = [
        html.Strong(said(NAME)),
        dcc.RadioItems(modes, mode, id="mode", inline=True),
        html.Div(languages, className="languages"),
    ]
    return html.Div(
        [
            dcc.Store("tab", data=secrets.token_urlsafe(16)),
            dcc.Store("menus", data=menus),
            dcc.Store(
                "firsts",
                data={name: first_values(name) for name in bundled.files(bundled.POPULATIONS)},
            ),
            *(dcc.Store(name) for name in STORES),
            dcc.Download("file"),
            html.Header(bar, className="bar"),
            html.Div([_policy_form(menus, first), _results()], className="mode policy"),
            html.Div(
                [_household_form(menus, first), html.Main(html.Div(id="household"))],
                className="mode household",
            ),
            html.Div(_saved(), className="mode saved"),
        ],
        id="shell",
        className=f"showing-{mode}",
    )


def _field(title: str, control: Component) -> Component:
    return html.Div([html.Label(said(title), htmlFor=control.id), control], className="field")


def _menu(name: str, menus: Json, value: Any) -> Component:
    shown = [{"value": entry["value"], "label": entry["title"]["en"]} for entry in menus[name]]
    multi = isinstance(value, list)
    return dcc.Dropdown(shown, value, id=name, multi=multi, clearable=False, searchable=False)


def _upload(name: str, title: str, limit: int) -> Component:
    upload = dcc.Upload(html.Button(said(title)), id=name, max_size=limit)
    marks: dict[str, Any] = {"data-megabytes": limit // limits.MEGABYTE}
    return html.Div(upload, **marks)


def _policy_form(menus: Json, first: Json) -> Component:
    sizes = [
        _field(title, dcc.Input(SIZE[name], "number", id=name, debounce=True))
        for name, title in SIZE_TITLES.items()
    ]
    text = first["text"]
    policy = [
        _field(message("Start from"), _menu("start", menus, first["start"])),
        html.Div(id="levers"),
    ]
    world = [
        html.H2(said(message("What really happens"))),
        html.P(
            said(
                message(
                    "These hold for every policy in the run, and are not saved with a variant. "
                    "Demand is not fitted again."
                )
            ),
            className="hint",
        ),
        _field(
            message_in("dashboard", "Population"), _menu("population", menus, first["population"])
        ),
        _field(message_in("dashboard", "Scenario"), _menu("scenario", menus, "")),
        html.Div(id="assumptions"),
    ]
    editor = [
        _field(
            message("The policy file: only what you change"),
            dcc.Textarea(text, id="editor", wrap="off", spellCheck=False),
        ),
        html.Div(id="problems", role="alert"),
        html.Div(
            [
                html.Button(said(message("Download policy")), id="download_policy"),
                _upload("upload_policy", message("Upload policy"), limits.YAML_BYTES),
            ],
            className="actions",
        ),
    ]
    run = [
        _field(
            message("Compare with (the first is the baseline)"),
            _menu("others", menus, first["others"]),
        ),
        html.Div(sizes, className="sizes"),
        html.Div(
            [
                _upload("upload_table", message("Upload a household table"), uploads.TABLE_BYTES),
                html.A(
                    said(message("A table to start from")),
                    href="/own/households.csv",
                    download="households.csv",
                    id="template",
                ),
                html.Button(said(message("Stop using it")), id="drop_table", hidden=True),
            ],
            className="actions",
        ),
        html.Div(id="table_note", role="status"),
        html.P(
            [said(message("The same full run, on the command line:")), html.Code(id="command")],
            className="hint",
        ),
    ]
    parts = (policy, [html.Div(id="variants")], world, run, editor)
    return html.Aside(
        [
            html.Div(id="set_aside", role="alert"),
            *(html.Div(part, className="part") for part in parts),
        ]
    )


def _results() -> Component:
    status = [
        html.Span(said(RUNNING_PREVIEW), id="stage", role="status"),
        html.Span(said(SILENT), className="silent"),
        html.Progress(id="progress", max=1, value="0"),
        html.Button(said(CANCEL), id="cancel"),
        html.Button(said(message("Run again")), id="again"),
        *(html.A(said(title), id=f"download_{kind}") for kind, title in DOWNLOADS.items()),
    ]
    parts = [html.Div(id=name) for name in ("questions", "answer", "report")]
    return html.Main([html.Div(status, id="run", className="preview"), *parts])


def _household_form(menus: Json, first: Json) -> Component:
    fields = [
        _field(
            FIELDS[name],
            _menu(name, menus, value) if name in menus else dcc.Input(value, id=name, debounce=0.4),
        )
        for name, value in {name: first.get(name, each) for name, each in HOUSEHOLD.items()}.items()
    ]
    policies = _field(
        message("Policies, beside your edited one"), _menu("quoted", menus, first["quoted"])
    )
    return html.Aside(
        [html.Div(fields, className="part sizes"), html.Div(policies, className="part")]
    )


def _saved() -> Component:
    menu = dcc.Dropdown([], id="folder", clearable=False, searchable=False)
    nothing = html.P(
        said(
            message(
                "There are no saved results here. Save a finished run, or name a folder after "
                "microsim serve."
            )
        ),
        className="hint",
        id="nothing_saved",
    )
    return [
        _field(message_in("dashboard", "Folder"), menu),
        nothing,
        html.Iframe(id="saved", title="report"),
    ]


def problem_list(problems: Sequence[Problem]) -> list[Component]:
    """Each fault with its line and key. A click on it selects that line in the editor."""
    items = []
    for file, line, key, text in problems[:MOST_PROBLEMS_SHOWN]:
        here = file == editing.NAME
        place = said(message("Line {line}", line=line)) if here and line else None if here else file
        marks: dict[str, Any] = {"data-line": line} if here and line else {}
        items.append(html.P([html.B(place), " ", html.Code(key), " ", said(text)], **marks))
    return items


def line_marks(problems: Sequence[Problem]) -> dict[str, str]:
    """The editor's style, with a stripe behind each faulty line."""
    lines = [each.line for each in problems if each.file == editing.NAME and each.line]
    stripes = (
        f"linear-gradient(#fbdcd7, #fbdcd7) 0 calc(8px + {line - 1}lh) / 100% 1lh no-repeat local"
        for line in lines[:MOST_PROBLEMS_SHOWN]
    )
    return {"background": ", ".join([*stripes, "white"])}
