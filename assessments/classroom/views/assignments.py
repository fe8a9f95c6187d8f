"""Setting assignments, and the table of who has done them."""

from collections import Counter
from datetime import date
from typing import Any

from django import forms
from django.core.exceptions import ValidationError
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.urls import reverse
from django.utils import timezone
from django.utils.translation import get_language, gettext
from django.utils.translation import gettext_lazy as _
from django.views.decorators.cache import never_cache
from django.views.decorators.http import require_POST, require_safe

from assessments.authoring.published import offered_exercises
from assessments.classroom.assignments import people_in, progress_in
from assessments.classroom.forms import PlainForm
from assessments.classroom.models import Assignment, Batch
from assessments.classroom.selectors import batch_to_run
from assessments.language import shown_whole
from assessments.posts import POST_TITLES
from assessments.questions.selectors import topic_choices
from assessments.study.syllabus import Syllabus
from training.accounts.access import signed_in
from training.audit.trail import changes_between, log, records_transaction
from training.forms import DayField, form_page, posted


class _DueForm(PlainForm):
    due_on = DayField(label=_("Due date"))

    def clean_due_on(self) -> date:
        day: date = self.cleaned_data["due_on"]
        if day < timezone.localdate():
            raise ValidationError(_("That day has passed."))
        return day


class _ExerciseForm(_DueForm):
    exercise = forms.ChoiceField(label=_("Exercise"))
    assessed = forms.BooleanField(label=_("It must be passed assessed, without hints"), required=False)
    field_order = ["exercise", "assessed"]

    def __init__(self, batch: Batch, data: Any) -> None:
        super().__init__(data)
        posts = sorted(POST_TITLES, key=lambda post: post != batch.course.post)
        offered = {post: [each.file for each in offered_exercises(post)] for post in posts}
        self.files_by_id = {file.id: file for files in offered.values() for file in files}
        self.fields["exercise"].choices = [  # type: ignore[attr-defined]
            (POST_TITLES[post], [(f.id, shown_whole(f.in_language(get_language()).title)) for f in files])
            for post, files in offered.items()
        ]

    def clean(self) -> None:
        if file := self.files_by_id.get(self.cleaned_data.get("exercise", "")):
            self.cleaned_data["exercise_title"] = file.title
            if file.guided and self.cleaned_data["assessed"]:
                self.add_error("assessed", _("A guided exercise is only practised."))


class _TopicForm(_DueForm):
    topic = forms.ChoiceField(
        label=_("Topic"), help_text=_("With how many questions each has for self-study.")
    )
    questions = forms.IntegerField(
        label=_("Questions to answer rightly"), min_value=1, max_value=500, initial=10
    )
    field_order = ["topic", "questions"]

    def __init__(self, batch: Batch, data: Any) -> None:
        super().__init__(data)
        pool = Syllabus(batch.course.post, batch.zone.code if batch.zone else "").questions()
        self.sizes = Counter(pool.values_list("question__topic", flat=True))
        self.fields["topic"].choices = [  # type: ignore[attr-defined]
            (topic, f"{title} ({self.sizes[topic]})") for topic, title in topic_choices() if self.sizes[topic]
        ]

    def clean(self) -> None:
        size = self.sizes[self.cleaned_data.get("topic", "")]
        if 0 < size < self.cleaned_data.get("questions", 0):
            self.add_error("questions", gettext("This topic has only %s.") % size)


@never_cache
@require_safe
def table(request: HttpRequest, pk: int) -> HttpResponse:
    batch = batch_to_run(signed_in(request), pk)
    people = people_in(batch)
    columns = progress_in(batch, people)
    rows = [(person, [column.each[place] for column in columns]) for place, person in enumerate(people)]
    context = {"batch": batch, "tab": "assignments", "assignments": columns, "rows": rows}
    return render(request, "classroom/assignments.html", context)


def add(request: HttpRequest, pk: int, kind: str) -> HttpResponse:
    user = signed_in(request)
    batch = batch_to_run(user, pk)
    form = (_TopicForm if kind == "topic" else _ExerciseForm)(batch, posted(request))

    def save() -> None:
        with records_transaction():
            if not batch.assignments.filter(**form.cleaned_data).exists():  # a double click
                log(user, "added", Assignment.objects.create(batch=batch, **form.cleaned_data))

    title = _("Assign questions") if kind == "topic" else _("Assign an exercise")
    return form_page(
        request, form, save, title=title, about=batch, back=reverse("classroom:assignments", args=[pk])
    )


def move(request: HttpRequest, pk: int, assignment_pk: int) -> HttpResponse:
    user = signed_in(request)
    batch = batch_to_run(user, pk)
    assignment = get_object_or_404(batch.assignments, pk=assignment_pk)
    form = _DueForm(posted(request), initial={"due_on": assignment.due_on})

    def save() -> None:
        with records_transaction():
            moved = get_object_or_404(batch.assignments, pk=assignment_pk)
            moved.due_on = form.cleaned_data["due_on"]
            moved.save()
            log(user, "changed", moved, changes=changes_between(assignment, moved))

    back = reverse("classroom:assignments", args=[pk])
    return form_page(request, form, save, title=_("Change the due date"), about=batch, back=back)


@require_POST
def remove(request: HttpRequest, pk: int, assignment_pk: int) -> HttpResponse:
    user = signed_in(request)
    batch = batch_to_run(user, pk)
    with records_transaction():
        for assignment in batch.assignments.filter(pk=assignment_pk):
            log(user, "revoked", assignment)
            assignment.delete()
    return redirect("classroom:assignments", pk)
