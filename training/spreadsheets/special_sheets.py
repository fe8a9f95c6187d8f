"""The kinds of file whose rows are not simply one entry each."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from datetime import date
from typing import Any

from django.db.models import Model, QuerySet
from django.utils import timezone
from django.utils.translation import gettext as _

from training import models
from training.accounts.access import staff_seen_by
from training.audit.models import Entry
from training.audit.trail import audit_entry, changes_between, log
from training.bulk import insert_all
from training.fitness.standing import mark_changed
from training.registers import services as registers
from training.rules import facts
from training.rules.assurances import amendment_key
from training.rules.posts import post_of
from training.rules.validity import open_suspension, still_to_sign
from training.rules.words import fold
from training.spreadsheets.columns import Column
from training.spreadsheets.run import Line, Run
from training.spreadsheets.sheets import RegisterSheet, Sheet, first_lines
from training.staff.models import posting_on

_POSTING = ("designation", "headquarters", "traction", "fog_signalman", "since")


def _save(run: Run, row: int, stored: Model | None, record: Model) -> bool:
    """Save a station or a section, and say whether it differed."""
    changes = changes_between(stored, record) if stored else {}
    if stored and not changes:
        run.count("unchanged", row)
    elif run.may_write(record, "correct" if stored else "enter", row) and run.is_sound(record, row):
        record.save()
        log(run.actor, "changed" if stored else "added", record, run.reason, changes)
        run.count("updated" if stored else "created", row, changes)
        return True
    return False


class StationSheet(Sheet):
    def path_to(self, column: Column) -> str:
        return "division__name" if column.name == "division" else super().path_to(column)

    def apply(self, run: Run, lines: list[Line]) -> None:
        divisions = {(d.zone_id, fold(d.name)): d for d in models.Division.objects.all()}
        changed = []
        for line in first_lines(run, lines, "code"):
            values = line.values
            if name := values.get("division"):
                key = values["zone"].pk, fold(name)
                if key not in divisions:
                    divisions[key] = models.Division.objects.create(zone=values["zone"], name=name)
                values["division"] = divisions[key]
            stored = run.stations.get(values["code"])
            station = registers.copy_of(stored, **values) if stored else models.Station(**values)
            if _save(run, line.row, stored, station) and stored:
                changed.append(stored.pk)
        mark_changed(registers.staff_at(changed))


class SectionSheet(Sheet):
    def path_to(self, column: Column) -> str:
        return "part_of__code" if column.name == "part_of" else column.field

    def apply(self, run: Run, lines: list[Line]) -> None:
        matters = False
        # Whole sections first, so that a stretch may stand above its section in the file.
        for line in sorted(
            first_lines(run, lines, "code"), key=lambda line: bool(line.values.get("part_of"))
        ):
            values = line.values
            if code := values.get("part_of"):
                if code not in run.sections:
                    run.object_to(_("There is no section “%s”.") % code, line.row, "part_of")
                    continue
                values["part_of"] = run.sections[code]
            stored = run.sections.get(values["code"])
            section = registers.copy_of(stored, **values) if stored else models.Section(**values)
            if _save(run, line.row, stored, section):
                run.sections[section.code] = section
                matters |= bool(stored or section.part_of_id)
                if stored and (stored.kind, stored.lines) != (section.kind, section.lines):
                    warning = _(
                        "A changed kind or lines applies to past trips too. If the section itself has been "
                        "upgraded, enter the day of opening on its page."
                    )
                    run.warn(warning, line.row)
        if matters:
            mark_changed(models.Staff.objects.all())


def _postings_by_staff(staff: QuerySet[models.Staff]) -> dict[int, list[models.Posting]]:
    postings = defaultdict(list)
    for posting in models.Posting.objects.live().filter(staff__in=staff).select_related("headquarters"):
        postings[posting.staff_id].append(posting)
    return postings


class StaffSheet(Sheet):
    """A row holds a person's particulars and their present posting."""

    def seen_by(self, actor: models.User | None) -> QuerySet[models.Staff]:
        return staff_seen_by(actor) if actor else models.Staff.objects.all()

    def rows(self, actor: models.User | None) -> Iterator[Sequence[Any]]:
        postings, today = _postings_by_staff(self.seen_by(actor)), timezone.localdate()
        for staff in self.seen_by(actor).filter(pk__in=models.Posting.objects.values("staff")):
            posting = posting_on(postings[staff.pk], today)
            values = [getattr(posting if c.field in _POSTING else staff, c.field) for c in self.columns]
            yield [value.code if isinstance(value, models.Station) else value for value in values]

    def apply(self, run: Run, lines: list[Line]) -> None:
        postings = _postings_by_staff(self.seen_by(run.actor))
        taken = set(models.Staff.objects.values_list("staff_no", flat=True))
        joining = []
        for line in first_lines(run, lines, "staff_no"):
            particulars = line.values
            post = {name: particulars.pop(name) for name in _POSTING if name in particulars}
            if post_of(post["designation"]) is None:
                warning = _(
                    "The site knows no requirements for the designation “%s”, so it shows as not fit."
                )
                run.warn(warning % post["designation"], line.row)
            if stored := run.staff.get(particulars["staff_no"]):
                self._update(run, line.row, stored, particulars, post, postings[stored.pk])
                continue
            staff = models.Staff(
                **particulars, designation=post["designation"], headquarters=post["headquarters"]
            )
            twin = run.but_for_zeros(staff.staff_no)
            if staff.staff_no in taken:
                run.object_to(_("This is outside the units in your charge."), line.row, "staff_no")
            elif twin and fold(twin.name) == fold(staff.name):
                run.object_to(
                    _("Is it %s, with its leading zeros lost?") % twin.staff_no, line.row, "staff_no"
                )
            elif run.may_write(staff, "enter", line.row):
                joining.append((staff, post))
                run.count("created", line.row)
        run.stop_if_refused()
        models.Staff.objects.bulk_create([staff for staff, _post in joining], batch_size=2000)
        first_postings = [models.Posting(staff=staff, **post, **run.stamp) for staff, post in joining]
        insert_all(first_postings)
        trail = [audit_entry(run.actor, "added", staff, run.reason) for staff, _post in joining]
        insert_all(trail)
        mark_changed(models.Staff.objects.filter(standing_on=None))

    def _update(
        self,
        run: Run,
        row: int,
        stored: models.Staff,
        particulars: dict[str, Any],
        post: dict[str, Any],
        postings: list[models.Posting],
    ) -> None:
        day = post.pop("since", None)
        if not postings:
            postings = [models.Posting(staff=stored, headquarters=stored.headquarters)]
        held = posting_on(postings, day or run.today)
        posting = registers.successor_of(held, **post, **run.stamp)
        moved = changes_between(held, posting)
        if moved:
            posting.since = day or max(run.today, held.start)
        elif day and len(postings) == 1:
            posting.since = day  # the same post, now with the date on which it began
        post_changes = changes_between(held, posting)
        own_changes = {}
        if any(getattr(stored, name) != value for name, value in particulars.items()):
            own_changes = changes_between(stored, registers.copy_of(stored, **particulars))
        if not post_changes and not own_changes:
            run.count("unchanged", row)
            return
        if not run.may_write(stored, "correct", row):
            return
        if own_changes:
            log(run.actor, "changed", stored, run.reason, own_changes)
        if post_changes:
            corrects = not moved or posting.since == held.since
            if corrects:
                registers.strike_through(run.actor, models.Posting.objects.filter(pk=held.pk), run.reason)
            elif day is None:
                run.warn(_("A changed post takes effect today, unless a “since” column gives the day."), row)
            posting.save()
            log(run.actor, "corrected" if corrects else "entered", posting, run.reason, post_changes)
            registers.follow_postings(stored)
        models.Staff.objects.filter(pk=stored.pk).update(**particulars, standing_on=None)
        run.count("updated", row, own_changes | post_changes)


class AssuranceSheet(RegisterSheet):
    def apply(self, run: Run, lines: list[Line]) -> None:
        issued = {amendment_key(str(amendment)) for amendment in models.Amendment.objects.live()}
        for line in lines:
            values = line.values
            if values["kind"] == "amendment" and amendment_key(values.get("reference", "")) not in issued:
                warning = _(
                    "An amendment’s signature counts once its reference names one on record, as G&SR 12 does."
                )
                run.warn(warning, line.row)
        super().apply(run, lines)


_ENDORSED = {
    "extended_to": "extended",
    "declared_on": "declared",
    "suspended_on": "suspended",
    "withdrawn_on": "withdrawn",
}


@dataclass(frozen=True)
class CertificateSheet(RegisterSheet):
    """Endorsements travel with their certificate, so that no export shows a stopped one as good."""

    def entry_values(self, line: Line, stored: Entry | None = None) -> dict[str, Any]:
        values = {name: value for name, value in line.values.items() if name not in _ENDORSED}
        if isinstance(stored, models.Certificate) and stored.awaits and stored.why_not_correctable():
            values.pop("awaits", None)  # the countersignatures given on this site say who is still to sign
        return values

    def insert(self, entries: list[Any]) -> None:
        models.Certificate.objects.bulk_create(entries)  # their endorsements need their keys

    def complete(self, run: Run, line: Line, entry: models.Certificate) -> bool:
        given = {name: day for name, day in line.values.items() if name in _ENDORSED and day}
        added = False
        for name, day in given.items():
            action = _ENDORSED[name]
            dates = {"on": entry.issued_on, "until": day} if action == "extended" else {"on": day}
            earlier = models.Endorsement.objects.live().filter(certificate=entry, action=action)
            if earlier.filter(**{"until" if action == "extended" else "on": day}).exists():
                continue
            endorsement = models.Endorsement(
                staff=line.cells[0],
                certificate=entry,
                action=action,
                reason=run.reason[:300],
                **dates,
                **run.stamp,
            )
            if day < entry.issued_on:
                run.object_to(
                    _("This is earlier than %(day)s.") % {"day": f"{entry.issued_on:%d.%m.%Y}"},
                    line.row,
                    name,
                )
            elif action == "extended" and (entry.kind != "signal-maintainer" or earlier.exists()):
                run.object_to(
                    _("Only a signal maintainer’s certificate is extended, and only once."), line.row, name
                )
            elif run.may_write(endorsement, "enter", line.row):
                endorsement.save()
                log(run.actor, action, endorsement, run.reason)
                added = True
        return added

    def rows(self, actor: models.User | None) -> Iterator[Sequence[Any]]:
        certificates, today = self.seen_by(actor), timezone.localdate()
        endorsements = defaultdict(list)
        for e in models.Endorsement.objects.live().filter(certificate__in=certificates).order_by("on", "pk"):
            endorsements[e.certificate_id].append(facts.Endorsement(e.action, e.on, e.until, e.office))
        stored = [self.path_to(column) for column in self.columns if column.name not in _ENDORSED]
        for row in certificates.values("pk", *stored).iterator(5000):
            made = tuple(endorsements.get(row["pk"], ()))
            fact = facts.Certificate(
                row["kind"], row["issued_on"], awaits=tuple(row["awaits"].split()), endorsements=made
            )
            latest = {endorsement.action: endorsement.until or endorsement.on for endorsement in made}
            row |= {name: latest.get(action) for name, action in _ENDORSED.items()}
            row |= {
                "suspended_on": open_suspension(fact, today),
                "awaits": " ".join(still_to_sign(fact, date.max)),
            }
            yield [row[self.path_to(column)] for column in self.columns]
