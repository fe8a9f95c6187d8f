"""Signing out whoever has left a shared PC.

Opening a page counts as being there, and so does typing, which idle.js reports. A page's own polling does
not, unless its view calls `keep_awake`. The session is written at most once a minute.
"""

import math
from collections.abc import Callable
from contextlib import suppress
from datetime import datetime, timedelta
from time import time
from typing import Any

from django.conf import settings
from django.contrib import auth
from django.contrib.auth.decorators import login_not_required
from django.contrib.sessions.backends.base import UpdateError
from django.http import HttpRequest, HttpResponse, HttpResponseBase, JsonResponse
from django.urls import reverse
from django.utils import timezone
from django.views.decorators.http import require_http_methods

OWN_DEVICE_LASTS = timedelta(days=30)  # from its last use
_WRITE_EVERY = 60  # seconds
_RENEW_EVERY = 24 * 3600
_SEEN, _HELD, _OWN = "seen_at", "held_until", "own_device"


def begin(request: HttpRequest, **_: Any) -> None:
    """On signing in. The device is taken to be shared, so closing the browser signs out too."""
    for key in (_HELD, _OWN):
        request.session.pop(key, None)
    request.session[_SEEN] = time()
    request.session.set_expiry(0 if settings.IDLE_MINUTES else None)


def trust_device(request: HttpRequest) -> None:
    request.session[_OWN] = True
    request.session.set_expiry(int(OWN_DEVICE_LASTS.total_seconds()))


def is_watched(request: HttpRequest) -> bool:
    session = getattr(request, "session", None)
    return bool(settings.IDLE_MINUTES and session and auth.SESSION_KEY in session and _OWN not in session)


def seconds_left(request: HttpRequest) -> float:
    since: float = max(request.session.get(_SEEN, time()), request.session.get(_HELD, 0))
    return since + 60 * int(settings.IDLE_MINUTES) - time()


def _note(request: HttpRequest, **times: float) -> None:
    """Saved at once, and let go if that fails: a full disk must not spoil a good answer."""
    session, modified = request.session, request.session.modified
    session.update(times)
    with suppress(UpdateError):
        session.save()
    session.modified = modified


def keep_awake(request: HttpRequest, until: datetime | None = None) -> None:
    """Count this request as the person's being there; with `until`, even if no other comes before then."""
    if not is_watched(request):
        return
    if until is not None:
        held = time() + (until - timezone.now()).total_seconds()
        if held - request.session.get(_HELD, 0) > _WRITE_EVERY:
            _note(request, **{_HELD: held})
    elif time() - request.session.get(_SEEN, 0) >= _WRITE_EVERY:
        _note(request, **{_SEEN: time()})


def let_rest(request: HttpRequest) -> None:
    """What `keep_awake` was told to wait for has ended early, so the idle time begins now."""
    if is_watched(request) and request.session.get(_HELD, 0) > time():
        _note(request, **{_HELD: 0, _SEEN: time()})


def asks_for_a_page(request: HttpRequest) -> bool:
    """A script's fetch accepts */*. Browsers send Sec-Fetch-Mode only over HTTPS, so it would not do."""
    return "text/html" in request.headers.get("Accept", "text/html")


def sign_out_the_idle(
    get_response: Callable[[HttpRequest], HttpResponseBase],
) -> Callable[[HttpRequest], HttpResponseBase]:
    def respond(request: HttpRequest) -> HttpResponseBase:
        session = request.session
        if not session.session_key:
            return get_response(request)
        if is_watched(request) and seconds_left(request) <= 0:
            auth.logout(request)
            response = get_response(request)
            if response.get("Location", "").startswith(f"{reverse('login')}?"):
                response["Location"] += "&idle=1"
            return response
        if _OWN in session:
            if asks_for_a_page(request) and time() - session.get(_SEEN, 0) >= _RENEW_EVERY:
                session[_SEEN] = time()  # which sends the cookie again, with a new date
        elif asks_for_a_page(request) or _SEEN not in session:
            keep_awake(request)
        return get_response(request)

    return respond


def standing(request: HttpRequest) -> dict[str, Any] | None:
    """What idle.js needs; None where nobody is to be signed out."""
    if not (is_watched(request) and request.user.is_authenticated):
        return None
    return {
        "user": request.user.pk,
        "left": math.ceil(seconds_left(request)),
        "minutes": settings.IDLE_MINUTES,
    }


@login_not_required
@require_http_methods(["GET", "HEAD", "POST"])
def presence(request: HttpRequest) -> HttpResponse:
    """A GET asks how long is left, and lengthens nothing. A POST says that the person is there."""
    if request.method == "POST" and is_watched(request):
        _note(request, **{_SEEN: time()})
    return JsonResponse(standing(request) or {"user": request.user.pk, "left": None})
