"""Signing in, the demo's one-click buttons, and the link that creates the first administrator."""

from typing import Any

from django.conf import settings
from django.contrib import auth
from django.contrib.auth.decorators import login_not_required
from django.contrib.auth.forms import AuthenticationForm
from django.contrib.auth.views import LoginView
from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.urls import reverse
from django.utils.crypto import constant_time_compare, salted_hmac
from django.views.decorators.http import require_POST

from training.accounts import idle
from training.accounts.forms import FirstAdministratorForm, SignInForm
from training.accounts.models import Role, User
from training.accounts.samples import is_demo_site
from training.audit.trail import log, records_transaction

BACKEND = "django.contrib.auth.backends.ModelBackend"


def throttled_name(request: HttpRequest, credentials: dict[str, Any] | None) -> str:
    """The name that failures are counted against, so that changing its case earns no more guesses."""
    return User.normalize_username((credentials or request.POST).get("username") or "")


class SignIn(LoginView):
    template_name = "accounts/login.html"
    form_class = SignInForm

    def get_context_data(self, **kwargs: Any) -> dict[str, Any]:
        return super().get_context_data(
            samples=User.objects.filter(is_sample=True, is_active=True).order_by("pk"),
            awaits_administrator=first_administrator_path() is not None,
            idle_minutes="idle" in self.request.GET and settings.IDLE_MINUTES,
            **kwargs,
        )

    def form_valid(self, form: AuthenticationForm) -> HttpResponse:
        response = super().form_valid(form)
        if form.cleaned_data["own_device"]:
            idle.trust_device(self.request)
        return response


@login_not_required
@require_POST
def sign_in_as_sample(request: HttpRequest) -> HttpResponse:
    name = request.POST.get("username", "").replace("\0", " ")
    user = get_object_or_404(User, username=name, is_sample=True, is_active=True)
    auth.login(request, user, BACKEND)
    return redirect(SignIn(request=request).get_success_url())


def first_administrator_path() -> str | None:
    """The secret path that creates the administrator, for as long as the site has none."""
    if User.objects.filter(role=Role.ADMINISTRATOR).exists() or is_demo_site():
        return None
    token = salted_hmac("first-administrator", "", algorithm="sha256").hexdigest()[:32]
    return reverse("accounts:first_administrator", args=[token])


@login_not_required
@records_transaction()
def first_administrator(request: HttpRequest, token: str) -> HttpResponse:
    expected = first_administrator_path()
    if expected is None or not constant_time_compare(request.path, expected):
        raise Http404
    form = FirstAdministratorForm(request.POST or None, instance=User(role=Role.ADMINISTRATOR))
    if form.is_valid():
        administrator = form.save()
        log(administrator, "added", administrator, "The first administrator")
        auth.login(request, administrator, BACKEND)
        return redirect("home")
    return render(request, "accounts/first_administrator.html", {"form": form})
