"""A batch's trainees: enrolling, withdrawing, and a supervisor's confirming of their accounts."""

from django.contrib import messages
from django.core.exceptions import ValidationError
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.utils.translation import gettext as _
from django.views.decorators.cache import never_cache
from django.views.decorators.http import require_POST, require_safe

from assessments.classroom import confirming, enrolling
from assessments.classroom.attendance import register_of
from assessments.classroom.forms import EnrolForm, UploadForm
from assessments.classroom.models import Batch
from assessments.classroom.selectors import batch_to_run, staff_no_of, trainees_of
from assessments.classroom.sheet import COLUMNS, roll_sheet
from assessments.classroom.slips import awaiting_slips
from training.accounts.access import role_required, signed_in
from training.forms import page_of, posted
from training.models import Role, Upload
from training.spreadsheets.importing import import_file
from training.spreadsheets.problems import RefusedFileError
from training.spreadsheets.reading import check_size
from training.spreadsheets.writing import download, write


@never_cache
@require_safe
def roll(request: HttpRequest, pk: int) -> HttpResponse:
    batch = batch_to_run(signed_in(request), pk)
    register = register_of(batch)
    context = {
        "batch": batch,
        "tab": "roll",
        "lines": [line for line in register.lines if not line.enrolment.withdrawn_at],
        "held": len(register.held),
        "awaiting": set(awaiting_slips(batch).values_list("pk", flat=True)),
        "withdrawn": batch.enrolments.exclude(withdrawn_at=None).select_related("user"),
    }
    return render(request, "classroom/roll.html", context)


@require_safe
def roll_file(request: HttpRequest, pk: int, ending: str) -> HttpResponse:
    """In the columns that enrolment reads, so that an empty batch gives the template."""
    batch = batch_to_run(signed_in(request), pk)
    rows = [(staff_no_of(person) or person.username, person.name) for person in trainees_of(batch)]
    return download("enrolment", ending, write(ending, "enrolment", [each.name for each in COLUMNS], rows))


def _enrol_page(request: HttpRequest, batch: Batch, **context: object) -> HttpResponse:
    blank = {"batch": batch, "tab": "roll", "form": EnrolForm(), "upload_form": UploadForm()}
    return render(request, "classroom/enrol.html", blank | context)


def enrol(request: HttpRequest, pk: int) -> HttpResponse:
    user = signed_in(request)
    batch, form = batch_to_run(user, pk), EnrolForm(posted(request))
    if form.is_valid():
        try:
            done = enrolling.enrol(user, batch, **form.cleaned_data)
        except ValidationError as error:
            form.add_error(None, error)
        else:
            news = _("%s was already enrolled.") if done.outcome == "unchanged" else _("%s is enrolled.")
            messages.success(request, " · ".join([news % done.user.name, *done.notes]))
            return redirect("classroom:enrol", pk)
    return _enrol_page(request, batch, form=form)


def _kind(batch: Batch) -> str:
    return f"enrolment-{batch.pk}"


def preview(request: HttpRequest, pk: int) -> HttpResponse:
    user = signed_in(request)
    batch, form = batch_to_run(user, pk), UploadForm(request.POST, request.FILES)
    if request.method != "POST":
        return redirect("classroom:enrol", pk)
    if not form.is_valid():
        return _enrol_page(request, batch, upload_form=form)
    file, sheet = form.cleaned_data["file"], roll_sheet(batch)
    try:
        check_size(file.size)
        content = file.read()
        report = import_file(user, sheet, file.name, content, dry_run=True)
    except RefusedFileError as refused:
        return _enrol_page(request, batch, problems=refused.problems)
    Upload.objects.filter(user=user, kind=_kind(batch)).delete()
    context = {
        "batch": batch,
        "tab": "roll",
        "counts": report.as_json(),
        "warnings": report.warnings,
        "rows": sheet.enrolled,
        "upload": Upload.objects.create(user=user, kind=_kind(batch), name=file.name, content=content),
    }
    return render(request, "classroom/preview.html", context)


@require_POST
def import_upload(request: HttpRequest, pk: int, upload_pk: int) -> HttpResponse:
    user = signed_in(request)
    batch = batch_to_run(user, pk)
    upload = get_object_or_404(Upload, pk=upload_pk, user=user, kind=_kind(batch))
    try:
        report = import_file(user, roll_sheet(batch), upload.name, bytes(upload.content))
    except RefusedFileError as refused:
        return _enrol_page(request, batch, problems=refused.problems)
    done = _("%(name)s is imported: %(created)s new, %(updated)s changed, %(unchanged)s unchanged.")
    messages.success(request, done % {"name": upload.name, **report.as_json()})
    return redirect("classroom:roll", pk)


@require_POST
def withdraw(request: HttpRequest, pk: int, enrolment_pk: int) -> HttpResponse:
    user = signed_in(request)
    enrolment = get_object_or_404(batch_to_run(user, pk).enrolments, pk=enrolment_pk)
    enrolling.withdraw(user, enrolment)
    messages.success(request, _("%s is withdrawn. To undo this, enrol them again.") % enrolment.user.name)
    return redirect("classroom:roll", pk)


@require_safe
@role_required(Role.SUPERVISOR)
def accounts(request: HttpRequest) -> HttpResponse:
    waiting = page_of(request, confirming.to_confirm_by(signed_in(request)))
    return render(request, "classroom/accounts.html", {"accounts": waiting})


@require_POST
@role_required(Role.SUPERVISOR)
def confirm_account(request: HttpRequest, pk: int) -> HttpResponse:
    user = signed_in(request)
    # A second click finds it gone from the list, which is no error.
    if account := confirming.to_confirm_by(user).filter(pk=pk).first():
        try:
            confirming.confirm(user, account)
        except ValidationError as error:
            messages.error(request, error.messages[0])
        else:
            messages.success(request, _("%s may now sign assurances.") % account.user.name)
    return redirect("classroom:accounts")
