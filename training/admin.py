"""The Django admin is for looking only: every change goes through the pages, which keep the audit trail."""

from typing import Any

from django.apps import apps
from django.contrib import admin
from django.contrib.auth import admin as _registers_groups  # noqa: F401
from django.contrib.auth.models import Group
from django.http import HttpRequest

from training.audit.models import Entry
from training.models import ApiToken, Photo, SignInSlip, Upload

admin.site.site_header = admin.site.site_title = "Line Clear"
admin.site.unregister(Group)  # roles are the only permissions


class _ReadOnly(admin.ModelAdmin[Any]):
    show_full_result_count = False

    def get_fields(self, request: HttpRequest, obj: Any = None) -> list[Any]:
        return [field.name for field in self.opts.fields if field.name not in ("password", "token")]

    def get_list_display(self, request: HttpRequest) -> list[Any]:
        return ["__str__", "entered_at", "struck_at"] if issubclass(self.model, Entry) else ["__str__"]

    def has_add_permission(self, request: HttpRequest) -> bool:
        return False

    def has_change_permission(self, request: HttpRequest, obj: Any = None) -> bool:
        return False

    def has_delete_permission(self, request: HttpRequest, obj: Any = None) -> bool:
        return False


for _model in apps.get_app_config("training").get_models():
    if _model not in (ApiToken, Photo, SignInSlip, Upload):
        admin.site.register(_model, _ReadOnly)
