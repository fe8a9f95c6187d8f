from django.apps import AppConfig
from django.utils.translation import gettext_lazy as _


class ClassroomConfig(AppConfig):
    name = "assessments.classroom"
    verbose_name = _("Courses and batches")

    def ready(self) -> None:
        from assessments.classroom.demo import make_sample_batch
        from training.extensions import register_demo

        register_demo(make_sample_batch, 20)
