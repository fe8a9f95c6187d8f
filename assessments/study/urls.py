from django.urls import path

from assessments.study import offline, views

app_name = "study"

urlpatterns = [
    path("", views.today, name="today"),
    path("choose/", views.choose, name="choose"),
    path("sets/", views.deal, name="deal"),
    path("sets/<uuid:key>/", views.practise, name="practise"),
    path("answers/", views.answers, name="answers"),
    path("offline/", offline.shell, name="offline"),
    path("worker.js", offline.worker, name="worker"),
]
