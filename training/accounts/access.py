"""Who may see whom."""

from collections.abc import Callable
from functools import wraps
from typing import Concatenate, ParamSpec, TypeVar

from django.core.exceptions import PermissionDenied
from django.db.models import Q, QuerySet
from django.http import HttpRequest

from training.accounts.models import Role, User
from training.organisation.models import Station
from training.staff.models import Staff

_P = ParamSpec("_P")
_R = TypeVar("_R")


def signed_in(request: HttpRequest) -> User:
    """The request's user, known to be signed in."""
    if not isinstance(request.user, User):
        raise PermissionDenied
    return request.user


def role_required(
    *roles: Role,
) -> Callable[[Callable[Concatenate[HttpRequest, _P], _R]], Callable[Concatenate[HttpRequest, _P], _R]]:
    """Decorate a view so that only these roles, and administrators, may open it."""

    def decorate(
        view: Callable[Concatenate[HttpRequest, _P], _R],
    ) -> Callable[Concatenate[HttpRequest, _P], _R]:
        @wraps(view)
        def checked(request: HttpRequest, /, *args: _P.args, **kwargs: _P.kwargs) -> _R:
            if signed_in(request).role not in (*roles, Role.ADMINISTRATOR):
                raise PermissionDenied
            return view(request, *args, **kwargs)

        return checked

    return decorate


def overseer(request: HttpRequest) -> User:
    """The request's user, who must be a supervisor, an officer or an administrator."""
    user = signed_in(request)
    if not user.sees_records:
        raise PermissionDenied
    return user


def stations_seen_by(user: User) -> QuerySet[Station]:
    """The stations, depots and gates of a supervisor or an officer; all of them for an administrator."""
    if user.is_administrator:
        return Station.objects.all()
    if not user.sees_records:
        return Station.objects.none()
    return Station.objects.filter(
        Q(pk__in=User.stations.through.objects.filter(user=user).values("station"))
        | Q(division__in=User.divisions.through.objects.filter(user=user).values("division"))
        | Q(zone__in=User.zones.through.objects.filter(user=user).values("zone"))
    )


def stations_in_charge(user: User) -> QuerySet[Station]:
    """Those whose registers `user` keeps."""
    return stations_seen_by(user) if user.keeps_records else Station.objects.none()


def staff_seen_by(user: User) -> QuerySet[Staff]:
    """The user's own record, and those of the staff headquartered in their units."""
    return Staff.objects.filter(Q(user=user) | Q(headquarters__in=stations_seen_by(user)))


def staff_in_charge(user: User) -> QuerySet[Staff]:
    return Staff.objects.filter(headquarters__in=stations_in_charge(user))


def people_whose_results_are_seen_by(viewer: User) -> QuerySet[User]:
    """Everyone for whom `may_see_results(viewer, ...)` holds, for filtering a list in one query."""
    if viewer.is_administrator or viewer.is_instructor:
        return User.objects.all()
    return User.objects.filter(Q(pk=viewer.pk) | Q(staff__headquarters__in=stations_in_charge(viewer)))


def may_see_results(viewer: User, person: User) -> bool:
    """Whether `viewer` may see `person`'s attempts and marks.

    True for the person, for instructors and administrators, and for a supervisor in charge of the
    station, depot or gate where the person is headquartered.
    """
    return viewer == person or people_whose_results_are_seen_by(viewer).filter(pk=person.pk).exists()
