from typing import Any

from django.conf import settings
from django.core.management import BaseCommand, CommandError

from lineclear.backups import BackupError
from lineclear.backups.schema import back_up_before_upgrade, bring_up_to_date
from lineclear.home import prepare_home
from lineclear.locks import site_lock


class Command(BaseCommand):
    help = "Create the site in LINECLEAR_HOME, or back it up and upgrade it. Asks nothing and adds no people."
    requires_system_checks = ()

    def handle(self, *args: Any, **options: Any) -> None:
        prepare_home()
        with site_lock():
            try:
                backup = back_up_before_upgrade()
            except BackupError as error:
                raise CommandError(error) from error
            if backup:
                self.stderr.write(f"Upgrading the site. It is backed up in {backup}", style_func=str)
            bring_up_to_date()
        if options["verbosity"]:
            self.stdout.write(f"The site in {settings.SITE_HOME} is ready.")
