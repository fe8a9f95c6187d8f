from django.apps import AppConfig
from django.utils.translation import gettext_lazy as _


class QuestionsConfig(AppConfig):
    name = "assessments.questions"
    verbose_name = _("Question bank")

    def ready(self) -> None:
        from assessments.questions.exchange import commands
        from assessments.questions.selectors import uses
        from assessments.questions.shipping import load_shipped
        from assessments.rules.uses import register_uses
        from training.extensions import (
            Role,
            Section,
            register_exporter,
            register_importer,
            register_navigation,
            register_setup,
        )

        register_navigation(
            _("Questions"),
            "questions:bank",
            roles=(Role.INSTRUCTOR, Role.ADMINISTRATOR),
            order=33,
            section=Section.AUTHORING,
        )
        register_uses(uses)
        register_importer("questions", commands.import_command, commands.IMPORT_OPTIONS)
        register_exporter("questions", commands.export_command, commands.EXPORT_OPTIONS)
        register_setup(load_shipped)
