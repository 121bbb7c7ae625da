"""Sorts settings by their prefix into those of the policy and those of the population."""

from collections.abc import Iterable, Mapping
from typing import Any

from microsim.inputs.errors import InputError, Problem, closest
from microsim.language import message

SET = "--set"
PREFIXES = ("policy", "population")


def split_settings(
    settings: Iterable[str] | Mapping[str, Any] | None,
) -> tuple[dict[str, Any], dict[str, Any]]:
    """The settings of the policy and of the population, by their keys without those prefixes."""
    if isinstance(settings, Mapping):
        pairs = [(str(key), "=", value) for key, value in settings.items()]
    else:
        texts = [settings] if isinstance(settings, str) else settings or ()
        pairs = [text.partition("=") for text in texts]
    split: dict[str, dict[str, Any]] = {prefix: {} for prefix in PREFIXES}
    problems = []
    for key, sign, value in pairs:
        prefix, _, rest = key.strip().partition(".")
        if not sign:
            reason = message("needs a value, as in policy.products.insured.premium.annual=1%")
        elif prefix not in split or not rest:
            near = closest(prefix, PREFIXES) if rest else None
            reason = message("must start with policy. or population.")
            if near:
                reason = message(
                    "must start with policy. or population.; did you mean {key}?",
                    key=f"{near}.{rest}",
                )
        elif rest in split[prefix]:
            reason = message("is set twice; keep one")
        else:
            split[prefix][rest] = value
            continue
        problems.append(Problem(SET, None, key, reason))
    if problems:
        raise InputError(problems)
    return split["policy"], split["population"]
