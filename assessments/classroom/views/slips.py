"""Printing a batch's sign-in slips."""

from django import forms
from django.contrib import messages
from django.core.exceptions import ValidationError
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.utils import timezone
from django.utils.translation import gettext as _

from assessments.classroom import slips
from assessments.classroom.selectors import batch_to_run
from training.accounts.access import signed_in
from training.accounts.slip_views import to_print
from training.accounts.slips import works
from training.forms import posted


class _ListShown(forms.Form):
    as_of = forms.DateTimeField()


def print_slips(request: HttpRequest, pk: int) -> HttpResponse:
    user, now = signed_in(request), timezone.now()
    batch = batch_to_run(user, pk)
    waiting, form = slips.awaiting_slips(batch), _ListShown(posted(request))
    context = {"batch": batch, "tab": "slips", "now": now, "days": slips.SLIP_LASTS.days}
    if not form.is_valid():
        rows = [(each, hasattr(each.user, "slip") and works(each.user.slip)) for each in waiting]
        return render(request, "classroom/slips.html", context | {"waiting": rows} | to_print(request))
    chosen = [account.pk for account in waiting if str(account.pk) in request.POST.getlist("person")]
    try:
        if not chosen:
            raise ValidationError(_("Choose at least one trainee."))
        made = slips.make_slips(user, batch, chosen, form.cleaned_data["as_of"])
    except ValidationError as error:
        messages.warning(request, error.messages[0])
        return redirect("classroom:slips", pk)
    return render(request, "classroom/slips_made.html", context | to_print(request, made))
