"""The `lineclear` command. Bad input ends in a message and exit status 2, never in a traceback."""

import io
import os
import sys
from collections.abc import Sequence
from typing import Any, NoReturn

from django.core.exceptions import ImproperlyConfigured
from django.core.management import BaseCommand, CommandError, ManagementUtility
from django.db import DatabaseError

BAD_INPUT = 2


class _Utility(ManagementUtility):
    def fetch_command(self, subcommand: str) -> BaseCommand:
        try:
            command = super().fetch_command(subcommand)
        except SystemExit:
            raise SystemExit(BAD_INPUT) from None
        execute = command.execute

        def execute_or_refuse(*args: Any, **options: Any) -> str | None:
            try:
                return execute(*args, **options)
            except CommandError as error:
                if options.get("traceback"):
                    raise
                _refuse(str(error))

        command.execute = execute_or_refuse  # type: ignore[method-assign]
        return command


def _refuse(message: str) -> NoReturn:
    print(f"lineclear: {message}", file=sys.stderr)
    raise SystemExit(BAD_INPUT)


def main(argv: Sequence[str] | None = None) -> None:
    """Run one command. `argv` leaves out the program's name."""
    os.environ.setdefault("DJANGO_SETTINGS_MODULE", "lineclear.settings")
    for stream in (sys.stdout, sys.stderr):
        # A redirected stream on Windows has a code page that cannot hold Hindi.
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(encoding="utf-8", errors="backslashreplace")
    try:
        _Utility(["lineclear", *(sys.argv[1:] if argv is None else argv)]).execute()
        sys.stdout.flush()
    except ImproperlyConfigured as error:
        _refuse(str(error))
    except DatabaseError as error:
        _refuse(f"the database cannot be used: {error}")
    except UnicodeEncodeError:
        _refuse("an argument is not valid text in this terminal's encoding.")
    except KeyboardInterrupt:
        raise SystemExit(130) from None
    except BrokenPipeError:
        # The reader (`head`, say) has had enough; keep the last flush from complaining too.
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        raise SystemExit(141) from None
