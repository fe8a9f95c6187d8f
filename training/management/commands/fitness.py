import json
from argparse import ArgumentParser
from typing import Any

from django.core.management import CommandError

from training.fields import say
from training.fitness.answers import as_json, reason_in_full
from training.fitness.forms import QuestionForm
from training.management.base import SiteCommand
from training.models import Staff
from training.rules.catalogue import CERTIFICATE_KINDS


class Command(SiteCommand):
    help = "Say whether a person may work a station or a section on a day, with each reason and rule."

    def add_arguments(self, parser: ArgumentParser) -> None:
        parser.add_argument("staff_no")
        parser.add_argument("--on", metavar="DATE", help="YYYY-MM-DD; today if left out")
        parser.add_argument(
            "--station", metavar="CODE", help="if left out, the station of duty or headquarters"
        )
        parser.add_argument("--section", metavar="CODE")
        parser.add_argument(
            "--certificate",
            action="append",
            choices=list(CERTIFICATE_KINDS),
            metavar="KIND",
            help="a further certificate that this duty needs, such as push-trolley",
        )
        parser.add_argument("--json", action="store_true")

    def handle(self, *args: Any, **options: Any) -> None:
        question = QuestionForm(Staff.objects.all(), options)
        if not question.is_valid():
            raise CommandError(
                " ".join(str(cause) for causes in question.errors.values() for cause in causes)
            )
        staff, fitness = question.answer()
        if options["json"]:
            self.stdout.write(json.dumps(as_json(staff, fitness), ensure_ascii=False))
            return
        where = fitness.section or fitness.station
        verdict = "FIT" if fitness.fit else "NOT FIT"
        self.stdout.write(f"{staff}: {verdict}{f' for {where}' if where else ''} on {fitness.on:%d.%m.%Y}")
        for item in (*fitness.requirements, *fitness.reminders):
            mark = ("yes" if item.met else "NO") if item.bars_duty else "note" if item.met else "late"
            title = " ".join(filter(None, [say(item.title), item.subject]))
            self.stdout.write(
                f"  {mark:<5}{title}: {reason_in_full(item)} {f'[{item.rule}]' if item.rule else ''}"
            )
        for note in fitness.notes:
            self.stdout.write(f"  note {say(note)}")
