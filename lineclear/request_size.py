"""Refuses a large request before it is parsed. Each upload has a lower limit of its own, where it is read."""

from collections.abc import Callable

from django.conf import settings
from django.http import HttpRequest, HttpResponseBase
from django.utils.translation import gettext as _

from lineclear.views import refusal
from training.accounts.models import Role, User

_LARGEST_UPLOAD = 100 * 2**20  # a rule book


def limit_size(
    get_response: Callable[[HttpRequest], HttpResponseBase],
) -> Callable[[HttpRequest], HttpResponseBase]:
    def respond(request: HttpRequest) -> HttpResponseBase:
        given, most = request.META.get("CONTENT_LENGTH") or "0", settings.DATA_UPLOAD_MAX_MEMORY_SIZE
        size = int(given) if str(given).isdecimal() else 0
        if size > most and request.content_type == "multipart/form-data" and _may_upload(request):
            most = _LARGEST_UPLOAD
        if size <= most:
            return get_response(request)
        cause = _("What was sent is over the limit of %s MB, so nothing was saved.") % f"{most / 2**20:g}"
        return refusal(request, 413, _("Too large"), cause)

    return respond


def _may_upload(request: HttpRequest) -> bool:
    return isinstance(request.user, User) and request.user.role != Role.TRAINEE
