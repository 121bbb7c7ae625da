"""A search's best point as an ordinary policy file."""

import os
from collections.abc import Mapping
from contextlib import suppress
from functools import reduce
from pathlib import Path
from typing import Any

import yaml

from microsim.inputs import bundled
from microsim.inputs.documents.formats import FORMAT
from microsim.inputs.documents.leaves import plain
from microsim.inputs.documents.nodes import Node, Origin
from microsim.inputs.documents.settings import setting_tree
from microsim.inputs.numbers import percent
from microsim.inputs.schema.policy import Policy
from microsim.inputs.schema.sweep import key_shape
from microsim.inputs.shapes import shape_of
from microsim.sweeps.designs import Point
from microsim.sweeps.levers import POLICY
from microsim.sweeps.plan import SweepPlan


def policy_text(plan: SweepPlan, winner: Point, folder: Path) -> str:
    """A policy file for the winner. It extends the searched policy, by its path from `folder`."""
    searched = plan.levers.study.policies[1].spec
    tree: dict[str, Any] = {"format": FORMAT, "name": f"{searched.name}-best"}
    tree["title"] = f"{searched.title}, optimised"
    tree["title_zh"] = f"{searched.title_zh or searched.title}（最適設計）"
    parent = plan.policy_source
    stated = dict(parent) if isinstance(parent, Mapping) else {"extends": _from(folder, parent)}
    tree |= {key: value for key, value in stated.items() if key not in tree}
    document = plan.levers.task(winner).policy or plan.levers.study.policies[1]
    for key, value in (plan.policy_settings | winner).items():
        _set(tree, key, value, plain(document.spec))
    return yaml.safe_dump(_plain(tree), allow_unicode=True, sort_keys=False)


def _from(folder: Path, policy: Path) -> str:
    if policy in bundled.files(bundled.POLICIES).values():
        return policy.stem
    with suppress(ValueError):  # Windows has no way from one drive to another.
        return Path(os.path.relpath(policy, folder)).as_posix()
    return policy.resolve().as_posix()


def _set(tree: dict[str, Any], key: str, value: Any, whole: dict[str, Any]) -> None:
    """Set a key in the file's tree. A table by age is replaced whole, so all its rows are set."""
    scalar = key_shape(key).scalar
    if isinstance(value, float) and scalar and scalar.name in ("rate", "share"):
        value = percent(value)
    origin = Origin(key, directory=Path())
    node = setting_tree(key.removeprefix(POLICY), value, shape_of(Policy), origin)
    parts = []
    while node.patch:
        ((part, node),) = node.value.items()
        parts.append(part)
    leaf: Any = node
    if numbered := [place for place, part in enumerate(parts) if place > 1 and part[0].isdigit()]:
        parts = parts[: numbered[0]]
        leaf = reduce(lambda holder, name: holder[name], parts, whole)
    for part in parts[:-1]:
        tree[part] = dict(tree.get(part) or {})
        tree = tree[part]
    tree[parts[-1]] = leaf


def _plain(value: Any) -> Any:
    if isinstance(value, Node):
        return _plain(value.value)
    if isinstance(value, Mapping):
        return {_plain(key): _plain(entry) for key, entry in value.items()}
    if isinstance(value, list | tuple):
        return [_plain(item) for item in value]
    return float(value) if isinstance(value, float) else value
