"""This package reads a YAML file into a `Document`, whose values remember where they were set.

A file goes through four steps. `parsing` makes a tree of text. `binding` checks that tree against
the schema's `shapes` and makes it a layer of typed values. `merging` lays each layer over those it
extends. `validation` builds the spec, and places the schema's own errors at their file and line.
"""

from microsim.inputs.documents.document import Document
from microsim.inputs.documents.kinds import (
    load_policy,
    load_policy_text,
    load_population,
)
from microsim.inputs.documents.leaves import Change, Parameter
from microsim.inputs.documents.loading import Given, load_document, load_document_text
from microsim.inputs.prefixes import split_settings

__all__ = [
    "Change",
    "Document",
    "Given",
    "Parameter",
    "load_document",
    "load_document_text",
    "load_policy",
    "load_policy_text",
    "load_population",
    "split_settings",
]
