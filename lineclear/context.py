"""What every page's frame needs."""

from typing import Any

from django.conf import settings
from django.http import HttpRequest
from django.urls import reverse

from training import extensions
from training.accounts import idle
from training.accounts.models import User
from training.accounts.samples import is_demo_site


def site(request: HttpRequest) -> dict[str, Any]:
    # Functions, so that a fragment without the frame pays for none of them.
    return {
        "navigation": lambda: _navigation(request),
        "is_demo_site": is_demo_site,
        "idle_standing": lambda: idle.standing(request),
        "languages": settings.LANGUAGES,
    }


def _navigation(request: HttpRequest) -> list[dict[str, Any]]:
    user = getattr(request, "user", None)
    if not isinstance(user, User):
        return []
    links = [(reverse(entry.url_name), entry) for entry in extensions.navigation_for(user)]
    current = max((url for url, _ in links if request.path.startswith(url)), key=len, default=None)
    return [
        {
            "url": url,
            "label": entry.label,
            "current": url == current,
            "count": entry.count and entry.count(user),
        }
        for url, entry in links
    ]
