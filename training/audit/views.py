from django.db.models import Q
from django.http import HttpRequest, HttpResponse
from django.shortcuts import render

from training.accounts.access import role_required, signed_in, staff_in_charge, stations_in_charge
from training.forms import page_of, searched_for
from training.models import AuditEntry, Role


@role_required(Role.SUPERVISOR)
def trail(request: HttpRequest) -> HttpResponse:
    user = signed_in(request)
    entries = AuditEntry.objects.select_related("actor", "staff")
    if not user.is_administrator:
        entries = entries.filter(
            Q(staff__in=staff_in_charge(user)) | Q(station__in=stations_in_charge(user)) | Q(actor=user)
        )
    if text := searched_for(request):
        fields = ("what", "reason", "action", "actor__name", "staff__name", "staff__staff_no")
        entries = entries.filter(Q(*[(f"{field}__icontains", text) for field in fields], _connector=Q.OR))
    return render(request, "records/audit.html", {"entries": page_of(request, entries)})
