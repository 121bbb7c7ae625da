"""The policy in the editor: its first text, its levers, and the text after a lever has moved."""

import io
from collections.abc import Mapping
from contextlib import suppress
from pathlib import Path
from typing import Any

from ruamel.yaml import YAML
from ruamel.yaml.error import YAMLError
from ruamel.yaml.representer import RoundTripRepresenter

from microsim.inputs import bundled
from microsim.inputs.documents import Document, load_policy, load_policy_text
from microsim.inputs.documents.nodes import DEFAULT, Origin
from microsim.inputs.documents.parsing import parse
from microsim.inputs.errors import InputError, Problem, quoted
from microsim.inputs.numbers import percent
from microsim.inputs.schema.policy import Insurer, Policy
from microsim.inputs.tables import Table
from microsim.inputs.words import as_name, parse_name
from microsim.language import message

NAME = "my-policy"
FILE = f"{NAME}.yaml"
INHERITED = object()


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


def with_product(text: str, name: str, like: str) -> str:
    """A new product: a copy of one of the policy's own, or `POLICY/PRODUCT` of a bundled policy."""
    if not name.strip():
        raise InputError(message("give the product a name"))
    policy, name = read_policy(text), parse_name(name)
    if name in policy.spec.products:
        raise InputError(
            message("there is a product called {name} already; choose another name", name=name)
        )
    source, _, product = like.rpartition("/")
    if not source:
        return _with_copy(text, policy, name, product)
    stated = stated_entries(load_policy(source, base=None), product)
    if policy.spec.insurer != Insurer():
        del stated["insurer"]
    return _with_entries(text, name, stated)


def _with_copy(text: str, policy: Document[Policy], name: str, product: str) -> str:
    """The text with a copy of one of its products, whose terms are written out in full.

    If they cannot be, as when they change by year, the copy extends the product instead.
    """
    extending = _with_entries(text, name, {"product": {"extends": product}})
    with suppress(InputError):
        alone = _with_entries(text, name, {"product": stated_entries(policy, product)["product"]})
        if read_policy(alone).digest == read_policy(extending).digest:
            return alone
    return extending


def _with_entries(text: str, name: str, stated: Mapping[str, Any]) -> str:
    tree = _yaml().load(text)
    for key, entry in stated.items():
        _set(tree, ["products", name] if key == "product" else [key], entry)
    read_policy(changed := _dumped(tree))
    return changed


def stated_entries(policy: Document[Policy], product: str) -> dict[str, Any]:
    """A product's terms and its insurer's, as its files set them."""
    found: dict[str, Any] = {"product": {}, "insurer": {}}
    starts = {f"products.{product}.": "product", "insurer.": "insurer"}
    for row in policy.parameters():
        start = next((each for each in starts if row.key.startswith(each)), None)
        if start and row.file != DEFAULT.file and row.value is not None:
            value = percent(row.value) if row.unit in ("rate", "share") else _plain(row.value)
            parts = [
                int(each) if each.isdigit() else each
                for each in row.key.removeprefix(start).split(".")
            ]
            _set(found, [starts[start], *parts], value)
    if not found["product"]:
        raise InputError(
            message("{name} has no product {product}", name=policy.name, product=quoted(product))
        )
    return found


def _plain(value: Any) -> Any:
    if isinstance(value, Table):
        return Path(value.name).stem
    if isinstance(value, float):
        return int(value) if value == int(value) else float(value)
    return value


def with_title(text: str, title: str) -> str:
    tree = _yaml().load(text)
    tree.update({"name": as_name(title), "title": title, "title_zh": title})
    return _dumped(tree)


def with_values(text: str, values: Mapping[str, Any]) -> str:
    """The text with these keys set and its comments kept. An inherited value is not repeated."""
    for key, value in values.items():
        wanted = read_policy(text).with_settings({key: value}, label=NAME)
        text = _rewritten(text, key, value, wanted.digest)
    return text


def _rewritten(text: str, key: str, value: Any, digest: str) -> str:
    """The text with one key set, so that the policy has this `digest`.

    Each attempt is read back, since an alias or a mark can make it mean something else.
    """
    for attempt in (INHERITED, value):
        with suppress(InputError, YAMLError, TypeError, AttributeError):
            tree = _yaml().load(text)
            _set(tree, key.split("."), attempt)
            if read_policy(changed := _dumped(tree)).digest == digest:
                return changed
    raise InputError(
        Problem(NAME, None, key, message("cannot be set by a lever here; edit the text"))
    )


def _set(tree: Any, parts: list[Any], value: Any) -> None:
    """Set a key. `INHERITED` removes it, with any mapping that this leaves empty."""
    first, *rest = parts
    if rest:
        _set(tree.setdefault(first, {}), rest, value)
    else:
        tree[first] = value
    if tree[first] in (INHERITED, {}):
        del tree[first]


def _dumped(tree: Any) -> str:
    _yaml().dump(tree, stream := io.StringIO())
    return stream.getvalue()


class _SpellingNull(RoundTripRepresenter):
    """Writes None as `null`, because our reader refuses a key with no value."""


_SpellingNull.add_representer(
    type(None), lambda writer, _: writer.represent_scalar("tag:yaml.org,2002:null", "null")
)


def _yaml() -> YAML:
    """Make a new reader and writer, since one cannot be shared between threads."""
    made = YAML()
    made.preserve_quotes, made.width = True, 10_000
    made.Representer = _SpellingNull
    return made
