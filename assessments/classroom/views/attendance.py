"""Taking attendance, and its sheet."""

from datetime import date, timedelta
from decimal import Decimal

from django.contrib import messages
from django.core.exceptions import ValidationError
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.utils import timezone
from django.utils.translation import gettext as _
from django.utils.translation import pgettext
from django.views.decorators.cache import never_cache
from django.views.decorators.http import require_safe

from assessments.classroom import attendance
from assessments.classroom.models import Attendance, Batch
from assessments.classroom.selectors import batch_to_run, roll_of, staff_no_of
from training.accounts.access import signed_in
from training.spreadsheets import cells
from training.spreadsheets.writing import download, write

_DAYS_TO_A_PAGE = 24


def _letters() -> dict[str, str]:
    return {
        "present": pgettext("attendance", "P"),
        "absent": pgettext("attendance", "A"),
        "leave": pgettext("attendance", "L"),
    }


def _changes(request: HttpRequest, batch: Batch) -> dict[int, str]:
    """Only what the instructor altered, so that a page opened earlier undoes nobody else's marks."""
    changes = {}
    for pk in roll_of(batch).values_list("pk", flat=True):
        mark, was = request.POST.get(f"mark-{pk}"), request.POST.get(f"was-{pk}", "")
        if mark == "" and "rest" in request.POST:
            mark = Attendance.Mark.PRESENT
        if mark in ("", *Attendance.Mark.values) and mark != was:
            changes[pk] = str(mark)
    return changes


@never_cache
def take(request: HttpRequest, pk: int) -> HttpResponse:
    user = signed_in(request)
    batch = batch_to_run(user, pk)
    day = last = min(timezone.localdate(), batch.ends_on)
    try:
        if asked := request.GET.get("day", "")[:40]:
            day = cells.day(asked)
            attendance.check_day(batch, day)
        if request.method == "POST":
            attendance.mark_day(user, batch, day, _changes(request, batch))
            messages.success(request, _("Saved."))
            return redirect(request.get_full_path())
    except ValidationError as error:
        messages.error(request, error.messages[0])
        return redirect("classroom:attendance", pk)
    marks = attendance.marks_on(batch, day)
    context = {
        "batch": batch,
        "tab": "attendance",
        "day": day,
        "has_begun": day >= batch.starts_on,
        "previous": day - timedelta(1) if day > batch.starts_on else None,
        "next": day + timedelta(1) if day < last else None,
        "rows": [(each, staff_no_of(each.user), marks.get(each.pk)) for each in roll_of(batch)],
        "choices": [*Attendance.Mark.choices, ("", _("Not marked"))],
    }
    return render(request, "classroom/attendance.html", context)


@never_cache
@require_safe
def sheet(request: HttpRequest, pk: int, ending: str = "") -> HttpResponse:
    batch = batch_to_run(signed_in(request), pk)
    register, days, letters = attendance.register_of(batch), attendance.days_of(batch), _letters()

    def marks(line: attendance.RegisterLine, some: list[date]) -> list[str]:
        return [letters.get(line.marks.get(day, ""), "") for day in some]

    if ending:
        dates = [f"{day:%d.%m.%Y}" for day in days]
        header = [_("Staff number"), _("Name"), _("Days present"), _("Days held"), _("Withdrawn"), *dates]
        rows = (
            [
                line.staff_no,
                line.enrolment.user.name,
                Decimal(line.present),
                Decimal(len(register.held)),
                line.enrolment.withdrawn_at and timezone.localdate(line.enrolment.withdrawn_at),
                *marks(line, days),
            ]
            for line in register.lines
        )
        return download("attendance", ending, write(ending, "attendance", header, rows))
    parts = [days[start : start + _DAYS_TO_A_PAGE] for start in range(0, len(days), _DAYS_TO_A_PAGE)]
    context = {
        "batch": batch,
        "tab": "attendance",
        "held": len(register.held),
        "key": [(letters[mark], label) for mark, label in Attendance.Mark.choices],
        "pages": [(some, [(line, marks(line, some)) for line in register.lines]) for some in parts],
    }
    return render(request, "classroom/attendance_sheet.html", context)
