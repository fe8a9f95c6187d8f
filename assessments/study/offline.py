"""What a phone keeps so that practice opens with no connection. None of it is any one person's."""

import hashlib
import json
import posixpath
import re
from functools import cache
from pathlib import Path
from typing import Any

from django.contrib.auth.decorators import login_not_required
from django.contrib.staticfiles import finders
from django.http import HttpRequest, HttpResponse
from django.middleware.csrf import rotate_token
from django.template.loader import render_to_string
from django.templatetags.static import static
from django.urls import reverse
from django.utils.translation import get_language
from django.views.decorators.cache import never_cache
from django.views.decorators.http import require_safe

_WORKER = "lineclear/study/worker.js"
_ROOTS = (
    "lineclear/site.css",
    "lineclear/icon.svg",
    "lineclear/questions/question.css",
    "lineclear/study/study.css",
    "lineclear/study/offline.js",
)
_BRINGS_IN = re.compile(r"""(?:\bfrom |\bimport[ (]|\burl\()["'](\.[^"']+)["']""")


def _read(name: str) -> bytes:
    return Path(str(finders.find(name))).read_bytes()


@cache
def kept_files() -> tuple[list[str], str]:
    """The offline page's files with all that they bring in, and a digest that changes with any of them."""
    names, digest = list(_ROOTS), hashlib.sha256()
    for name in names:  # it grows as imports are found
        content = _read(name)
        digest.update(content)
        for relative in _BRINGS_IN.findall(content.decode()) if name.endswith((".js", ".css")) else ():
            found = posixpath.normpath(posixpath.join(posixpath.dirname(name), relative))
            if found not in names:
                names.append(found)
    return names, digest.hexdigest()[:16]


def _shell() -> str:
    # With no request, so that no name, token or message can get into a page that outlasts a sign-out.
    return render_to_string("study/offline.html", {"LANGUAGE_CODE": get_language()})


@login_not_required
@never_cache
@require_safe
def shell(request: HttpRequest) -> HttpResponse:
    return HttpResponse(_shell(), headers={"X-Offline-Page": "1"})


@never_cache
@require_safe
def worker(request: HttpRequest) -> HttpResponse:
    """Served from /study/, since a service worker controls only the paths below its own."""
    names, digest = kept_files()
    kept = {
        "version": hashlib.sha256(f"{digest}{_shell()}".encode()).hexdigest()[:16],
        "shell": reverse("study:offline"),
        "files": [*map(static, names), reverse("assessments:words")],
    }
    script = f"const KEPT = {json.dumps(kept)};\n{_read(_WORKER).decode()}"
    return HttpResponse(script, content_type="text/javascript; charset=utf-8")


def forget_owner(request: HttpRequest | None, **_: Any) -> None:
    """On signing out. The offline page opens a person's sets only while the token is the one they had."""
    if request is not None:
        rotate_token(request)
