from django.urls import path

from assessments.questions import views
from assessments.questions.exchange import views as files

app_name = "questions"

urlpatterns = [
    path("", views.bank, name="bank"),
    path("new/", views.new, name="new"),
    path("approve/", views.approve, name="approve"),
    path("import/", files.upload, name="import"),
    path("import/<int:pk>/", files.preview, name="preview"),
    path("export.<slug:ending>", files.export, name="export"),
    path("template.<slug:ending>", files.export, {"template": True}, name="template"),
    path("<int:pk>/", views.question, name="question"),
    path("<int:pk>/edit/", views.edit, name="edit"),
    path("<int:pk>/retire/", views.retire, name="retire"),
]
