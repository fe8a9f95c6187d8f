"""What every page's frame needs."""

from typing import Any

from django.conf import settings
from django.http import HttpRequest

from lineclear.navigation import navigation_of
from training.accounts import idle
from training.accounts.samples import is_demo_site


def site(request: HttpRequest) -> dict[str, Any]:
    # Functions, so that a fragment without the frame pays for none of them.
    return {
        "navigation": lambda: navigation_of(request),
        "is_demo_site": is_demo_site,
        "idle_standing": lambda: idle.standing(request),
        "languages": settings.LANGUAGES,
    }
