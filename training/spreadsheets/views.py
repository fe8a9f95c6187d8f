from datetime import date
from typing import Any

from django import forms
from django.contrib import messages
from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy
from django.views.decorators.http import require_POST

from training.accounts.access import role_required, signed_in
from training.models import Role, Upload
from training.spreadsheets.exporting import export_file
from training.spreadsheets.importing import import_file
from training.spreadsheets.kinds import SHEETS
from training.spreadsheets.problems import MOST_PROBLEMS, RefusedFileError
from training.spreadsheets.reading import MOST_BYTES, MOST_ROWS, check_size
from training.spreadsheets.sheets import Sheet
from training.spreadsheets.writing import download


class _UploadForm(forms.Form):
    file = forms.FileField(
        label=gettext_lazy("CSV or XLSX file"), widget=forms.FileInput({"accept": ".csv,.tsv,.txt,.xlsx"})
    )


def _sheet(kind: str) -> Sheet:
    if kind not in SHEETS:
        raise Http404
    return SHEETS[kind]


def _page(
    request: HttpRequest, sheet: Sheet, form: _UploadForm, refused: RefusedFileError | None = None
) -> HttpResponse:
    context = {
        "sheet": sheet,
        "form": form,
        "problems": refused and refused.problems,
        "more_problems": refused and len(refused.problems) >= MOST_PROBLEMS,
        "most_megabytes": MOST_BYTES // 2**20,
        "most_rows": f"{MOST_ROWS:,}",
    }
    return render(request, "records/import.html", context)


def _as_understood(value: Any) -> Any:
    if isinstance(value, bool):
        return _("yes") if value else _("no")
    return value if isinstance(value, date) else "" if value is None else str(value)


@role_required(Role.SUPERVISOR)
def index(request: HttpRequest) -> HttpResponse:
    return render(request, "records/spreadsheets.html", {"sheets": SHEETS.values()})


@role_required(Role.SUPERVISOR)
def preview(request: HttpRequest, kind: str) -> HttpResponse:
    sheet, user = _sheet(kind), signed_in(request)
    form = _UploadForm(request.POST, request.FILES) if request.method == "POST" else _UploadForm()
    if not form.is_valid():
        return _page(request, sheet, form)
    file = form.cleaned_data["file"]
    try:
        check_size(file.size)
        content = file.read()
        report = import_file(user, sheet, file.name, content, dry_run=True)
    except RefusedFileError as refused:
        return _page(request, sheet, form, refused)
    Upload.objects.filter(user=user, kind=kind).delete()
    context = {
        "sheet": sheet,
        "report": report,
        "counts": report.as_json(),
        "rows": [(line.row, map(_as_understood, line.cells)) for line in report.first_lines],
        "upload": Upload.objects.create(user=user, kind=kind, name=file.name, content=content),
    }
    return render(request, "records/import_preview.html", context)


@require_POST
@role_required(Role.SUPERVISOR)
def confirm(request: HttpRequest, pk: int) -> HttpResponse:
    user = signed_in(request)
    upload = get_object_or_404(Upload, pk=pk, user=user)
    sheet = _sheet(upload.kind)
    try:
        report = import_file(user, sheet, upload.name, bytes(upload.content))
    except RefusedFileError as refused:
        return _page(request, sheet, _UploadForm(), refused)
    # The upload stays until the daily task drops it, so a second click just finds every row unchanged.
    done = _("%(name)s is imported: %(created)s new, %(updated)s changed, %(unchanged)s unchanged.")
    messages.success(request, done % {"name": upload.name, **report.as_json()})
    return redirect("records:spreadsheets")


@role_required(Role.SUPERVISOR)
def export(request: HttpRequest, kind: str, ending: str, empty: bool = False) -> HttpResponse:
    content = export_file(signed_in(request), _sheet(kind), ending, empty=empty)
    return download(f"{kind}-template" if empty else kind, ending, content)
