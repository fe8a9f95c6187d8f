"""Importing a book by page, what an edition changed, and entering its amendment."""

from collections.abc import Iterator
from difflib import SequenceMatcher
from typing import Any

from django import forms
from django.contrib import messages
from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.urls import reverse
from django.utils.text import Truncator
from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy
from django.views.decorators.http import require_safe

from assessments.rules.uses import all_uses
from assessments.rules.views import READERS
from rulebook.library import importing
from rulebook.library.models import Edition, Kind, Rule
from rulebook.library.reading import MOST_BYTES, RefusedBookError
from training.accounts.access import role_required, signed_in
from training.accounts.models import Role
from training.forms import form_page, page_of, posted
from training.models import Amendment, Station, WorkingRules, Zone
from training.registers import services as registers
from training.registers.views import REGISTERS

_WORDS_OF_CONTEXT = 15


class ImportForm(forms.Form):
    file = forms.FileField(
        label=gettext_lazy("File"), help_text=gettext_lazy("The whole book, as text or PDF.")
    )
    book = forms.CharField(
        label=gettext_lazy("Which book"),
        required=False,
        max_length=56,
        help_text=gettext_lazy(
            "Leave blank to go by its title page. Or name it: gsr-SCR, swr-DMK, gwi-ST-59, handbook-gates."
        ),
    )


@role_required(Role.ADMINISTRATOR)
def upload(request: HttpRequest) -> HttpResponse:
    form = ImportForm(posted(request), request.FILES or None)
    report = None
    if form.is_valid():
        file = form.cleaned_data["file"]
        try:
            report = importing.import_book(
                file.read(MOST_BYTES + 1),
                file.name,
                named=form.cleaned_data["book"],
                by=signed_in(request).name,
                dry_run="check" in request.POST,
            )
        except RefusedBookError as refused:
            form.add_error("book" if refused.wants_name else "file", str(refused))
    if report and report.edition:
        messages.success(request, _("The book has been imported."))
        return redirect(report.edition)
    return render(request, "rules/import.html", {"form": form, "report": report})


def _edition(slug: str, number: int) -> Edition:
    return get_object_or_404(Edition.objects.select_related("book"), book__slug=slug, number=number)


def _difference(old: str, new: str) -> Iterator[tuple[str, str]]:
    """Runs of words, each "same", "old" or "new". Long unchanged runs are cut short."""
    before, after = old.split(), new.split()
    for change, a, b, c, d in SequenceMatcher(None, before, after).get_opcodes():
        same = before[a:b]
        if change != "equal":
            yield from (run for run in (("old", " ".join(same)), ("new", " ".join(after[c:d]))) if run[1])
        elif len(same) > 3 * _WORDS_OF_CONTEXT:
            yield "same", " ".join([*same[:_WORDS_OF_CONTEXT], "…", *same[-_WORDS_OF_CONTEXT:]])
        else:
            yield "same", " ".join(same)


def _changed(edition: Edition) -> list[tuple[str, str]]:
    return [(how, n) for how in ("changed", "removed", "added") for n in edition.changes.get(how, ())]


def _blank_entry(edition: Edition) -> Amendment | WorkingRules | None:
    """The line that this edition makes in the records, if they know its zone, station or gate."""
    book = edition.book
    if book.kind == Kind.GSR:
        zone = Zone.objects.filter(code__iexact=book.code).first()
        return Amendment(zone=zone) if zone else None
    station = None if book.kind == Kind.HANDBOOK else Station.objects.filter(code__iexact=book.code).first()
    return WorkingRules(station=station) if station else None


@require_safe
@role_required(*READERS)
def edition(request: HttpRequest, slug: str, number: int) -> HttpResponse:
    found = _edition(slug, number)
    page, uses = page_of(request, _changed(found), 25), all_uses()
    stored = Rule.objects.filter(
        edition__book=found.book, edition__number__in=(number - 1, number), number__in=[n for _how, n in page]
    )
    texts = {(rule.edition.number, rule.number): rule.text for rule in stored.select_related("edition")}
    changes: list[dict[str, Any]] = [
        {
            "how": how,
            "number": name,
            "runs": list(_difference(texts.get((number - 1, name), ""), texts.get((number, name), ""))),
            "uses": [use for use in uses if use.cites(found.book, name)],
        }
        for how, name in page
    ]
    context = {"edition": found, "page": page, "changes": changes, "can_enter": bool(_blank_entry(found))}
    return render(request, "rules/edition.html", context)


@role_required(Role.ADMINISTRATOR)
def amendment(request: HttpRequest, slug: str, number: int) -> HttpResponse:
    found = _edition(slug, number)
    entry = _blank_entry(found)
    if entry is None:
        raise Http404
    summary = Truncator(", ".join(name for _how, name in _changed(found))).chars(500)
    register = REGISTERS["amendments" if isinstance(entry, Amendment) else "swr"]
    form = register.form(request, entry, {"book": "G&SR", "summary": summary})
    onward = register.back(getattr(entry, register.owner))

    def save() -> str:
        registers.enter(signed_in(request), form.instance)
        return onward

    title = _("Enter it in the assurance register")
    about = _("Once it is entered, the staff concerned are asked to sign for it.")
    return form_page(request, form, save, title=title, about=about, back=found.get_absolute_url())


@role_required(Role.ADMINISTRATOR)
def withdraw(request: HttpRequest, slug: str, number: int) -> HttpResponse:
    found = _edition(slug, number)
    if not found.is_current:
        raise Http404

    def save() -> str:
        importing.withdraw(found)
        return reverse("rules:library")

    return form_page(
        request,
        forms.Form(posted(request)),
        save,
        title=_("Withdraw this edition"),
        about=str(found),
        explanation=_("Its text is deleted. The edition before it, if there is one, is used again."),
        button=_("Withdraw this edition"),
        back=found.get_absolute_url(),
    )
