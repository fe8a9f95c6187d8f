from typing import Any

from django import forms
from django.core.exceptions import ValidationError
from django.db.models import Q
from django.utils.translation import gettext_lazy as _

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
