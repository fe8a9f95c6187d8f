from datetime import datetime
from typing import Any

from django import forms
from django.core.exceptions import ValidationError
from django.db.models import Count
from django.utils.text import Truncator
from django.utils.translation import get_language, gettext
from django.utils.translation import gettext_lazy as _

from assessments.authoring.published import offered_exercises
from assessments.exams import drawing
from assessments.exams.models import Candidate, Line, Paper, Part
from assessments.language import shown_whole
from assessments.posts import POST_TITLES, posts_with_pages
from assessments.questions.selectors import topic_choices
from assessments.questions.topics import LOCAL_TOPICS
from training.fields import validate_day
from training.forms import RecordForm, reason_field

MOST_PARTS = 10


class MomentField(forms.DateTimeField):
    """Typed day first, like every date on the site."""

    def __init__(self, **kwargs: Any) -> None:
        super().__init__(
            widget=forms.DateTimeInput({"autocomplete": "off"}, "%d.%m.%Y %H:%M"),
            help_text=_("As 25.12.2030 14:30, in Indian Standard Time."),
            **kwargs,
        )

    def validate(self, value: datetime | None) -> None:
        super().validate(value)
        if value:
            validate_day(value.date())


class PaperForm(RecordForm):
    opens_at = MomentField(label=_("Opens"))
    closes_at = MomentField(label=_("Closes"))

    class Meta(RecordForm.Meta):
        model = Paper
        fields = [
            *("title", "opens_at", "closes_at", "minutes", "attempts", "penalty", "zone", "release"),
            *("certificate_kind", "same_questions", "shows_answers", "names_hidden", "instructions"),
        ]
        widgets = {"instructions": forms.Textarea({"rows": 3})}


class PartForm(RecordForm):
    class Meta(RecordForm.Meta):
        model = Part
        fields = ["kind", "title", "pass_mark"]

    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        if self.instance.pk:
            del self.fields["kind"]

    def clean(self) -> None:
        if not self.instance.pk and self.instance.paper.parts.count() >= MOST_PARTS:
            raise ValidationError(gettext("A paper has at most %s parts.") % MOST_PARTS)


class TopicForm(RecordForm):
    topic = forms.ChoiceField(label=_("Topic"), required=False, help_text=_("With its approved questions."))

    class Meta(RecordForm.Meta):
        model = Line
        fields = ["topic", "count", "marks"]

    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        offered = drawing.on_offer(self.instance.part).order_by()
        counts = dict(offered.values_list("question__topic").annotate(Count("pk")))
        topics = [(topic, f"{title} ({counts.get(topic, 0)})") for topic, title in topic_choices()]
        general = sum(count for topic, count in counts.items() if topic not in LOCAL_TOPICS)
        _offer(self, "topic", [("", f"{gettext('Any topic')} ({general})"), *topics])


class QuestionForm(RecordForm):
    chosen = forms.TypedChoiceField(label=_("Question"), coerce=int)

    class Meta(RecordForm.Meta):
        model = Line
        fields = ["chosen", "marks"]

    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        topics: dict[str, list[tuple[int, str]]] = {}
        for version in drawing.on_offer(self.instance.part):
            text = Truncator(version.content.text.said_in(get_language())).chars(110)
            topics.setdefault(version.question.topic_title, []).append((version.question_id, text))
        _offer(self, "chosen", list(topics.items()))
        if not topics:
            self.fields["chosen"].help_text = _("No question of this kind is approved yet.")

    def clean(self) -> None:
        self.instance.question_id = self.cleaned_data.get("chosen")


class ExerciseForm(RecordForm):
    exercise = forms.ChoiceField(label=_("Exercise"), help_text=_("Candidates are not told which it is."))

    class Meta(RecordForm.Meta):
        model = Line
        fields = ["exercise", "marks"]

    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        own = self.instance.part.paper.batch.course.post
        self.titles: dict[str, str] = {}
        posts = []
        for post in sorted(posts_with_pages(), key=lambda post: post != own):
            files = [each.file for each in offered_exercises(post)]
            titles = {file.id: file.title for file in files if not (file.guided or file.free)}
            posts.append((POST_TITLES[post], [(key, shown_whole(title)) for key, title in titles.items()]))
            self.titles |= titles
        _offer(self, "exercise", posts)

    def clean(self) -> None:
        self.instance.exercise_title = self.titles.get(self.cleaned_data.get("exercise", ""), "")


def _offer(form: forms.BaseForm, name: str, choices: list[Any]) -> None:
    field = form.fields[name]
    assert isinstance(field, forms.ChoiceField)
    field.choices = choices


class CopyForm(forms.Form):
    def __init__(self, *args: Any, batches: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        self.fields["batch"] = forms.ModelChoiceField(batches, label=_("For the batch"), empty_label=None)


def logged_reason() -> forms.CharField:
    field = reason_field()
    field.label, field.help_text = _("Reason"), _("It is kept in the paper’s log.")
    return field


class LoggedForm(forms.Form):
    reason = logged_reason()


class ClosingForm(LoggedForm):
    closes_at = MomentField(label=_("Closes"))
    field_order = ["closes_at"]


class AllowanceForm(RecordForm):
    reason = logged_reason()

    class Meta(RecordForm.Meta):
        model = Candidate
        fields = ["extra_minutes", "extra_attempts"]


class RulingForm(LoggedForm):
    seen = forms.CharField(widget=forms.HiddenInput)


class MarkForm(forms.Form):
    marks = forms.DecimalField(label=_("Marks"), min_value=0, max_digits=5, decimal_places=2)
    remark = forms.CharField(label=_("Remark for the candidate"), max_length=500, required=False)
    reason = forms.CharField(label=_("Reason for the change"), max_length=300, required=False)
    was = forms.DecimalField(required=False, max_digits=5, decimal_places=2, widget=forms.HiddenInput)
