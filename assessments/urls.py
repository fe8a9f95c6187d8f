from django.urls import path
from django.views.i18n import JavaScriptCatalog

from assessments import exercises, results
from assessments.debrief import views as debrief
from assessments.desk import views as desk
from assessments.yards import editing
from assessments.yards import views as yards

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
    path("yards/", yards.stations, name="stations"),
    path("yards/<str:code>/", yards.station, name="station"),
    path("yards/<str:code>/file/", yards.station_file, name="station_file"),
    path("yards/<str:code>/chart/", yards.station_chart, name="station_chart"),
    path("yards/files/station.schema.json", yards.schema, name="station_schema"),
    path("yards/files/new/", editing.new, name="new_station"),
    path("yards/files/<uuid:key>/", editing.edit, name="edit_station"),
    path("yards/files/<uuid:key>/publish/", editing.publish, name="publish_station"),
    path("yards/files/<uuid:key>/retire/", editing.retire, name="retire_station"),
    path("yards/files/<uuid:key>/discard/", editing.discard, name="discard_station"),
    path("yards/files/<uuid:key>/file/", editing.draft_file, name="draft_file"),
    path("yards/files/<uuid:key>/chart/", editing.draft_chart, name="draft_chart"),
    path("yards/files/<uuid:key>/versions/<int:number>/", editing.version_file, name="version_file"),
    path("desk/words.js", JavaScriptCatalog.as_view(), name="words"),
]
