"""What a run was given: the policies' terms, where its parameters come from, and its checks."""

import re
from collections.abc import Sequence
from typing import Any, NamedTuple

from microsim.inputs.schema.layout import Panel
from microsim.language import Text, joined, looked_up, message, message_in
from microsim.pages.blocks import Block, Cell, Prose, Records, Row, Table
from microsim.pages.comparison.parameters import Parameter, beneath, parameter_records
from microsim.pages.comparison.reading import Comparison, Policy, Run
from microsim.pages.figures import COUNTS, Figure, Unit
from microsim.pages.titles import choice_title, key_title, metric_title, with_details
from microsim.pages.titles.policy_keys import POLICY_KEYS

LEANS_ON = (
    "economy.house_prices.growth",
    "economy.short_rate.mean",
    "behaviour.choice.scale",
    "behaviour.choice.price_response",
    "households.homes.rent_yield",
    "households.families.other_heirs",
    "care.family.relief",
    "behaviour.choice.considering.word_of_mouth",
    "economy.real_care_price_growth",
    "households.homes.value_to_sale_price",
    "households.incomes.other_monthly.median",
    "care.settings",
)
"""The leaders of the sweep `assumptions`, and the care settings, which it does not vary."""
MARKS = {
    "sourced": message("Sourced"),
    "calibrated": message("Calibrated"),
    "assumed": message("Assumed"),
    "": message("Default or unmarked"),
}
AREAS = {
    "regions": message_in("area", "Regions"),
    "households": message_in("area", "Households"),
    "mortality": message_in("area", "Mortality"),
    "care": message_in("area", "Care"),
    "behaviour": message_in("area", "Behaviour"),
    "economy": message_in("area", "Economy"),
}
SIZING = re.compile(r"limit\.|payout\.(?!plans)")
"""Most of these keys belong to one rule or plan, so their defaults would mislead under another."""
PAYOUT_TABLES = "payout.tables"
KEY_ORDER = {key: place for place, key in enumerate(POLICY_KEYS)}


class Column(NamedTuple):
    name: str
    head: Cell
    parameters: Sequence[Parameter]


def _place_in_tables(key: str) -> int:
    while key and key not in KEY_ORDER:
        key = key.rpartition(".")[0]
    return KEY_ORDER.get(key, -1)


def _terms(columns: list[Column], only_differences: bool) -> list[Block]:
    """A term is shown where a file sets it. Where it differs in one year, all years are shown."""
    cells = [{(each.key, each.year): each for each in column.parameters} for column in columns]
    terms = {at: each for own in cells for at, each in own.items() if not each.is_default}
    differing = {
        key
        for key, year in terms
        if len({own[key, year].value if (key, year) in own else None for own in cells}) > 1
    }
    shown = [at for at in terms if at[0] in differing or not only_differences]
    shown.sort(key=lambda at: (_place_in_tables(at[0]), at[1] or 0))

    def cell(parameter: Parameter | None) -> Text | Cell:
        if parameter is None:
            return "–"
        return Cell(parameter.shown(), MARKS["assumed"] if parameter.mark == "assumed" else "")

    table = Table(
        ["", *(column.head for column in columns)],
        [Row([terms[at].title(), *(cell(own.get(at)) for own in cells)]) for at in shown],
        style="prose",
        notes=[
            message(
                "Amounts are in each policy's own currency. A dash is a term that the policy "
                "does not set."
            )
        ],
        data=[
            parameter_records(
                column.name, [own[at] for at in shown if at in own], column.head.policy
            )
            for column, own in zip(columns, cells, strict=True)
        ],
    )
    return [table] if shown else []


def _product_terms(run: Run, policy: Policy) -> dict[str, list[Parameter]]:
    found: dict[str, list[Parameter]] = {}
    for parameter in beneath("products", run.parameters[policy.name]):
        _, product, key = [*parameter.key.split(".", 2), "", ""][:3]
        if key and not (parameter.is_default and SIZING.match(key)):
            found.setdefault(product, []).append(parameter._replace(key=key))
    return found


def _with_payout_tables_counted(terms: list[Parameter]) -> list[Parameter]:
    """Payout tables would fill pages. The CSV of all parameters has them."""
    cells = [each for each in terms if each.key.startswith(f"{PAYOUT_TABLES}.")]
    if not cells:
        return terms
    count = len({each.key.split(".")[2] for each in cells})
    counted = cells[0]._replace(key=PAYOUT_TABLES, value=str(count), unit="count")
    return [*(each for each in terms if each not in cells), counted]


def products(comparison: Comparison, _: Panel) -> list[Block]:
    """Policies that offer a product on the same terms share its column."""
    run = comparison.run
    versions: dict[object, tuple[str, list[Parameter], list[Policy]]] = {}
    for policy in comparison.policies:
        for product, terms in _product_terms(run, policy).items():
            version = (product, *(each.setting for each in terms))
            versions.setdefault(version, (product, terms, []))[2].append(policy)
    columns = []
    for product, terms, policies in versions.values():
        currencies = [
            str(each.value) for each in beneath("currency", run.parameters[policies[0].name])
        ]
        head = Cell(
            with_details(
                choice_title(product), [each for each in currencies if each != run.currency]
            ),
            message("In: {policies}", policies=joined(policy.title for policy in policies)),
            policy=" ".join(policy.name for policy in policies),
        )
        columns.append(
            Column(f"{policies[0].name}: {product}", head, _with_payout_tables_counted(terms))
        )
    return _terms(columns, only_differences=False)


def rules(comparison: Comparison, _: Panel) -> list[Block]:
    columns = []
    for policy in comparison.policies:
        insures = comparison.level("insurer_npv", policy).is_known
        left_out = ("products",) if insures else ("products", "insurer.")
        own = [
            each
            for each in comparison.run.parameters[policy.name]
            if not each.key.startswith(left_out)
        ]
        columns.append(Column(policy.name, policy.cell(), own))
    if len(columns) == 1:
        return []
    same = Prose([message("Their benefits and other rules are the same.")])
    return _terms(columns, only_differences=True) or [same]


def leaned_on(run: Run) -> dict[str, list[Parameter]]:
    """A user's table replaces the made-up households, and a fixed take-up replaces the choice."""
    world, unused = run.parameters[""], []
    if beneath("households.table", world):
        unused.append("households.")
    if any(each.value != "utility" for each in beneath("behaviour.choice.take_up", world)):
        unused.append("behaviour.choice.")
    found = {key: beneath(key, world) for key in LEANS_ON if not key.startswith(tuple(unused))}
    return {key: own for key, own in found.items() if own}


def leans_on(comparison: Comparison, _: Panel) -> list[Block]:
    entries = leaned_on(comparison.run)
    rows = [
        Row(
            [
                key_title(f"population.{key}"),
                message("{count} values", count=len(own)) if len(own) > 1 else own[0].shown(),
                joined(MARKS[mark] for mark in dict.fromkeys(each.mark for each in own)),
                joined(_notes_of(own), "; "),
            ]
        )
        for key, own in entries.items()
    ]
    table = Table(
        [
            message("Parameter"),
            message_in("column", "Value"),
            message("Basis"),
            message("Source or reason"),
        ],
        rows,
        style="prose",
        notes=[
            message(
                "The CSV gives each parameter's key. The command microsim sweep shows how far "
                "the results move with it."
            )
        ],
        data=[parameter_records("population", [each for own in entries.values() for each in own])],
    )
    return [table] if rows else []


def _notes_of(parameters: Sequence[Parameter]) -> list[str]:
    return [
        looked_up("note", note) for note in dict.fromkeys(each.note for each in parameters) if note
    ]


def sources(comparison: Comparison, _: Panel) -> list[Block]:
    run = comparison.run
    world = [
        each
        for each in run.parameters[""]
        if "." in each.key and not each.key.startswith("observed.")
    ]
    areas = dict.fromkeys(each.key.partition(".")[0] for each in world)
    owners = [
        Column("population", Cell(AREAS.get(area, area)), beneath(area, world)) for area in areas
    ]
    owners += [
        Column(each.name, each.cell(), run.parameters[each.name]) for each in comparison.policies
    ]
    rows = [
        Row(
            [head, *(str(sum(each.mark == mark for each in own)) for mark in MARKS)],
            policy=head.policy,
        )
        for _, head, own in owners
    ]
    publishers = sorted(
        _notes_of([each for owner in owners for each in owner.parameters if each.mark == "sourced"])
    )
    notes = [
        message(
            "These are counts of parameters, and a table by age counts once. The CSV lists every "
            "value with its source or reason."
        ),
        message("Sources: {names}", names=joined(publishers, " · ")) if publishers else "",
    ]
    data = [parameter_records(name, own, head.policy) for name, head, own in owners]
    return [Table(["", *MARKS.values()], rows, notes=notes, data=data)]


def checks(comparison: Comparison, _: Panel) -> list[Block]:
    table = comparison.run.results.checks
    if table.empty:
        return []
    head = ["", message("Observed"), message("Model"), message("Gap"), message("Verdict")]
    note = message(
        "The model is run under today's policy. The command microsim validate also sets the "
        "pricing beside published tables."
    )
    rows = [_check_row(comparison.run, check) for check in table.to_dict("records")]
    return [Table(head, rows, notes=[note], data=[Records(table)])]


def _check_row(run: Run, check: dict[Any, Any]) -> Row:
    unit = run.unit_of(check["metric"], False, by_year=True)
    tolerance = Figure(check["tolerance"], Unit("rate"))
    verdict = {
        "within": message("Within {tolerance}", tolerance=tolerance),
        "beyond": message("✕ Beyond {tolerance}", tolerance=tolerance),
    }.get(check["verdict"], message("Not tested"))
    title = with_details(metric_title(check["metric"]), [str(check["year"])])
    return Row(
        [
            Cell(title, looked_up("note", check["source"])),
            *(_checked_figure(check[side], unit) for side in ("observed", "model")),
            Figure(round(check["gap"], 3), Unit("rate", signed=True)),
            Cell(verdict, message("fitted to it, so not a test") if check["fitted"] else ""),
        ]
    )


def _checked_figure(value: float, unit: Unit) -> Figure:
    """A count keeps every digit, so that it can be found in the publication."""
    return Figure(round(value, 0), Unit("number")) if unit.kind in COUNTS else Figure(value, unit)
