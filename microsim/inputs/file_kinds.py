"""The kinds of YAML file. A kind added to `KINDS` is checked, listed and documented."""

import importlib
from dataclasses import dataclass

from microsim.inputs import bundled
from microsim.inputs.fields import Spec


@dataclass(frozen=True)
class Kind:
    """A kind of file. Its schema is the class `Name` in `microsim.inputs.schema.name`."""

    name: str
    folder: str
    by_year: bool = False

    @property
    def schema(self) -> type[Spec]:
        module = importlib.import_module(f"microsim.inputs.schema.{self.name}")
        schema: type[Spec] = getattr(module, self.name.capitalize())
        return schema


POLICY = Kind("policy", bundled.POLICIES, by_year=True)
POPULATION = Kind("population", bundled.POPULATIONS)
KINDS = (POLICY, POPULATION, Kind("sweep", bundled.SWEEPS), Kind("layout", bundled.DASHBOARDS))
