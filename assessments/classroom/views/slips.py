"""Printing sign-in slips, and using one."""

from urllib.parse import urlsplit

import segno
from django import forms
from django.conf import settings
from django.contrib import auth, messages
from django.contrib.auth.decorators import login_not_required
from django.core.exceptions import ValidationError
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.urls import reverse
from django.utils import timezone
from django.utils.translation import gettext as _
from django.views.decorators.cache import never_cache
from django.views.decorators.debug import sensitive_post_parameters

from assessments.classroom import slips
from assessments.classroom.forms import SlipForm
from assessments.classroom.models import SLIP_LASTS
from assessments.classroom.selectors import batch_to_run
from training.accounts.access import signed_in
from training.forms import form_page, posted


class _ListShown(forms.Form):
    as_of = forms.DateTimeField()


@never_cache
def print_slips(request: HttpRequest, pk: int) -> HttpResponse:
    user, now = signed_in(request), timezone.now()
    batch = batch_to_run(user, pk)
    waiting, form = slips.awaiting_slips(batch), _ListShown(posted(request))
    path = reverse("classroom:use_slip")
    address = settings.SITE_URL + path if settings.SITE_URL else request.build_absolute_uri(path)
    context = {"batch": batch, "tab": "slips", "address": address, "now": now, "days": SLIP_LASTS.days}
    if not form.is_valid():
        is_local = urlsplit(address).hostname in ("localhost", "127.0.0.1", "::1")
        return render(request, "classroom/slips.html", context | {"waiting": waiting, "is_local": is_local})
    chosen = [account.pk for account in waiting if str(account.pk) in request.POST.getlist("person")]
    try:
        if not chosen:
            raise ValidationError(_("Choose at least one trainee."))
        made = slips.make_slips(user, batch, chosen, form.cleaned_data["as_of"])
    except ValidationError as error:
        messages.warning(request, error.messages[0])
        return redirect("classroom:slips", pk)
    # After the #, the code is never sent with the address, so no server's log can hold it.
    pictures = [segno.make(f"{address}#{slip.code}", error="m", micro=False).svg_data_uri() for slip in made]
    return render(request, "classroom/slips_made.html", context | {"slips": zip(made, pictures, strict=True)})


@login_not_required
@never_cache
@sensitive_post_parameters()
def use_slip(request: HttpRequest) -> HttpResponse:
    form = SlipForm(posted(request))

    def save() -> str:
        user = slips.use_slip(form.cleaned_data["code"], form.cleaned_data["password"])
        auth.login(request, user, "django.contrib.auth.backends.ModelBackend")
        messages.info(request, _("Next time, sign in with the user name %s.") % user.username)
        return reverse("home")

    return form_page(
        request,
        form,
        save,
        title=_("Use your sign-in slip"),
        back=reverse("login"),
        button=_("Set my password"),
        done=_("Your password is set."),
        template="classroom/use_slip.html",
    )
