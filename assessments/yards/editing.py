"""Writing, checking and publishing one's own station."""

from pathlib import Path
from typing import Any
from uuid import UUID

from django.contrib import messages
from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.utils.translation import gettext as _
from django.views.decorators.cache import never_cache
from django.views.decorators.http import require_http_methods, require_POST, require_safe

from assessments.yards import chart, checking, selectors, services
from assessments.yards.models import OwnStation
from assessments.yards.views import as_file
from scenarios.files.text import MOST_BYTES, FileError, decode
from scenarios.library import built_in_stations
from training.accounts.access import role_required, signed_in
from training.extensions import Role

EXAMPLE = Path(__file__).with_name("example.yaml")


def _revision(request: HttpRequest) -> int:
    given = request.POST.get("revision", "")
    return int(given) if given.isdecimal() and len(given) < 10 else -1


def _sent(request: HttpRequest) -> str:
    """A chosen file takes the place of the text in the page."""
    if upload := request.FILES.get("file"):
        source, data = upload.name or "", upload.read(MOST_BYTES + 1)
    else:
        source, data = _("The text"), request.POST.get("text", "").encode()
    text = decode(data, source)
    if "\0" in text:
        raise FileError(source, None, _("this is not a text file"))
    if not text.strip():
        raise FileError(source, None, _("it is empty"))
    return text


def _page(request: HttpRequest, own: OwnStation | None, text: str, refusal: str = "") -> HttpResponse:
    context: dict[str, Any] = {"own": own, "text": text, "refusal": refusal, "most": MOST_BYTES}
    if own is None:
        context["built_in"] = [yard.station for yard in built_in_stations()]
    else:
        context["versions"] = own.versions.select_related("published_by").defer("text", "report")
    if own and not refusal:
        context |= {"report": own.report, "hindrance": services.hindrance(own)}
        if "verdict" in own.report:
            context |= chart.drawn(selectors.yard_of(own.text))
    return render(request, "assessments/edit_station.html", context, status=400 if refusal else 200)


def _save(request: HttpRequest, own: OwnStation | None) -> HttpResponse:
    station = own or OwnStation(author=signed_in(request))
    text = request.POST.get("text", "")
    try:
        text = _sent(request)
        services.save_draft(station, text, _revision(request))
    except (FileError, services.StationRefusedError) as error:
        return _page(request, own, text, str(error))
    return redirect(station)


@never_cache
@require_http_methods(["GET", "HEAD", "POST"])
@role_required(Role.INSTRUCTOR)
def new(request: HttpRequest) -> HttpResponse:
    if request.method == "POST":
        return _save(request, None)
    if code := request.GET.get("copy"):
        found = selectors.open_station(code)
        renamed = f"code: MY{found.yard.station.code[:6]}"
        return _page(request, None, checking.CODE_LINE.sub(renamed, found.text, count=1))
    return _page(request, None, EXAMPLE.read_text(encoding="utf-8"))


@never_cache
@require_http_methods(["GET", "HEAD", "POST"])
def edit(request: HttpRequest, key: UUID) -> HttpResponse:
    own = selectors.kept_station(signed_in(request), key)
    return _save(request, own) if request.method == "POST" else _page(request, own, own.text)


@require_POST
def publish(request: HttpRequest, key: UUID) -> HttpResponse:
    """It is sent with the text in the page, so that a late change is neither lost nor published unseen."""
    user = signed_in(request)
    own = selectors.kept_station(user, key)
    typed = request.POST.get("text", own.text).replace("\r\n", "\n")
    if request.FILES or typed != own.text:
        messages.warning(request, _("Nothing was published: the text has changed. Look it over first."))
        return _save(request, own)
    try:
        version = services.publish(own, user, _revision(request))
    except services.StationRefusedError as error:
        messages.error(request, _("Nothing was published: %s") % error)
        return redirect(own)
    messages.success(request, _("Version %s is published.") % version.number)
    return redirect("assessments:station", version.station.code)


@require_POST
def retire(request: HttpRequest, key: UUID) -> HttpResponse:
    own = selectors.kept_station(signed_in(request), key)
    try:
        services.set_retired(own, request.POST.get("retired") != "no")
    except services.StationRefusedError as error:
        messages.error(request, str(error))
    return redirect(own)


@require_POST
def discard(request: HttpRequest, key: UUID) -> HttpResponse:
    own = selectors.kept_station(signed_in(request), key)
    try:
        services.discard(own)
    except services.StationRefusedError as error:
        messages.error(request, str(error))
        return redirect(own)
    messages.success(request, _("The draft is deleted."))
    return redirect("assessments:stations")


@require_safe
def draft_file(request: HttpRequest, key: UUID) -> HttpResponse:
    own = selectors.kept_station(signed_in(request), key)
    return as_file(f"{own.report.get('code', 'station')}-draft", own.text)


@require_safe
def version_file(request: HttpRequest, key: UUID, number: int) -> HttpResponse:
    own = selectors.kept_station(signed_in(request), key)
    return as_file(f"{own.code}-{number}", get_object_or_404(own.versions.all(), number=number).text)


@require_safe
def draft_chart(request: HttpRequest, key: UUID) -> HttpResponse:
    own = selectors.kept_station(signed_in(request), key)
    if "verdict" not in own.report:
        raise Http404
    return chart.workbook(selectors.yard_of(own.text))
