"""Every pricing function checks its arguments and shapes its results with these helpers."""

from collections.abc import Callable
from typing import TypeAlias

import numpy as np
from numpy.typing import ArrayLike, NDArray

from microsim.language import message

Floats: TypeAlias = NDArray[np.float64]
"""This is an array of floats. Scalar arguments give a NumPy scalar, which is also a float."""

OLDEST = 110
LONGEST_MONTHS = 12 * (OLDEST + 1)


def within(
    name: str, value: ArrayLike, least: float = -np.inf, most: float = np.inf, *, unit: str = ""
) -> Floats:
    """Return `value` as floats, each of which must be finite and from `least` to `most`."""
    try:
        values = np.asarray(value, dtype=np.float64)
    except (TypeError, ValueError, OverflowError):
        raise ValueError(
            message(
                "{name} must be a number or an array of numbers; got {value!r}",
                name=name,
                value=value,
            )
        ) from None
    wrong = ~(np.isfinite(values) & (values >= least) & (values <= most))
    if wrong.any():

        def shown(number: float) -> str:
            return f"{100 * number:g}%" if unit == "%" else f"{number:g}"

        low, high, got = map(shown, (least, most, values[wrong].flat[0]))
        if most < np.inf:
            raise ValueError(
                message(
                    "{name} must be from {low} to {high}; got {got}",
                    name=name,
                    low=low,
                    high=high,
                    got=got,
                )
            )
        if least > -np.inf:
            raise ValueError(
                message("{name} must be {low} or more; got {got}", name=name, low=low, got=got)
            )
        raise ValueError(message("{name} must be finite; got {got}", name=name, got=got))
    return values


def positive(name: str, value: ArrayLike) -> Floats:
    """Return `value` as floats, each of which must be above zero."""
    values = within(name, value)
    if (values <= 0).any():
        raise ValueError(
            message("{name} must be above 0; got {value:g}", name=name, value=values.min())
        )
    return values


def whole(name: str, value: ArrayLike, least: float, most: float) -> Floats:
    """Return `value` as floats, each of which must be a whole number from `least` to `most`."""
    values = within(name, value, least, most)
    broken = np.abs(values - np.rint(values)) > 1e-9
    if broken.any():
        raise ValueError(
            message(
                "{name} must be a whole number; got {value:g}",
                name=name,
                value=values[broken].flat[0],
            )
        )
    return np.asarray(np.rint(values))


def yearly_rate(name: str, value: ArrayLike) -> Floats:
    """Return a checked rate of interest or growth. The upper bound catches 5 written for 5%."""
    return within(name, value, -0.5, 0.5, unit="%")


def share(name: str, value: ArrayLike) -> Floats:
    """Return `value` as floats, each of which must be from 0 to 1."""
    return within(name, value, 0, 1, unit="%")


def known_sex(name: str, value: str) -> str:
    """Return `value`, if it is one of the two sexes of a life table."""
    if not isinstance(value, str) or value not in ("female", "male"):
        raise ValueError(
            message("{name} must be 'female' or 'male'; got {value!r}", name=name, value=value)
        )
    return value


def plain(values: ArrayLike) -> Floats:
    """Return `values` as an array, or as a scalar if it has no dimensions."""
    return np.asarray(values, dtype=np.float64)[()]


def priced_age(age: ArrayLike) -> Floats:
    """Return `age`, but at most 99. A later age would spread a whole home over a few months."""
    return np.minimum(within("age", age, 0, OLDEST), 99.0)


def each(rule: Callable[..., float], *arguments: ArrayLike) -> Floats:
    """Apply a rule for plain numbers to every element of the broadcast `arguments`."""
    return plain(np.frompyfunc(rule, len(arguments), 1)(*arguments))
