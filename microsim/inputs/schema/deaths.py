"""A file that says how to read the tables from which mortality is fitted."""

from typing import Annotated

from pydantic import PlainValidator

from microsim.inputs.fields import Spec, key
from microsim.inputs.table_kinds import DEATHS, POPULATION_COUNTS
from microsim.inputs.tables import Table


class DeathsMapping(Spec):
    """A YAML file that says how to read tables whose headers or codes cannot be guessed."""

    deaths: Annotated[Table, DEATHS, PlainValidator(DEATHS.parse)] = key("The deaths.")
    population: (
        Annotated[Table, POPULATION_COUNTS, PlainValidator(POPULATION_COUNTS.parse)] | None
    ) = key("The people among whom they died, if the first table lacks them.", None)
