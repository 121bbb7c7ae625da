"""Deals with multiple imputation, by which a survey holds several copies of each household.

The copies, which are called implicates, differ only in the answers that were imputed. All are kept,
and they share their household's weight.
"""

from collections import Counter
from collections.abc import Hashable, Iterator, Sequence
from itertools import accumulate, pairwise
from typing import Any

from microsim.importers.households.columns import AMOUNTS, Values
from microsim.importers.steps.plausibility import Anomaly
from microsim.importers.steps.sheet import Sheet
from microsim.inputs.tables import ROW
from microsim.language import message

_FEWEST_HOUSEHOLDS = 5


def share_weights(sheet: Sheet, values: Values) -> None:
    """Divides the weights among declared copies, and reports copies that are not declared."""
    declared, groups = sheet.options.implicates, _copies(values)
    found = len(groups[0]) if groups else None
    if declared:
        weights = values.get("weight", [1.0] * len(values[ROW]))
        values["weight"] = [weight / declared for weight in weights]
    if not found or found == declared or (not declared and "weight" in sheet.options.scale):
        return
    text = message(
        "households repeat: each seems to have {copies} rows, like the imputed copies "
        "(implicates) of a survey, and every row is counted as a household",
        copies=found,
    )
    if declared:
        text = message(
            "each household seems to have {copies} rows, but implicates is {declared}",
            copies=found,
            declared=declared,
        )
    advice = message(
        "if each copy has its household's whole weight, name the table in a population file as "
        "{{file: ..., implicates: {copies}}}",
        copies=found,
    )
    # Unequal weights have often been divided already, and exact copies may have been made by hand.
    has_whole_weights = "weight" in values and not _differ(values["weight"], groups)
    is_imputed = any(_differ(values[name], groups) for name in AMOUNTS if name in values)
    anomaly = Anomaly("weight", text, advice, groups[0], refused=has_whole_weights and is_imputed)
    sheet.report(anomaly, row_numbers=values[ROW])


def numbered_ids(ids: Sequence[Any], copies: int) -> list[Any]:
    """Gives the copies of household 7 the ids 7-1, 7-2 and so on. One too many repeats an id."""
    counts, seen = Counter(ids), Counter[str]()
    numbered = []
    for each in ids:
        if isinstance(each, str) and counts[each] > 1:
            seen[each] += 1
            each = f"{each}-{min(seen[each], copies)}"
        numbered.append(each)
    return numbered


def _copies(values: Values) -> list[list[int]]:
    """Returns groups of rows that seem to be copies of one household, if most rows are in such.

    Households that are alike by chance make larger groups, whose size is a multiple of the copies'.
    """
    size = len(values[ROW])
    for keys in _ways_to_group(values):
        counts = Counter(keys)
        sizes = Counter(counts.values())
        copies, count = sizes.most_common(1)[0]
        covered = sum(length * times for length, times in sizes.items() if length % copies == 0)
        if copies > 1 and count >= _FEWEST_HOUSEHOLDS and covered >= 0.8 * size:
            by_key: dict[Hashable, list[int]] = {}
            for index, key in enumerate(keys):
                if counts[key] == copies:
                    by_key.setdefault(key, []).append(index)
            groups = list(by_key.values())
            if all(_are_alike(values[name], groups) for name in AMOUNTS if name in values):
                return groups
    return []


def _ways_to_group(values: Values) -> Iterator[Sequence[Hashable]]:
    """Copies have the same age and sex. They also lie together, or share a weight or an amount."""
    people = list(zip(values["age"], values["sex"], strict=True))
    yield list(accumulate((above != below for above, below in pairwise(people)), initial=0))
    for name in ("weight", *AMOUNTS):
        if name in values:
            yield list(zip(people, values[name], strict=True))


def _differ(column: list[Any], groups: list[list[int]]) -> bool:
    return any(len({column[index] for index in group}) > 1 for group in groups)


def _are_alike(amounts: list[Any], groups: list[list[int]]) -> bool:
    """Says whether most groups' amounts are close, as those of a grid of examples are not."""
    alike = 0
    for group in groups:
        known = [amounts[index] for index in group if isinstance(amounts[index], float)]
        alike += max(known, default=0) <= 1.5 * min(known, default=0)
    return 2 * alike > len(groups)
