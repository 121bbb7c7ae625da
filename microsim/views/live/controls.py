"""The dashboard's components. Each label is there in both languages, and the style hides one."""

import secrets
from collections.abc import Sequence
from dataclasses import asdict
from functools import cache
from typing import Any

from dash import dcc, html

from microsim.inputs import bundled, limits
from microsim.inputs.catalogue import entries
from microsim.inputs.defaults import NO_LOANS
from microsim.inputs.errors import MOST_PROBLEMS_SHOWN, Problem
from microsim.inputs.languages import translated
from microsim.inputs.regions import counties
from microsim.study.plan import Size, as_run_in
from microsim.views.live import editing, uploads
from microsim.views.live.form import RANGES, bundled_policy, bundled_world
from microsim.views.report.page import Json, both, labels

DOWNLOADS = ("brief", "report", "workbook")
TEMPLATES = (
    *("commercial/commercial", "insured/insured", "public-welfare/public-welfare"),
    *("care-annuity/insured", "care-credit-line/insured", "deferred-care-fees/deferred-fees"),
)
MODES = ("policy", "household", "saved")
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
}
"""The household form's fields, with their first values."""
STORES = ("typed", "accepted", "previous", "table", "request", "tick", "status")
OWN_STORES = ("language", "offers", "form", "extras")
Component = Any


def pair(english: str, chinese: str) -> Component:
    return html.Span([html.Span(english, className="en"), html.Span(chinese, className="zh")])


def said(key: str, **values: object) -> Component:
    return pair(*(text.format(**values) for text in labels().get(key, [key.partition(".")[2]] * 2)))


def in_both(text: str) -> Component:
    return pair(text, translated(text, "zh"))


def first_values(population: str) -> dict[str, Any]:
    """Of the fields that go with a population."""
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
def options(population: str) -> dict[str, list[tuple[str, str, str]]]:
    """Each menu's entries, as value, English and Chinese. The browser shows one language."""
    world = bundled_world(population)

    def runs_there(name: str) -> bool:
        spec = as_run_in(world, bundled_policy(name)).spec
        return (spec.benefits.currency or spec.currency) == world.spec.currency

    def titled(folder: str) -> list[tuple[str, str, str]]:
        found = entries(folder)
        return [(name, title or name, zh or title or name) for name, title, zh in found]

    def labelled(value: str, key: str) -> tuple[str, str, str]:
        english, chinese = labels()[key]
        return value, english, chinese

    levels = [(str(level), f"Level {level}", f"第 {level} 級") for level in range(2, 9)]
    policies = [entry for entry in titled(bundled.POLICIES) if runs_there(entry[0])]
    regions = {
        name: row for name, row in counties().items() if world.spec.region_of(name) is not None
    }
    return {
        **dict.fromkeys(("start", "others", "quoted"), policies),
        "population": titled(bundled.POPULATIONS),
        "scenario": [labelled("", "live.no_scenario"), *titled(bundled.SCENARIOS)],
        "sex": [labelled(sex, f"choices.{sex}") for sex in ("female", "male")],
        "heirs": [labelled(answer, f"page.{answer}") for answer in ("no", "yes")],
        "region": [(name, row["name"], row["name_zh"]) for name, row in regions.items()],
        "care_level": [labelled("0", "page.none"), *levels],
    }


def product_templates(population: str) -> list[Json]:
    """The bundled products that the form can add."""
    titles = {name: both(*titles) for name, *titles in options(population)["start"]}
    return [
        {"like": like, "title": titles[like.partition("/")[0]]}
        for like in TEMPLATES
        if like.partition("/")[0] in titles
    ]


def shell(mode: str, population: str) -> Component:
    """The whole page, for one tab."""
    menus, first = options(population), first_values(population) | {"population": population}
    modes = [{"label": said(f"live.mode_{name}"), "value": name} for name in MODES]
    languages = [
        html.Button(name, id=f"speak-{code}") for code, name in (("en", "English"), ("zh", "中文"))
    ]
    bar = [
        html.Strong(said("live.name")),
        dcc.RadioItems(modes, mode, id="mode", inline=True),
        html.Div(languages, className="languages"),
    ]
    return html.Div(
        [
            dcc.Store("tab", data=secrets.token_urlsafe(16)),
            dcc.Store("menus", data=menus),
            dcc.Store(
                "firsts", data={name: first_values(name) for name, *_ in menus["population"]}
            ),
            *(dcc.Store(name) for name in (*STORES, *OWN_STORES)),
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


def _field(key: str, control: Component) -> Component:
    return html.Div([html.Label(said(key), htmlFor=control.id), control], className="field")


def _menu(name: str, menus: dict[str, list[tuple[str, str, str]]], value: Any) -> Component:
    shown = [{"value": entry[0], "label": entry[1]} for entry in menus[name]]
    multi = isinstance(value, list)
    return dcc.Dropdown(shown, value, id=name, multi=multi, clearable=False, searchable=False)


def _upload(name: str, limit: int) -> Component:
    upload = dcc.Upload(html.Button(said(f"live.{name}")), id=name, max_size=limit)
    marks: dict[str, Any] = {"data-megabytes": limit // limits.MEGABYTE}
    return html.Div(upload, **marks)


def _policy_form(menus: dict[str, list[tuple[str, str, str]]], first: Json) -> Component:
    sizes = [
        _field(f"live.{name}", dcc.Input(SIZE[name], "number", id=name, debounce=True))
        for name in RANGES
    ]
    text = first["text"]
    policy = [_field("live.start", _menu("start", menus, first["start"])), html.Div(id="levers")]
    world = [
        html.H2(said("live.world")),
        html.P(said("live.about_world"), className="hint"),
        _field("live.population", _menu("population", menus, first["population"])),
        _field("live.scenario", _menu("scenario", menus, "")),
        html.Div(id="assumptions"),
    ]
    editor = [
        _field("live.editor", dcc.Textarea(text, id="editor", wrap="off", spellCheck=False)),
        html.Div(id="problems", role="alert"),
        html.Div(
            [
                html.Button(said("live.download_policy"), id="download_policy"),
                _upload("upload_policy", limits.YAML_BYTES),
                html.Button(said("live.restore"), id="restore", hidden=True),
            ],
            className="actions",
        ),
    ]
    run = [
        _field("live.others", _menu("others", menus, first["others"])),
        html.Div(sizes, className="sizes"),
        html.Div(
            [
                _upload("upload_table", uploads.TABLE_BYTES),
                html.Button(said("live.drop_table"), id="drop_table", hidden=True),
            ],
            className="actions",
        ),
        html.Div(id="table_note", role="status"),
        html.P([said("live.command"), html.Code(id="command")], className="hint"),
    ]
    parts = (policy, [html.Div(id="variants")], world, run, editor)
    return html.Aside([html.Div(part, className="part") for part in parts])


def _results() -> Component:
    status = [
        html.Span(said("live.stage_preview"), id="stage", role="status"),
        html.Span(said("live.silent"), className="silent"),
        html.Progress(id="progress", max=1, value="0"),
        html.Button(said("live.cancel"), id="cancel"),
        html.Button(said("live.again"), id="again"),
        *(html.A(said(f"live.download_{kind}"), id=f"download_{kind}") for kind in DOWNLOADS),
    ]
    parts = [html.Div(id=name) for name in ("questions", "answer", "report")]
    return html.Main([html.Div(status, id="run", className="preview"), *parts])


def _household_form(menus: dict[str, list[tuple[str, str, str]]], first: Json) -> Component:
    fields = [
        _field(
            f"household.{name}",
            _menu(name, menus, value) if name in menus else dcc.Input(value, id=name, debounce=0.4),
        )
        for name, value in {name: first.get(name, each) for name, each in HOUSEHOLD.items()}.items()
    ]
    policies = _field("household.quoted", _menu("quoted", menus, first["quoted"]))
    return html.Aside(
        [html.Div(fields, className="part sizes"), html.Div(policies, className="part")]
    )


def _saved() -> Component:
    menu = dcc.Dropdown([], id="folder", clearable=False, searchable=False)
    nothing = html.P(said("live.nothing_saved"), className="hint", id="nothing_saved")
    return [_field("live.folder", menu), nothing, html.Iframe(id="saved", title="report")]


def problem_list(problems: Sequence[Problem]) -> list[Component]:
    """Each fault with its line and key. A click on it selects that line in the editor."""
    items = []
    for file, line, key, text in problems[:MOST_PROBLEMS_SHOWN]:
        here = file == editing.NAME
        place = said("live.line", line=line) if here and line else None if here else file
        marks: dict[str, Any] = {"data-line": line} if here and line else {}
        items.append(html.P([html.B(place), " ", html.Code(key), " ", in_both(text)], **marks))
    return items


def line_marks(problems: Sequence[Problem]) -> dict[str, str]:
    """The editor's style, with a stripe behind each faulty line."""
    lines = [each.line for each in problems if each.file == editing.NAME and each.line]
    stripes = (
        f"linear-gradient(#fbdcd7, #fbdcd7) 0 calc(8px + {line - 1}lh) / 100% 1lh no-repeat local"
        for line in lines[:MOST_PROBLEMS_SHOWN]
    )
    return {"background": ", ".join([*stripes, "white"])}
