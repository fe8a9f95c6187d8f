from django.urls import path

from assessments.authoring import editing, views

app_name = "authoring"

urlpatterns = [
    path("", views.scenarios, name="list"),
    path("new/", views.new, name="new"),
    path("import/", views.upload, name="import"),
    path("<uuid:key>/", editing.edit, name="edit"),
    path("<uuid:key>/save/", editing.save, name="save"),
    path("<uuid:key>/tests/", editing.tests, name="tests"),
    path("<uuid:key>/check/", editing.check, name="check"),
    path("<uuid:key>/progress/", editing.progress, name="progress"),
    path("<uuid:key>/publish/", editing.publish, name="publish"),
    path("<uuid:key>/preview/", editing.preview, name="preview"),
    path("<uuid:key>/duplicate/", views.duplicate, name="duplicate"),
    path("<uuid:key>/retire/", views.retire, name="retire"),
    path("<uuid:key>/discard/", views.discard, name="discard"),
    path("<uuid:key>/file/", views.draft_file, name="draft_file"),
    path("<uuid:key>/versions/<int:number>/", views.version_file, name="version_file"),
]
