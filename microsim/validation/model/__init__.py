"""The simulated Taiwan beside observed statistics, on 10,000 households at the default seed."""

from collections.abc import Iterator

from microsim.validation.model.awareness import awareness_rows
from microsim.validation.model.care import care_rows
from microsim.validation.model.demography import demography_rows
from microsim.validation.model.households import household_rows
from microsim.validation.model.market import market_rows
from microsim.validation.rows import Row


def model_rows() -> Iterator[Row]:
    yield from demography_rows()
    yield from household_rows()
    yield from care_rows()
    yield from market_rows()
    yield from awareness_rows()
