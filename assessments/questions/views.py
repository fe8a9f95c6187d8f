"""The bank's pages, for instructors and administrators."""

from typing import Any

from django.contrib import messages
from django.db import transaction
from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.urls import reverse
from django.utils.translation import get_language, ngettext
from django.utils.translation import gettext as _
from django.views.decorators.http import require_http_methods, require_POST, require_safe

from assessments.posts import POST_TITLES
from assessments.questions import selectors, services
from assessments.questions.content import KIND_TITLES, Content, ContentError, Kind, percent_of
from assessments.questions.dealing import as_written, deal, posed, solution
from assessments.questions.forms import FilterForm, QuestionForm
from assessments.questions.models import Picture, Question, QuestionVersion
from assessments.questions.pictures import picture_url
from training.accounts.access import role_required, signed_in
from training.accounts.models import Role
from training.forms import page_of, posted

_writers = role_required(Role.INSTRUCTOR)
_PAGE = 20


def _details(content: Content) -> list[dict[str, Any]]:
    """What an approval covers, and the key alone does not show: part marks, feedback and spare matches."""
    return [
        {
            "words": option.words or option.match,
            "earns": percent_of(option.credit) if content.has_own_weights else "",
            "note": option.note,
            "is_spare": not option.words,
        }
        for option in content.options
        if content.has_own_weights or option.note or not option.words
    ]


def _to_read(version: QuestionVersion) -> dict[str, Any]:
    """Both languages, since an approval is of both."""
    content, layout = version.content, as_written(version.content)
    languages = [language for language in ("en", "hi") if getattr(content.text, language)]
    return {
        "version": version,
        "question": version.question,
        "posts": [POST_TITLES[post] for post in version.question.posts.split()],
        "details": _details(content),
        "sides": [
            {
                "language": each,
                "posed": posed(content, layout, each),
                "solution": solution(content, layout, each),
            }
            for each in languages
        ],
    }


@require_safe
@_writers
def bank(request: HttpRequest) -> HttpResponse:
    form = FilterForm(request.GET)
    context: dict[str, Any] = {"form": form, "kinds": KIND_TITLES.items()}
    if request.GET:
        versions = selectors.found(**form.cleaned_data) if form.is_valid() else QuestionVersion.objects.none()
        page = page_of(request, versions.select_related("approval__by"), _PAGE)
        context |= {"page": page, "readings": [_to_read(version) for version in page]}
        context["any_waiting"] = any(not version.is_approved for version in page)
    else:
        topics = selectors.counts_by_topic()
        held, approved = (sum(topic[count] for topic in topics) for count in ("held", "approved"))
        context |= {"topics": topics, "held": held, "approved": approved, "waiting": held - approved}
    return render(request, "questions/bank.html", context)


@require_safe
@_writers
def question(request: HttpRequest, pk: int) -> HttpResponse:
    found = get_object_or_404(Question, pk=pk)
    versions = list(found.versions.select_related("author", "approval__by").order_by("-number"))
    version = next((each for each in versions if str(each.number) == request.GET.get("version")), versions[0])
    content, language = version.content, get_language()
    layout = deal(content, version.pk)
    context = {
        "reading": _to_read(version),
        "versions": versions,
        "is_current": version == versions[0],
        "trial": {"posed": posed(content, layout, language), "solution": solution(content, layout, language)},
    }
    return render(request, "questions/question.html", context)


@require_POST
@_writers
def approve(request: HttpRequest) -> HttpResponse:
    keys = [
        key for key in request.POST.getlist("version") if key.isascii() and key.isdigit() and len(key) < 18
    ]
    with transaction.atomic():
        for version in (versions := QuestionVersion.objects.filter(pk__in=keys)):
            services.approve(signed_in(request), version)
    if count := len(versions):
        messages.success(request, ngettext("%s question approved.", "%s questions approved.", count) % count)
    else:
        messages.error(request, _("Tick the questions that you have checked."))
    if "one" in request.POST and count:
        return redirect(versions[0].question)
    return redirect(f"{reverse('questions:bank')}?{request.GET.urlencode()}")


@require_POST
@_writers
def retire(request: HttpRequest, pk: int) -> HttpResponse:
    found = get_object_or_404(Question, pk=pk)
    services.retire(signed_in(request), found, retired="restore" not in request.POST)
    return redirect(found)


@require_http_methods(["GET", "HEAD", "POST"])
@_writers
def new(request: HttpRequest) -> HttpResponse:
    if (kind := request.GET.get("kind", Kind.SINGLE)) not in KIND_TITLES:
        raise Http404
    return _editor(request, Kind(kind), None)


@require_http_methods(["GET", "HEAD", "POST"])
@_writers
def edit(request: HttpRequest, pk: int) -> HttpResponse:
    found = get_object_or_404(Question, pk=pk)
    assert found.current
    return _editor(request, found.current.content.kind, found)


def _editor(request: HttpRequest, kind: Kind, found: Question | None) -> HttpResponse:
    form, fault = QuestionForm(kind, found, posted(request), request.FILES or None), ""
    try:
        if form.is_bound:
            form.keep_picture()
        if "more" not in request.POST and form.is_valid():
            saved = _save(request, form, found)
            messages.success(request, _("Saved."))
            return redirect(saved)
    except ContentError as error:
        fault = str(error)
    picture = Picture.objects.filter(key=str(form["picture_key"].value()).replace("\0", "")).first()
    context = {
        "form": form,
        "fault": fault,
        "question": found,
        "kind": kind.value,
        "kind_title": KIND_TITLES[kind],
        "picture": picture and picture_url(picture.key),
    }
    return render(request, "questions/edit.html", context)


@transaction.atomic
def _save(request: HttpRequest, form: QuestionForm, found: Question | None) -> Question:
    actor, content = signed_in(request), form.content()
    if found is None:
        return services.add_question(actor, content, **form.filing())
    current = Question.objects.select_for_update().get(pk=found.pk).current
    assert current
    if form.cleaned_data["read_version"] != current.number and content != current.content:
        form.data["read_version"] = current.number  # type: ignore[index]
        raise ContentError(
            _("Someone has changed this question since you opened it. Save again to put yours after theirs.")
        )
    services.revise(
        actor, found, content, anew=form.cleaned_data["zone"] != found.zone
    )  # zones' rules differ
    services.refile(actor, found, **form.filing())
    return found
