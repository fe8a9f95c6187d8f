"""An instructor sets a paper."""

from collections.abc import Callable
from datetime import timedelta
from typing import Any

from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect
from django.urls import reverse
from django.utils import timezone
from django.utils.translation import gettext as _
from django.views.decorators.http import require_POST, require_safe

from assessments.classroom.selectors import batch_to_run, batches_of, batches_run_by, trainees_of
from assessments.exams import drawing, forms, selectors, setting
from assessments.exams.models import Candidate, Line, Paper, Part
from assessments.exams.views.common import attempt_to, paper_page, run_paper
from assessments.questions.models import QuestionVersion
from assessments.questions.selectors import examinable, studiable
from training.accounts.access import signed_in
from training.forms import form_page, posted


def _contents_url(paper: Paper) -> str:
    return reverse("exams:contents", args=[paper.pk])


def _in_draft(paper: Paper, change: Callable[[], object]) -> Callable[[], None]:
    def save() -> None:
        with setting.editing(paper):
            change()

    return save


def _draft_form(request: HttpRequest, paper: Paper, form: Any, title: str) -> HttpResponse:
    save = _in_draft(paper, form.save)
    return form_page(request, form, save, title=title, about=paper.title, back=_contents_url(paper))


def new(request: HttpRequest, batch_pk: int) -> HttpResponse:
    user = signed_in(request)
    batch = batch_to_run(user, batch_pk)
    if batch in batches_of(user):
        raise Http404
    now = timezone.now().replace(second=0, microsecond=0)
    paper = Paper(
        batch=batch,
        author=user,
        zone=batch.zone,
        minutes=60,
        opens_at=now,
        closes_at=now + timedelta(hours=3),
    )
    form = forms.PaperForm(posted(request), instance=paper)
    return form_page(
        request,
        form,
        lambda: _contents_url(form.save()),
        title=_("Set a paper"),
        about=batch,
        back=reverse("exams:home"),
        button=_("Go on to its parts"),
    )


def edit(request: HttpRequest, pk: int) -> HttpResponse:
    paper = run_paper(request, pk)
    return _draft_form(request, paper, forms.PaperForm(posted(request), instance=paper), _("Settings"))


@require_safe
def contents(request: HttpRequest, pk: int) -> HttpResponse:
    paper = run_paper(request, pk)
    lines = setting.lines_as_they_stand(paper)
    drawn = drawing.draw(lines, str(paper.seed))
    shown = {line.pk: drawn[line.pk] if paper.same_questions else [] for line in lines}
    versions = QuestionVersion.objects.select_related("question").in_bulk(
        [key for keys in shown.values() for key in keys]
    )
    in_play = {key for line in lines for key in (drawn[line.pk] if paper.same_questions else line.pool)}
    rows = [
        (
            line,
            len(drawn[line.pk]) < line.count and not line.exercise,
            [versions[key] for key in shown[line.pk]],
        )
        for line in lines
    ]
    return paper_page(
        request,
        paper,
        "contents",
        parts=[(part, [row for row in rows if row[0].part_id == part.pk]) for part in paper.parts.all()],
        total=sum(line.total for line in lines),
        obstacles=[] if paper.published_at else setting.obstacles(paper, lines),
        started=selectors.sittings_of(paper).exists(),
        outdated=len(in_play - set(examinable().values_list("pk", flat=True))),
        studied=len(in_play & set(studiable().values_list("pk", flat=True))),
    )


def part(request: HttpRequest, pk: int, part_pk: int | None = None) -> HttpResponse:
    paper = run_paper(request, pk)
    edited = Part(paper=paper) if part_pk is None else get_object_or_404(paper.parts, pk=part_pk)
    form = forms.PartForm(posted(request), instance=edited)
    return _draft_form(request, paper, form, _("Add a part") if part_pk is None else str(edited))


def add_line(request: HttpRequest, pk: int, part_pk: int, named: bool = False) -> HttpResponse:
    paper = run_paper(request, pk)
    within = get_object_or_404(paper.parts, pk=part_pk)
    line = Line(part=within, marks=1 if within.kind == Part.Kind.OBJECTIVE else 10)
    if within.kind == Part.Kind.SIMULATOR:
        return _draft_form(
            request, paper, forms.ExerciseForm(posted(request), instance=line), _("Add an exercise")
        )
    if named:
        form = forms.QuestionForm(posted(request), instance=line)
        return _draft_form(request, paper, form, _("Choose a question"))
    return _draft_form(
        request, paper, forms.TopicForm(posted(request), instance=line), _("Draw from a topic")
    )


@require_POST
def remove(request: HttpRequest, pk: int, part_pk: int, line_pk: int | None = None) -> HttpResponse:
    paper = run_paper(request, pk)
    parts = paper.parts.filter(pk=part_pk)
    gone = parts if line_pk is None else Line.objects.filter(part__in=parts, pk=line_pk)
    attempt_to(request, _in_draft(paper, gone.delete))
    return redirect(_contents_url(paper))


@require_POST
def publish(request: HttpRequest, pk: int) -> HttpResponse:
    paper, done = run_paper(request, pk), _("Published. The batch can see the paper now.")
    published = attempt_to(request, lambda: setting.publish(signed_in(request), paper), done)
    return redirect(paper if published else _contents_url(paper))


@require_POST
def unpublish(request: HttpRequest, pk: int) -> HttpResponse:
    paper = run_paper(request, pk)
    attempt_to(request, lambda: setting.unpublish(signed_in(request), paper))
    return redirect(_contents_url(paper))


@require_POST
def discard(request: HttpRequest, pk: int) -> HttpResponse:
    paper = run_paper(request, pk)
    return redirect(
        "exams:home" if attempt_to(request, lambda: setting.discard(paper)) else _contents_url(paper)
    )


def copy(request: HttpRequest, pk: int) -> HttpResponse:
    user, paper = signed_in(request), run_paper(request, pk)
    batches = batches_run_by(user).exclude(pk__in=batches_of(user))
    form = forms.CopyForm(posted(request), batches=batches, initial={"batch": paper.batch_id})
    return form_page(
        request,
        form,
        lambda: reverse("exams:edit", args=[setting.copy(user, paper, form.cleaned_data["batch"]).pk]),
        title=_("Copy this paper"),
        about=paper,
        back=_contents_url(paper),
        done=_("Copied. Give the new paper its title and times."),
    )


def closing(request: HttpRequest, pk: int) -> HttpResponse:
    paper = run_paper(request, pk)
    if not paper.published_at:
        return redirect("exams:edit", pk)
    form = forms.ClosingForm(posted(request), initial={"closes_at": paper.closes_at})
    return form_page(
        request,
        form,
        lambda: setting.change_closing(signed_in(request), paper, **form.cleaned_data),
        title=_("Change the closing time"),
        about=paper,
        explanation=_(
            "A time that has passed closes the paper now, and ends the sittings that are under way."
        ),
        back=paper.get_absolute_url(),
    )


def allowance(request: HttpRequest, pk: int, user_pk: int) -> HttpResponse:
    paper = run_paper(request, pk)
    person = get_object_or_404(trainees_of(paper.batch), pk=user_pk)
    candidate = paper.candidates.filter(user=person).first() or Candidate(paper=paper, user=person)
    form = forms.AllowanceForm(posted(request), instance=candidate)

    def save() -> None:
        extra = (candidate.extra_minutes, candidate.extra_attempts)
        setting.allow(signed_in(request), paper, person, *extra, form.cleaned_data["reason"])

    return form_page(
        request,
        form,
        save,
        title=_("Extra time or attempts"),
        about=f"{person}: {paper}",
        explanation=_("Extra time reaches a sitting that is under way, and runs on past the closing time."),
        back=paper.get_absolute_url(),
    )
