"""The JSON Schema of a model file."""

from typing import Any

from rfkit.spec.model_file import ModelFile
from rfkit.spec.studies import TYPES


def json_schema() -> dict[str, Any]:
    schema = ModelFile.model_json_schema()
    # Any key may come from the file that this one extends.
    for definition in (schema, *schema["$defs"].values()):
        definition["x-required"] = definition.pop("required", [])
    for name, study in TYPES.items():
        schema["$defs"][study.__name__]["properties"]["type"] |= {"const": name, "examples": [name]}
    schema["properties"]["studies"]["additionalProperties"]["anyOf"].append(
        {"enum": [*TYPES, None]}
    )
    return {
        "$schema": "https://json-schema.org/draft/2020-12/schema",
        **schema,
        "title": "rfkit model file",
    }
