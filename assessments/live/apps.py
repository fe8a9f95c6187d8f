from django.apps import AppConfig
from django.utils.translation import gettext_lazy as _


class LiveConfig(AppConfig):
    name = "assessments.live"
    verbose_name = _("Live classes")

    def ready(self) -> None:
        from assessments.live.demo import make_sample_class
        from training.extensions import register_demo

        register_demo(make_sample_class, 40)
