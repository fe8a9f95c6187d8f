"""The JSON Schema of a file format, for editors that check YAML as it is typed."""

from typing import Any

from pydantic import BaseModel

_YES_NO = {"enum": [True, False, "yes", "no", "true", "false", "on", "off"]}


def json_schema(model: type[BaseModel], title: str) -> dict[str, Any]:
    schema = {**_as_typed(model.model_json_schema()), "title": title}
    return {"$schema": "https://json-schema.org/draft/2020-12/schema", **schema}


def _as_typed(part: Any) -> Any:
    """We read every value as text, but an editor sees `12` as a number and `yes` as a word."""
    if isinstance(part, list):
        return [_as_typed(member) for member in part]
    if not isinstance(part, dict):
        return part
    part = {key: _as_typed(value) for key, value in part.items() if key != "title" or isinstance(value, dict)}
    if part.get("type") == "boolean":
        return {key: value for key, value in part.items() if key != "type"} | _YES_NO
    if part.get("type") == "string" and "const" in part:
        return {"enum": [part["const"], int(part["const"])]}
    if part.get("type") == "string" and "enum" not in part:
        return part | {"type": ["string", "number"]}
    return part
