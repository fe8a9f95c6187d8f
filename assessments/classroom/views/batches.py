"""Courses, the list of batches, and each batch's own page."""

from django.core.exceptions import PermissionDenied, ValidationError
from django.db import IntegrityError
from django.db.models import Count, Model, Q
from django.forms import ModelForm
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, render
from django.urls import reverse
from django.utils import timezone
from django.utils.translation import gettext as _
from django.views.decorators.cache import never_cache
from django.views.decorators.http import require_safe

from assessments.classroom import selectors
from assessments.classroom.assignments import progress_in, progress_of
from assessments.classroom.attendance import register_of
from assessments.classroom.confirming import to_confirm_by
from assessments.classroom.forms import BatchForm, CourseForm
from assessments.classroom.models import Batch, Course
from assessments.classroom.slips import awaiting_slips
from training.accounts.access import role_required, signed_in
from training.audit.trail import changes_between, log, records_transaction
from training.forms import form_page, page_of, posted
from training.models import Role, User


def _save(actor: User, form: "ModelForm[Model]") -> Model:
    try:
        with records_transaction():
            before = type(form.instance)._default_manager.filter(pk=form.instance.pk or 0).first()
            record = form.save()
            changes = changes_between(before, record) if before else {}
            if "instructors" in form.changed_data:
                was, now = form.initial.get("instructors", []), form.cleaned_data["instructors"]
                changes["instructors"] = [", ".join(map(str, people)) for people in (was, now)]
            if changes or not before:
                log(actor, "changed" if before else "added", record, changes=changes)
    except IntegrityError:
        raise ValidationError(_("That name has just been taken.")) from None
    return record


@never_cache
@require_safe
def classes(request: HttpRequest) -> HttpResponse:
    user = signed_in(request)
    standing = Count("enrolments", filter=Q(enrolments__withdrawn_at=None))
    teaches = user.is_instructor or user.is_administrator
    context = {
        "teaches": teaches,
        "run": page_of(
            request, selectors.batches_run_by(user).annotate(size=standing).order_by("-ends_on", "name")
        ),
        "enrolled": selectors.batches_of(user),
        "courses": Course.objects.annotate(held=Count("batches")).order_by("title") if teaches else [],
        "to_confirm": to_confirm_by(user).count(),
        "today": timezone.localdate(),
    }
    return render(request, "classroom/classes.html", context)


@role_required(Role.INSTRUCTOR)
def edit_course(request: HttpRequest, pk: int | None = None) -> HttpResponse:
    user = signed_in(request)
    course = Course() if pk is None else get_object_or_404(Course, pk=pk)
    if pk and course.batches.exclude(pk__in=selectors.batches_run_by(user)).exists():
        raise PermissionDenied(_("Other instructors have batches of this course. Ask an administrator."))
    form = CourseForm(posted(request), instance=course)

    def save() -> str | None:
        _save(user, form)
        return None if pk else f"{reverse('classroom:add_batch')}?course={course.pk}"

    title = _("Change a course") if pk else _("Add a course")
    return form_page(request, form, save, title=title, back=reverse("classroom:classes"))


@role_required(Role.INSTRUCTOR)
def edit_batch(request: HttpRequest, pk: int | None = None) -> HttpResponse:
    user = signed_in(request)
    batch = Batch() if pk is None else selectors.batch_to_run(user, pk)
    initial = {} if pk else {"instructors": [user], "course": request.GET.get("course")}
    form = BatchForm(posted(request), instance=batch, initial=initial)

    def save() -> str:
        _save(user, form)
        return batch.get_absolute_url() if selectors.may_run(user, batch) else reverse("classroom:classes")

    title = _("Change a batch") if pk else _("Add a batch")
    back = batch.get_absolute_url() if pk else reverse("classroom:classes")
    return form_page(request, form, save, title=title, back=back)


@never_cache
@require_safe
def batch(request: HttpRequest, pk: int) -> HttpResponse:
    user, today = signed_in(request), timezone.localdate()
    shown = get_object_or_404(selectors.batches_seen_by(user), pk=pk)
    register, runs = register_of(shown), selectors.may_run(user, shown)
    context = {"batch": shown, "runs": runs, "today": today, "held": len(register.held), "tab": "batch"}
    if not runs:
        own = next(line for line in register.lines if line.enrolment.user == user)
        context |= {"line": own, "assignments": progress_of(user, shown)}
        return render(request, "classroom/my_batch.html", context)
    roll = [line for line in register.lines if not line.enrolment.withdrawn_at]
    context |= {
        "size": len(roll),
        "no_password": awaiting_slips(shown).count(),
        "no_record": sum(not hasattr(line.enrolment.user, "staff") for line in roll),
        "present": sum(line.marks.get(today) == "present" for line in roll),
        "is_held_today": shown.is_held_on(today),
        "is_marked_today": today in register.held,
        "assignments": progress_in(shown),
    }
    return render(request, "classroom/batch.html", context)
