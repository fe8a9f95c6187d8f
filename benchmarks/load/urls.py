"""The site's routes, and last of them the request against which an action is measured."""

from django.http import HttpRequest, JsonResponse
from django.urls import path

from assessments.live.models import WrongCode
from lineclear import urls
from training.accounts.access import signed_in


def bare(request: HttpRequest) -> JsonResponse:
    WrongCode.objects.create(user=signed_in(request))  # the site's narrowest table
    return JsonResponse({})


urlpatterns = [*urls.urlpatterns, path("bare/", bare)]
