from django.apps import AppConfig
from django.utils.translation import gettext_lazy as _


class BackupsConfig(AppConfig):
    name = "lineclear.backups"

    def ready(self) -> None:
        from lineclear.backups.daily import needs_attention
        from training.extensions import Role, Section, register_navigation

        register_navigation(
            _("Backups"),
            "backups",
            roles=[Role.ADMINISTRATOR],
            order=95,
            section=Section.SITE,
            count=lambda user: int(needs_attention()),
        )
