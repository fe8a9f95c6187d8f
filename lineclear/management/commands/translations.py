from typing import Any

from django.conf import settings
from django.core.management import BaseCommand, CommandError, CommandParser

from lineclear.languages import collecting, po


class Command(BaseCommand):
    help = "Bring each language's catalogues up to date with the source, and list what is left to translate."
    requires_system_checks = []

    def add_arguments(self, parser: CommandParser) -> None:
        parser.add_argument("--check", action="store_true", help="write nothing; exit 1 if work is left")

    def handle(self, *args: Any, check: bool, **options: Any) -> None:
        if not (po.ROOT / "templates").is_dir():
            raise CommandError("The catalogues are kept in a checkout of the source. Run this in one.")
        english, work = collecting.collect(), []
        for language, _ in settings.LANGUAGES:
            if language == settings.LANGUAGE_CODE:
                continue
            for path, entries in collecting.updated(language, english).items():
                name = path.relative_to(po.ROOT).as_posix()
                if not check:
                    path.parent.mkdir(parents=True, exist_ok=True)
                    path.write_text(po.written(entries), encoding="utf-8", newline="\n")
                    po.compile_if_stale(path)
                elif not path.exists() or {e.key for e in po.read(path)} != {e.key for e in entries}:
                    work.append(f"{name}: out of date")
                for entry in entries[1:]:
                    if not entry.is_translated:
                        work.append(f"{name}: not translated: {entry.english!r}")
                    elif not entry.placeholders_agree:
                        work.append(f"{name}: placeholders differ: {entry.english!r}")
        self.stdout.write("\n".join(work) or "Everything is translated.")
        if work and check:
            raise SystemExit(1)
