"""Generates the key reference and the JSON Schemas from the schemas, so that they cannot drift.

`python -m microsim.inputs.reference docs` writes them into the folder `docs`.
"""

import json

from microsim.inputs.file_kinds import KINDS
from microsim.inputs.reference.json_schema import json_schema
from microsim.inputs.reference.key_tables import key_reference


def generated_files() -> dict[str, str]:
    """The text of each generated file, by its path within the docs."""
    files = {"keys.md": key_reference(KINDS)}
    for kind in KINDS:
        schema = json_schema(kind.schema, kind.by_year)
        files[f"schemas/{kind.name}.json"] = json.dumps(schema, indent=1, ensure_ascii=False) + "\n"
    return files
