"""What is shut to a candidate while their paper is open: whatever gives rules, hints or keys.

Self-study shuts itself, since it must also empty the device.
"""

from collections.abc import Mapping
from typing import Any

from django.contrib import messages
from django.http import HttpRequest, HttpResponse, JsonResponse
from django.shortcuts import redirect
from django.utils.deprecation import MiddlewareMixin
from django.utils.translation import gettext as _

from assessments.exams.models import Item
from assessments.exams.selectors import in_examination
from training.accounts.models import User

APPS = {"rules", "questions", "authoring"}  # an instructor may be a candidate too
# A desk's poll is not among them: it is the site's commonest call, and nothing can be asked through it.
DESK = {"assessments:desk", "assessments:move"}
PAGES = DESK | {f"assessments:{name}" for name in ("start", "again", "debrief", "script", "model_script")}


class ShutDuringPapers(MiddlewareMixin):
    def process_view(
        self, request: HttpRequest, _view: object, _args: object, kwargs: Mapping[str, Any]
    ) -> HttpResponse | None:
        route, user = request.resolver_match, request.user
        if not (route and (route.namespace in APPS or route.view_name in PAGES)):
            return None
        if not (isinstance(user, User) and in_examination(user)):
            return None
        if route.view_name in DESK and Item.objects.filter(attempt=kwargs["key"]).exists():
            return None
        why = _("The rules, practice and debriefs are shut until you have submitted your paper.")
        if route.view_name == "assessments:move":
            return JsonResponse({"error": why}, status=423)
        messages.error(request, why)
        return redirect("exams:home")
