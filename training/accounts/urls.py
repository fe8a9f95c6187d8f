from django.contrib.auth.views import LogoutView
from django.urls import include, path

from training.accounts import sign_in, views

_accounts = [
    path("login/sample/", sign_in.sign_in_as_sample, name="sample"),
    path("setup/<str:token>/", sign_in.first_administrator, name="first_administrator"),
    path("account/", views.me, name="me"),
]

urlpatterns = [
    path("login/", sign_in.SignIn.as_view(), name="login"),
    path("logout/", LogoutView.as_view(), name="logout"),
    path("", include((_accounts, "accounts"))),
]
