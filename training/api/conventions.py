"""Paging and errors, the same on every route."""

from typing import Any

from django.core.exceptions import ValidationError
from rest_framework import exceptions, serializers
from rest_framework.pagination import PageNumberPagination
from rest_framework.request import Request
from rest_framework.response import Response


def refuse_repeats(request: Request, *but: str) -> None:
    """Or all but the last value would be passed over in silence."""
    given = request.query_params.lists()
    if repeated := [name for name, values in given if len(set(values)) > 1 and name not in but]:
        raise exceptions.ValidationError({name: ["Give this only once."] for name in repeated})


class Paging(PageNumberPagination):
    page_size = 100
    page_size_query_param = "page_size"
    max_page_size = 1000

    def paginate_queryset(self, queryset: Any, request: Request, view: Any = None) -> list[Any] | None:
        refuse_repeats(request)
        return super().paginate_queryset(queryset, request, view)

    def get_schema_operation_parameters(self, view: Any) -> list[dict[str, Any]]:
        described = super().get_schema_operation_parameters(view)
        return [each | {"schema": {"type": "integer", "minimum": 1}} for each in described]


def handle_exception(error: Exception, context: dict[str, Any]) -> Response | None:
    """What the services refuse is the caller's mistake, not the server's."""
    from rest_framework.views import exception_handler  # that module reads the setting that names this one

    if isinstance(error, ValidationError):
        error = exceptions.ValidationError(serializers.as_serializer_error(error))
    return exception_handler(error, context)
