"""The editor of one question, and the bank's filter."""

import re
from decimal import Decimal
from typing import Any

from django import forms
from django.core.files.uploadedfile import UploadedFile
from django.http import QueryDict
from django.utils.datastructures import MultiValueDict
from django.utils.translation import gettext
from django.utils.translation import gettext_lazy as _
from django_stubs_ext import StrOrPromise

from assessments.posts import POST_TITLES
from assessments.questions.content import (
    KIND_TITLES,
    LONGEST_TEXT,
    MOST_OPTIONS,
    Content,
    ContentError,
    Kind,
    Option,
    Words,
    credit_of,
    percent_of,
    true_or_false,
    usual_credits,
)
from assessments.questions.models import Question
from assessments.questions.pictures import store_picture
from assessments.questions.selectors import topic_choices
from assessments.questions.topics import LONGEST_TOPIC
from training.organisation.models import Zone
from training.pictures import MOST_BYTES

_SPARE_ROWS = 2
_ROWS_AT_FIRST = {
    Kind.SINGLE: 4,
    Kind.MULTIPLE: 5,
    Kind.ORDERING: 4,
    Kind.MATCHING: 4,
    Kind.SHORT: 3,
    Kind.NUMBER: 1,
}
_CHOICES = (Kind.SINGLE, Kind.MULTIPLE)


def _text(label: StrOrPromise, *, rows: int = 0, hindi: bool = False, **more: Any) -> forms.CharField:
    attrs = {"lang": "hi" if hindi else "en"}
    widget = forms.Textarea(attrs | {"rows": rows}) if rows else forms.TextInput(attrs)
    return forms.CharField(label=label, required=False, max_length=LONGEST_TEXT, widget=widget, **more)


def zone_choices() -> list[tuple[str, str]]:
    return [(zone.code, zone.name) for zone in Zone.objects.order_by("name")]


class QuestionForm(forms.Form):
    """Each row of the options has fields named `words3`, `words3_hi`, `right3` and so on."""

    OF_ONE_KIND = ("truth", "unit", "unit_hi", "case_matters", "shuffle")

    text = _text(_("In English"), rows=3)
    text_hi = _text(_("In Hindi"), rows=3, hindi=True)
    why = _text(_("In English"), rows=3)
    why_hi = _text(_("In Hindi"), rows=3, hindi=True)
    rule = _text(_("Rule"), help_text=_("Such as GR 3.68(1); SR 3.68.2."))
    picture = forms.FileField(
        label=_("Picture"),
        required=False,
        widget=forms.FileInput({"accept": "image/png,image/jpeg,image/webp"}),
    )
    picture_key = forms.CharField(required=False, widget=forms.HiddenInput)
    drop_picture = forms.BooleanField(label=_("Remove the picture"), required=False)
    picture_words = _text(_("What it shows, in English"))
    picture_words_hi = _text(_("What it shows, in Hindi"), hindi=True)
    new_topic = forms.CharField(label=_("Or a new topic"), required=False, max_length=LONGEST_TOPIC)
    posts = forms.MultipleChoiceField(
        label=_("Posts"),
        choices=list(POST_TITLES.items()),
        required=False,
        widget=forms.CheckboxSelectMultiple,
        help_text=_("With none ticked, it is for every post."),
    )
    for_study = forms.BooleanField(
        label=_("Offer it in self-study"),
        required=False,
        help_text=_("Trainees then see its key. Leave this off for a question kept for examinations."),
    )
    read_version = forms.IntegerField(required=False, widget=forms.HiddenInput)

    def __init__(
        self,
        kind: Kind,
        question: Question | None,
        data: QueryDict | None,
        files: "MultiValueDict[str, UploadedFile] | None",
    ) -> None:
        self.kind = kind
        self.old = question.current.content if question and question.current else None
        self.is_weighted = bool(self.old and self.old.has_own_weights)  # as an imported file gave them
        initial = self._initial(question) if question else {"shuffle": True}
        super().__init__(None if data is None else data.copy(), files, initial=initial, label_suffix="")
        self.fields["topic"] = forms.ChoiceField(
            label=_("Topic"), required=False, choices=[("", ""), *topic_choices()]
        )
        self.fields["zone"] = forms.ChoiceField(
            label=_("Zone"), required=False, choices=[("", _("Every zone")), *zone_choices()]
        )
        self._add_kinds_fields()
        self.row_count = self._rows_wanted(data)
        for row in range(self.row_count):
            self._add_row(row)

    def _initial(self, question: Question) -> dict[str, Any]:
        assert self.old
        assert question.current
        old = self.old
        texts = {name: getattr(old, name) for name in ("text", "why", "unit", "picture_words")}
        initial: dict[str, Any] = {
            **{name: getattr(question, name) for name in ("topic", "zone", "for_study")},
            **{name: getattr(old, name) for name in ("rule", "shuffle", "case_matters")},
            "posts": question.posts.split(),
            "picture_key": old.picture,
            "read_version": question.current.number,
            "truth": old.kind == Kind.TRUE_FALSE and str(old.options[0].credit == 1),
        }
        for row, option in enumerate(old.options):
            texts |= {f"words{row}": option.words, f"match{row}": option.match, f"note{row}": option.note}
            initial |= {f"right{row}": option.credit > 0, f"tolerance{row}": option.tolerance or None}
            initial[f"weight{row}"] = percent_of(option.credit)
        return initial | {
            f"{n}{end}": text for n, w in texts.items() for end, text in (("", w.en), ("_hi", w.hi))
        }

    def _add_kinds_fields(self) -> None:
        if self.kind == Kind.TRUE_FALSE:
            self.fields["truth"] = forms.ChoiceField(
                label=_("The statement is"),
                choices=[("True", _("True")), ("False", _("False"))],
                widget=forms.RadioSelect,
            )
        if self.kind == Kind.NUMBER:
            self.fields["unit"] = _text(_("Unit, in English"))
            self.fields["unit_hi"] = _text(_("Unit, in Hindi"), hindi=True)
        if self.kind == Kind.SHORT:
            self.fields["case_matters"] = forms.BooleanField(
                label=_("Capital letters matter"), required=False
            )
        if self.kind in (*_CHOICES, Kind.MATCHING):
            self.fields["shuffle"] = forms.BooleanField(
                label=_("Shuffle the options"),
                required=False,
                help_text=_("Options such as “All of the above” keep their place."),
            )

    def _rows_wanted(self, data: QueryDict | None) -> int:
        if self.kind not in _ROWS_AT_FIRST:
            return 0
        if data is None:
            return len(self.old.options) if self.old else _ROWS_AT_FIRST[self.kind]
        sent = sum(bool(re.fullmatch(r"words\d+", name)) for name in data)
        return min(MOST_OPTIONS, max(1, sent) + _SPARE_ROWS * ("more" in data))

    def _add_row(self, row: int) -> None:
        number = self.kind == Kind.NUMBER
        fields: dict[str, forms.Field] = {"words": _text(_("Number") if number else _("In English"))}
        if number:
            fields["tolerance"] = forms.DecimalField(
                label=_("Give or take"), required=False, min_value=0, max_digits=18
            )
        else:
            fields["words_hi"] = _text(_("In Hindi"), hindi=True)
        if self.kind == Kind.MATCHING:
            fields["match"] = _text(_("Its match, in English"))
            fields["match_hi"] = _text(_("Its match, in Hindi"), hindi=True)
        if self.is_weighted:
            fields["weight"] = forms.CharField(label=_("Earns, per cent"), required=False, max_length=20)
        elif self.kind in _CHOICES:
            fields["right"] = forms.BooleanField(label=_("Right"), required=False)
        if self.old and any(option.note for option in self.old.options):
            fields["note"] = _text(_("Feedback, in English"))
            fields["note_hi"] = _text(_("Feedback, in Hindi"), hindi=True)
        for name, field in fields.items():
            self.fields[numbered := re.sub("(_hi)?$", rf"{row}\1", name, count=1)] = field
            if "\n" in str(self.initial.get(numbered)):  # a box of one line would run the lines together
                field.widget = forms.Textarea(field.widget.attrs | {"rows": 3})

    @property
    def rows(self) -> list[list[forms.BoundField]]:
        return [
            [self[name] for name in self.fields if re.fullmatch(rf"[a-z]+{row}(_hi)?", name)]
            for row in range(self.row_count)
        ]

    def keep_picture(self) -> None:
        """Stores an upload at once, since a browser does not send a file again after a mistake."""
        data = self.data
        assert isinstance(data, QueryDict)
        if upload := self.files.get("picture"):
            data["picture_key"] = store_picture(upload.read(MOST_BYTES + 1))
        elif data.pop("drop_picture", None):
            data["picture_key"] = ""

    def _words(self, name: str) -> Words:
        return Words(en=self.cleaned_data.get(name, ""), hi=self.cleaned_data.get(f"{name}_hi", ""))

    def _options(self) -> tuple[Option, ...]:
        data, old = self.cleaned_data, self.old.options if self.old else ()
        if self.kind == Kind.TRUE_FALSE:
            fresh = true_or_false(data["truth"] == "True")
            return old if old and old[0].credit == fresh[0].credit else fresh
        rows = [
            row for row in range(self.row_count) if self._words(f"words{row}") or self._words(f"match{row}")
        ]
        right = {place for place, row in enumerate(rows) if data.get(f"right{row}")}
        if self.kind == Kind.SINGLE and len(right) > 1:
            raise ContentError(gettext("Tick only one option as right, or write a multiple choice question."))
        if self.is_weighted:
            credits = [credit_of(data[f"weight{row}"] or "0") for row in rows]
        else:
            credits = usual_credits(self.kind, len(rows), right)
        return tuple(
            Option(
                **{name: self._words(f"{name}{row}") for name in ("words", "match", "note")},
                credit=credit,
                tolerance=data.get(f"tolerance{row}") or Decimal(0),
            )
            for row, credit in zip(rows, credits, strict=True)
        )

    def content(self) -> Content:
        data = self.cleaned_data
        return Content(
            kind=self.kind,
            **{name: self._words(name) for name in ("text", "why", "unit", "picture_words")},
            options=self._options(),
            rule=data["rule"],
            picture=data["picture_key"],
            figure=self.old and self.old.figure,
            shuffle=data.get("shuffle", self.old.shuffle if self.old else True),
            case_matters=data.get("case_matters", False),
        )

    def filing(self) -> dict[str, Any]:
        data = self.cleaned_data
        return {"topic": data["new_topic"] or data["topic"]} | {
            n: data[n] for n in ("zone", "posts", "for_study")
        }


class FilterForm(forms.Form):
    q = forms.CharField(label=_("Words or rule"), required=False, max_length=200)

    def __init__(self, data: QueryDict) -> None:
        super().__init__(data, label_suffix="")
        states = [("waiting", _("Not yet approved")), ("approved", _("Approved")), ("retired", _("Retired"))]
        lists: dict[str, tuple[StrOrPromise, list[Any]]] = {
            "topic": (_("Topic"), topic_choices()),
            "post": (_("Post"), list(POST_TITLES.items())),
            "zone": (_("Zone"), zone_choices()),
            "kind": (_("Kind"), [(kind.value, title) for kind, title in KIND_TITLES.items()]),
            "state": (_("State"), states),
        }
        for name, (label, choices) in lists.items():
            self.fields[name] = forms.ChoiceField(
                label=label, required=False, choices=[("", _("All")), *choices]
            )
