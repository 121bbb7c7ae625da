"""The options with which a user says how a table is to be read, in a YAML key or with flags."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, fields
from typing import Annotated, Any, Literal

from pydantic import Field


def _about(form: str, meaning: str) -> dict[str, str]:
    return {"form": form, "meaning": meaning}


@dataclass(frozen=True)
class Options:
    """Messages and the key reference quote each option's `form` and `meaning`."""

    sheet: str | None = field(
        default=None, metadata=_about("Sheet2", "The sheet to read, even a hidden one.")
    )
    accept: Sequence[str] = field(
        default=(),
        metadata=_about(
            "[savings]", "Columns that are meant as they stand: refusals become warnings."
        ),
    )
    columns: Mapping[str, str | list[str]] = field(
        default_factory=dict,
        metadata=_about(
            "{home_value: 房價, savings: [B1, B2]}",
            "The file's header for each of our columns. A list of amounts is added up.",
        ),
    )
    codes: Mapping[str, Mapping[Any, str | int | float | None]] = field(
        default_factory=dict,
        metadata=_about(
            "{sex: {1: male, 2: female}}", "What a column's codes mean; `null` is missing."
        ),
    )
    scale: Mapping[str, str | float] = field(
        default_factory=dict,
        metadata=_about(
            "{savings: 10000, pension_monthly: 1/12}", "Multiplies an amount or the weight."
        ),
    )
    missing: Literal["drop", "impute"] | None = field(
        default=None,
        metadata=_about("drop or impute", "What becomes of rows with a missing amount."),
    )
    join_on: str | None = field(
        default=None,
        metadata=_about("hhid", "With a row for each person: the header of the household's id."),
    )
    per_person: Sequence[str] = field(
        default=("pension_monthly", "other_income_monthly"),
        metadata=_about(
            "[pension_monthly, savings]",
            "With `join_on`: the amounts to add up over a couple. By default, the two incomes.",
        ),
    )
    year: str | int | None = field(
        default=None, metadata=_about("2020", "Which of a file's years; by default the latest.")
    )
    measure: Literal["qx", "mx", "deaths"] | None = field(
        default=None,
        metadata=_about(
            "qx or mx",
            "What the numbers are, where the headers do not say: probabilities of dying (`qx`), "
            "central death rates (`mx`) or, for `fit`, counts (`deaths`).",
        ),
    )
    implicates: Annotated[int, Field(ge=1, le=1000)] | None = field(
        default=None,
        metadata=_about(
            "5", "How many imputed copies each household has. Each weight is divided by it."
        ),
    )
    min_age: Annotated[int, Field(ge=0, le=110)] | None = field(
        default=None,
        metadata=_about(
            "60",
            "Leaves out households with no adult of this age. By default it is 55 in a survey of "
            "all ages, and any other table is read whole.",
        ),
    )
    add_up: Sequence[str] = field(
        default=(),
        metadata=_about("[county, cause]", "The columns over which counts of people are added up."),
    )


NO_OPTIONS = Options()
ABOUT = {option.name: option.metadata for option in fields(Options)}
