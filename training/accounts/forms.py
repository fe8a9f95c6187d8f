from typing import Any

from django import forms
from django.contrib.auth import authenticate, password_validation
from django.contrib.auth.forms import AuthenticationForm, BaseUserCreationForm, PasswordChangeForm
from django.core.exceptions import ValidationError
from django.http import HttpRequest
from django.utils.translation import gettext_lazy as _

from training.accounts.models import User
from training.fields import tidy
from training.staff.models import Staff


def own_device_field() -> forms.BooleanField:
    return forms.BooleanField(
        label=_("This is my own device"),
        label_suffix="",
        required=False,
        help_text=_("It keeps you signed in. Leave it unticked on a computer that others use."),
    )


class SignInForm(AuthenticationForm):
    own_device = own_device_field()

    error_messages = {
        **AuthenticationForm.error_messages,
        "invalid_login": _("That user name and password do not match."),
    }


class ChangePasswordForm(PasswordChangeForm):
    """Wrong guesses at the old password count towards the lock, as they do at sign-in."""

    def __init__(self, request: HttpRequest, user: User, data: Any) -> None:
        super().__init__(user, data)
        self.request = request

    def clean_old_password(self) -> str:
        typed: str = self.cleaned_data["old_password"]
        if authenticate(self.request, username=self.user.get_username(), password=typed) != self.user:
            raise ValidationError(self.error_messages["password_incorrect"])
        return typed


class _NamedForm(forms.ModelForm[User]):
    def clean_username(self) -> str:
        return User.normalize_username(self.cleaned_data["username"])


class FirstAdministratorForm(_NamedForm, BaseUserCreationForm[User]):
    class Meta:
        model = User
        fields = ["username", "name"]  # the form puts the cursor in the user name


class AccountForm(_NamedForm):
    required_css_class = "required"

    staff_no = forms.CharField(
        label=_("Staff number"), required=False, help_text=_("Joins the account to that staff record.")
    )
    new_password = forms.CharField(
        label=_("New password"),
        strip=False,
        required=False,
        widget=forms.PasswordInput({"autocomplete": "new-password"}),
        help_text=_("At least 8 characters. Setting one also unlocks the account."),
    )
    field_order = ["name", "username", "new_password", "role", "staff_no"]

    class Meta:
        model = User
        fields = [
            "name",
            "username",
            "role",
            "email",
            "is_active",
            "office",
            "zones",
            "divisions",
            "stations",
        ]
        widgets = dict.fromkeys(["zones", "divisions", "stations"], forms.CheckboxSelectMultiple)
        labels = {
            "zones": _("Units: whole zones"),
            "divisions": _("Units: whole divisions"),
            "stations": _("Units: stations, depots and gates"),
        }

    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        self.label_suffix = ""
        self.fields["new_password"].required = not self.instance.pk
        if hasattr(self.instance, "staff"):
            self.initial["staff_no"] = self.instance.staff.staff_no

    def clean_staff_no(self) -> Staff | None:
        number = tidy(self.cleaned_data["staff_no"]).upper()
        staff = Staff.objects.filter(staff_no=number).first()
        if number and staff is None:
            raise ValidationError(_("No record was found for staff number “%s”.") % number)
        if staff and staff.user_id not in (None, self.instance.pk):
            raise ValidationError(_("That record already belongs to another account."))
        return staff

    def clean_new_password(self) -> str:
        password: str = self.cleaned_data["new_password"]
        if password:
            password_validation.validate_password(
                password, User(username=self.cleaned_data.get("username", ""))
            )
        return password
