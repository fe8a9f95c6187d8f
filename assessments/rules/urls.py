from django.urls import path

from assessments.rules import coverage, editions, views

app_name = "rules"

urlpatterns = [
    path("", views.library, name="library"),
    path("cited/", views.cited, name="cited"),
    path("coverage/", coverage.coverage, name="coverage"),
    path("import/", editions.upload, name="import"),
    path("books/<slug:slug>/", views.book, name="book"),
    path("books/<slug:slug>/rule/", views.rule, name="rule"),
    path("books/<slug:slug>/editions/<int:number>/", editions.edition, name="edition"),
    path("books/<slug:slug>/editions/<int:number>/amendment/", editions.amendment, name="amendment"),
    path("books/<slug:slug>/editions/<int:number>/withdraw/", editions.withdraw, name="withdraw"),
]
