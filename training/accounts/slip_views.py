"""Making a sign-in slip for a forgotten password, and using any slip."""

from collections.abc import Iterable
from typing import Any
from urllib.parse import urlsplit

import segno
from django import forms
from django.conf import settings
from django.contrib import auth, messages
from django.contrib.auth import password_validation
from django.contrib.auth.decorators import login_not_required
from django.core.exceptions import ValidationError
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, render
from django.urls import reverse
from django.utils import timezone
from django.utils.translation import gettext_lazy as _
from django.views.decorators.debug import sensitive_post_parameters
from django_stubs_ext import StrOrPromise

from training.accounts import idle, slips
from training.accounts.access import role_required, signed_in
from training.accounts.forms import own_device_field
from training.accounts.models import Role
from training.accounts.sign_in import BACKEND
from training.forms import SignatureForm, form_page, posted


def _new_password(label: StrOrPromise, help_text: StrOrPromise = "") -> forms.CharField:
    widget = forms.PasswordInput({"autocomplete": "new-password"})
    return forms.CharField(label=label, help_text=help_text, strip=False, max_length=200, widget=widget)


class _SlipForm(forms.Form):
    required_css_class = "required"

    code = forms.CharField(
        label=_("Code on the slip"),
        max_length=40,
        widget=forms.TextInput(
            {"autocomplete": "off", "autocapitalize": "characters", "spellcheck": "false"}
        ),
    )
    password = _new_password(_("Choose a password"), _("At least 8 characters. Tell it to nobody."))
    again = _new_password(_("Type it again"))
    own_device = own_device_field()

    def clean_code(self) -> str:
        code: str = self.cleaned_data["code"]
        self.holder = slips.holder_of(code)
        return code

    def clean_password(self) -> str:
        password: str = self.cleaned_data["password"]
        password_validation.validate_password(password, getattr(self, "holder", None))
        return password

    def clean_again(self) -> str:
        if self.cleaned_data["again"] != self.data.get("password"):
            raise ValidationError(_("The two passwords differ."))
        return ""


class _ResetForm(SignatureForm):
    as_of = forms.DateTimeField(widget=forms.HiddenInput, initial=lambda: timezone.now().isoformat())


def to_print(request: HttpRequest, made: Iterable[slips.Slip] = ()) -> dict[str, Any]:
    """The context of accounts/_slips.html and accounts/_slip_address.html."""
    path = reverse("accounts:use_slip")
    address = settings.SITE_URL + path if settings.SITE_URL else request.build_absolute_uri(path)
    return {
        "address": address,
        "is_local": urlsplit(address).hostname in ("localhost", "127.0.0.1", "::1"),
        # After the #, the code is never sent with the address, so no server's log can hold it.
        "slips": [
            (slip, segno.make(f"{address}#{slip.code}", error="m", micro=False).svg_data_uri())
            for slip in made
        ],
    }


@sensitive_post_parameters()
@role_required(Role.SUPERVISOR)
def reset(request: HttpRequest, pk: int) -> HttpResponse:
    keeper, form, made = signed_in(request), _ResetForm(request), []
    person = get_object_or_404(slips.resettable_by(keeper), pk=pk)
    form.label_suffix = ""
    if form.is_valid():
        try:
            made.append(slips.make_reset_slip(keeper, person, form.cleaned_data["as_of"]))
        except ValidationError as error:
            form.add_error(None, error)
    back = person.staff.get_absolute_url() if hasattr(person, "staff") else reverse("accounts:list")
    context = {"person": person, "form": form, "back": back}
    return render(request, "accounts/reset.html", context | to_print(request, made))


@login_not_required
@sensitive_post_parameters()
def use_slip(request: HttpRequest) -> HttpResponse:
    form = _SlipForm(posted(request), label_suffix="")

    def save() -> str:
        user = slips.use_slip(form.cleaned_data["code"], form.cleaned_data["password"])
        auth.login(request, user, BACKEND)
        if form.cleaned_data["own_device"]:
            idle.trust_device(request)
        messages.info(request, _("Next time, sign in with the user name %s.") % user.username)
        return reverse("home")

    return form_page(
        request,
        form,
        save,
        title=_("Use your sign-in slip"),
        back=reverse("login"),
        button=_("Set my password"),
        done=_("Your password is set."),
        template="accounts/use_slip.html",
    )
