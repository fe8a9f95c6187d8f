from functools import partial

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
            Section,
            register_importer,
            register_landing,
            register_navigation,
            register_timeline,
        )

        players = (Role.TRAINEE, Role.INSTRUCTOR)
        readers = (Role.INSTRUCTOR, Role.SUPERVISOR, Role.ADMINISTRATOR)
        writers = (Role.INSTRUCTOR, Role.ADMINISTRATOR)
        learn = partial(register_navigation, roles=players, section=Section.LEARN)
        learn(_("Exercises"), "assessments:exercises", order=10, covers=["/learn-a-road/"])
        learn(_("My results"), "assessments:my_results", order=20, covers=["/attempts/"])
        register_navigation(
            _("Yards"),
            "assessments:stations",
            roles=(*players, Role.ADMINISTRATOR),
            order=34,
            section=lambda user: Section.AUTHORING if user.is_administrator else Section.LEARN,
        )
        register_navigation(
            _("Scenarios"), "authoring:list", roles=writers, order=32, section=Section.AUTHORING
        )
        register_navigation(
            _("Results"),
            "assessments:results",
            roles=readers,
            order=19,
            section=Section.CLASSES,
            covers=["/attempts/"],
        )
        register_navigation(_("Rules"), "rules:library", order=35)
        register_importer("rulebook", import_rulebook, OPTIONS)
        register_landing(Role.TRAINEE, "assessments:exercises")
        register_timeline(timeline_of)
