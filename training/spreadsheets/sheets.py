"""How the rows of a file become records, and records become rows."""

from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from typing import Any

from django.db.models import Model, QuerySet
from django.utils.translation import gettext as _
from django_stubs_ext import StrOrPromise

from training import models
from training.accounts.access import staff_seen_by, stations_seen_by
from training.audit.models import Entry
from training.audit.trail import audit_entry, changes_between
from training.bulk import insert_all
from training.fitness.standing import mark_changed
from training.registers import services as registers
from training.spreadsheets.columns import Column
from training.spreadsheets.run import Line, Outcome, Run

_OWNERS_AT_ONCE = 400
_CODE_OF = {"staff": "staff_no", "station": "code", "section": "code", "zone": "code"}


@dataclass(frozen=True)
class Sheet:
    """One KIND of file."""

    kind: str
    title: StrOrPromise
    model: type[Model]
    columns: Sequence[Column]

    def apply(self, run: Run, lines: list[Line]) -> None:
        """Write the lines, inside the import's transaction, telling `run` of each outcome and objection."""
        raise NotImplementedError

    def seen_by(self, actor: models.User | None) -> QuerySet[Any]:
        return self.model._default_manager.all()

    def path_to(self, column: Column) -> str:
        return f"{column.field}__{_CODE_OF[column.refers_to]}" if column.refers_to else column.field

    def rows(self, actor: models.User | None) -> Iterable[Sequence[Any]]:
        return self.seen_by(actor).values_list(*map(self.path_to, self.columns)).iterator(5000)


def first_lines(run: Run, lines: list[Line], field: str) -> Iterator[Line]:
    """Each line that is the first with its value of `field`."""
    first: dict[Any, Line] = {}
    for line in lines:
        if not run.is_repeat(line, first.setdefault(line.values[field], line)):
            yield line


@dataclass(frozen=True)
class RegisterSheet(Sheet):
    """Entries of a register, whose first column says whose they are. A changed row is a correction."""

    model: type[Entry]
    dated_by: str = ""  # a date that is part of the entry's key

    @property
    def owner(self) -> str:
        return self.columns[0].field

    def seen_by(self, actor: models.User | None) -> QuerySet[Any]:
        order = [self.path_to(self.columns[0]), self.dated_by, "pk"]
        entries = self.model._default_manager.filter(struck_at=None).order_by(*filter(None, order))
        if actor is None:
            return entries
        seen = staff_seen_by(actor) if self.owner == "staff" else stations_seen_by(actor)
        return entries.filter(**{f"{self.owner}__in": seen})

    def apply(self, run: Run, lines: list[Line]) -> None:
        by_owner: dict[int, list[Line]] = defaultdict(list)
        for line in lines:
            by_owner[line.cells[0].pk].append(line)
        owners = list(by_owner)
        # A few people at a time, so that memory does not grow with the register.
        for start in range(0, len(owners), _OWNERS_AT_ONCE):
            batch = owners[start : start + _OWNERS_AT_ONCE]
            self._apply_batch(run, batch, [line for owner in batch for line in by_owner[owner]])

    def _stored(self, owners: list[int], lines: list[Line]) -> dict[tuple[Any, ...], Entry]:
        stored = self.model._default_manager.filter(struck_at=None, **{f"{self.owner}__in": owners})
        if self.dated_by:
            place = lines[0].fields.index(self.dated_by)
            days = [line.cells[place] for line in lines]
            stored = stored.filter(**{f"{self.dated_by}__range": (min(days), max(days))})
        return {_key(entry): entry for entry in stored}

    def _apply_batch(self, run: Run, owners: list[int], lines: list[Line]) -> None:
        stored = self._stored(owners, lines)
        first: dict[tuple[Any, ...], Line] = {}
        written: list[tuple[Line, Any, Outcome, dict[str, list[str]]]] = []
        trail = []
        for line in lines:
            entry = self.model(**self.entry_values(line), **run.stamp)
            if not run.is_sound(entry, line.row) or run.is_repeat(
                line, first.setdefault(key := _key(entry), line)
            ):
                continue
            old = stored.get(key)
            if old is None:
                if entry.HAPPENED_ON and getattr(entry, entry.HAPPENED_ON) > run.today:
                    run.warn(
                        _("Some dates have not come yet. Those rows count only from their day."), line.row
                    )
                if run.may_write(entry, "enter", line.row):
                    written.append((line, entry, "created", {}))
                continue
            values = self.entry_values(line, old)
            if all(_stored_as(old, name, value) for name, value in values.items()):
                written.append((line, old, "unchanged", {}))
                continue
            entry = registers.successor_of(old, **values, **run.stamp)
            if not run.may_write(entry, "correct", line.row) or not run.is_sound(entry, line.row):
                continue
            if obstacle := old.why_not_correctable():
                run.object_to(obstacle, line.row)
                continue
            changes = changes_between(old, entry)
            registers.strike_through(run.actor, self.model._default_manager.filter(pk=old.pk), run.reason)
            trail.append(audit_entry(run.actor, "corrected", entry, run.reason, changes))
            written.append((line, entry, "updated", changes))
        if run.problems:
            return
        self.insert([entry for _line, entry, outcome, _changes in written if outcome != "unchanged"])
        touched = set()
        for line, entry, outcome, changes in written:
            if self.complete(run, line, entry) and outcome == "unchanged":
                outcome = "updated"
            run.count(outcome, line.row, changes)
            if outcome != "unchanged":
                touched.add(line.cells[0])
        # Each entry names who entered it and when, so the trail needs only one line for each owner.
        created = Counter(
            line.cells[0] for line, _entry, outcome, _changes in written if outcome == "created"
        )
        trail += [
            audit_entry(run.actor, f"imported {self.kind}: {n}", owner, run.reason)
            for owner, n in created.items()
        ]
        insert_all(trail)
        self.settle(list(touched))

    def insert(self, entries: list[Any]) -> None:
        insert_all(entries)

    def entry_values(self, line: Line, stored: Entry | None = None) -> dict[str, Any]:
        return line.values

    def complete(self, run: Run, line: Line, entry: Any) -> bool:
        """Write whatever else the line holds, once its entry is saved. True if there was anything new."""
        return False

    def settle(self, owners: list[Any]) -> None:
        if self.model is models.Posting:
            for staff in owners:
                registers.follow_postings(staff)
        pks = [owner.pk for owner in owners]
        mark_changed(
            models.Staff.objects.filter(pk__in=pks) if self.owner == "staff" else registers.staff_at(pks)
        )


def _key(entry: Entry) -> tuple[Any, ...]:
    values = vars(entry)
    return tuple(
        v.casefold() if isinstance(v := values[name], str) else v for name in entry.key_fields(values)
    )


def _stored_as(entry: Entry, name: str, value: Any) -> bool:
    if isinstance(value, Model):
        return bool(getattr(entry, f"{name}_id") == value.pk)
    stored = getattr(entry, name)
    return bool(
        stored == value
        or (isinstance(value, str) and name in entry.KEY and stored.casefold() == value.casefold())
    )
