"""What schemas are made of: the base class `Spec`, the types of values, and `key`."""

from collections.abc import Generator
from dataclasses import dataclass
from typing import Annotated, Any

from pydantic import BaseModel, BeforeValidator, ConfigDict, Field, PlainValidator

from microsim.inputs import numbers, words
from microsim.inputs.regions import parse_region
from microsim.inputs.table_kinds import DISABILITY, FACTOR_GRID, HOUSEHOLDS, LIFE_TABLE
from microsim.inputs.tables import Table
from microsim.language import joined, message

REQUIRED: Any = ...


class Spec(BaseModel):
    """A validated, immutable part of an input file."""

    model_config = ConfigDict(frozen=True, extra="forbid", defer_build=True, allow_inf_nan=False)

    @classmethod
    def superseded(cls, changes: dict[str, Any]) -> list[str]:
        """Inherited keys that lapse when a file sets these, because they are alternatives."""
        return []


ANY_NAME = "NAME"


class NamedEntries(Spec):
    """A group of keys in which a file also gives entries under names of its own choosing.

    One field has NAME in its name, as in `NAME_line`. It holds no value. It describes every key
    that fits its pattern, such as `low_line`, and the reader of files checks those against it.
    """

    model_config = ConfigDict(extra="allow")

    @classmethod
    def ending(cls) -> str:
        pattern = next(name for name in cls.model_fields if name.startswith(ANY_NAME))
        return pattern.removeprefix(ANY_NAME)

    def entries(self) -> dict[str, Any]:
        """Return the file's own entries by name, without the pattern's ending."""
        ending, given = self.ending(), self.model_extra or {}
        return {key.removesuffix(ending): each for key, each in given.items() if each is not None}

    def __iter__(self) -> Generator[tuple[str, Any], None, None]:
        return (pair for pair in super().__iter__() if not pair[0].startswith(ANY_NAME))


class Contradiction(ValueError):
    """Raised by a schema's validator, and reported at `key`, a dotted key within that schema."""

    def __init__(self, key: str, message: str) -> None:
        super().__init__(key, message)
        self.key = key
        self.message = message

    def __str__(self) -> str:
        return joined([self.key, self.message], ": ")


@dataclass(frozen=True)
class Scalar(BeforeValidator):
    """A type of single value: how text becomes it, its name in the reference, and its unit."""

    name: str = ""
    unit: str = ""


Rate = Annotated[float, Scalar(numbers.parse_rate, name="rate", unit="rate")]
Share = Annotated[float, Scalar(numbers.parse_share, name="share", unit="share")]
MONEY_UNIT = "NT$"
Money = Annotated[float, Scalar(numbers.parse_money, name="money", unit=MONEY_UNIT)]
Number = Annotated[float, Scalar(numbers.parse_number, name="number", unit="number")]
Count = Annotated[int, Scalar(numbers.parse_count, name="count", unit="count")]
Age = Annotated[int, Scalar(numbers.parse_age, name="age", unit=message("years of age"))]
Year = Annotated[int, Scalar(numbers.parse_year, name="year", unit=message("calendar year"))]
Text = Annotated[str, Scalar(words.parse_text, name="text")]
Name = Annotated[str, Scalar(words.parse_name, name="name")]
RegionName = Annotated[str, Scalar(parse_region, name="region")]
Flag = Annotated[bool, Scalar(words.parse_flag, name="flag")]

LifeTableFile = Annotated[Table, LIFE_TABLE, PlainValidator(LIFE_TABLE.parse)]
HouseholdsFile = Annotated[Table, HOUSEHOLDS, PlainValidator(HOUSEHOLDS.parse)]
FactorGridFile = Annotated[Table, FACTOR_GRID, PlainValidator(FACTOR_GRID.parse)]
DisabilityFile = Annotated[Table, DISABILITY, PlainValidator(DISABILITY.parse)]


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
