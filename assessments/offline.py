"""A service worker, and the empty page that it gives with no connection. Neither is any one person's."""

import hashlib
import json
import posixpath
import re
from dataclasses import dataclass
from functools import cache
from pathlib import Path
from typing import Any

from django.contrib.auth.decorators import login_not_required
from django.contrib.staticfiles import finders
from django.http import HttpRequest, HttpResponse
from django.middleware.csrf import rotate_token
from django.template.loader import render_to_string
from django.templatetags.static import static
from django.urls import URLPattern, path, reverse
from django.utils.translation import get_language
from django.views.decorators.cache import never_cache
from django.views.decorators.http import require_safe

_WORKER = "lineclear/offline/worker.js"
_COMMON = ("lineclear/site.css", "lineclear/icon.svg", "lineclear/questions/question.css")
_BRINGS_IN = re.compile(r"""(?:\bfrom |\bimport[ (]|\burl\()["'](\.[^"']+)["']""")


def _read(name: str) -> bytes:
    return Path(str(finders.find(name))).read_bytes()


@cache
def kept_files(roots: tuple[str, ...]) -> tuple[list[str], str]:
    """These files with all that they bring in, and a digest that changes with any of them."""
    names, digest = [*_COMMON, *roots], hashlib.sha256()
    for name in names:  # it grows as imports are found
        content = _read(name)
        digest.update(content)
        for relative in _BRINGS_IN.findall(content.decode()) if name.endswith((".js", ".css")) else ():
            found = posixpath.normpath(posixpath.join(posixpath.dirname(name), relative))
            if found not in names:
                names.append(found)
    return names, digest.hexdigest()[:16]


@dataclass(frozen=True)
class OfflinePage:
    """The template `APP/offline.html`, with its own files."""

    app: str
    files: tuple[str, ...]
    patience: int | None = None  # seconds after which a slow server counts as away

    def urls(self, folder: str = "") -> list[URLPattern]:
        """A service worker controls only the paths in and below its own folder."""
        shell = login_not_required(never_cache(require_safe(self.shell)))
        return [
            path(f"{folder}offline/", shell, name="offline"),
            path(f"{folder}worker.js", never_cache(require_safe(self.worker)), name="worker"),
        ]

    def _page(self) -> str:
        # With no request, so that no name, token or message can get into a page that outlasts a sign-out.
        return render_to_string(f"{self.app}/offline.html", {"LANGUAGE_CODE": get_language()})

    def shell(self, request: HttpRequest) -> HttpResponse:
        return HttpResponse(self._page(), headers={"X-Offline-Page": "1"})

    def worker(self, request: HttpRequest) -> HttpResponse:
        names, digest = kept_files(self.files)
        kept = {
            "family": f"lineclear-{self.app}-",
            "version": hashlib.sha256(f"{digest}{self._page()}".encode()).hexdigest()[:16],
            "shell": reverse(f"{self.app}:offline"),
            "files": [*map(static, names), reverse("assessments:words")],
            "patience": self.patience,
        }
        script = f"const KEPT = {json.dumps(kept)};\n{_read(_WORKER).decode()}"
        return HttpResponse(script, content_type="text/javascript; charset=utf-8")


def forget_owner(request: HttpRequest | None, **_: Any) -> None:
    """On signing out. An offline page opens a person's things only while the token is the one they had."""
    if request is not None:
        rotate_token(request)
