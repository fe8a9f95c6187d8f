from django.contrib import admin
from django.contrib.auth.decorators import login_not_required
from django.urls import include, path
from django.views.i18n import set_language

from lineclear import views
from lineclear.backups.views import backups

handler400, handler404, handler500 = views.bad_request, views.not_found, views.server_error

urlpatterns = [
    path("", views.home, name="home"),
    path("healthz", views.health, name="health"),
    path("backups/", backups, name="backups"),
    path("language/", login_not_required(set_language), name="set_language"),
    path("", include("training.accounts.urls")),
    path("", include("training.urls")),
    path("api/v1/", include("training.api.urls")),
    path("admin/login/", views.home, name="admin_sign_in"),  # the site has one sign-in page
    path("admin/", admin.site.urls),
    path("", include("assessments.urls")),
    path("rules/", include("assessments.rules.urls")),
    path("scenarios/", include("assessments.authoring.urls")),
    path("questions/", include("assessments.questions.urls")),
    path("classes/", include("assessments.classroom.urls")),
    path("live/", include("assessments.live.urls")),
    path("exams/", include("assessments.exams.urls")),
    path("study/", include("assessments.study.urls")),
    path("learn-a-road/", include("assessments.posts.lp.road_learning")),
]
