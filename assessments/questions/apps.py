from django.apps import AppConfig
from django.utils.translation import gettext_lazy as _


class QuestionsConfig(AppConfig):
    name = "assessments.questions"
    verbose_name = _("Question bank")

    def ready(self) -> None:
        from assessments.questions.selectors import uses
        from assessments.questions.shipping import load_shipped
        from assessments.rules.uses import register_uses
        from training.extensions import Role, register_navigation, register_setup

        register_navigation(
            _("Questions"), "questions:bank", roles=(Role.INSTRUCTOR, Role.ADMINISTRATOR), order=33
        )
        register_uses(uses)
        register_setup(load_shipped)
