"""Compare reverse-mortgage policies for long-term care.

What is exported here and in `microsim.pricing` is public. Everything else is private.
Names load on first use, so that the command line starts quickly.
"""

import importlib
from typing import TYPE_CHECKING, Any

if TYPE_CHECKING:
    from microsim import pricing
    from microsim.api import compare, life_table, load, mesa_model, quote, save, solve, sweep
    from microsim.engine.agents import Household, Offer
    from microsim.inputs.errors import InputError
    from microsim.views.notebook import Results

__all__ = [
    "Household",
    "InputError",
    "Offer",
    "Results",
    "compare",
    "life_table",
    "load",
    "mesa_model",
    "pricing",
    "quote",
    "save",
    "solve",
    "sweep",
]

_HOMES = {
    "Household": "engine.agents",
    "Offer": "engine.agents",
    "InputError": "inputs.errors",
    "Results": "views.notebook",
}


def __getattr__(name: str) -> Any:
    if name not in __all__:
        raise AttributeError(f"module 'microsim' has no attribute {name!r}")
    if name == "pricing":
        return importlib.import_module("microsim.pricing")
    return getattr(importlib.import_module(f"microsim.{_HOMES.get(name, 'api')}"), name)


def __dir__() -> list[str]:
    return __all__
