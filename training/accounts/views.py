"""One's own account, and the administrator's pages for everyone's."""

from axes.utils import reset as unlock
from django import forms
from django.contrib.auth import update_session_auth_hash
from django.core.exceptions import ValidationError
from django.db.models import Q
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.urls import reverse
from django.utils.translation import gettext as _
from django.views.decorators.cache import never_cache
from django.views.decorators.http import require_POST

from training.accounts.access import role_required, signed_in
from training.accounts.forms import AccountForm, ChangePasswordForm
from training.audit.trail import log, records_transaction
from training.forms import form_page, page_of, posted, searched_for
from training.models import ApiToken, Role, Staff, User


@never_cache
def me(request: HttpRequest) -> HttpResponse:
    user, secret = signed_in(request), ""
    token_form = forms.modelform_factory(
        ApiToken, fields=["name", "may_write"] if user.keeps_records else ["name"]
    )
    form = token_form(posted(request), instance=ApiToken(user=user), label_suffix="")
    if form.is_valid():
        secret = form.instance.new_secret()
        with records_transaction():
            log(user, "added", form.save())
        form = token_form(label_suffix="")
    units = [*user.zones.all(), *user.divisions.all(), *user.stations.all()]
    return render(request, "accounts/me.html", {"form": form, "secret": secret, "units": units})


@require_POST
def revoke_token(request: HttpRequest, pk: int) -> HttpResponse:
    user = signed_in(request)
    token = get_object_or_404(user.api_tokens, pk=pk)
    with records_transaction():
        log(user, "revoked", token)
        token.delete()
    return redirect("accounts:me")


def change_password(request: HttpRequest) -> HttpResponse:
    form = ChangePasswordForm(request, signed_in(request), posted(request))
    return form_page(
        request,
        form,
        lambda: update_session_auth_hash(request, form.save()),
        title=_("Change password"),
        back=reverse("accounts:me"),
        done=_("Your password is changed."),
    )


@role_required()
def accounts(request: HttpRequest) -> HttpResponse:
    text = searched_for(request)
    found = User.objects.filter(
        Q(name__icontains=text) | Q(username__icontains=text) | Q(staff__staff_no=text)
    )
    found = found.select_related("staff").prefetch_related("zones", "divisions", "stations")
    return render(request, "accounts/list.html", {"accounts": page_of(request, found)})


def _described(pk: int | None) -> dict[str, str]:
    """All that decides what an account may do, for the audit trail."""
    user = User.objects.filter(pk=pk or 0).first()
    if user is None:
        return {}
    return {name: str(getattr(user, name)) for name in ("username", "name", "email", "role", "office")} | {
        "may sign in": "yes" if user.is_active else "no",
        "staff record": str(getattr(user, "staff", "")),
        "units": ", ".join(map(str, [*user.zones.all(), *user.divisions.all(), *user.stations.all()])),
    }


@role_required()
def edit(request: HttpRequest, pk: int | None = None) -> HttpResponse:
    actor, account = signed_in(request), get_object_or_404(User, pk=pk) if pk is not None else User()
    form = AccountForm(posted(request), instance=account)

    def save() -> None:
        password, staff = form.cleaned_data["new_password"], form.cleaned_data["staff_no"]
        with records_transaction():
            before = _described(pk)
            if account == actor and hasattr(actor, "staff") and staff != actor.staff:
                # Or an officer could cut the link, issue a certificate to themselves, and join it again.
                raise ValidationError(
                    {"staff_no": _("This is your own record, so someone else must change it.")}
                )
            if password:
                account.set_password(password)
            form.save()
            if not User.objects.filter(role=Role.ADMINISTRATOR, is_active=True).exists():
                raise ValidationError(_("The site must keep one administrator who may sign in."))
            Staff.objects.filter(user=account).update(user=None)
            Staff.objects.filter(pk=staff.pk if staff else 0).update(user=account)
            changes = {
                k: [before.get(k, ""), now]
                for k, now in _described(account.pk).items()
                if now != before.get(k, "")
            }
            if password:
                changes["password"] = ["", "set"]
                unlock(username=account.username)
            if changes:
                log(actor, "changed" if before else "added", account, changes=changes)
        if account == actor:
            update_session_auth_hash(request, account)

    title = _("Change an account") if pk else _("Add an account")
    return form_page(request, form, save, title=title, back=reverse("accounts:list"))
