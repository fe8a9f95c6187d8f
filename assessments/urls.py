from django.urls import path
from django.views.i18n import JavaScriptCatalog

from assessments import exercises, results, stations
from assessments.debrief import views as debrief
from assessments.desk import views as desk

app_name = "assessments"

urlpatterns = [
    path("exercises/", exercises.exercises, name="exercises"),
    path("exercises/start/", exercises.start, name="start"),
    path("attempts/<uuid:key>/", desk.desk, name="desk"),
    path("attempts/<uuid:key>/sync/", desk.sync, name="sync"),
    path("attempts/<uuid:key>/move/", desk.move, name="move"),
    path("attempts/<uuid:key>/debrief/", debrief.debrief, name="debrief"),
    path("attempts/<uuid:key>/script/", debrief.script, {"whose": "attempt"}, name="script"),
    path("attempts/<uuid:key>/model-answer/", debrief.script, {"whose": "model"}, name="model_script"),
    path("attempts/<uuid:key>/again/", debrief.again, name="again"),
    path("results/", results.my_results, name="my_results"),
    path("results/all/", results.results, name="results"),
    path("yards/", stations.stations, name="stations"),
    path("yards/<str:code>/", stations.station, name="station"),
    path("desk/words.js", JavaScriptCatalog.as_view(), name="words"),
]
