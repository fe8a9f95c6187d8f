from django.urls import include, path

from assessments.live import looking, trainee_views, views

app_name = "live"

_of_a_class = [
    path("", views.wall, name="wall"),
    path("tiles/", views.tiles, name="tiles"),
    path("start/", views.start, name="start"),
    path("teams/", views.teams, name="teams"),
    path("settle/", views.settle, name="settle"),
    path("close/", views.close, name="close"),
    *(
        path(f"rounds/<int:number>/{order}/", views.control, {"order": order}, name=order)
        for order in ("pause", "resume", "end")
    ),
    path("rounds/<int:number>/fault/", views.fault, name="fault"),
    path("members/<int:member>/remove/", views.remove, {"removed": True}, name="remove"),
    path("members/<int:member>/admit/", views.remove, {"removed": False}, name="admit"),
    path("desks/<int:desk>/", looking.watch, name="watch"),
    path("desks/<int:desk>/sync/", looking.watch_sync, name="watch_sync"),
    path("desks/<int:desk>/replay/", looking.replay, name="replay"),
    path("review/", looking.review, name="review"),
    path("rounds/<int:number>/", looking.review, name="round"),
    path("lobby/", trainee_views.lobby, name="lobby"),
    path("lobby/wait/", trainee_views.wait, name="wait"),
]

urlpatterns = [
    path("", trainee_views.home, name="home"),
    path("join/", trainee_views.join, name="join"),
    path("open/", views.open_class, name="open"),
    path("<int:pk>/", include(_of_a_class)),
]
