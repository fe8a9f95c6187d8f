from typing import Any

from django import forms
from django.contrib.auth import password_validation
from django.core.exceptions import ValidationError
from django.db.models import Q
from django.utils.translation import gettext_lazy as _

from assessments.classroom import slips
from assessments.classroom.models import Attendance, Batch, Course
from assessments.classroom.selectors import trainees_of
from training.forms import RecordForm
from training.models import Role, User
from training.spreadsheets import cells


class PlainForm(forms.Form):
    required_css_class = "required"

    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        self.label_suffix = ""


class CourseForm(RecordForm):
    class Meta(RecordForm.Meta):
        model = Course
        fields = ["title", "kind", "post"]
        help_texts = {"post": _("The post that the course trains for.")}


class BatchForm(RecordForm):
    class Meta(RecordForm.Meta):
        model = Batch
        fields = ["course", "name", "starts_on", "ends_on", "zone", "instructors"]
        widgets = {"instructors": forms.CheckboxSelectMultiple}

    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        batch = self.instance
        able = User.objects.filter(role__in=[Role.INSTRUCTOR, Role.ADMINISTRATOR], is_active=True)
        if batch.pk:
            able = able.exclude(pk__in=trainees_of(batch))
        self.fields["instructors"].queryset = able  # type: ignore[attr-defined]

    def clean(self) -> None:
        super().clean()
        first, last = self.cleaned_data.get("starts_on"), self.cleaned_data.get("ends_on")
        if self.instance.pk and first and last and first <= last:
            marks = Attendance.objects.filter(enrolment__batch=self.instance)
            if outside := marks.filter(Q(day__lt=first) | Q(day__gt=last)).first():
                cause = _("Attendance is marked on %s, which these dates would leave out.")
                raise ValidationError(cause % f"{outside.day:%d.%m.%Y}")


class EnrolForm(PlainForm):
    staff_no = forms.CharField(
        label=_("Staff number"),
        max_length=30,
        help_text=_("For someone who has an account but no staff number, give their user name."),
    )
    name = forms.CharField(label=_("Name"), max_length=150)

    def clean_staff_no(self) -> str:
        return cells.code(self.cleaned_data["staff_no"])

    def clean_name(self) -> str:
        if name := cells.text(self.cleaned_data["name"]):
            return name
        raise ValidationError(_("This must be filled in."))


class UploadForm(PlainForm):
    file = forms.FileField(
        label=_("CSV or XLSX file"), widget=forms.FileInput({"accept": ".csv,.tsv,.txt,.xlsx"})
    )


def _new_password(label: Any, help_text: Any = "") -> forms.CharField:
    widget = forms.PasswordInput({"autocomplete": "new-password"})
    return forms.CharField(label=label, help_text=help_text, strip=False, max_length=200, widget=widget)


class SlipForm(PlainForm):
    code = forms.CharField(
        label=_("Code on the slip"),
        max_length=40,
        widget=forms.TextInput(
            {"autocomplete": "off", "autocapitalize": "characters", "spellcheck": "false"}
        ),
    )
    password = _new_password(_("Choose a password"), _("At least 8 characters. Tell it to nobody."))
    again = _new_password(_("Type it again"))

    def clean_code(self) -> str:
        code: str = self.cleaned_data["code"]
        self.holder = slips.holder_of(code).user
        return code

    def clean_password(self) -> str:
        password: str = self.cleaned_data["password"]
        password_validation.validate_password(password, getattr(self, "holder", None))
        return password

    def clean_again(self) -> str:
        if self.cleaned_data["again"] != self.data.get("password"):
            raise ValidationError(_("The two passwords differ."))
        return ""
