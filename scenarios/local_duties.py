"""An exercise's own duties and weights: checked, handed to the grader, and kept by the model answer."""

from dataclasses import dataclass, field
from typing import TYPE_CHECKING

from interlocking import commands as c
from interlocking import events as e
from interlocking.world import Yard
from rulebook.duties import DUTIES
from rulebook.local import LocalBook, LocalDuty
from scenarios.files.document import Document
from scenarios.files.exercise_file import ExerciseFile
from scenarios.files.local_parts import LocalDutyPart
from scenarios.files.script import verbs_of
from scenarios.messages import TOPICS, role_of, title_of

if TYPE_CHECKING:
    from scenarios.plan import Plan
    from scenarios.station_master.desk import Advice, Desk

KEY = "local-duty-"
_DIRECTIONS = ("call", "fault", "mend", "weather")  # of free practice: no work of the post's


def messages_for(yard: Yard, party: str, about: str) -> list[str]:
    """The messages that a local duty may ask for: those that need only the "train", or only the "gear"."""
    role = role_of(yard.station, party) if party != yard.station.code else None
    return [
        key
        for key, topic in TOPICS.items()
        if role in topic.to and role not in ("lp", "guard") and set(topic.fields) - {"line"} == {about}
    ]


def forbiddable(post: str, yard: Yard) -> list[str]:
    """All that `never` may name: a verb, or for the Station Master one route or one set of points."""
    verbs = [verb for verb in verbs_of(post) if post != "sm" or verb not in _DIRECTIONS]
    if post != "sm":
        return verbs
    routes = [f"route {route.name}" for routes in yard.table.by_signal.values() for route in routes]
    return [*verbs, *routes, *(f"points {number}" for number in yard.layout.points)]


def check_local(file: ExerciseFile, document: Document, yard: Yard) -> None:
    for key in file.weights:
        if key not in DUTIES:
            raise document.error(("weights", key), f"there is no duty '{key}'")
        if DUTIES[key].severity == "critical":
            raise document.error(("weights", key), f"'{key}' is critical, and its weight cannot be changed")
    for index, part in enumerate(file.local_duties):
        if cause := _duty_error(part, file, yard):
            raise document.error(("local_duties", index), cause)


def _duty_error(part: LocalDutyPart, file: ExerciseFile, yard: Yard) -> str:
    if bool(part.tell) == bool(part.never):
        return "a local duty has either 'tell' or 'never'"
    if part.never:
        return "" if part.never in forbiddable(file.post, yard) else f"this post cannot '{part.never}' here"
    if file.post != "sm":
        return "only the Station Master can be given a local duty to tell someone"
    if part.train and part.train not in [train.name for train in file.trains]:
        return f"there is no train '{part.train}' in every case"
    allowed = messages_for(yard, part.tell, "gear" if part.of == "failure" else "train")
    if part.message not in allowed:
        return f"at that moment '{part.tell}' can be told: {', '.join(allowed) or 'nothing'}"
    return ""


def open_book(file: ExerciseFile, yard: Yard, plan: "Plan", post: str) -> LocalBook:
    duties = []
    for number, part in enumerate(file.local_duties, 1):
        verb, _, on = part.never.partition(" ")
        party = title_of(yard.station, part.tell)
        duties.append(
            LocalDuty(
                key=f"{KEY}{number}",
                severity="critical" if part.critical else "minor",
                marks=part.marks,
                rule=part.source or "Local instruction",
                asks=part.says,
                breach="You did what a local instruction forbids."
                if verb
                else f"You did not tell {party} within {part.within} min.",
                to=part.tell,
                topic=part.message,
                within=part.within * 60,
                moment="" if verb else part.of,
                train=plan.named(part.train).number if part.train and not verb else "",
                forbids=verbs_of(file.post)[verb][0].__name__ if verb else "",
                on=on,
            )
        )
    return LocalBook(post, tuple(duties))


@dataclass(slots=True)
class Reminders:
    """The adviser's own memory of local duties. It never reads the grader's book."""

    to_say: list[tuple[c.Say, str]] = field(default_factory=list)
    noted: list[c.Say] = field(default_factory=list)

    def notice(self, file: ExerciseFile, yard: Yard, plan: "Plan", event: e.Event) -> None:
        if isinstance(event, e.Acted | e.Refused) and event.post == yard.station.code:
            if isinstance(said := event.command, c.Say):
                bare = c.Say(said.to, said.topic, said.train, said.gear)
                self.to_say = [each for each in self.to_say if each[0] != bare]
                if said.gear:
                    self.noted.append(bare)
            return
        for part in file.local_duties:
            if part.tell and _prompts(part, yard, event):
                train, gear = getattr(event, "train", ""), getattr(event, "gear", "")
                message = c.Say(part.tell, part.message, train, gear)
                ours = gear or not part.train or plan.named(part.train).number == train
                if ours and message not in self.noted:
                    self.noted.append(message)
                    self.to_say.append((message, part.says))

    def first(self, desk: "Desk", usual: "Advice | None") -> "Advice | None":
        """A local message goes before other work, but never before watching a train go by."""
        from scenarios.station_master.desk import Advice  # it imports the library, which imports this

        passing = desk.tail_in_sight or any(
            train.watched_since is not None and not train.standing and "past building" not in train
            for train in desk.book.trains.values()
        )
        if passing or desk.panel.place == "yard":
            return usual
        # A signal's points may have to be seen before it is declared defective, so the usual report is first.
        undeclared = [name for name, defect in desk.book.defects.items() if not defect.told]
        return next((Advice(*each) for each in self.to_say if each[0].gear not in undeclared), usual)


def _prompts(part: LocalDutyPart, yard: Yard, event: e.Event) -> bool:
    match event:
        case e.FailureShown():
            return part.of == "failure"
        case e.TailSeen(tail="none"):
            return part.of == "no-mark"
        case e.TrainEntered():
            return part.of == "enters"
        case e.HeadPassed(place="building"):
            return part.of == "arrives"
        case e.HeadPassed() if event.aspect:
            return part.of == "departs" and yard.layout.is_last_stop_signal(event.name)
    return False
