from django.apps import AppConfig
from django.utils.translation import gettext_lazy as _


class QuestionsConfig(AppConfig):
    name = "assessments.questions"
    verbose_name = _("Question bank")

    def ready(self) -> None:
        from assessments.questions.shipping import load_shipped
        from training.extensions import register_setup

        register_setup(load_shipped)
