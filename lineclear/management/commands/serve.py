import signal
import sys
from argparse import ArgumentParser
from typing import Any

from django.conf import settings
from django.core.management import BaseCommand, CommandError, call_command
from django.core.wsgi import get_wsgi_application
from django.db import connection, transaction
from waitress.server import create_server

from lineclear import scheduler
from training.accounts import samples, sign_in
from training.demo import make_demo_site
from training.extensions import demo_makers

_LOOPBACK = ("127.0.0.1", "localhost", "::1")
_EVERY_ADDRESS = ("0.0.0.0", "::")
_LARGEST_REQUEST = 100 * 2**20


class Command(BaseCommand):
    help = "Serve the site, creating or upgrading it first if need be."
    requires_system_checks = ()

    def add_arguments(self, parser: ArgumentParser) -> None:
        parser.add_argument("--demo", action="store_true", help="a site of sample people and records")
        parser.add_argument("--host", default="127.0.0.1", help="0.0.0.0 serves the whole network")
        parser.add_argument("--port", type=int, default=8000, help="0 takes any free port")

    def handle(self, *args: Any, demo: bool, host: str, port: int, **options: Any) -> None:
        if not 0 <= port <= 65535:
            raise CommandError(f"--port must be between 0 and 65535, not {port}.")
        call_command("init", verbosity=0)
        _refuse_to_mix(demo)
        if host not in _LOOPBACK and not settings.NAMED_HOSTS:
            # A classroom reaches this PC by whatever name or address it has today.
            settings.ALLOWED_HOSTS = ["*"]
        try:
            server: Any = create_server(
                get_wsgi_application(),
                host=host,
                port=port,
                threads=8,
                connection_limit=500,
                ident="Line Clear",
                max_request_body_size=_LARGEST_REQUEST,
                url_scheme="https" if settings.SITE_URL.startswith("https:") else "http",
            )
        except (OSError, ValueError) as error:
            cause = getattr(error, "strerror", None) or error
            raise CommandError(
                f"cannot listen on {host} port {port}: {cause}. Choose another --host or --port."
            ) from error
        if demo:
            _fill_demo()
        if not settings.REDIS_URL:
            scheduler.start()
        self._announce(_address(host, getattr(server, "effective_port", port)), demo)
        connection.close()
        signal.signal(signal.SIGTERM, lambda *_: sys.exit(0))
        server.run()

    def _announce(self, address: str, demo: bool) -> None:
        self.stdout.write(f"Line Clear is at {address}/  (Ctrl+C stops it)")
        if demo:
            self.stdout.write("This is a demo site: anyone who reaches it can sign in as a sample person.")
        elif path := sign_in.first_administrator_path():
            self.stdout.write(f"Create the administrator with this link. It works once:\n  {address}{path}")
        self.stdout.flush()


@transaction.atomic
def _fill_demo() -> None:
    if not samples.is_demo_site():
        make_demo_site()
        for make in demo_makers():
            make()


def _refuse_to_mix(demo: bool) -> None:
    if demo and samples.is_real_site():
        raise CommandError(
            f"{settings.SITE_HOME} holds a real site, and sample people never join one. "
            "Set LINECLEAR_HOME to another folder for the demo."
        )
    if not demo and samples.is_demo_site():
        raise CommandError(
            f"{settings.SITE_HOME} holds a demo site. Add --demo, or set LINECLEAR_HOME to another folder "
            "for a real site."
        )


def _address(host: str, port: int | str) -> str:
    shown = "127.0.0.1" if host in _EVERY_ADDRESS else f"[{host}]" if ":" in host else host
    return settings.SITE_URL or f"http://{shown}:{port}"
