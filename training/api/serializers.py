from typing import Any

from django.db.models import QuerySet
from rest_framework import serializers

from training import models
from training.accounts.access import staff_seen_by
from training.fields import tidy
from training.rules.catalogue import CERTIFICATE_KINDS
from training.rules.posts import standard_designation
from training.rules.requirement import State


class _Code(serializers.SlugRelatedField[Any]):
    """Records name each other by code or staff number, in any letter case."""

    def to_internal_value(self, data: Any) -> Any:
        return super().to_internal_value(serializers.CharField().run_validation(data).upper())


class _StaffNo(_Code):
    def get_queryset(self) -> QuerySet[models.Staff]:
        return staff_seen_by(self.context["request"].user)


def _station(**options: Any) -> _Code:
    return _Code(slug_field="code", queryset=models.Station.objects.all(), **options)


def _section(**options: Any) -> _Code:
    return _Code(slug_field="code", queryset=models.Section.objects.all(), **options)


class StationSerializer(serializers.ModelSerializer[models.Station]):
    zone = serializers.CharField(source="zone.code")
    division = serializers.CharField(source="division.name", allow_null=True)

    class Meta:
        model = models.Station
        fields = ["code", "name", "zone", "division", "kind", "panel", "ohe", "interlocked"]


class SectionSerializer(serializers.ModelSerializer[models.Section]):
    part_of = _section(allow_null=True)

    class Meta:
        model = models.Section
        fields = ["code", "name", "kind", "lines", "part_of"]


class StaffSerializer(serializers.ModelSerializer[models.Staff]):
    headquarters = _station()
    standing = serializers.ChoiceField(
        [*map(str, State)], allow_blank=True, help_text="Today’s. Blank once out of service."
    )

    class Meta:
        model = models.Staff
        fields = ["staff_no", "name", "designation", "headquarters", "group", "left_on", "standing"]


_STAMPS = ["id", "entered_at", "struck_at", "strike_reason"]


class EntrySerializer(serializers.ModelSerializer[Any]):
    def validate(self, attrs: dict[str, Any]) -> dict[str, Any]:
        return {name: tidy(value) if isinstance(value, str) else value for name, value in attrs.items()}


class _StaffEntrySerializer(EntrySerializer):
    staff_no = _StaffNo(source="staff", slug_field="staff_no")


class PostingSerializer(_StaffEntrySerializer):
    headquarters = _station()

    class Meta:
        model = models.Posting
        fields = ["staff_no", "since", "designation", "headquarters", "traction", "fog_signalman", *_STAMPS]

    def validate_designation(self, designation: str) -> str:
        return standard_designation(designation)


class DutySerializer(_StaffEntrySerializer):
    station = _station()

    class Meta:
        model = models.Duty
        fields = ["staff_no", "station", "start", "end", *_STAMPS]


class AbsenceSerializer(_StaffEntrySerializer):
    class Meta:
        model = models.Absence
        fields = ["staff_no", "start", "end", "cause", *_STAMPS]


class EndorsementSerializer(serializers.ModelSerializer[models.Endorsement]):
    class Meta:
        model = models.Endorsement
        fields = ["action", "on", "until", "office", "reason", *_STAMPS]


class CertificateSerializer(_StaffEntrySerializer):
    station = _station(required=False, allow_null=True)
    section = _section(required=False, allow_null=True)
    endorsements = EndorsementSerializer(many=True, read_only=True)

    class Meta:
        model = models.Certificate
        fields = [
            "staff_no",
            "kind",
            "issued_on",
            "valid_to",
            "number",
            "issued_by",
            "countersigned_by",
            "station",
            "section",
            "traction",
            "category",
            "course",
            "place",
            "office",
            "awaits",
            "endorsements",
            *_STAMPS,
        ]


class AssuranceSerializer(_StaffEntrySerializer):
    station = _station()

    class Meta:
        model = models.Assurance
        fields = ["staff_no", "kind", "station", "signed_on", "reference", "method", *_STAMPS]


class TripSerializer(_StaffEntrySerializer):
    section = _section()

    class Meta:
        model = models.Trip
        fields = [
            "staff_no",
            "section",
            "date",
            "direction",
            "purpose",
            "night",
            "line",
            "train",
            "traction",
            *_STAMPS,
        ]


class WorkingRulesSerializer(EntrySerializer):
    station = _station()

    class Meta:
        model = models.WorkingRules
        fields = ["station", "edition", "slip", "issued_on", "in_force_from", "summary", *_STAMPS]


class StrikeSerializer(serializers.Serializer[Any]):
    reason = serializers.CharField(max_length=300)


class QuestionSerializer(serializers.Serializer[Any]):
    staff_no = serializers.CharField()
    on = serializers.DateField(required=False, help_text="Today if left out.")
    station = serializers.CharField(
        required=False, help_text="The station of duty or headquarters if left out."
    )
    section = serializers.CharField(required=False, help_text="Always give it when booking a train.")
    certificate = serializers.ListField(
        child=serializers.ChoiceField(list(CERTIFICATE_KINDS)),
        required=False,
        help_text="Further certificates that this duty needs.",
    )


class RequirementSerializer(serializers.Serializer[Any]):
    kind = serializers.CharField()
    subject = serializers.CharField(allow_blank=True)
    met = serializers.BooleanField()
    state = serializers.ChoiceField([*map(str, State)])
    valid_to = serializers.DateField(allow_null=True)
    due_from = serializers.DateField(allow_null=True)
    rule = serializers.CharField(allow_blank=True)
    reason = serializers.CharField()
    assumed = serializers.BooleanField()
    borrowed = serializers.BooleanField()
    trips_needed = serializers.DictField(child=serializers.IntegerField(), required=False)


class FitnessSerializer(serializers.Serializer[Any]):
    staff_no = serializers.CharField()
    name = serializers.CharField()
    on = serializers.DateField()
    station = serializers.CharField(allow_null=True)
    section = serializers.CharField(allow_null=True)
    fit = serializers.BooleanField()
    requirements = RequirementSerializer(many=True)
    reminders = RequirementSerializer(many=True)
    notes = serializers.ListField(child=serializers.CharField())
