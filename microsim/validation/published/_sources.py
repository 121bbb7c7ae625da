"""The printed figures and the bundled life tables that the comparisons start from."""

from pathlib import Path
from typing import Any

import yaml

from microsim.importers import read_life_table
from microsim.pricing import LifeTable
from microsim.world.mortality import life_table_of


def printed(source: str) -> Any:
    """The tables of one source."""
    return yaml.safe_load(Path(__file__).with_name(f"{source}.yaml").read_text(encoding="utf-8"))


def life_table(name: str) -> LifeTable:
    return life_table_of(read_life_table(name))
