from django.apps import AppConfig
from django.utils.translation import gettext_lazy as _


class ClassroomConfig(AppConfig):
    name = "assessments.classroom"
    verbose_name = _("Courses and batches")
