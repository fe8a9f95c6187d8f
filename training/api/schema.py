"""The OpenAPI description, with the refusals that every route shares."""

from typing import Any

from drf_spectacular.openapi import AutoSchema
from rest_framework import serializers

_DETAIL = {"type": "object", "properties": {"detail": {"type": "string"}}, "required": ["detail"]}
_CAUSES = {"type": "object", "description": "The causes, under each field’s name or under `detail`."}
_REFUSALS = {
    "400": "Bad input.",
    "401": "No valid token.",
    "403": "The token or the account may not do this.",
    "404": "No such record or page, or none in your units.",
    "503": "The disk is full or the database is away. Send the same request again later.",
}
_REFUSALS_OF_A_BODY = {"413": "The body is too large.", "415": "The body is not JSON."}


class Schema(AutoSchema):
    def get_operation(self, *args: Any, **kwargs: Any) -> Any:
        operation = super().get_operation(*args, **kwargs)
        if operation is None:
            return None
        responses = operation["responses"]
        if "201" in responses:
            responses["200"] = responses["201"] | {
                "description": "It was there already, and nothing changed."
            }
        for status, meaning in (_REFUSALS | (_REFUSALS_OF_A_BODY if self.method == "POST" else {})).items():
            content = {"application/json": {"schema": _CAUSES if status == "400" else _DETAIL}}
            responses[status] = {"description": meaning, "content": content}
        return operation

    def _map_serializer_field(self, field: Any, direction: Any, bypass_extensions: bool = False) -> Any:
        schema = super()._map_serializer_field(field, direction, bypass_extensions)  # type: ignore[no-untyped-call]
        # The framework forgets that a choice may be blank when it is read-only.
        if isinstance(field, serializers.ChoiceField) and field.read_only and "" not in schema["enum"]:
            schema["enum"].append("")
        return schema
