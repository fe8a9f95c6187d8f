import socket
from argparse import ArgumentParser
from functools import partial
from typing import Any

from django.conf import settings
from django.core.management import BaseCommand, CommandError, call_command
from django.core.wsgi import get_wsgi_application
from django.db import connection, transaction
from django.urls import get_resolver

from lineclear import scheduler, serving
from lineclear.locks import being_served
from training.accounts import samples, sign_in
from training.demo import make_demo_site
from training.extensions import demo_makers

_LOOPBACK = ("127.0.0.1", "localhost", "::1")
_EVERY_ADDRESS = ("0.0.0.0", "::", "*")
_MOST_PROCESSES = 64


class Command(BaseCommand):
    help = "Serve the site, creating or upgrading it first if need be."
    requires_system_checks = ()

    def add_arguments(self, parser: ArgumentParser) -> None:
        parser.add_argument("--demo", action="store_true", help="a site of sample people and records")
        parser.add_argument("--host", default="127.0.0.1", help="0.0.0.0 serves the whole network")
        parser.add_argument("--port", type=int, default=8000, help="0 takes any free port")
        parser.add_argument(
            "--processes", type=int, default=1, help="web processes; one for each core is best"
        )

    def handle(
        self, *args: Any, demo: bool, host: str, port: int, processes: int = 1, **options: Any
    ) -> None:
        if not 0 <= port <= 65535:
            raise CommandError(f"--port must be between 0 and 65535, not {port}.")
        if not 1 <= processes <= _MOST_PROCESSES:
            raise CommandError(f"--processes must be between 1 and {_MOST_PROCESSES}, not {processes}.")
        if processes > 1 and not serving.CAN_FORK:
            raise CommandError("Windows runs one web process. Leave out --processes.")
        # First, so that a site is not upgraded under a server that is still running on this port.
        sockets = _listen(host, port)
        call_command("init", verbosity=0)
        with being_served():
            self._serve(sockets, host, processes, demo)

    def _serve(self, sockets: list[socket.socket], host: str, processes: int, demo: bool) -> None:
        _refuse_to_mix(demo)
        if host not in _LOOPBACK and not settings.NAMED_HOSTS:
            # A classroom reaches this PC by whatever name or address it has today.
            settings.ALLOWED_HOSTS = ["*"]
        if demo:
            _fill_demo()
        web = partial(serving.answer, get_wsgi_application(), sockets)
        serving.exit_when_terminated()
        self._announce(host, sockets[0].getsockname()[1], demo)
        connection.close()
        if processes > 1:
            get_resolver().check()  # imports every view once, for all the processes to share
            serving.supervise([*[web] * processes, *([] if settings.REDIS_URL else [scheduler.run])])
            return
        if not settings.REDIS_URL:
            scheduler.start()
        web()

    def _announce(self, host: str, port: int, demo: bool) -> None:
        address = _address(host, port)
        self.stdout.write(f"Line Clear is at {address}/  (Ctrl+C stops it)")
        if demo:
            self.stdout.write("This is a demo site: anyone who reaches it can sign in as a sample person.")
        elif path := sign_in.first_administrator_path():
            self.stdout.write(f"Create the administrator with this link. It works once:\n  {address}{path}")
        if host in _EVERY_ADDRESS and not settings.NAMED_HOSTS:
            self.stdout.write(
                f"Other PCs reach it at {_address(socket.gethostname(), port)}/ or by this PC's IP address."
            )
        self.stdout.flush()


def _listen(host: str, port: int) -> list[socket.socket]:
    try:
        return serving.listen(host, port)
    except (OSError, ValueError) as error:
        cause = str(getattr(error, "strerror", None) or error).partition(" (while")[0]
        raise CommandError(
            f"cannot listen on {host} port {port}: {cause}. Choose another --host or --port."
        ) from error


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
