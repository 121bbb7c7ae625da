"""One name for each county, however it is spelt. The spellings are in populations/regions.csv."""

import csv
import unicodedata
from functools import cache, lru_cache

from microsim.inputs import bundled
from microsim.inputs.errors import InputError
from microsim.inputs.words import folded, parse_text
from microsim.language import message


@cache
def counties() -> dict[str, dict[str, str]]:
    """Each county's or bundled region's `name`, `name_zh` and `other_spellings`."""
    path = bundled.folder(bundled.POPULATIONS) / "regions.csv"
    with path.open(encoding="utf-8", newline="") as file:
        return {row["region"]: row for row in csv.DictReader(file)}


@cache
def _by_spelling() -> dict[str, str]:
    return {
        folded(spelling): region
        for region, row in counties().items()
        for spelling in (region, row["name"], row["name_zh"], *row["other_spellings"].split("|"))
    }


@lru_cache(maxsize=1024)
def canonical_region(text: str) -> str:
    """`taipei` for 臺北市, 台北市 or Taipei City. Any other region's name is only trimmed."""
    return _by_spelling().get(folded(text), unicodedata.normalize("NFC", text.strip()))


def parse_region(value: object) -> str:
    """The canonical name of a region, which may not be blank."""
    if region := canonical_region(parse_text(value)):
        return region
    raise InputError(message("must name a region"))
