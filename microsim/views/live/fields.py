"""The form's fields: a policy's levers, and the world's main assumptions.

A field's number is in the unit that its label names. What is typed is taken as it stands, or else
refused; only a slider moves in steps.
"""

import re
from collections.abc import Iterable, Mapping
from typing import Any, NamedTuple

from microsim.inputs import bundled, numbers
from microsim.inputs.documents import Document, load_document
from microsim.inputs.errors import InputError, Problem
from microsim.inputs.schema.layout import Lever, lever_shapes
from microsim.inputs.schema.policy import Policy
from microsim.inputs.schema.population import Population
from microsim.inputs.schema.sweep import Sweep
from microsim.language import message
from microsim.pages.titles import choice_title, key_title, with_details
from microsim.sweeps.stress import ASSUMPTIONS
from microsim.views.html.content import Json
from microsim.views.live.words import in_both

EACH_PRODUCT = "products.NAME."
UNITS = {"": 1.0, "money": 1.0, "percent": 0.01, "wan": 1e4, "yi": 1e8}
PARTS = {
    "who": r"eligibility\.|quota",
    "pricing": r"limit\.(expected|house|priced|discount|move)_|payout\.(sizing|fair|expected)_",
    "subsidy": r"subsidy\.",
}
"""Where a product's term stands in the form. The rest are its plain terms."""
REGION_KEYS = ("eligibility.regions", "subsidy.regions")
MORE_ASSUMPTIONS = ("economy.real_care_price_growth",)


class Field(NamedTuple):
    """A number in the form, with the ends and the step of its slider, all in its `unit`."""

    key: str
    product: str | None
    unit: str
    value: float | None
    least: float
    most: float
    step: float
    unset: bool = False
    """Whether it may be left empty."""

    @property
    def part(self) -> str:
        return _part_of(self.key)

    def written(self, typed: str) -> str | int | float | None:
        """A typed value as it is written in a file. A typed 萬 or 億 overrules the unit."""
        text = numbers.tidy(typed)
        if not text:
            return None
        try:
            if self.unit == "percent":
                return numbers.percent(numbers.parse_number(text.removesuffix("%")) / 100)
            is_bare = not re.search("[萬万億亿元]", text)
            value = round(
                numbers.parse_signed_money(text) * (UNITS[self.unit] if is_bare else 1), 9
            )
        except InputError as error:
            raise InputError(Problem(None, None, self.key, str(error))) from None
        return int(value) if value == int(value) else value


def _part_of(key: str) -> str:
    term = key.split(".", 2)[-1]
    return next((part for part, start in PARTS.items() if re.match(start, term)), "terms")


def _field(
    key: str,
    kind: str,
    value: float | None,
    ends: tuple[float, float, float],
    currency: str,
) -> Field:
    least, most, step = ends
    unit = {"rate": "percent", "share": "percent", "money": "money"}.get(kind, "")
    if unit == "money" and currency == "TWD" and most >= 1e6:
        unit = "yi" if most >= 1e9 else "wan"
    figures = (least, most) if value is None else (min(value, least), max(value, most))
    least, most, step = (round(each / UNITS[unit], 12) for each in (*figures, step))
    shown = None if value is None else float(f"{value / UNITS[unit]:.14g}")
    product = key.split(".")[1] if key.startswith("products.") else None
    return Field(key, product, unit, shown, least, most, step)


def levers_of(policy: Document[Policy], levers: Iterable[Lever]) -> list[Field]:
    """The levers whose keys hold a number in this policy, or may, and do not change by year."""
    values, currency, found = _steady_values(policy), policy.spec.currency, list[Field]()
    kinds = {name: product.kind for name, product in policy.spec.products.items()}
    for product in (*kinds, None):
        for lever in levers:
            suits = lever.kind in (None, *([kinds[product]] if product else kinds.values()))
            key = lever.moves.replace(EACH_PRODUCT, f"products.{product}.")
            own = lever.moves.startswith(EACH_PRODUCT) == (product is not None)
            value, scalar = values.get(key), lever_shapes()[lever.moves].scalar
            shown = isinstance(value, int | float) or (lever.unset and value is None)
            if own and suits and key in values and shown and scalar:
                ends = lever.least, lever.most, lever.step
                found += [
                    _field(each, scalar.name, values[each], ends, currency)._replace(
                        unset=lever.unset
                    )
                    for each in (key, *_exceptions_to(key, values))
                ]
    return found


def _exceptions_to(key: str, values: Mapping[str, Any]) -> list[str]:
    """The keys of regions that have a share of their own, and so need a field of their own."""
    start = key.removesuffix("limit.share") + "limit.by_region."
    return [each for each in values if each.startswith(start)]


def _steady_values(policy: Document[Policy]) -> dict[str, Any]:
    rows = policy.parameters()
    dated = {row.key.partition(" ")[0] for row in rows if " " in row.key}
    return {row.key: row.value for row in rows if row.key not in dated}


def assumptions_of(world: Document[Population]) -> list[Field]:
    """The main assumptions, whose sliders span the ranges of the sweep `assumptions`."""
    values, found = {row.key: row.value for row in world.parameters()}, []
    axes = load_document(Sweep, "assumptions", folder=bundled.SWEEPS).spec.axes()
    for key in (*ASSUMPTIONS, *MORE_ASSUMPTIONS):
        axis = next(each for each in axes if each.key == f"population.{key}")
        if values.get(key) is not None:
            ends = axis.low, axis.high, 0.001 if axis.kind in ("rate", "share") else 0.01
            found.append(_field(key, axis.kind, values[key], ends, ""))
    return found


def settings_of(world: Document[Population], typed: Mapping[str, str]) -> dict[str, Any]:
    """The typed assumptions as settings. A key that the form does not offer is ignored."""
    fields = assumptions_of(world) if typed else []
    values = {each.key: each.written(str(typed.get(each.key, ""))) for each in fields}
    return {key: value for key, value in values.items() if value is not None}


def budget_unit(currency: str) -> str:
    """The unit in which a target for `solve` is typed."""
    return "yi" if currency == "TWD" else "money"


def _label(title: str, unit: str, currency: str) -> dict[str, str]:
    """A field's title with the unit in which its number is typed."""
    units = {
        "percent": "%",
        "money": message("NT$") if currency == "TWD" else currency,
        "wan": message("萬, NT$10,000"),
        "yi": message("億, NT$100m"),
    }
    return in_both(with_details(title, [units[unit]] if unit else []))


def form_content(
    policy: Document[Policy], world: Document[Population], levers: Iterable[Lever]
) -> Json:
    """What `builder.js` draws the form from."""
    values, regions = _steady_values(policy), list(world.spec.regions)
    own, currency = levers_of(policy, levers), world.spec.currency

    def entry(field: Field, owner: str) -> Json:
        """In the list of levers to solve for, its title must also tell the products apart."""
        key, among = f"{owner}.{field.key}", [f"policy.{each.key}" for each in own]
        label = _label(key_title(key), field.unit, policy.spec.currency)
        titles = {"label": label, "title": in_both(key_title(key, among))}
        return field._asdict() | {"part": field.part} | titles

    keys = {
        f"products.{name}.{term}": name for name in policy.spec.products for term in REGION_KEYS
    }
    places = [
        {"key": key, "product": product, "part": _part_of(key), "regions": values[key] or regions}
        | {"label": in_both(key_title(f"policy.{key}"))}
        for key, product in keys.items()
        if key in values and len(regions) > 1
    ]
    return {
        "products": [_titled(name) for name in policy.spec.products],
        "fields": [entry(each, "policy") for each in own] + places,
        "regions": [_titled(name) for name in regions],
        "assumptions": [entry(each, "population") for each in assumptions_of(world)],
        "budget_unit": _label("", budget_unit(currency), currency),
    }


def _titled(name: str) -> Json:
    return {"name": name, "title": in_both(choice_title(name))}
