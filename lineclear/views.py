"""The pages that belong to no app."""

import sys
from collections.abc import Iterator
from contextlib import contextmanager
from uuid import uuid4

from django.contrib.auth.decorators import login_not_required
from django.contrib.sessions.models import Session
from django.core.exceptions import DisallowedHost
from django.db import Error, connection, transaction
from django.http import HttpRequest, HttpResponse, JsonResponse
from django.shortcuts import redirect, render
from django.template.loader import render_to_string
from django.urls import reverse
from django.utils import timezone, translation
from django.utils.translation import gettext as _
from django.views import defaults
from django.views.decorators.cache import never_cache

from lineclear.outages import Outage, in_words, may_have_saved, outage_behind
from training import extensions
from training.accounts.access import signed_in
from training.accounts.idle import asks_for_a_page

_RETRY_AFTER = {"Retry-After": "5"}


def home(request: HttpRequest) -> HttpResponse:
    return redirect(extensions.landing_for(signed_in(request)))


@contextmanager
def _without_queueing() -> Iterator[None]:
    """A long import holds SQLite's one write lock, and the site is none the worse for it."""
    if connection.vendor != "sqlite":
        yield
        return
    with connection.cursor() as cursor:
        [usual] = cursor.execute("PRAGMA busy_timeout").fetchone()
        cursor.execute("PRAGMA busy_timeout = 100")
        try:
            yield
        except Error as error:
            if outage_behind(error) is not Outage.BUSY:
                raise
        finally:
            cursor.execute(f"PRAGMA busy_timeout = {usual}")


@login_not_required
@never_cache
def health(request: HttpRequest) -> HttpResponse:
    try:
        # A full disk still reads, so write a row and take it away again.
        with _without_queueing(), transaction.atomic():
            Session.objects.create(session_key=uuid4().hex, expire_date=timezone.now()).delete()
    except Error as error:
        return _unavailable(request, outage_behind(error) or Outage.AWAY)
    return JsonResponse({"status": "ok"})


def stale_form(request: HttpRequest, reason: str = "") -> HttpResponse:
    return render(request, "403.html", {"stale_form": True}, status=403)


def refusal(request: HttpRequest, status: int, title: str, *sentences: str, **more: object) -> HttpResponse:
    """A page, or JSON for a script. It is rendered without the request, and so without the database."""
    if asks_for_a_page(request) and not request.path.startswith("/api/"):
        context = {"title": title, "sentences": sentences, "LANGUAGE_CODE": translation.get_language()}
        return HttpResponse(render_to_string("refusal.html", context | more), status=status)
    key = "detail" if request.path.startswith("/api/") else "error"
    return JsonResponse({key: " ".join(sentences)} | more, status=status)


def _unavailable(request: HttpRequest, outage: Outage) -> HttpResponse:
    if request.path == reverse("health"):  # also when a browser's session could not be read on the way there
        answer = {"status": outage.value, "detail": in_words(outage)}
        return JsonResponse(answer, status=503, headers=_RETRY_AFTER)
    if request.method in ("GET", "HEAD"):
        fate = ""
    elif may_have_saved(outage):
        fate = _("What you sent may not have been saved. Check before you enter it again.")
    else:
        fate = _("Nothing that you just sent was saved.")
    advice = _("Try again in a minute. If it goes on, tell your administrator.")
    sentences = filter(None, [in_words(outage), fate, advice])
    response = refusal(request, 503, _("Not available just now"), *sentences, outage=in_words(outage))
    response.headers["Retry-After"] = _RETRY_AFTER["Retry-After"]
    return response


def server_error(request: HttpRequest) -> HttpResponse:
    """Django calls this while it handles the exception, whether a view or a middleware raised it."""
    language = translation.get_language_from_request(request)
    with translation.override(language):
        if outage := outage_behind(sys.exception()):
            return _unavailable(request, outage)
        return HttpResponse(render_to_string("500.html", {"LANGUAGE_CODE": language}), status=500)


def bad_request(request: HttpRequest, exception: Exception) -> HttpResponse:
    if outage_behind(exception):
        return server_error(request)
    cause = _("The site could not understand that request, so nothing was saved.")
    if isinstance(exception, DisallowedHost):
        cause = _("The site is not set up for this address. Its administrator can add it to LINECLEAR_HOSTS.")
    return refusal(request, 400, _("Not understood"), cause)


def not_found(request: HttpRequest, exception: Exception) -> HttpResponse:
    if request.path.startswith("/api/"):
        return JsonResponse({"detail": _("Not found")}, status=404)
    return defaults.page_not_found(request, exception)
