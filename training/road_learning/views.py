from datetime import timedelta

from django.contrib import messages
from django.core.exceptions import PermissionDenied
from django.db.models import Q
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.utils import timezone
from django.utils.translation import gettext as _
from django.views.decorators.http import require_POST

from training import models
from training.accounts.access import overseer, signed_in, staff_seen_by, stations_seen_by
from training.audit.trail import records_transaction
from training.fitness.loading import figures_of, load, load_one
from training.forms import page_of
from training.registers import services as registers
from training.rules.fitness import roads_of
from training.rules.road import knowledge_of
from training.staff.views import record_page, seen_staff


def _notices_given(**of: object) -> dict[tuple[int, str, object], models.LapseNotice]:
    notices = models.LapseNotice.objects.live().filter(**of).select_related("section")
    return {(notice.staff_id, notice.section.code, notice.valid_to): notice for notice in notices}


def of_person(request: HttpRequest, pk: int) -> HttpResponse:
    staff, today = seen_staff(request, pk), timezone.localdate()
    roads = roads_of(*load_one(staff), today)
    given = _notices_given(staff=staff)
    trips = (
        models.Trip.objects.filter(staff=staff)
        .select_related("section", "struck_by")
        .order_by("-date", "-pk")
    )
    return record_page(
        request,
        staff,
        "roads",
        today=today,
        roads=[(road, given.get((staff.pk, road.section, road.valid_to))) for road in roads],
        flagged={trip.id for road in roads for trip in road.flagged},
        trips=page_of(request, trips),
        orders=models.ExtraTrips.objects.filter(staff=staff).select_related("section", "struck_by"),
    )


@require_POST
def give_notice(request: HttpRequest, pk: int) -> HttpResponse:
    """The employee's own entry of a coming lapse: SR 3.78.2(j)."""
    user, staff = signed_in(request), seen_staff(request, pk)
    if staff.user_id != user.pk:
        raise PermissionDenied(_("Only the employee makes this entry."))
    with records_transaction():
        for road in roads_of(*load_one(staff), timezone.localdate()):
            if road.section == request.POST.get("section") and road.known and road.valid_to:
                section = models.Section.objects.get(code=road.section)
                notice = models.LapseNotice(staff=staff, section=section, valid_to=road.valid_to)
                if not registers.same_line(notice):
                    registers.append(user, notice, "entered")
                messages.success(request, _("Your notice is in the register."))
    return redirect("records:roads", pk)


def section(request: HttpRequest, pk: int) -> HttpResponse:
    """The road-learning register of one section, for the staff whom the user may see."""
    user, today = overseer(request), timezone.localdate()
    place = get_object_or_404(models.Section, pk=pk)
    travelled = (
        models.Trip.objects.live()
        .filter(section__in=[place.pk, place.part_of_id or place.pk])
        .values("staff")
    )
    crew = staff_seen_by(user).filter(Q(left_on=None) | Q(left_on__gt=today), pk__in=travelled)
    page = page_of(request, crew.select_related("headquarters").order_by("name", "pk"), 100)
    people, railway = load(list(page), [staff.headquarters.code for staff in page])
    given = _notices_given(section=place, staff__in=people)
    rows = []
    for staff in page:
        figures = railway.figures_at(staff.headquarters.code)
        road = knowledge_of(people[staff.pk], railway.sections[place.code], figures, today)
        rows.append((staff, road, given.get((staff.pk, place.code, road.valid_to))))
    home = stations_seen_by(user).first()
    displayed = timedelta(figures_of(home.zone).number("road.display-days") - 1) if home else None
    upgrades = place.upgrades.select_related("struck_by").order_by("-on")
    context = {
        "section": place,
        "today": today,
        "page": page,
        "rows": rows,
        "upgrades": [(upgrade, displayed and upgrade.on + displayed) for upgrade in upgrades],
    }
    return render(request, "records/section.html", context)
