"""A server that breaks its promise on request, to show that the check after the kills can fail."""

import json
from collections.abc import Callable

from django.db import transaction
from django.http import HttpRequest, HttpResponse

View = Callable[[HttpRequest], HttpResponse]


def cheat_when_asked(get_response: View) -> View:
    def respond(request: HttpRequest) -> HttpResponse:
        cheat = request.headers.get("X-Cheat")
        if cheat == "lose":
            with transaction.atomic():
                response = get_response(request)
                transaction.set_rollback(True)
            return response
        response = get_response(request)
        if cheat == "double":
            call = json.loads(request.body)
            for numbered in call.get("answers", [call]):
                numbered["seq"] += 1
            request._body = json.dumps(call).encode()
            get_response(request)
        return response

    return respond
