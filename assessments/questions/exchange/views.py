"""The pages that import questions, by way of a preview, and export them."""

import hashlib
from typing import Any

from django import forms
from django.contrib import messages
from django.http import Http404, HttpRequest, HttpResponse, QueryDict
from django.shortcuts import redirect, render
from django.urls import reverse
from django.utils.http import content_disposition_header, urlencode
from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy
from django.views.decorators.http import require_http_methods, require_safe

from assessments.posts import POST_TITLES
from assessments.questions import selectors
from assessments.questions.content import Content, Kind, tidied
from assessments.questions.dealing import answer_in_words, as_written, right_response
from assessments.questions.exchange.columns import EXPLAINED
from assessments.questions.exchange.entries import MOST_QUESTIONS, places_in_words
from assessments.questions.exchange.formats import CONTENT_TYPES, FORMATS, export_questions
from assessments.questions.exchange.importing import CREATED, UPDATED, Choices, Report, Step, import_questions
from assessments.questions.exchange.keys import COUNTINGS
from assessments.questions.forms import FilterForm, zone_choices
from assessments.questions.topics import LONGEST_TOPIC
from training.accounts.access import role_required, signed_in
from training.models import Role, Upload
from training.spreadsheets.problems import RefusedFileError
from training.spreadsheets.reading import MOST_BYTES, check_size

_writers = role_required(Role.INSTRUCTOR)
_KIND = "questions"
_KEYS_OF = "keys:"
_SHOWN = 10
_MOST_CHANGES_SHOWN = 100


class _UploadForm(forms.Form):
    file = forms.FileField(
        label=gettext_lazy("GIFT, Aiken, Moodle XML, CSV or XLSX file"),
        widget=forms.FileInput({"accept": ".gift,.txt,.aiken,.xml,.csv,.tsv,.xlsx"}),
    )

    def clean_file(self) -> Any:
        try:
            check_size(self.cleaned_data["file"].size)
        except RefusedFileError as refused:
            raise forms.ValidationError(str(refused)) from None
        return self.cleaned_data["file"]


class _ChoicesForm(forms.Form):
    topic = forms.CharField(
        label=gettext_lazy("Topic"),
        required=False,
        max_length=LONGEST_TOPIC,
        widget=forms.TextInput({"list": "topics", "autocomplete": "off"}),
        help_text=gettext_lazy(
            "Leave it empty to use the file’s categories, or else its name or its sheets’ names."
        ),
    )
    posts = forms.MultipleChoiceField(
        label=gettext_lazy("Posts"),
        choices=list(POST_TITLES.items()),
        required=False,
        widget=forms.CheckboxSelectMultiple,
    )
    for_study = forms.BooleanField(
        label=gettext_lazy("Offer them in self-study, once approved"), required=False
    )
    skip_bad = forms.BooleanField(
        label=gettext_lazy("Leave these out, and take the good questions"), required=False
    )

    def __init__(self, data: QueryDict) -> None:
        super().__init__(data, label_suffix="")
        self.fields["zone"] = forms.ChoiceField(
            label=_("Zone"), required=False, choices=[("", _("As the file says")), *zone_choices()]
        )

    def choices(self) -> Choices:
        self.is_valid()
        data = self.cleaned_data
        keys_from = {
            name.removeprefix(_KEYS_OF): self.data[name]
            for name in self.data
            if name.startswith(_KEYS_OF) and self.data[name] in COUNTINGS
        }
        filing = {name: data[name] for name in ("topic", "zone", "posts", "for_study") if data.get(name)}
        return Choices(filing, keys_from, data["skip_bad"])


@require_http_methods(["GET", "HEAD", "POST"])
@_writers
def upload(request: HttpRequest) -> HttpResponse:
    form = _UploadForm(request.POST, request.FILES) if request.method == "POST" else _UploadForm()
    if form.is_valid():
        file, user = form.cleaned_data["file"], signed_in(request)
        Upload.objects.filter(user=user, kind=_KIND).delete()
        kept = Upload.objects.create(user=user, kind=_KIND, name=tidied(file.name), content=file.read())
        return redirect("questions:preview", kept.pk)
    form.label_suffix = ""
    context = {
        "form": form,
        "columns": EXPLAINED.items(),
        "most_megabytes": MOST_BYTES // 2**20,
        "most_questions": f"{MOST_QUESTIONS:,}",
    }
    return render(request, "questions/import.html", context)


def _key_in_words(content: Content) -> str:
    if content.kind == Kind.NUMBER:
        best = max(content.options, key=lambda option: option.credit)
        return f"{best.words} ± {best.tolerance:f}" if best.tolerance else str(best.words)
    layout = as_written(content)
    return answer_in_words(content, layout, right_response(content, layout), "en")


def _shown(step: Step) -> dict[str, Any]:
    return {
        "step": step,
        "key": _key_in_words(step.content),
        "key_before": step.before and _key_in_words(step.before),
    }


def _first_of_each_sheet(report: Report) -> list[Step]:
    sheets: dict[str, list[Step]] = {}
    for step in report.steps:
        if step.outcome == CREATED:
            sheets.setdefault(step.entry.place.sheet, []).append(step)
    return [step for steps in sheets.values() for step in steps[: max(2, _SHOWN // len(sheets))]]


def _seal(choices: Choices) -> str:
    """Of the answers that decide what the preview shows as each question's key."""
    return hashlib.sha256(repr(sorted(choices.keys_from.items())).encode()).hexdigest()


@require_http_methods(["GET", "HEAD", "POST"])
@_writers
def preview(request: HttpRequest, pk: int) -> HttpResponse:
    user = signed_in(request)
    if not (file := Upload.objects.filter(pk=pk, user=user, kind=_KIND).first()):
        messages.error(request, _("That file is no longer here. Choose it again."))
        return redirect("questions:import")
    form = _ChoicesForm(request.POST)
    choices = form.choices()
    confirmed = request.POST.get("confirm") == _seal(choices) and form.is_valid()
    report = import_questions(user, file.name, bytes(file.content), choices, dry_run=not confirmed)
    if confirmed and not report.is_refused:
        # The upload stays until the daily task drops it, so a second click finds every question unchanged.
        done = _("%(name)s is imported: %(created)s new, %(updated)s changed, %(unchanged)s unchanged.")
        messages.success(request, done % {"name": file.name, **report.counts})
        if report.reading.faults:
            messages.warning(
                request, _("Left out: %s.") % places_in_words(f.place for f in report.reading.faults)
            )
        topics = {step.question.topic for step in report.steps}
        query = f"?{urlencode({'topic': topics.pop()})}" if len(topics) == 1 else ""
        return redirect(reverse("questions:bank") + query)
    context = {
        "file": file,
        "form": form,
        "report": report,
        "format": FORMATS.get(report.form, ""),
        "seal": _seal(choices),
        "tried": "confirm" in request.POST,
        "notes": [
            (words, len(places), places_in_words(places)) for words, places in report.reading.notes.items()
        ],
        "new": [_shown(step) for step in _first_of_each_sheet(report)],
        "changed": [_shown(step) for step in report.steps if step.outcome == UPDATED][:_MOST_CHANGES_SHOWN],
        "topics": selectors.topic_choices(),
    }
    return render(request, "questions/import_preview.html", context)


@require_safe
@_writers
def export(request: HttpRequest, ending: str, template: bool = False) -> HttpResponse:
    form = FilterForm(request.GET)
    if ending not in CONTENT_TYPES or not form.is_valid():
        raise Http404
    content = export_questions(ending, [] if template else selectors.found(**form.cleaned_data))
    disposition = content_disposition_header(True, f"questions{'-template' * template}.{ending}")
    return HttpResponse(content, CONTENT_TYPES[ending], headers={"Content-Disposition": disposition})
