from django.apps import AppConfig
from django.contrib.auth.signals import user_logged_in
from django.db.models.signals import post_migrate
from django.utils.translation import gettext_lazy as _


class TrainingConfig(AppConfig):
    name = "training"
    verbose_name = _("People and records")

    def ready(self) -> None:
        from training.accounts import idle
        from training.links import add_links
        from training.organisation.models import add_built_in_zones

        post_migrate.connect(add_built_in_zones, sender=self)
        user_logged_in.connect(idle.begin)
        add_links()
