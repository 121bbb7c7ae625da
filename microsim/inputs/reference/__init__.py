"""This package generates the key reference, the JSON Schemas and the list of parameters.

`python -m microsim.inputs.reference docs` writes them into the folder `docs`.
"""

import json
from typing import Any

from microsim.inputs.file_kinds import KINDS
from microsim.inputs.reference.json_schema import json_schema
from microsim.inputs.reference.key_tables import key_reference
from microsim.inputs.reference.parameter_tables import parameter_reference


def generated_files() -> dict[str, str]:
    """Return the text of each generated file, by its path within the docs."""
    files = {"keys.md": key_reference(KINDS), "parameters.md": parameter_reference()}
    for kind in KINDS:
        schema = json_schema(kind.schema, kind.by_year)
        files[f"schemas/{kind.name}.json"] = _json_text(schema, levels=2) + "\n"
    return files


def _json_text(value: Any, levels: int, indent: str = "") -> str:
    """Return JSON with a line for each entry of its first `levels` levels, for readable diffs."""
    if not levels or not isinstance(value, dict):
        return json.dumps(value, ensure_ascii=False)
    lines = (
        f"{indent}  {json.dumps(key)}: {_json_text(entry, levels - 1, indent + '  ')}"
        for key, entry in value.items()
    )
    return "{\n" + ",\n".join(lines) + f"\n{indent}}}"
