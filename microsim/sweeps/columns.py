"""Names of what a point yields, and conditions on them such as `insurer_npv < 0`."""

import operator
import re
from typing import Any, NamedTuple

from microsim.inputs.errors import InputError, quoted, suggestion
from microsim.inputs.numbers import parse_number, parse_rate, tidy
from microsim.language import message
from microsim.outcomes.metrics import SUMMARY_METRICS, UNITS, Unit
from microsim.outcomes.spread import FEW_PATHS, LEVEL_ERROR

DIFF, ERROR, FLAG = "_diff", "_diff_se", "_flag"
SUFFIXES = {"mean": "", "diff": DIFF, "diff_se": ERROR, "flag": FLAG}
"""For a column of summary.csv, what follows the metric's name in points.csv."""
MEAN_ERROR = f"_{LEVEL_ERROR}"
CHANCE, RUIN, CAPITAL = (
    "public_loss_probability",
    "insurer_ruin_probability",
    "insurer_capital_needed",
)
MARKET = "market:"
HEADLINES = ("public_cost", "public_cost_fair_value", CHANCE)
ACCOUNT = tuple(metric + suffix for metric in HEADLINES for suffix in (DIFF, ERROR))
"""The columns of account.csv. They are against today's market, and are saved after `MARKET`."""
SIGNS = {"<=": operator.le, ">=": operator.ge, "<": operator.lt, ">": operator.gt}
_COMPARISON = re.compile(rf"(\w+) ?({'|'.join(SIGNS)}) ?(.+)")


def metric_of(column: str) -> str:
    """The metric whose mean or difference a column holds."""
    metric = column.removesuffix(DIFF)
    if metric not in SUMMARY_METRICS:
        cure = suggestion(metric, SUMMARY_METRICS)
        raise InputError(
            message(
                "{column} is not a metric of the summary; {cure}", column=quoted(column), cure=cure
            )
        )
    return metric


def is_change(column: str) -> bool:
    """Whether a column is a change. The chance of a loss is not, though its name ends in _diff."""
    return column.endswith(DIFF) and column != CHANCE + DIFF


def flag_of(column: str, flag: str) -> str:
    """A metric's flag, if it applies to this column. Only a difference can be within noise."""
    return flag if column.endswith(DIFF) or flag == FEW_PATHS else ""


class Comparison(NamedTuple):
    column: str
    sign: str
    threshold: float

    def holds(self, values: Any) -> Any:
        """Whether a number, or each in an array, meets the condition. A missing value does not."""
        return SIGNS[self.sign](values, self.threshold)


def comparison_of(column: str, sign: str, threshold: object) -> Comparison:
    parse = parse_rate if UNITS[metric_of(column)] is Unit.SHARE else parse_number
    return Comparison(column, sign, parse(threshold))


def condition_of(text: str) -> list[Comparison]:
    """Read one comparison, or several that are joined by `and`."""
    found = []
    for part in tidy(text).replace("≤", "<=").replace("≥", ">=").split(" and "):
        if not (match := _COMPARISON.fullmatch(part)):
            raise InputError(
                message(
                    "{part} is not a condition; write a metric, one of {signs} and a number, as "
                    "in insurer_ruin_probability > 5%",
                    part=quoted(part),
                    signs=" ".join(SIGNS),
                )
            )
        found.append(comparison_of(*match.groups()))
    return found
