from django.apps import AppConfig
from django.utils.translation import gettext_lazy as _


class AssessmentsConfig(AppConfig):
    name = "assessments"
    verbose_name = _("Exercises and results")

    def ready(self) -> None:
        from assessments.attempts.selectors import timeline_of
        from assessments.rules.command import OPTIONS, import_rulebook
        from training.extensions import (
            Role,
            register_importer,
            register_landing,
            register_navigation,
            register_timeline,
        )

        players = (Role.TRAINEE, Role.INSTRUCTOR)
        readers = (Role.INSTRUCTOR, Role.SUPERVISOR, Role.ADMINISTRATOR)
        register_navigation(_("Exercises"), "assessments:exercises", roles=players, order=10)
        register_navigation(_("My results"), "assessments:my_results", roles=players, order=20)
        register_navigation(
            _("Yards"), "assessments:stations", roles=(*players, Role.ADMINISTRATOR), order=30
        )
        writers = (Role.INSTRUCTOR, Role.ADMINISTRATOR)
        register_navigation(_("Scenarios"), "authoring:list", roles=writers, order=32)
        register_navigation(_("Results"), "assessments:results", roles=readers, order=55)
        register_navigation(_("Rules"), "rules:library", order=35)
        register_importer("rulebook", import_rulebook, OPTIONS)
        register_landing(Role.TRAINEE, "assessments:exercises")
        register_timeline(timeline_of)
