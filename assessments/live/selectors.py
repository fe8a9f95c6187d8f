"""Reads of live classes, with who may see and run them."""

from django.db.models import Q, QuerySet
from django.shortcuts import get_object_or_404
from django.utils import timezone

from assessments.classroom.selectors import batches_run_by
from assessments.live.models import FORGOTTEN, Desk, LiveClass, Member, Round
from training.accounts.models import User

_HEAVY = ("attempt__snapshot", "attempt__exercise_text", "attempt__station_text")


def classes_run_by(user: User) -> QuerySet[LiveClass]:
    """An instructor's own and those of their batches; every one for an administrator."""
    classes = LiveClass.objects.select_related("batch", "instructor")
    if user.is_administrator:
        return classes
    if not user.is_instructor:
        return classes.none()
    return classes.filter(Q(instructor=user) | Q(batch__in=batches_run_by(user).values("pk")))


def class_to_run(user: User, pk: int) -> LiveClass:
    """To anyone who may not run it, a class does not exist."""
    return get_object_or_404(classes_run_by(user), pk=pk)


def still_open(classes: QuerySet[LiveClass]) -> QuerySet[LiveClass]:
    return classes.filter(closed_at=None, used_at__gte=timezone.now() - FORGOTTEN)


def classes_joined_by(user: User) -> QuerySet[LiveClass]:
    joined = Member.objects.filter(user=user, removed=False).values("live_class")
    return LiveClass.objects.select_related("batch", "instructor").filter(pk__in=joined)


def membership(user: User, pk: int) -> Member:
    return get_object_or_404(Member.objects.select_related("live_class"), live_class__id=pk, user=user)


def members_of(live_class: LiveClass) -> QuerySet[Member]:
    return live_class.members.filter(removed=False).select_related("user").order_by("user__name", "pk")


def rounds_of(live_class: LiveClass) -> QuerySet[Round]:
    return live_class.rounds.defer("exercise_text", "station_texts")


def running_round(live_class: LiveClass) -> Round | None:
    return rounds_of(live_class).filter(ended_at=None).first()


def desks_of(live_class: LiveClass) -> QuerySet[Desk]:
    """Without their snapshots and texts."""
    desks = Desk.objects.filter(round__live_class=live_class).select_related("attempt__user", "round")
    return desks.defer(*_HEAVY, "round__exercise_text", "round__station_texts")
