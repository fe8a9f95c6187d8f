from django.conf import settings
from django.http import HttpRequest, HttpResponse
from django.shortcuts import render
from django.views.decorators.http import require_safe

from lineclear.backups.daily import needs_attention
from lineclear.backups.models import DailyBackup
from training.accounts.access import role_required
from training.accounts.models import Role


@require_safe
@role_required(Role.ADMINISTRATOR)
def backups(request: HttpRequest) -> HttpResponse:
    context = {
        "backups": list(DailyBackup.objects.all()[:100]),
        "kept": settings.BACKUPS_KEPT,
        "needs_attention": needs_attention(),
    }
    return render(request, "backups/list.html", context)
