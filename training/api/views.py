from typing import Any, ClassVar

from django.db.models import QuerySet
from drf_spectacular.utils import OpenApiParameter, extend_schema, extend_schema_view
from rest_framework import exceptions, mixins, status, viewsets
from rest_framework.decorators import action
from rest_framework.request import Request
from rest_framework.response import Response
from rest_framework.views import APIView

from training import models
from training.accounts.access import signed_in, staff_seen_by, stations_seen_by
from training.api import serializers
from training.api.conventions import refuse_repeats
from training.audit.trail import changes_between, records_transaction
from training.fitness.answers import as_json
from training.fitness.forms import QuestionForm
from training.fitness.standing import refresh
from training.registers import services
from training.registers.permissions import Keeper


def _narrowed(request: Request, records: QuerySet[Any], **lookups: str) -> QuerySet[Any]:
    for parameter, lookup in lookups.items():
        if value := request.query_params.get(parameter, "").replace("\0", " ").strip():
            records = records.filter(**{f"{lookup}__iexact": value})
    return records


class Stations(viewsets.ReadOnlyModelViewSet[models.Station]):
    """The stations, depots and gates of your units."""

    queryset = models.Station.objects.none()
    serializer_class = serializers.StationSerializer
    lookup_field, lookup_value_regex = "code", r"[^\x00]+"

    def get_queryset(self) -> QuerySet[models.Station]:
        return stations_seen_by(signed_in(self.request)).select_related("zone", "division")


class Sections(viewsets.ReadOnlyModelViewSet[models.Section]):
    """Every section."""

    queryset = models.Section.objects.select_related("part_of")
    serializer_class = serializers.SectionSerializer
    lookup_field, lookup_value_regex = "code", r"[^\x00]+"


@extend_schema_view(
    list=extend_schema(parameters=[*map(OpenApiParameter, ["headquarters", "designation", "standing"])])
)
class People(viewsets.ReadOnlyModelViewSet[models.Staff]):
    """Yourself, and the staff of your units."""

    queryset = models.Staff.objects.none()
    serializer_class = serializers.StaffSerializer
    lookup_field, lookup_value_regex = "staff_no", r"[^\x00]+"

    def get_queryset(self) -> QuerySet[models.Staff]:
        staff = staff_seen_by(signed_in(self.request)).select_related("headquarters")
        refresh(staff)
        return _narrowed(
            self.request,
            staff,
            headquarters="headquarters__code",
            designation="designation",
            standing="standing",
        )


class FitnessView(APIView):
    """May this person work this station or section on this day? Not fit is an answer, with status 200."""

    @extend_schema(parameters=[serializers.QuestionSerializer], responses=serializers.FitnessSerializer)
    def get(self, request: Request) -> Response:
        asked = serializers.QuestionSerializer(data=request.query_params)
        # A misspelt or empty "section", passed over, would be answered "fit" without a look at the road.
        if unknown := set(request.query_params) - set(asked.fields):
            raise exceptions.ValidationError({name: ["There is no such parameter."] for name in unknown})
        if blank := [name for name, value in request.query_params.items() if not str(value).strip()]:
            raise exceptions.ValidationError({name: ["Give a value, or leave it out."] for name in blank})
        refuse_repeats(request, "certificate")
        asked.is_valid(raise_exception=True)
        question = QuestionForm(staff_seen_by(signed_in(request)), request.query_params)
        if question.has_error("staff_no"):
            raise exceptions.NotFound(str(question.errors["staff_no"][0]))
        if not question.is_valid():
            raise exceptions.ValidationError(
                {field: [*map(str, causes)] for field, causes in question.errors.items()}
            )
        return Response(as_json(*question.answer()), headers={"Cache-Control": "no-store"})


@extend_schema_view(
    list=extend_schema(
        parameters=[
            OpenApiParameter("staff_no", description="For the registers that are kept by person."),
            OpenApiParameter("station", description="For the registers that name a station."),
            OpenApiParameter("struck", bool, description="Include the entries that are struck through."),
        ]
    )
)
class _Register(mixins.CreateModelMixin, viewsets.ReadOnlyModelViewSet[Any]):
    """A register. Entries are made and struck through, never edited or deleted."""

    serializer_class: type[Any]
    lookup_value_regex = r"[0-9]{1,18}"
    related: ClassVar[tuple[str, ...]] = ()

    def get_queryset(self) -> QuerySet[Any]:
        entries: QuerySet[Any] = self.serializer_class.Meta.model.objects.order_by("pk").prefetch_related(
            *self.related
        )
        if getattr(self, "swagger_fake_view", False):
            return entries.none()
        user = signed_in(self.request)
        if self.action == "list" and self.request.query_params.get("struck") not in ("true", "1"):
            entries = entries.filter(struck_at=None)
        if "station" in self.related:
            entries = _narrowed(self.request, entries, station="station__code")
        if "staff" not in self.related:
            return entries.filter(station__in=stations_seen_by(user))
        return entries.filter(staff__in=_narrowed(self.request, staff_seen_by(user), staff_no="staff_no"))

    def create(self, request: Request, *args: Any, **kwargs: Any) -> Response:
        """Make an entry. Sending the same one again answers 200 and changes nothing."""
        given = self.get_serializer(data=request.data)
        given.is_valid(raise_exception=True)
        user, entry = signed_in(request), self.serializer_class.Meta.model(**given.validated_data)
        with records_transaction():
            Keeper(user).check(entry)
            entry.clean()
            stored = services.same_line(entry)
            if stored and not changes_between(stored, entry):
                return Response(self.get_serializer(stored).data)
            services.enter(user, entry, "Through the API")
        return Response(self.get_serializer(entry).data, status.HTTP_201_CREATED)

    @extend_schema(request=serializers.StrikeSerializer)
    @action(detail=True, methods=["post"])
    def strike(self, request: Request, pk: str) -> Response:
        """Strike an entry through. To correct one, strike it and make it again."""
        entry, given = self.get_object(), serializers.StrikeSerializer(data=request.data)
        given.is_valid(raise_exception=True)
        services.strike(signed_in(request), entry, given.validated_data["reason"])
        entry.refresh_from_db()
        return Response(self.get_serializer(entry).data)


def _register(serializer: type[Any], *related: str) -> type[_Register]:
    attributes = {"serializer_class": serializer, "related": related, "__doc__": _Register.__doc__}
    return type(f"{serializer.Meta.model.__name__}Register", (_Register,), attributes)


REGISTERS = {
    "postings": _register(serializers.PostingSerializer, "staff", "headquarters"),
    "duties": _register(serializers.DutySerializer, "staff", "station"),
    "absences": _register(serializers.AbsenceSerializer, "staff"),
    "certificates": _register(
        serializers.CertificateSerializer, "staff", "station", "section", "endorsements"
    ),
    "assurances": _register(serializers.AssuranceSerializer, "staff", "station"),
    "trips": _register(serializers.TripSerializer, "staff", "section"),
    "swr": _register(serializers.WorkingRulesSerializer, "station"),
}
