from django.urls import path

from assessments.offline import OfflinePage
from assessments.study import views

app_name = "study"

urlpatterns = [
    path("", views.today, name="today"),
    path("choose/", views.choose, name="choose"),
    path("sets/", views.deal, name="deal"),
    path("sets/<uuid:key>/", views.practise, name="practise"),
    path("answers/", views.answers, name="answers"),
    *OfflinePage("study", ("lineclear/study/study.css", "lineclear/study/offline.js"), patience=10).urls(),
]
