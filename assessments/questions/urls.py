from django.urls import path

from assessments.questions import views

app_name = "questions"

urlpatterns = [
    path("", views.bank, name="bank"),
    path("new/", views.new, name="new"),
    path("approve/", views.approve, name="approve"),
    path("<int:pk>/", views.question, name="question"),
    path("<int:pk>/edit/", views.edit, name="edit"),
    path("<int:pk>/retire/", views.retire, name="retire"),
]
