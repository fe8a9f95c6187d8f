from django.urls import path
from drf_spectacular.views import SpectacularAPIView, SpectacularSwaggerSplitView
from rest_framework.routers import DefaultRouter

from training.api import views

app_name = "api"

_router = DefaultRouter()
_router.include_format_suffixes = False
_router.register("stations", views.Stations, "stations")
_router.register("sections", views.Sections, "sections")
_router.register("staff", views.People, "staff")
for _name, _view in views.REGISTERS.items():
    _router.register(_name, _view, _name)

urlpatterns = [
    path("fitness/", views.FitnessView.as_view(), name="fitness"),
    path("schema/", SpectacularAPIView.as_view(), name="schema"),
    path(
        "docs/",
        SpectacularSwaggerSplitView.as_view(url_name="api:schema", template_name="api/docs.html"),
        name="docs",
    ),
    *_router.urls,
]
