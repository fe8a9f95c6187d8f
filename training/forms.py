"""What the record pages' forms have in common."""

from collections.abc import Callable
from datetime import date
from typing import Any

from django import forms
from django.contrib import auth, messages
from django.core.exceptions import ValidationError
from django.core.paginator import Page, Paginator
from django.db import models
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.utils.translation import gettext_lazy as _
from django_stubs_ext import StrOrPromise

from training.accounts.access import signed_in
from training.fields import tidy
from training.spreadsheets import cells

_SAMPLE_PASSWORD = "sample"


class DayField(forms.DateField):
    """Typed day first. A browser's own date box follows the PC's language, which is often month first."""

    def __init__(self, **kwargs: Any) -> None:
        kwargs.setdefault(
            "widget", forms.DateInput({"placeholder": _("dd.mm.yyyy"), "autocomplete": "off"}, "%d.%m.%Y")
        )
        super().__init__(**kwargs)

    def to_python(self, value: Any) -> date | None:
        return None if not value or cells.is_blank(value) else cells.day(value)


class _TidyField(forms.CharField):
    def to_python(self, value: Any) -> str:
        return tidy(super().to_python(value) or "")


def _form_field(field: "models.Field[Any, Any]", **kwargs: Any) -> forms.Field | None:
    if isinstance(field, models.DateField):
        kwargs["form_class"] = DayField
    elif type(field) is models.CharField and not field.choices:
        kwargs["form_class"] = _TidyField
    return field.formfield(**kwargs)


class RecordForm(forms.ModelForm[Any]):
    required_css_class = "required"

    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        self.label_suffix = ""

    class Meta:
        formfield_callback = _form_field


def reason_field() -> forms.CharField:
    return _TidyField(
        label=_("Reason for the change"), max_length=300, help_text=_("It is kept in the audit trail.")
    )


class ReasonForm(forms.Form):
    reason = reason_field()


class SignatureForm(forms.Form):
    """The user's password, typed again. Wrong guesses count towards the lock, as they do at sign-in."""

    password = forms.CharField(
        label=_("Your password, as your signature"),
        strip=False,
        widget=forms.PasswordInput({"autocomplete": "off"}),
    )

    def __init__(self, request: HttpRequest) -> None:
        super().__init__(posted(request))
        self.request, self.user = request, signed_in(request)
        self._is_sample = self.user.is_sample and not self.user.has_usable_password()
        if self._is_sample:
            self.fields["password"].help_text = _("A sample person’s password is “%s”.") % _SAMPLE_PASSWORD

    def clean_password(self) -> str:
        typed = self.cleaned_data["password"]
        if self._is_sample:
            right = typed == _SAMPLE_PASSWORD
        else:
            right = auth.authenticate(self.request, username=self.user.username, password=typed) == self.user
        if not right:
            raise ValidationError(_("That is not your password."))
        return ""


def posted(request: HttpRequest) -> Any:
    """What to bind a form to."""
    return request.POST if request.method == "POST" else None


def form_page(
    request: HttpRequest,
    form: forms.BaseForm,
    save: Callable[[], object],
    *,
    title: StrOrPromise,
    back: str,
    button: StrOrPromise = "",
    done: StrOrPromise = "",
    template: str = "records/form.html",
    **context: Any,
) -> HttpResponse:
    """Show the form; once it is valid, `save` and go `back`, or to the path that `save` returns."""
    if form.is_valid():
        try:
            onward = save()
        except ValidationError as error:
            for field, causes in error.update_error_dict({}).items():
                form.add_error(field if field in form.fields else None, ValidationError(causes))
        else:
            messages.success(request, done or _("Saved."))
            return redirect(onward if isinstance(onward, str) else back)
    return render(
        request, template, {"form": form, "title": title, "back": back, "button": button, **context}
    )


def page_of(request: HttpRequest, items: Any, size: int = 50) -> "Page[Any]":
    return Paginator(items, size).get_page(request.GET.get("page"))


def searched_for(request: HttpRequest) -> str:
    """The text in a page's search box, fit to go into a query."""
    return tidy(request.GET.get("q", "").replace("\0", ""))
