from django.apps import AppConfig
from django.contrib.auth.signals import user_logged_in
from django.db.models.signals import post_migrate
from django.utils.translation import gettext_lazy as _


class TrainingConfig(AppConfig):
    name = "training"
    verbose_name = _("People and records")

    def ready(self) -> None:
        from training.accounts import idle
        from training.extensions import Role, register_landing, register_navigation
        from training.notices.services import unread_count
        from training.organisation.models import add_built_in_zones

        post_migrate.connect(add_built_in_zones, sender=self)
        user_logged_in.connect(idle.begin)
        register_navigation(_("Records"), "records:overview", order=40, when=lambda user: user.sees_records)
        register_navigation(
            _("My record"),
            "records:mine",
            order=60,
            when=lambda user: user.role == Role.TRAINEE or hasattr(user, "staff"),
        )
        register_navigation(_("Notices"), "records:notices", order=70, count=unread_count)
        register_navigation(_("Accounts"), "accounts:list", roles=[Role.ADMINISTRATOR], order=80)
        register_navigation(_("Figures"), "records:zones", roles=[Role.ADMINISTRATOR], order=90)
        register_landing(Role.SUPERVISOR, "records:overview")
        register_landing(Role.ADMINISTRATOR, "records:overview")
