"""What schemas are made of: the base class `Spec`, the types of values, and `key`."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Annotated, Any

from pydantic import BaseModel, ConfigDict, Field
from pydantic_core import core_schema

from microsim.inputs import numbers, words
from microsim.inputs.regions import parse_region
from microsim.inputs.tables import Table
from microsim.inputs.tables.sources import DISABILITY, FACTOR_GRID, HOUSEHOLDS, LIFE_TABLE

REQUIRED: Any = ...


class Spec(BaseModel):
    """A validated, immutable part of an input file."""

    model_config = ConfigDict(frozen=True, extra="forbid", defer_build=True, allow_inf_nan=False)

    @classmethod
    def superseded(cls, changes: dict[str, Any]) -> list[str]:
        """Inherited keys that lapse when a file sets these, because they are alternatives."""
        return []


class Contradiction(ValueError):
    """Raised by a schema's validator, and reported at `key`, a dotted key within that schema."""

    def __init__(self, key: str, message: str) -> None:
        super().__init__(key, message)
        self.key = key
        self.message = message

    def __str__(self) -> str:
        return f"{self.key}: {self.message}"


@dataclass(frozen=True)
class Scalar:
    """A type of single value: its name in the reference, its unit, and how text becomes it."""

    name: str
    unit: str
    parse: Callable[[object], object]

    def __get_pydantic_core_schema__(self, source: Any, handler: Any) -> core_schema.CoreSchema:
        return core_schema.no_info_before_validator_function(self.parse, handler(source))


Rate = Annotated[float, Scalar("rate", "rate", numbers.parse_rate)]
Share = Annotated[float, Scalar("share", "share", numbers.parse_share)]
Money = Annotated[float, Scalar("money", "NT$", numbers.parse_money)]
Number = Annotated[float, Scalar("number", "number", numbers.parse_number)]
Count = Annotated[int, Scalar("count", "count", numbers.parse_count)]
Age = Annotated[int, Scalar("age", "years of age", numbers.parse_age)]
Year = Annotated[int, Scalar("year", "calendar year", numbers.parse_year)]
Text = Annotated[str, Scalar("text", "", words.parse_text)]
Name = Annotated[str, Scalar("name", "", words.parse_name)]
RegionName = Annotated[str, Scalar("region", "", parse_region)]
Flag = Annotated[bool, Scalar("flag", "", words.parse_flag)]

LifeTableFile = Annotated[Table, LIFE_TABLE]
HouseholdsFile = Annotated[Table, HOUSEHOLDS]
FactorGridFile = Annotated[Table, FACTOR_GRID]
DisabilityFile = Annotated[Table, DISABILITY]


def key(
    description: str,
    default: Any = REQUIRED,
    *,
    unit: str | None = None,
    ge: float | None = None,
    gt: float | None = None,
    le: float | None = None,
    lt: float | None = None,
    by_year: bool = True,
) -> Any:
    """A key of a schema. The default is validated like a file's value, so `{}` and "5%" work.

    `by_year=False` keeps this key, and every key beneath it, from changing by year.
    """
    return Field(
        _trusted(default),
        description=description,
        validate_default=default is not None,
        ge=ge,
        gt=gt,
        le=le,
        lt=lt,
        json_schema_extra={"unit": unit, "by_year": by_year},
    )


def _trusted(default: Any) -> Any:
    if isinstance(default, dict):
        return {name: _trusted(value) for name, value in default.items()}
    if isinstance(default, list | tuple):
        return type(default)(_trusted(value) for value in default)
    return numbers.Exact(default) if isinstance(default, float) else default
