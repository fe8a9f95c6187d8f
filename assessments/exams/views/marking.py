"""An instructor's judgement: written answers, keys and simulator findings."""

from typing import Any
from uuid import UUID

from django.contrib import messages
from django.core.exceptions import ValidationError
from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect
from django.urls import reverse
from django.utils.translation import get_language
from django.utils.translation import gettext as _

from assessments.attempts.selectors import finished_attempt
from assessments.exams import forms, grading, overruling, regrading, scoring, selectors
from assessments.exams.models import Item
from assessments.exams.views.common import paper_page, run_paper
from assessments.language import shown
from assessments.questions.dealing import answer_in_words, deal, right_response
from assessments.questions.models import QuestionVersion
from assessments.questions.putting import put
from training.accounts.access import signed_in
from training.forms import form_page, page_of, posted


def marking(request: HttpRequest, pk: int, item_pk: int | None = None) -> HttpResponse:
    """One answer at a time, question by question, in an order that says nothing of the names."""
    paper = run_paper(request, pk)
    written = selectors.written_answers(paper).select_related("version", "line", "sitting__candidate__user")
    written = written.order_by("version_id", "sitting_id")
    item = written.filter(awarded=None).first() if item_pk is None else get_object_or_404(written, pk=item_pk)
    marked = page_of(request, written.filter(awarded__isnull=False).select_related("marked_by"), 30)
    if item is None or item.version is None:
        return paper_page(request, paper, "marking", marked=marked)
    initial = {"marks": item.awarded, "was": item.awarded, "remark": item.remark}
    form = forms.MarkForm(posted(request) if item_pk else None, initial=initial, label_suffix="")
    form.fields["marks"].widget.attrs |= {"max": item.line.marks, "autofocus": True}
    if form.is_valid():
        try:
            grading.mark_written(signed_in(request), item, **form.cleaned_data)
        except ValidationError as error:
            if not hasattr(error, "error_dict"):  # the page was out of date, so it is shown afresh
                messages.error(request, error.messages[0])
                return redirect("exams:mark", pk, item.pk)
            form.add_error(None, error)
        else:
            return redirect("exams:marking", pk)
    content, language = item.version.content, get_language()
    question = put(item.version, item.layout, language)
    guide = content.why.said_in(language)
    return paper_page(
        request, paper, "marking", item=item, form=form, question=question, guide=guide, marked=marked
    )


def _key_in_words(version: QuestionVersion) -> str:
    content = version.content
    layout = deal(content, 0)
    if not layout.options:
        return "; ".join(
            f"{each.words} ± {each.tolerance:f}" if each.tolerance else each.words.said_in(get_language())
            for each in content.options
        )
    return answer_in_words(content, layout, right_response(content, layout), get_language())


def ruling(request: HttpRequest, pk: int, version_pk: int) -> HttpResponse:
    paper = run_paper(request, pk)
    dealt = Item.objects.filter(sitting__candidate__paper=paper).values("version")
    version = get_object_or_404(QuestionVersion, pk=version_pk, pk__in=dealt)
    stands = scoring.keys_of(paper).get(version.pk, version)
    choices: dict[str, QuestionVersion | None] = {
        str(each.number): each for each in regrading.keys_on_offer(version)
    }
    choices = {name: key for name, key in (choices | {"void": None}).items() if key != stands}
    chosen = request.GET.get("key", "")
    context: dict[str, Any] = {
        "paper": paper,
        "version": version,
        "stands": stands,
        "stands_words": stands and _key_in_words(stands),
        "choices": [(name, key, key and _key_in_words(key)) for name, key in choices.items()],
        "chosen": chosen if chosen in choices else "",
        "unfit": version.question.current not in (stands, version, *choices.values()),
    }
    back = reverse("exams:questions", args=[pk])
    form = forms.RulingForm(posted(request) if chosen in choices else None, label_suffix="")
    changes = regrading.preview(paper, version, choices[chosen]) if chosen in choices else []
    return form_page(
        request,
        form,
        lambda: regrading.rule(signed_in(request), paper, version, choices[chosen], **form.cleaned_data),
        title=_("Void or regrade a question"),
        back=back,
        done=_("Done, and logged. Results are worked out again."),
        template="exams/ruling.html",
        changes=changes,
        seen=regrading.fingerprint(changes),
        **context,
    )


def overrule(request: HttpRequest, key: UUID, place: int, restores: bool = False) -> HttpResponse:
    user = signed_in(request)
    attempt = finished_attempt(user, key)
    findings = attempt.debrief.document["findings"]
    if not overruling.may_overrule(user, attempt) or place >= len(findings):
        raise Http404
    aside = overruling.set_aside(attempt)
    passed, score = overruling.judged_without(attempt, aside - {place} if restores else aside | {place})
    effect = _("The score goes from %(before)s to %(after)s, and the exercise is then: %(outcome)s.") % {
        "before": attempt.score,
        "after": score,
        "outcome": _("Passed") if passed else _("Failed"),
    }
    form = forms.LoggedForm(posted(request), label_suffix="")
    form.fields["reason"].help_text = _("It is logged, and the candidate reads it in the debrief.")
    title = _("Restore the finding") if restores else _("Overrule the finding")
    return form_page(
        request,
        form,
        lambda: overruling.overrule(user, attempt, place, form.cleaned_data["reason"], restores=restores),
        title=title,
        button=title,
        about=f"{attempt.user}, {findings[place]['time']}: {shown(findings[place]['did'])}",
        explanation=effect,
        back=attempt.get_absolute_url(),
    )
