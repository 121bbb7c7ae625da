"""The policy in the editor: its first text, its levers, and the text after a lever has moved."""

import io
from collections.abc import Iterable, Mapping
from contextlib import suppress
from typing import Any, NamedTuple

from ruamel.yaml import YAML
from ruamel.yaml.error import YAMLError

from microsim.inputs import bundled
from microsim.inputs.documents import Document, load_policy, load_policy_text
from microsim.inputs.documents.nodes import Origin
from microsim.inputs.documents.parsing import parse
from microsim.inputs.errors import InputError, Problem
from microsim.inputs.schema.layout import Lever, lever_shapes
from microsim.inputs.schema.policy import Policy

NAME = "my-policy"
FILE = f"{NAME}.yaml"
EACH_PRODUCT = "products.NAME."
SCALES = {"rate": 0.01, "share": 0.01, "money": 1e6}
"""What one unit of a slider stands for."""


class Slider(NamedTuple):
    """A lever on one policy. Rates are in per cent, and money in millions."""

    key: str
    product: str | None
    term: str
    type: str
    value: float
    least: float
    most: float
    step: float


def read_policy(text: str) -> Document[Policy]:
    """The policy in a browser's text, which may name bundled files only."""
    return load_policy_text(text, NAME)


def starter_text(parent: str) -> str:
    """A policy that extends a bundled one, and changes nothing yet."""
    spec = load_policy(parent, base=None).spec
    titles = {
        "title": f"{spec.title}, edited",
        "title_zh": f"{spec.title_zh or spec.title}（修改版）",
    }
    return _dumped({"format": 1, "name": NAME, **titles, "extends": parent})


def parent_of(text: str) -> str | None:
    """The one bundled policy that the text extends, if there is one."""
    try:
        parent = parse(text, Origin(NAME)).value["extends"].value
    except (InputError, LookupError, TypeError, AttributeError):
        return None
    return parent if parent in list(bundled.files(bundled.POLICIES)) else None


def is_starter(text: str) -> bool:
    parent = parent_of(text)
    return parent is not None and text == starter_text(parent)


def sliders_of(policy: Document[Policy], levers: Iterable[Lever]) -> list[Slider]:
    """The levers whose keys hold a number in this policy, and the same one in every year."""
    rows = policy.parameters()
    values = {row.key: row.value for row in rows}
    dated = {row.key.partition(" ")[0] for row in rows if " " in row.key}
    kinds = {name: product.kind for name, product in policy.spec.products.items()}
    found = []
    for product in (*kinds, None):
        for lever in levers:
            suits = lever.kind in (None, *([kinds[product]] if product else kinds.values()))
            key = lever.moves.replace(EACH_PRODUCT, f"products.{product}.")
            own = lever.moves.startswith(EACH_PRODUCT) == (product is not None)
            if own and suits and key not in dated and isinstance(values.get(key), int | float):
                found.append(_slider(lever, key, product, values[key]))
    return found


def _slider(lever: Lever, key: str, product: str | None, value: float) -> Slider:
    scalar = lever_shapes()[lever.moves].scalar
    kind = scalar.name if scalar else "number"
    figures = (value, min(value, lever.least), max(value, lever.most), lever.step)
    scaled = (round(each / SCALES.get(kind, 1), 9) for each in figures)
    return Slider(key, product, lever.moves.removeprefix(EACH_PRODUCT), kind, *scaled)


def written_value(slider: Slider, position: float) -> str | int | float:
    """A slider's position as an analyst would write it in a file."""
    if slider.type in ("rate", "share"):
        return f"{position:.10g}%"
    value = round(position * SCALES.get(slider.type, 1), 6)
    return int(value) if value == int(value) else value


def with_values(text: str, values: Mapping[str, Any]) -> str:
    """The text with these keys set and its comments kept. An inherited value is not repeated."""
    for key, value in values.items():
        wanted = read_policy(text).with_settings({key: value}, label=NAME)
        text = _rewritten(text, key, value, wanted.digest)
    return text


def _rewritten(text: str, key: str, value: Any, digest: str) -> str:
    """Each attempt is read back, since an alias or a mark can make it mean something else."""
    for attempt in (None, value):
        with suppress(InputError, YAMLError, TypeError, AttributeError):
            tree = _yaml().load(text)
            _set(tree, key.split("."), attempt)
            if read_policy(changed := _dumped(tree)).digest == digest:
                return changed
    raise InputError(Problem(NAME, None, key, "cannot be set by a lever here; edit the text"))


def _set(tree: Any, parts: list[str], value: Any) -> None:
    """Set a key. None removes it, with any mapping that this leaves empty."""
    first, *rest = parts
    if rest:
        _set(tree.setdefault(first, {}), rest, value)
    else:
        tree[first] = value
    if tree[first] in (None, {}):
        del tree[first]


def _dumped(tree: Any) -> str:
    _yaml().dump(tree, stream := io.StringIO())
    return stream.getvalue()


def _yaml() -> YAML:
    """One for each use, as it is not safe between threads."""
    made = YAML()
    made.preserve_quotes, made.width = True, 10_000
    return made
