from django.contrib.auth.views import LogoutView
from django.urls import include, path

from training.accounts import idle, sign_in, slip_views, views

_accounts = [
    path("login/sample/", sign_in.sign_in_as_sample, name="sample"),
    path("slip/", slip_views.use_slip, name="use_slip"),
    path("setup/<str:token>/", sign_in.first_administrator, name="first_administrator"),
    path("account/", views.me, name="me"),
    path("account/presence/", idle.presence, name="presence"),
    path("account/password/", views.change_password, name="password"),
    path("account/tokens/<int:pk>/revoke/", views.revoke_token, name="revoke_token"),
    path("accounts/", views.accounts, name="list"),
    path("accounts/add/", views.edit, name="add"),
    path("accounts/<int:pk>/", views.edit, name="edit"),
    path("accounts/<int:pk>/reset/", slip_views.reset, name="reset"),
]

urlpatterns = [
    path("login/", sign_in.SignIn.as_view(), name="login"),
    path("logout/", LogoutView.as_view(), name="logout"),
    path("", include((_accounts, "accounts"))),
]
