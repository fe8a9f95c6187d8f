from django.apps import AppConfig
from django.utils.translation import gettext_lazy as _


class LiveConfig(AppConfig):
    name = "assessments.live"
    verbose_name = _("Live classes")

    def ready(self) -> None:
        from assessments.classroom.selectors import has_classes
        from assessments.live.demo import make_sample_class
        from training.extensions import Section, register_demo, register_navigation

        register_navigation(
            _("Live classes"), "live:home", order=14, section=Section.CLASSES, when=has_classes
        )
        register_demo(make_sample_class, 40)
