from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.utils import timezone

from training.accounts.access import signed_in
from training.forms import page_of
from training.notices.services import notices_for


def notices(request: HttpRequest) -> HttpResponse:
    own = notices_for(signed_in(request))
    if request.method == "POST":
        own.filter(read_at=None).update(read_at=timezone.now())
        return redirect("records:notices")
    context = {"notices": page_of(request, own), "any_unread": own.filter(read_at=None).exists()}
    return render(request, "records/notices.html", context)
