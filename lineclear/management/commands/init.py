from typing import Any

from django.conf import settings
from django.core.management import BaseCommand, call_command
from django.db import transaction

from lineclear.home import prepare_home
from training.extensions import setup_steps


class Command(BaseCommand):
    help = "Create the site in LINECLEAR_HOME, or upgrade it. Asks nothing and adds no people."
    requires_system_checks = ()

    def handle(self, *args: Any, **options: Any) -> None:
        prepare_home()
        call_command("migrate", interactive=False, verbosity=0)
        for step in setup_steps():
            with transaction.atomic():
                step()
        if options["verbosity"]:
            self.stdout.write(f"The site in {settings.SITE_HOME} is ready.")
